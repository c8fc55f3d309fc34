// A checker that names no protocol is taken for testlib's, where exit code 0 accepts. CMS's checkers always exit with 0 and
// print a score, so one of those would accept everything.

import type { Run } from "../../run/executor.js";
import { discardRun } from "../../run/executor.js";
import { threwException } from "../../run/languages/crashes.js";
import { Data } from "../../system/data.js";
import type { TestCase } from "../judgement.js";
import type { Call, Part } from "./part.js";

/** Whose order of arguments a checker that prints a score takes. */
export type ArgumentOrder = "cms" | "testlib";

export const NONSENSE = Data.of("?\n");

function printedScore({ failure, exitCode, output, stderr = "" }: Run): number | undefined {
  if (failure || exitCode !== 0 || stderr.startsWith("ok ")) return undefined;
  const [line] = output.head(4096).toString().trim().split("\n");
  return line !== "" && Number(line) >= 0 && Number(line) <= 1 ? Number(line) : undefined;
}

/** One that takes CMS's order may also fail, as it reads the output in the place of the answer. */
export const mayPrintScores = (run: Run): boolean =>
  run.failure === "RE" || (!run.failure && run.exitCode !== 0) || printedScore(run) !== undefined;

/** Tries a checker on the answer, and on nonsense in each place. Undefined if it gives its verdict by its exit code. */
export async function findScoreOrder(
  part: Part,
  { answer }: TestCase,
  callIn: (order: ArgumentOrder, output: Data) => Call,
): Promise<ArgumentOrder | undefined> {
  const attempt = async (order: ArgumentOrder, output: Data) => {
    const run = await part.run(callIn(order, output));
    const score = printedScore(run);
    discardRun(run);
    return { score, crashed: run.failure === "RE" || threwException(await part.program(), run) };
  };
  const { score: full } = await attempt("cms", answer);
  if (full === undefined) return undefined;
  const asCms = await attempt("cms", NONSENSE);
  if (asCms.score !== undefined && asCms.score < full) return "cms";
  const asTestlib = await attempt("testlib", NONSENSE);
  if (asTestlib.score === undefined) return full === 1 && asTestlib.crashed ? "cms" : undefined;
  return asCms.score === full && asTestlib.score < full ? "testlib" : "cms";
}
