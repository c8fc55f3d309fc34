import { colour } from "../output/style.js";
import { FULL, PARTIAL, SKIPPED } from "../tables/test-marks.js";

/** From the best. Any other mark is a failure. */
const MILD = [SKIPPED, FULL, PARTIAL];

function paint(mark: string): string {
  if (mark === SKIPPED) return colour.dim(mark);
  return mark === FULL ? colour.green(mark) : mark === PARTIAL ? colour.yellow(mark) : colour.red(mark);
}

/** How many tests each column must stand for. */
export const testsPerColumn = (tests: number, columns: number): number =>
  Math.max(1, Math.ceil(tests / Math.max(1, columns)));

/** One mark for each `perColumn` tests: the first failure among them, or else the worst of the rest. */
export function markRow(marks: readonly string[], perColumn: number): string {
  let row = "";
  for (let from = 0; from < marks.length; from += perColumn) {
    const some = marks.slice(from, from + perColumn);
    const failure = some.find((mark) => !MILD.includes(mark));
    row += paint(failure ?? MILD.findLast((mark) => some.includes(mark)) ?? SKIPPED);
  }
  return row;
}
