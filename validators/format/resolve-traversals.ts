// A require that goes through a string, a grid or a repeat that has ended is checked once all of that has been read.

import { COLUMN, comesAfter, namesIn, POSITION } from "./context.js";
import { operation, variable } from "./expressions.js";
import {
  addCheck,
  assertMeasuresNoString,
  countsIn,
  resolveClaim,
  resolveWith,
  type Source,
} from "./resolve-claims.js";
import type { Scope } from "./scope.js";
import { lookingBackwards } from "./shifted-claims.js";
import { type Claim, conjunctsOf, isOnWhole, type Term, termsInClaim } from "./syntax.js";
import { findTraversal, type Traversal } from "./traversals.js";

/** What can be checked as the rounds go by is checked there too, so that drawing can aim at it. */
function addInRounds(claim: Claim, source: Source, { targets }: Traversal, scope: Scope): void {
  const [{ home, round, field }] = targets;
  const terms = termsInClaim(claim);
  const isPlain = (term: Term): boolean =>
    term.kind === "name"
      ? !scope.find(term.name)?.array
      : term.kind !== "call" || (term.name !== "len" && !isOnWhole(term));
  const staysInside = targets.every(
    (each) => each.home === home && !each.isInReach && each.field.kind !== "text",
  );
  const lastSlot = field.array ? field.slot : home.block.endSlot - 1;
  if (!round || !staysInside || !terms.every((term) => isPlain(term) && !comesAfter(lastSlot, term, scope)))
    return;
  const isNamed = (index: Term | undefined, letter: string): boolean =>
    index?.kind === "name" && index.name === letter;
  const namesEachCell = terms.some(
    (term) =>
      term.kind === "element" &&
      term.name === field.name &&
      isNamed(term.index, POSITION) &&
      isNamed(term.column, COLUMN),
  );
  if (!scope.find(COLUMN) && namesIn(terms).includes(COLUMN) && !namesEachCell) return;
  const places = new Map([[POSITION, round.loop.position]]);
  if (field.array) places.set(COLUMN, field.array.position);
  for (const each of [claim, ...lookingBackwards(claim, () => false)])
    addCheck(resolveWith(each, field, { scope: home, places }), source, home, field);
}

export function addTraversal(claim: Claim, source: Source, traversal: Traversal, scope: Scope): void {
  assertMeasuresNoString(claim, source, scope);
  const { declarations } = scope;
  const loops = [...traversal.extents].map(([letter, extent]) => {
    const arrays = letter === POSITION ? countsIn(claim, scope) : [];
    const count = arrays.reduce((most, each) => operation("max", most, variable(each)), extent);
    return { letter, count, loop: declarations.loop(declarations.count("", "", source.at, count)) };
  });
  const places = new Map(loops.map(({ letter, loop }) => [letter, loop.position]));
  const loop = loops.find(({ letter }) => letter === POSITION)?.loop;
  const { condition, shown } = resolveClaim(claim, { scope, places, each: loop && { loop } });
  const over = loops.map(({ letter, count, loop: { position } }) => ({
    position: Object.assign(position, { name: letter }),
    count,
  }));
  scope.block.statements.push({ kind: "require", ...source, condition, shown, over });
  for (const part of conjunctsOf(claim)) {
    const own = findTraversal(termsInClaim(part), scope);
    if (own) addInRounds(part, source, own, scope);
  }
}
