import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { printable } from "../../validators/quote.js";
import { outputLimitFor } from "../grade/limits.js";
import { type CheckResult, checkOutput } from "../problem/answers.js";
import { inputLimitOf } from "../problem/functions/parser.js";
import { KATTIS_EXIT as KATTIS, TESTLIB_EXIT as TESTLIB } from "../problem/programs/checker.js";
import { boundFlags } from "../problem/programs/validator.js";
import { describeFault, type Task } from "../problem/task.js";
import { FarioError } from "../system/errors.js";
import { TooLarge } from "../system/read.js";
import { STDIN } from "./contract.js";
import { printLine, printNote } from "./print.js";
import { readInput, readOutput, readSource } from "./sources.js";

function unlessTooLarge(error: unknown): TooLarge {
  if (error instanceof TooLarge) return error;
  throw error;
}

/** `flags` may hold the bounds that our Kattis packages pass, such as N=200; other files are refused. */
export async function validateForJudge(
  protocol: "testlib" | "kattis",
  task: Task,
  subtask: string | undefined,
  flags: readonly string[],
): Promise<number> {
  const flagged =
    flags.length > 0
      ? task.subtasks.find((each) => boundFlags(each).join(" ") === flags.join(" "))
      : undefined;
  if (flags.length > 0 && !flagged)
    throw new FarioError(`--protocol ${protocol} reads stdin, and takes no files`);
  const input = await readSource(STDIN, inputLimitOf(task.limits)).catch(unlessTooLarge);
  const faults =
    input instanceof TooLarge
      ? [input.message]
      : (await task.validate(input, STDIN, subtask ?? flagged?.name)).faults.map((fault) =>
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

async function judgeFiles(task: Task, [input, output, answer]: string[], best?: number) {
  const [given, judges] = [await readInput(task, input), await readOutput(answer)];
  // The contestant's bytes are taken as `grade` takes them, with no guess at their encoding.
  const printed = await readSource(output, outputLimitFor(task, judges)).catch(unlessTooLarge);
  const result: CheckResult =
    printed instanceof TooLarge
      ? { verdict: "WA", score: 0, message: "the output is larger than its limit" }
      : await checkOutput(task, given, printed, { answer: judges, best });
  if (result.score === null) throw new FarioError(result.message);
  return { ...result, score: result.score, message: printable(result.message) };
}

/** Acts as the judge's checker, and returns its exit code. A fault of the jury's files is thrown. */
export async function checkForJudge(
  protocol: "testlib" | "kattis" | "cms",
  task: Task,
  { paths: [input, second, third], flags, best }: JudgeCall,
): Promise<number> {
  if (protocol === "cms") {
    const { verdict, score, message } = await judgeFiles(task, [input, third, second], best);
    printLine(String(score / 100));
    // CMS shows this line to the contestant, who must not learn the answer from it.
    printNote(
      verdict === "AC"
        ? score === 100
          ? "correct"
          : "valid, but not the best"
        : task.relative
          ? message
          : "wrong answer",
    );
    return 0;
  }
  if (protocol === "kattis") {
    const { verdict, score, message } = await judgeFiles(task, [input, STDIN, second], best);
    const marks = flags.find((each) => each.startsWith("marks="))?.slice("marks=".length);
    if (!(Number(marks ?? 0) >= 0)) throw new FarioError(`marks must be a number, not "${marks}"`);
    writeFileSync(join(third, "judgemessage.txt"), `${message}\n`);
    if (verdict !== "AC") return KATTIS.rejected;
    // A score file is a judge error unless the package asks for one.
    if (task.relative || marks)
      writeFileSync(join(third, "score.txt"), `${(score * Number(marks ?? 100)) / 100}\n`);
    return KATTIS.accepted;
  }
  const { verdict, score, message, malformed } = await judgeFiles(task, [input, second, third], best);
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
