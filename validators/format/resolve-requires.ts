// A require about arrays is checked as the last of them is read, which lets drawing aim at it.
// Where that could pass over a place, it is checked again once all are read.
import type { Position } from "../input-reader.js";
import { saidOfEachStep } from "./constructs/neighbours.js";
import {
  assertDeclaredBy,
  type Context,
  comesAfter,
  findArrays,
  findLastArray,
  POSITION,
} from "./context.js";
import { constant, operation, variable } from "./expressions.js";
import { looksPast, mayExceed } from "./missing-elements.js";
import type { ArrayLoop, Field } from "./model.js";
import {
  addCheck,
  assertMeasuresNoString,
  countsIn,
  measuredTexts,
  type Resolved,
  resolveClaim,
  resolveWith,
  type Source,
} from "./resolve-claims.js";
import { addTraversal } from "./resolve-traversals.js";
import type { Scope } from "./scope.js";
import { lookingBackwards } from "./shifted-claims.js";
import { type Claim, conjunctsOf, isOnWhole, termsInClaim } from "./syntax.js";
import { findTraversal } from "./traversals.js";

const looksAhead = ({ elements }: Resolved, field: Field, loop: ArrayLoop): boolean =>
  elements.flat().some((use) => looksPast(use, field, loop));

const comparisonsOf = (claim: Claim): Claim[] =>
  claim.kind === "compare" ? [claim] : [...comparisonsOf(claim.left), ...comparisonsOf(claim.right)];

/** Whether it says something else at each place of an array. */
function isRunning(claim: Claim, scope: Scope): boolean {
  const terms = termsInClaim(claim);
  const namesPlace = terms.some((term) => term.kind === "name" && term.name === POSITION);
  return (namesPlace && !scope.find(POSITION)) || findArrays(terms, scope).length > 0;
}

/** Whether checking a claim as each value of `field` is read could pass over a place where a comparison has its elements. */
function mayPassOver(claim: Claim, resolved: Resolved, field: Field, loop: ArrayLoop, scope: Scope): boolean {
  // Only while an array of strings is read does `len` measure each of them.
  const measuresOtherTexts = (part: Claim): boolean => {
    const own = findLastArray(termsInClaim(part), scope);
    return own?.kind === "text" && own !== field;
  };
  if (looksAhead(resolved, field, loop) || conjunctsOf(claim).some(measuresOtherTexts)) return true;
  if (resolved.needsValue) return false;
  return (
    countsIn(claim, scope).some((count) => mayExceed(variable(count), variable(loop.count))) ||
    (loop.count.hull.low < 1 && comparisonsOf(claim).some((each) => !isRunning(each, scope)))
  );
}

/** The array with which one part of a claim is checked, where the whole would be checked with `last`. */
function homeOf(part: Claim, last: Field, scope: Scope): Field | undefined {
  if (!isRunning(part, scope)) return undefined;
  const own = findLastArray(termsInClaim(part), scope);
  return own && !termsInClaim(part, true).some((term) => comesAfter(own.slot, term, scope)) ? own : last;
}

function addInParts(claim: Claim, source: Source, last: Field, context: Context): void {
  const { scope } = context;
  const count = countsIn(claim, scope).reduce(
    (most, each) => operation("max", most, variable(each)),
    constant(1),
  );
  for (const part of conjunctsOf(claim)) {
    const home = homeOf(part, last, scope);
    const resolved = resolveWith(part, home, context);
    addCheck(resolved, source, scope, home);
    const loop = home?.array;
    if (!loop || (resolved.needsValue && !looksAhead(resolved, home, loop))) continue;
    if (home.kind === "text" && looksAhead(resolved, home, loop)) assertMeasuresNoString(part, source, scope);
    if (measuredTexts(part, scope).length > 0) continue;
    const { condition, shown } = resolveClaim(part, { ...context, each: { loop } });
    const over = [{ position: loop.position, count }];
    scope.block.statements.push({ kind: "require", ...source, condition, shown, over });
  }
}

const isArrayIn = (scope: Scope) => (name: string) => scope.find(name)?.array !== undefined;

export function addRequire(written: Claim, text: string, at: Position, scope: Scope): void {
  const claim = saidOfEachStep(written, scope);
  const source = { text, at };
  const terms = termsInClaim(claim);
  // An aggregate is complete only after its array, with whose values the other parts are checked.
  const hasAggregate = terms.some((term) => term.kind === "call" && isOnWhole(term));
  if (claim.kind === "and" && hasAggregate && (findLastArray(terms, scope) ?? findTraversal(terms, scope))) {
    for (const part of conjunctsOf(claim)) addRequire(part, text, at, scope);
    return;
  }
  const traversal = findTraversal(terms, scope);
  if (traversal) {
    addTraversal(claim, source, traversal, scope);
    return;
  }
  const field = findLastArray(terms, scope);
  if (field) assertDeclaredBy(field.slot, termsInClaim(claim, true), scope);
  const resolved = resolveWith(claim, field, { scope });
  if (!field?.array || !mayPassOver(claim, resolved, field, field.array, scope)) {
    addCheck(resolved, source, scope, field);
    return;
  }
  addInParts(claim, source, field, { scope });
  if (!looksAhead(resolved, field, field.array) || scope.find(POSITION)) return;
  for (const implied of lookingBackwards(claim, isArrayIn(scope))) {
    if (findLastArray(termsInClaim(implied), scope) !== field) continue;
    const backwards = resolveWith(implied, field, { scope });
    // Its first comparison only passes over the first places, and the user did not write it.
    addCheck({ ...backwards, shown: backwards.shown.slice(1) }, source, scope, field);
    scope.declarations.needsAim = true;
  }
}
