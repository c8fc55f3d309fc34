import { printable } from "../../../validators/quote.js";
import { grade } from "../../grade/grade.js";
import type { GradeResult } from "../../grade/grade-on.js";
import type { TestResult } from "../../grade/test-result.js";
import { counted, showMemory, showScore, showTime } from "../../system/figures.js";
import { shellCommand } from "../../system/names.js";
import type { ArgsOf } from "../arguments.js";
import { exitCodeOf } from "../contract.js";
import { excerpt } from "../excerpt.js";
import { flagsOf, runFlagsOf, runOptionsOf } from "../options.js";
import { plain, printJson, printLine, printNote } from "../print.js";
import { withProblem } from "../problems.js";
import { colour, paintScore } from "../style.js";

const MISSING_FILE = /no such file|not found|cannot (open|find)/i;

function printTest({ name, verdict, score, value, cpuMs, wallMs, memoryKiB, message }: TestResult): void {
  // These are said once, at the end.
  if (verdict === "CE" || verdict === "SKIP") return;
  const columns = [
    printable(name).padEnd(26),
    paintScore(`${verdict.padEnd(3)} ${(score === null ? "" : showScore(score)).padStart(5)}`, score),
    showTime(cpuMs ?? wallMs).padStart(8),
    showMemory(memoryKiB).padStart(9),
    verdict === "AC" && value === undefined && score === 100 ? "" : printable(message.split("\n")[0]),
  ];
  printLine(columns.join("  ").trimEnd());
}

function printSummary(result: GradeResult, args: ArgsOf<"grade">): void {
  const { limits, subtasks, score, verdict, tests, compileError } = result;
  if (compileError !== undefined) printLine(`${paintScore("CE", 0)}\n${plain(compileError)}`);
  for (const { name, transcript } of tests) {
    if (transcript !== undefined)
      printLine(excerpt(`${printable(name)}, as the program said (>) and heard (<) it`, transcript));
  }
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
  if (!failing || compileError !== undefined) return;
  const flags = [...flagsOf({ pack: args.pack, test: failing.name }), ...runFlagsOf(args)];
  printLine(`rerun: ${printable(shellCommand(["fario", "grade", args.problem, args.program, ...flags]))}`);
}

export async function run(args: ArgsOf<"grade">): Promise<number> {
  const junit =
    args.junit === undefined ? undefined : (await import("../../report/junit.js")).openJunit(args.junit);
  const onTest = args.json ? undefined : printTest;
  const result = await withProblem(args, (task) =>
    grade(task, args.program, { ...args, ...runOptionsOf(args), tests: args.test, onTest }),
  );
  if (args.json) printJson(result);
  else printSummary(result, args);
  await junit?.(
    result.problem,
    result.tests.map((test) => ({ ...test, seconds: test.wallMs / 1000 })),
  );
  const fault = result.tests.find(({ verdict }) => verdict === "JE");
  if (fault) printNote(`error: ${fault.message}`);
  const missesFiles = result.tests.some(
    ({ verdict, message }) => verdict === "RE" && MISSING_FILE.test(message),
  );
  if (missesFiles && result.sandbox !== "none") {
    printNote(
      "note: the sandbox shows a program only its own file and the system; --sandbox none shows it all",
    );
  }
  return exitCodeOf(result.verdict);
}
