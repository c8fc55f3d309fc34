import { printable } from "../../../validators/quote.js";
import { START_BYTES } from "../../grade/detail.js";
import { grade } from "../../grade/grade.js";
import type { GradeResult } from "../../grade/grade-on.js";
import type { TestResult } from "../../grade/test-result.js";
import type { Task } from "../../problem/task.js";
import { counted, showMemory, showScore, showTime } from "../../system/figures.js";
import { shellCommand } from "../../system/names.js";
import type { ArgsOf } from "../arguments.js";
import { exitCodeOf } from "../contract.js";
import { excerpt, showDifference } from "../excerpt.js";
import { noteMissingHeader } from "../missing-header.js";
import { toFlags, toRunFlags, toRunOptions } from "../options.js";
import { plain, printError, printJson, printLine, printNote } from "../print.js";
import { withProblem } from "../problems.js";
import { colour, paintScore } from "../style.js";

/** These are run again with the rest, so they are few. */
const MOST_FIRST = 5;
const INPUT_LINES = 20;
const MISSING_FILE = /no such file|not found|cannot (open|find)/i;

function printTest(test: TestResult): void {
  const { name, verdict, score, value, points, cpuMs, wallMs, memoryKiB, message } = test;
  // These are said once, at the end.
  if (verdict === "CE" || verdict === "SKIP") return;
  const columns = [
    printable(name).padEnd(26),
    paintScore(`${verdict.padEnd(3)} ${(score === null ? "" : showScore(score)).padStart(5)}`, score),
    showTime(cpuMs ?? wallMs).padStart(8),
    showMemory(memoryKiB).padStart(9),
    ...(points === undefined ? [] : [`points: ${points}`]),
    verdict === "AC" && value === undefined && score === 100 ? "" : printable(message.split("\n")[0]),
  ];
  printLine(columns.join("  ").trimEnd());
}

function printDetail({ name, message, transcript, detail = {} }: TestResult): void {
  const { input, difference, expected, actual, stderr } = detail;
  const show = (label: string, text?: string): unknown =>
    text !== undefined && printLine(excerpt(label, text));
  printLine(`\n${colour.bold(printable(name))}: ${plain(message)}`);
  if (input) {
    const isWhole = input.bytes <= START_BYTES && input.start.split("\n").length <= INPUT_LINES + 1;
    const where =
      input.path === undefined ? "; `fario build` writes it to a file" : ` in ${printable(input.path)}`;
    show(
      isWhole ? "input" : `input, the start of ${input.bytes} bytes${where}`,
      input.start.split("\n").slice(0, INPUT_LINES).join("\n"),
    );
  }
  if (difference) printLine(showDifference(difference));
  show("expected", expected);
  show("actual", actual);
  show(`${printable(name)}, as the program said (>) and heard (<) it`, transcript);
  show("stderr", stderr);
}

function printSummary(result: GradeResult, args: ArgsOf<"grade">): void {
  const { limits, subtasks, score, verdict, tests, compileError } = result;
  if (compileError !== undefined) printLine(`${paintScore("CE", 0)}\n${plain(compileError)}`);
  for (const test of args.test || args.watch
    ? tests.filter(({ detail }) => detail).slice(0, args.test?.length ?? 1)
    : [])
    printDetail(test);
  const skipped = tests.filter((test) => test.verdict === "SKIP").length;
  if (skipped > 0)
    printLine(colour.dim(`${counted(skipped, "test")} of failed subtasks skipped; --all-tests runs them`));
  const allowance = limits.allowanceKiB > 0 ? ` + ${showMemory(limits.allowanceKiB)} for the runtime` : "";
  printLine(
    colour.dim(
      `\nlimits: ${limits.timeSeconds} s, ${limits.memoryMiB} MiB${allowance}; sandbox: ${result.sandbox}`,
    ),
  );
  for (const subtask of subtasks)
    printLine(`${subtask.name}: ${showScore(subtask.score)} / ${showScore(subtask.marks)}`);
  printLine(
    colour.bold(
      paintScore(
        score === null ? "score: unknown (JE)" : `score: ${showScore(score)} / 100 (${verdict})`,
        score,
      ),
    ),
  );
  const failing = tests.find((test) => test.verdict !== "AC") ?? tests.find((test) => test.score !== 100);
  if (!failing || compileError !== undefined || args.test || args.watch) return;
  const { pack, checker, tolerance } = args;
  const flags = [
    ...toFlags({ pack, test: failing.name, checker, tolerance }),
    ...(args.ignoreCase ? ["--ignore-case"] : []),
    ...toRunFlags(args),
  ];
  printLine(`rerun: ${printable(shellCommand(["fario", "grade", args.problem, args.program, ...flags]))}`);
}

async function gradeOnce(task: Task, args: ArgsOf<"grade">): Promise<GradeResult> {
  const junit =
    args.junit === undefined ? undefined : (await import("../../report/junit.js")).openJunit(args.junit);
  const report =
    args.report === undefined ? undefined : (await import("../../report/graded.js")).openReport(args.report);
  const graded = await grade(task, args.program, {
    ...args,
    ...toRunOptions(args),
    tests: args.test,
    details: report ? "pictures" : args.watch ? "text" : undefined,
    onTest: args.json ? undefined : printTest,
  });
  const { result } = graded;
  report?.grade(args.program, graded);
  if (args.json) printJson(result);
  else printSummary(result, args);
  junit?.(
    result.problem,
    result.tests.map((test) => ({ ...test, seconds: test.wallMs / 1000 })),
  );
  const fault = result.tests.find(({ verdict }) => verdict === "JE");
  if (fault) printNote(`error: ${fault.message}`);
  noteMissingHeader(result.compileError);
  const missesFiles = result.tests.some(
    ({ verdict, message }) => verdict === "RE" && MISSING_FILE.test(message),
  );
  if (missesFiles && result.sandbox !== "none") {
    printNote(
      "note: the sandbox shows a program only its own file and the system; --sandbox none shows it all",
    );
  }
  return result;
}

async function watch(task: Task, args: ArgsOf<"grade">): Promise<never> {
  let failed: string[] = [];
  const saves = (await import("../watch.js")).watchSaves(args.program, task.session);
  for (let isFirst = true; ; isFirst = false) {
    await saves.next();
    try {
      if (failed.length > 0 && !args.json) {
        printLine(colour.bold(`\nfirst, the ${counted(failed.length, "test")} that failed last time:`));
        await grade(task, args.program, { ...args, ...toRunOptions(args), tests: failed, onTest: printTest });
        printLine(colour.bold("\nthen all:"));
      }
      const { tests, compileError } = await gradeOnce(task, args);
      if (compileError === undefined)
        failed = tests
          .filter(({ verdict }) => verdict !== "AC" && verdict !== "SKIP")
          .slice(0, MOST_FIRST)
          .map(({ name }) => name);
    } catch (error) {
      // What fails from the start is no matter of the next save.
      if (isFirst) throw error;
      printError(error);
    }
    printNote(`watching ${args.program}; Ctrl-C stops`);
  }
}

export const run = (args: ArgsOf<"grade">): Promise<number> =>
  withProblem(args, async (task) =>
    args.watch ? watch(task, args) : exitCodeOf((await gradeOnce(task, args)).verdict),
  );
