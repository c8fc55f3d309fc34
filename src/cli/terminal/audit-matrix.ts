import { printable } from "../../../validators/quote.js";
import type { Audit } from "../../audit/audit.js";
import { showScore } from "../../system/figures.js";
import { colour, type Window } from "../output/style.js";
import { caughtCount, marksOf } from "../tables/audit-rows.js";
import { MARKS_LEGEND } from "../tables/test-marks.js";
import { cut, padded, widestOf, wrapped } from "./fit.js";
import { markRow, testsPerColumn } from "./marks.js";

const FIGURES = "score caught";

/** The matrix of solutions against tests, with as many tests to a column as the window needs. */
export function matrixLines({ tests, solutions }: Audit, { columns }: Window): string[] {
  const names = solutions.map(({ name }) => printable(name));
  const nameWidth = Math.min(Math.floor(0.4 * columns), widestOf(names));
  const perColumn = testsPerColumn(tests.length, columns - nameWidth - FIGURES.length - 4);
  const rows = solutions.flatMap((solution, place) => {
    const { score, wrong, asExpected, expected } = solution;
    const figures = `${showScore(score).padStart(5)} ${(wrong ? caughtCount(solution) : "").padStart(6)}`;
    return [
      `${padded(names[place], nameWidth)}  ${figures}  ${markRow(marksOf(solution, tests), perColumn)}`,
      ...(asExpected ? [] : [colour.red(`  expected ${printable(expected)}`)]),
    ];
  });
  const merged = perColumn > 1 ? `a mark is the worst of ${perColumn} tests; ` : "";
  const notes = [MARKS_LEGEND, `${merged}--verbose numbers and names every test`];
  return [
    ...[colour.dim(`${" ".repeat(nameWidth)}  ${FIGURES}  tests`), ...rows].map((line) => cut(line, columns)),
    ...notes.flatMap((note) => wrapped(colour.dim(note), columns)),
    "",
  ];
}
