import { grade } from "../../grade/grade.js";
import type { GradeResult } from "../../grade/grade-on.js";
import { loadPack } from "../../pack/load.js";
import type { Pack } from "../../pack/pack.js";
import type { Task } from "../../problem/task.js";
import type { Progress } from "../../system/concurrency.js";
import { counted } from "../../system/figures.js";
import { exitCodeOf } from "../contract.js";
import { withProblem } from "../input/problems.js";
import { noteMissingHeader } from "../output/missing-header.js";
import { printJson, printLine, printNote } from "../output/print.js";
import { withProgress } from "../output/progress.js";
import { colour, terminalWindow } from "../output/style.js";
import { firstFailure, printTest, printTotals } from "../tables/grade-rows.js";
import type { ArgsOf } from "../usage/arguments.js";
import { toFlags, toRunFlags } from "../usage/options.js";

/** These are run again with the rest, so they are few. */
const MOST_FIRST = 5;
const MISSING_FILE = /no such file|not found|cannot (open|find)/i;

/** The command that runs the first failure again. */
function rerunCommand(result: GradeResult, args: ArgsOf<"grade">): string[] | undefined {
  const failing = firstFailure(result);
  if (!failing || result.compileError !== undefined || args.test || args.watch) return undefined;
  const { pack, checker, tolerance } = args;
  return [
    ...["fario", "grade", args.problem, args.program],
    ...toFlags({ pack, test: failing.name, checker, tolerance }),
    ...toRunFlags(args),
  ];
}

async function gradeOnce(task: Task, args: ArgsOf<"grade">, loaded?: Pack): Promise<GradeResult> {
  const junit =
    args.junit === undefined ? undefined : (await import("../../report/junit.js")).openJunit(args.junit);
  const report =
    args.report === undefined ? undefined : (await import("../../report/graded.js")).openReport(args.report);
  const window = args.json || args.verbose || args.test ? undefined : terminalWindow();
  const gradeAll = (onProgress?: Progress) =>
    grade(task, args.program, {
      ...args,
      loaded,
      tests: args.test,
      details: report ? "pictures" : args.watch || window ? "text" : undefined,
      onTest: args.json || window ? undefined : printTest,
      onProgress,
    });
  const graded = await (window ? withProgress("tests", gradeAll) : gradeAll());
  const { result } = graded;
  report?.grade(args.program, graded);
  const rerun = rerunCommand(result, args);
  if (args.json) printJson(result);
  else if (window)
    printLine((await import("../terminal/grade-summary.js")).summaryLines(result, window, rerun).join("\n"));
  else printTotals(result, args.test?.length ?? (args.watch ? 1 : 0), rerun);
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

/** Returns the tests that failed, or those of last time if the program did not compile. */
async function gradeFailedFirst(task: Task, args: ArgsOf<"grade">, failed: string[]): Promise<string[]> {
  const loaded = await loadPack(task, args.pack);
  const first = args.json ? [] : failed.filter((name) => loaded.tests.some((test) => test.name === name));
  if (first.length > 0) {
    printLine(colour.bold(`\nfirst, the ${counted(first.length, "test")} that failed last time:`));
    await grade(task, args.program, {
      ...args,
      loaded,
      tests: first,
      onTest: printTest,
    });
    printLine(colour.bold("\nthen all:"));
  }
  const { tests, compileError } = await gradeOnce(task, args, loaded);
  if (compileError !== undefined) return failed;
  return tests
    .filter(({ verdict }) => verdict !== "AC" && verdict !== "SKIP")
    .slice(0, MOST_FIRST)
    .map(({ name }) => name);
}

async function watch(args: ArgsOf<"grade">): Promise<never> {
  const { homeOf, onEachSave } = await import("../input/watch.js");
  const files = [homeOf(args.problem), args.pack, args.checker, args.languages].filter(
    (path) => path !== undefined,
  );
  const watched = {
    ...args,
    programs: [args.program],
    files: () => files,
    written: () => [args.junit, args.report],
  };
  let failed: string[] = [];
  return onEachSave(`${args.program} and the problem's files`, watched, async () => {
    failed = await withProblem(args, (task) => gradeFailedFirst(task, args, failed));
  });
}

export const run = (args: ArgsOf<"grade">): Promise<number> =>
  args.watch
    ? watch(args)
    : withProblem(args, async (task) => exitCodeOf((await gradeOnce(task, args)).verdict));
