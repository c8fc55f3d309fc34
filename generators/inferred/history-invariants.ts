import type { Round } from "../../validators/format/rounds.js";
import type { Predicate } from "./candidates.js";
import type { Column } from "./columns.js";

/** A line's tokens. */
type Row = string[];

/** What a collection holds when a row is reached: in all, and of that row's key. */
type Holds = (row: Row, total: number, alike: number) => boolean;

const KEYS: readonly ((row: Row) => string)[] = [(row) => row[1], (row) => String(row.slice(1, 3).sort())];

/**
 * What may hold of operations on a collection, where one tag puts and perhaps another takes: that it is not empty, that it has
 * a row's key or lacks it, and that it has as many items as a row's number says.
 */
export function* ofHistory(
  rowsIn: (testCase: Round) => Row[],
  columns: readonly Column[],
  cases: readonly Round[],
): Generator<Predicate> {
  const tags = [...new Set(columns.flatMap(({ tag }) => tag ?? []))];
  for (const put of tags) {
    for (const take of [undefined, ...tags.filter((tag) => tag !== put)]) {
      const atEach =
        (tag: string, holds: Holds, keyOf = KEYS[0]): Predicate =>
        (testCase) => {
          const held = new Map<string, number>();
          let total = 0;
          return rowsIn(testCase).every((row) => {
            const [alike, change] = [
              held.get(keyOf(row)) ?? 0,
              row[0] === put ? 1 : row[0] === take ? -1 : 0,
            ];
            held.set(keyOf(row), alike + change);
            total += change;
            return row[0] !== tag || holds(row, total - change, alike);
          });
        };
      // Unless nothing is ever taken that is not there, these two tags have no such meaning.
      if (take !== undefined && !cases.every(atEach(take, (_, total) => total > 0))) continue;
      for (const tag of tags) {
        yield atEach(tag, (_, total) => total > 0);
        for (const keyOf of KEYS) {
          yield atEach(tag, (row, _, alike) => row.length === 1 || alike > 0, keyOf);
          if (tag === put) yield atEach(tag, (row, _, alike) => row.length === 1 || alike === 0, keyOf);
        }
        for (const { field, line } of columns.filter((each) => each.kind === "integer" && each.tag === tag)) {
          for (const more of [-1, 0, 1])
            yield atEach(tag, (row, total) => Number(row[line.indexOf(field)]) <= total + more);
        }
      }
    }
  }
}
