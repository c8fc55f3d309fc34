import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { MAX_INPUT_BYTES } from "../../validators/input-text.js";
import { printable } from "../../validators/quote.js";
import type { Problem } from "../problem/definition.js";
import { type CheckResult, checkParsed } from "../problem/functions/check.js";
import { describeFault, validate } from "../problem/functions/input.js";
import { OUTPUT_LIMIT_BYTES } from "../run/executor.js";
import { FarioError } from "../system/errors.js";
import { STDIN } from "./contract.js";
import { printLine, printNote } from "./print.js";
import { readInput, readOutput, readSource } from "./sources.js";

const TESTLIB = { ok: 0, wrong: 1, malformed: 2, fail: 3, points: 7 };
const KATTIS = { accepted: 42, rejected: 43 };

/** `flags` may hold the bounds that our Kattis packages pass, such as N=200; other files are refused. */
export async function validateForJudge(
  protocol: "testlib" | "kattis",
  problem: Problem,
  subtask: string | undefined,
  flags: readonly string[],
): Promise<number> {
  const flagsOf = (max = {}): string =>
    Object.entries(max)
      .map((pair) => pair.join("="))
      .join(" ");
  const flagged =
    flags.length > 0 ? problem.subtasks.find(({ max }) => flagsOf(max) === flags.join(" ")) : undefined;
  if (flags.length > 0 && !flagged)
    throw new FarioError(`--protocol ${protocol} reads stdin, and takes no files`);
  const bytes = await readSource(STDIN, MAX_INPUT_BYTES);
  const faults =
    bytes.length > MAX_INPUT_BYTES
      ? ["the input is larger than the limit of 1 MiB"]
      : validate(problem, bytes, { subtask: subtask ?? flagged?.name }).faults.map((fault) =>
          describeFault(STDIN, fault),
        );
  if (faults.length > 0) printNote(protocol === "testlib" ? `FAIL ${faults[0]}` : faults.join("\n"));
  if (protocol === "testlib") return faults.length > 0 ? TESTLIB.fail : TESTLIB.ok;
  return faults.length > 0 ? KATTIS.rejected : KATTIS.accepted;
}

interface JudgeCall {
  /** In the judge's own order. */
  paths: [string, string, string];
  flags: readonly string[];
  best?: number;
}

async function judgeFiles(problem: Problem, [input, output, answer]: string[], best?: number) {
  const { value } = await readInput(problem, input);
  const options = { answer: await readOutput(answer), best };
  // The contestant's bytes are taken as `grade` takes them, with no guess at their encoding.
  const bytes = await readSource(output, OUTPUT_LIMIT_BYTES);
  const flooded = bytes.length > OUTPUT_LIMIT_BYTES;
  const result: CheckResult = flooded
    ? { verdict: "WA", score: 0, message: "the output is larger than its limit" }
    : checkParsed(problem, value, bytes.toString(), options);
  if (result.score === null) throw new FarioError(result.message);
  return { ...result, score: result.score, message: printable(result.message) };
}

/** Acts as the judge's checker, and returns its exit code. A fault of the jury's files is thrown. */
export async function checkForJudge(
  protocol: "testlib" | "kattis" | "cms",
  problem: Problem,
  { paths: [input, second, third], flags, best }: JudgeCall,
): Promise<number> {
  if (protocol === "cms") {
    const { verdict, score, message } = await judgeFiles(problem, [input, third, second], best);
    printLine(String(score / 100));
    // CMS shows this line to the contestant, who must not learn the answer from it.
    printNote(
      verdict === "AC"
        ? score === 100
          ? "correct"
          : "valid, but not the best"
        : problem.relative
          ? message
          : "wrong answer",
    );
    return 0;
  }
  if (protocol === "kattis") {
    const { verdict, score, message } = await judgeFiles(problem, [input, STDIN, second], best);
    const marks = flags.find((each) => each.startsWith("marks="))?.slice("marks=".length);
    if (!(Number(marks ?? 0) >= 0)) throw new FarioError(`marks must be a number, not "${marks}"`);
    writeFileSync(join(third, "judgemessage.txt"), `${message}\n`);
    if (verdict !== "AC") return KATTIS.rejected;
    // A score file is a judge error unless the package asks for one.
    if (problem.relative || marks)
      writeFileSync(join(third, "score.txt"), `${(score * Number(marks ?? 100)) / 100}\n`);
    return KATTIS.accepted;
  }
  const { verdict, score, message, malformed } = await judgeFiles(problem, [input, second, third], best);
  const [word, code] =
    verdict !== "AC"
      ? malformed
        ? ["wrong output format", TESTLIB.malformed]
        : ["wrong answer", TESTLIB.wrong]
      : score === 100
        ? ["ok", TESTLIB.ok]
        : [`points ${score}`, TESTLIB.points];
  printNote(`${word} ${message}`);
  return Number(code);
}
