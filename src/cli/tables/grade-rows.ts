// What `grade` prints off a terminal, or with --verbose: a row for each test, and then the totals.

import { printable } from "../../../validators/quote.js";
import { START_BYTES } from "../../grade/detail.js";
import type { GradeResult } from "../../grade/grade-on.js";
import type { TestResult } from "../../grade/test-result.js";
import { counted, showMemory, showScore, showTime } from "../../system/figures.js";
import { shellCommand } from "../../system/names.js";
import { excerpt, showDifference } from "../output/excerpt.js";
import { plain, printLine } from "../output/print.js";
import { colour, paintScore } from "../output/style.js";

const INPUT_LINES = 20;

export function printTest(test: TestResult): void {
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

export const firstFailure = ({ tests }: GradeResult): TestResult | undefined =>
  tests.find((test) => test.verdict !== "AC") ?? tests.find((test) => test.score !== 100);

export const scoreLine = ({ score, verdict }: GradeResult): string =>
  colour.bold(
    paintScore(
      score === null ? "score: unknown (JE)" : `score: ${showScore(score)} / 100 (${verdict})`,
      score,
    ),
  );

/** What follows the rows. The first `detailed` of the tests that lose marks are shown in full. */
export function printTotals(result: GradeResult, detailed: number, rerun?: readonly string[]): void {
  const { limits, subtasks, tests, compileError } = result;
  if (compileError !== undefined) printLine(`${paintScore("CE", 0)}\n${plain(compileError)}`);
  for (const test of tests.filter(({ detail }) => detail).slice(0, detailed)) printDetail(test);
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
  printLine(scoreLine(result));
  if (rerun) printLine(`rerun: ${printable(shellCommand(rerun))}`);
}
