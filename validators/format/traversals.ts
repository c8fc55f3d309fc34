// Where `i` and `j` go through a string, a grid, a matrix or the rounds of a repeat that has ended.
import { loopsOf } from "./constructs/elements.js";
import { COLUMN, namesIn, POSITION } from "./context.js";
import { constant, operation, variable, variablesIn } from "./expressions.js";
import { HULLS, intervalOf } from "./intervals.js";
import type { Count, Expression } from "./model.js";
import type { Located, Scope } from "./scope.js";
import { indicesOf, type Term, termsIn } from "./syntax.js";
import { FormatError } from "./tokens.js";

/** For all pairs of places, and for rows of different lengths, which are gone through as if each were as long as it may be. */
const MOST_PLACES = 1e8;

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
  if (Number(outer.hull.high) * Number(count.hull.high) > MOST_PLACES)
    throw new FormatError(
      at,
      "these rows differ too much in length to be gone through",
      "put the require inside their repeat; there, count(a, i) counts the values that equal the round's number",
    );
  return constant(count.hull.high);
}

/** Undefined if the terms go through nothing but arrays. */
export function findTraversal(terms: readonly Term[], scope: Scope): Traversal | undefined {
  const letters = [POSITION, COLUMN].filter((letter) => !scope.find(letter));
  const traversal: Traversal = { extents: new Map(), targets: [] };
  // With j, even a plain array is gone through apart from its reading.
  const hasPairs = letters.includes(COLUMN) && namesIn(terms).includes(COLUMN);
  let isOfCells = false;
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
    const isPlainArray = isInReach && field.array && !hasPairs && !running.at(1)?.length;
    if (isPlainArray || running.flat().length === 0) continue;
    traversal.targets.push(located);
    isOfCells ||=
      running.length > 1 && running.every(({ length }) => length > 0) && new Set(running.flat()).size > 1;
    for (const [depth, own] of running.entries())
      for (const letter of own)
        traversal.extents.set(
          letter,
          operation("max", traversal.extents.get(letter) ?? constant(1), extentOf(counts, depth, term)),
        );
  }
  const pairs = [...traversal.extents.values()].reduce(
    (product, extent) => product * Number(intervalOf(extent, HULLS).high),
    1,
  );
  if (traversal.extents.size > 1 && !isOfCells && pairs > MOST_PLACES)
    throw new FormatError(
      terms[0].at,
      "i and j have too many pairs to be gone through",
      "they may have 10^8; use distinct, copies or a set",
    );
  return traversal.targets.length > 0 ? traversal : undefined;
}
