// A checker or an interactor that a competitor wrote in a hurry, and that keeps to no protocol.

import { basename } from "node:path";
import type { Judgement } from "../../problem/judgement.js";
import type { ProgramSpec } from "../../problem/program-part.js";
import { TESTLIB_EXIT, toOneLine } from "../../problem/programs/checker.js";
import type { Run } from "../../run/executor.js";
import { hasStackTrace } from "../../run/languages/crashes.js";
import { crashReason } from "../../run/local/crash-reason.js";

const FAILED_ASSERT = /\bAssertionError\b|\bassertion\b.*\bfailed\b/i;
/** How reading goes wrong when an output is too short, or has a word in place of a number. */
const CANNOT_READ =
  /^(ValueError|IndexError|StopIteration|EOFError)\b|(NumberFormat|NoSuchElement|InputMismatch)Exception/;
const PRINTED_REFUSAL = /^(WA\b|wrong|incorrect|invalid|fail(ed)?\b|(no|false)$)/i;
/** The line above Python's error, without the marks that point into it. */
const ASSERT_STATEMENT = /^ +(assert\b.*)\n(?: +[~^]+\n)?AssertionError$/m;
/** What `exit(-1)` gives. */
const MINUS_ONE = 255;

const wrong = (message: string): Judgement => ({ verdict: "WA", message: message || "wrong answer" });

function assertReason(stderr: string): string {
  const statement = ASSERT_STATEMENT.exec(stderr)?.[1];
  return statement ? toOneLine(`failed: ${statement}`) : crashReason(stderr).replace(/^AssertionError: /, "");
}

export function lenientJudge(path: string): ProgramSpec {
  let hasAccepted = false;
  const interpret = ({ failure, exitCode, stderr = "", output }: Run): Judgement | undefined => {
    const printed = toOneLine(output.head(4096).toString());
    const withPrinted = (reason: string): string => [printed, reason].filter(Boolean).join("; ");
    if (failure !== undefined && failure !== "RE") return undefined;
    if (failure === undefined && exitCode === TESTLIB_EXIT.ok) {
      if (PRINTED_REFUSAL.test(printed)) return wrong(printed);
      hasAccepted = true;
      return undefined;
    }
    if (FAILED_ASSERT.test(stderr)) return wrong(withPrinted(assertReason(stderr)));
    // Until it has accepted something, a crash is as likely to be its own fault.
    if (hasAccepted && CANNOT_READ.test(crashReason(stderr)))
      return wrong(withPrinted(`${basename(path)} cannot read the output: ${crashReason(stderr)}`));
    if (failure !== undefined) return undefined;
    const isRefusal = exitCode === TESTLIB_EXIT.wrong || exitCode === TESTLIB_EXIT.malformed;
    if (isRefusal && printed !== "" && !hasStackTrace(stderr)) return wrong(withPrinted(toOneLine(stderr)));
    return exitCode === MINUS_ONE ? wrong(withPrinted(toOneLine(stderr))) : undefined;
  };
  return { path, interpret };
}
