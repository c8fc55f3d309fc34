import { join } from "node:path";
import { printable } from "../../validators/quote.js";
import { type CheckResult, checkOutput } from "../problem/answers.js";
import { outputLimit } from "../problem/evaluations/evaluation.js";
import { inputLimitOf } from "../problem/functions/parser.js";
import { KATTIS_EXIT as KATTIS, TESTLIB_EXIT as TESTLIB } from "../problem/programs/checker.js";
import { boundFlags } from "../problem/programs/validator.js";
import type { Task } from "../problem/task.js";
import { describeFault } from "../problem/validation.js";
import { FarioError, messageOf } from "../system/errors.js";
import { groupBy } from "../system/group.js";
import { TooLarge } from "../system/read.js";
import { writeInPlace } from "../system/write.js";
import { STDIN } from "./contract.js";
import { readInput, readOutput, readSource } from "./input/sources.js";
import { printLine, printNote } from "./output/print.js";
import type { ArgsOf } from "./usage/arguments.js";

function unlessTooLarge(error: unknown): TooLarge {
  if (error instanceof TooLarge) return error;
  throw error;
}

/** testlib's list of the bounds that an input touches. */
function printOverview(bounds: readonly string[]): string {
  const byValue = groupBy(bounds, (bound) => bound.slice(0, -" max".length));
  return [...byValue]
    .map(([name, own]) => `"${name}":${own.map((bound) => ` ${bound.slice(-3)}-value-hit`).join("")}\n`)
    .join("");
}

/** `flags` may hold the bounds that our Kattis packages pass, such as N=200; other files are refused. */
export async function validateForJudge(
  protocol: "testlib" | "kattis",
  task: Task,
  { subtask, group, files: flags = [], testOverviewLogFileName: overview }: ArgsOf<"validate">,
): Promise<number> {
  const flagged =
    flags.length > 0
      ? task.info.subtasks.find((each) => boundFlags(each).join(" ") === flags.join(" "))
      : undefined;
  if (flags.length > 0 && !flagged)
    throw new FarioError(`--protocol ${protocol} reads stdin, and takes no files`);
  const input = await readSource(STDIN, inputLimitOf(task.info.limits)).catch(unlessTooLarge);
  // A judge's groups need not all be subtasks.
  const named = subtask ?? flagged?.name ?? task.info.subtasks.find(({ name }) => name === group)?.name;
  const validation =
    input instanceof TooLarge ? undefined : await task.validator.validate(input, STDIN, named);
  const faults = validation?.faults.map((fault) => describeFault(STDIN, fault)) ?? [messageOf(input)];
  if (overview !== undefined) writeInPlace(overview, printOverview(validation?.bounds ?? []));
  if (faults.length > 0) printNote(protocol === "testlib" ? `FAIL ${faults[0]}` : faults.join("\n"));
  if (protocol === "testlib") return faults.length > 0 ? TESTLIB.fail : TESTLIB.ok;
  return faults.length > 0 ? KATTIS.rejected : KATTIS.accepted;
}

interface JudgeCall {
  /** In the judge's own order. */
  paths: [string, string, string];
  flags: readonly string[];
  best?: number;
  /** testlib's report is to be XML. */
  appes?: boolean;
}

async function judgeFiles(task: Task, [input, output, answer]: string[], best?: number) {
  const [given, judges] = [await readInput(task, input), await readOutput(answer)];
  // The contestant's bytes are taken as `grade` takes them, with no guess at their encoding.
  const printed = await readSource(output, outputLimit(task.info.limits, judges)).catch(unlessTooLarge);
  const result: CheckResult =
    printed instanceof TooLarge
      ? { verdict: "WA", score: 0, message: "the output is larger than its limit" }
      : await checkOutput(task, given, printed, { answer: judges, best });
  if (result.score === null) throw new FarioError(result.message);
  return { ...result, score: result.score, message: printable(result.message) };
}

/** CMS fails the whole evaluation on some characters past ASCII. */
const toAscii = (text: string): string => text.replace(/[^ -~]/gu, "?");

interface TestlibReply {
  word: string;
  /** Its name in an XML report. */
  outcome: string;
  code: number;
}

function testlibReplyTo({ verdict, score, malformed }: CheckResult): TestlibReply {
  if (verdict === "AC")
    return score === 100
      ? { word: "ok", outcome: "accepted", code: TESTLIB.ok }
      : { word: `points ${score}`, outcome: "points", code: TESTLIB.points };
  return malformed
    ? { word: "wrong output format", outcome: "presentation-error", code: TESTLIB.malformed }
    : { word: "wrong answer", outcome: "wrong-answer", code: TESTLIB.wrong };
}

function printTestlibReport(outcome: string, message: string, score: number | null, asXml?: boolean): string {
  const text = outcome === "points" ? `${score} ${message}` : message;
  if (!asXml) return text;
  const escaped = toAscii(text).replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<?xml version="1.0" encoding="windows-1251"?><result outcome = "${outcome}"${outcome === "points" ? ` points = "${score}"` : ""}>${escaped}</result>\n`;
}

/** Acts as the judge's checker, and returns its exit code. A fault of the jury's files is thrown. */
export async function checkForJudge(
  protocol: "testlib" | "kattis" | "cms",
  task: Task,
  { paths: [input, second, third], flags, best, appes }: JudgeCall,
): Promise<number> {
  if (protocol === "cms") {
    const { verdict, score, message } = await judgeFiles(task, [input, third, second], best);
    printLine(String(score / 100));
    // CMS shows this line to the contestant, who must not learn the answer from it.
    if (verdict === "AC") printNote(score === 100 ? "correct" : "valid, but not the best");
    else printNote(task.scorer.relative ? toAscii(message) : "wrong answer");
    return 0;
  }
  if (protocol === "kattis") {
    const { verdict, score, message } = await judgeFiles(task, [input, STDIN, second], best);
    const marks = flags.find((each) => each.startsWith("marks="))?.slice("marks=".length);
    if (!(Number(marks ?? 0) >= 0)) throw new FarioError(`marks must be a number, not "${marks}"`);
    writeInPlace(join(third, "judgemessage.txt"), `${message}\n`);
    if (verdict !== "AC") return KATTIS.rejected;
    // A score file is a judge error unless the package asks for one.
    if (task.scorer.relative || marks)
      writeInPlace(join(third, "score.txt"), `${(score * Number(marks ?? 100)) / 100}\n`);
    return KATTIS.accepted;
  }
  const report = (outcome: string, message: string, score: number | null): void => {
    if (flags.length > 0) writeInPlace(flags[0], printTestlibReport(outcome, message, score, appes));
  };
  const result = await judgeFiles(task, [input, second, third], best).catch((error: unknown) => {
    report("fail", printable(messageOf(error)), null);
    throw error;
  });
  const { word, outcome, code } = testlibReplyTo(result);
  report(outcome, result.message, result.score);
  printNote(`${word} ${result.message}`);
  return code;
}
