// The whole matrix of an audit, with a column for each test.
import { printable } from "../../../validators/quote.js";
import type { Audit } from "../../audit/audit.js";
import type { SolutionAudit } from "../../audit/trials.js";
import { showScore } from "../../system/figures.js";
import { printLine } from "../output/print.js";
import { colour } from "../output/style.js";
import { MARKS_LEGEND, markOf } from "./test-marks.js";

export const marksOf = ({ verdicts, caughtBy }: SolutionAudit, tests: readonly string[]): string[] =>
  verdicts.map((verdict, test) => markOf(verdict, caughtBy.includes(tests[test])));

/** A test that was skipped might have caught it too. */
export const caughtCount = ({ caughtBy, verdicts }: SolutionAudit): string =>
  `${caughtBy.length}${verdicts.includes("SKIP") ? "+" : ""}`;

export function printMatrix({ tests, solutions }: Audit): void {
  const width = Math.max(...solutions.map(({ name }) => printable(name).length));
  const numbers = tests.map((_, index) => String(index + 1).padStart(String(tests.length).length));
  for (const place of [...numbers[0]].keys()) {
    printLine(colour.dim(`${" ".repeat(width)}  ${numbers.map((number) => number[place]).join("")}`));
  }
  for (const solution of solutions) {
    const { name, score, asExpected, expected, wrong } = solution;
    const caught = wrong ? colour.dim(`  caught by ${caughtCount(solution)}`) : "";
    const origin = solution.runs.reused > 0 ? colour.dim("  remembered") : "";
    const remark = asExpected ? "" : colour.red(`  expected ${printable(expected)}`);
    printLine(
      `${printable(name).padEnd(width)}  ${marksOf(solution, tests).join("")}  ${showScore(score).padStart(5)}${caught}${origin}${remark}`,
    );
  }
  printLine(colour.dim(MARKS_LEGEND));
  printLine(colour.dim(`${tests.map((name, index) => `${index + 1} ${printable(name)}`).join(", ")}\n`));
}
