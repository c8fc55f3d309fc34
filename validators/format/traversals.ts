// Where `i` and `j` go through a string, a grid, a matrix or the rounds of a repeat that has ended.
import { loopsOf } from "./constructs/elements.js";
import { COLUMN, namesIn, POSITION } from "./context.js";
import { constant, operation, variable, variablesIn } from "./expressions.js";
import type { Count, Expression } from "./model.js";
import type { Located, Scope } from "./scope.js";
import { indicesOf, type Term, termsIn } from "./syntax.js";
import { FormatError } from "./tokens.js";

/** Rows of different lengths are gone through as if each were as long as it may be. */
const MOST_RAGGED_CELLS = 1e8;

export interface Traversal {
  /** How far each letter goes. */
  extents: Map<string, Expression>;
  /** What is gone through. */
  targets: Located[];
}

function extentOf(counts: readonly Count[], depth: number, { at }: Term): Expression {
  const [outer, count] = [counts[0], counts[depth]];
  if (depth === 0) return variable(outer);
  if (count.isStated && variablesIn(count.high).every(({ slot }) => slot <= outer.slot)) return count.high;
  if (Number(outer.hull.high) * Number(count.hull.high) > MOST_RAGGED_CELLS)
    throw new FormatError(
      at,
      "these rows differ too much in length to be gone through",
      "put the require inside their repeat",
    );
  return constant(count.hull.high);
}

/** Undefined if the terms go through nothing but arrays. */
export function findTraversal(terms: readonly Term[], scope: Scope): Traversal | undefined {
  const letters = [POSITION, COLUMN].filter((letter) => !scope.find(letter));
  const traversal: Traversal = { extents: new Map(), targets: [] };
  for (const term of terms) {
    const located = term.kind === "element" ? scope.locate(term.name) : undefined;
    if (term.kind !== "element" || !located) continue;
    const { field, round, home, isInReach } = located;
    const indices = indicesOf(term);
    const loops = loopsOf(located, indices.length);
    const isOwn = isInReach ? home === scope && loops?.[0] !== round?.loop : round?.scope === scope;
    const isOwnText = isInReach && home === scope && loops?.length === 0;
    if (!loops || !(isOwn || isOwnText)) continue;
    const counts = [...loops.map(({ count }) => count), ...(field.kind === "text" ? [field.length] : [])];
    const running = indices.map((index) =>
      letters.filter((letter) => namesIn([...termsIn(index)]).includes(letter)),
    );
    const isPlainArray = isInReach && field.array && !running.at(1)?.length;
    if (isPlainArray || running.flat().length === 0) continue;
    traversal.targets.push(located);
    for (const [depth, own] of running.entries())
      for (const letter of own)
        traversal.extents.set(
          letter,
          operation("max", traversal.extents.get(letter) ?? constant(1), extentOf(counts, depth, term)),
        );
  }
  return traversal.targets.length > 0 ? traversal : undefined;
}
