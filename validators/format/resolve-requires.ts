// Each comparison of a require holds wherever its own elements exist. A require about arrays is checked as the last of
// them is read, which lets drawing aim at it. Where that could pass over a place, it is checked again once all are read.
import type { Position } from "../input-reader.js";
import {
  assertDeclaredBy,
  type Context,
  comesAfter,
  findArrays,
  findLastArray,
  POSITION,
} from "./context.js";
import {
  both,
  compare,
  constant,
  either,
  inPlaces,
  operation,
  variable,
  variablesIn,
} from "./expressions.js";
import { describeGaps, type ElementUse, mayExceed, unlessMissing } from "./missing-elements.js";
import type { ArrayLoop, Condition, Count, Field, Require } from "./model.js";
import { resolveTerm } from "./resolve-terms.js";
import type { Scope } from "./scope.js";
import { type Claim, type Term, termsInClaim } from "./syntax.js";
import { FormatError } from "./tokens.js";

type Source = Pick<Require, "text" | "at">;

interface Resolved extends Pick<Require, "condition" | "shown"> {
  /** The condition without regard to missing elements. */
  unguarded: Condition;
  /** Those of each comparison. */
  elements: ElementUse[][];
  /** It needs the value that is being read, so it says nothing of the places past that array's end. */
  needsValue: boolean;
}

function resolveComparisons(claim: Claim, context: Context): Resolved {
  if (claim.kind !== "compare") {
    const [left, right] = [claim.left, claim.right].map((side) => resolveComparisons(side, context));
    const isAnd = claim.kind === "and";
    const join = isAnd ? both : either;
    return {
      condition: join(left.condition, right.condition),
      unguarded: join(left.unguarded, right.unguarded),
      shown: [...left.shown, ...right.shown],
      elements: [...left.elements, ...right.elements],
      needsValue: isAnd ? left.needsValue && right.needsValue : left.needsValue || right.needsValue,
    };
  }
  const elements: ElementUse[] = [];
  const [left, right] = [claim.left, claim.right].map((term) => resolveTerm(term, { ...context, elements }));
  const places = Math.max(left.places, right.places);
  const unguarded = compare(inPlaces(left, places), claim.comparator, inPlaces(right, places));
  const field = context.each?.field;
  const value = field?.kind === "text" ? field.length : field;
  return {
    condition: unlessMissing(elements, unguarded),
    unguarded,
    shown: [{ left, comparator: claim.comparator, right }],
    elements: [elements],
    needsValue: variablesIn(unguarded).some((each) => each === value),
  };
}

/** Comparisons that lack elements at the same places share one guard. What a seed draws depends on that grouping. */
function resolveClaim(claim: Claim, context: Context): Resolved {
  const resolved = resolveComparisons(claim, context);
  const { elements, unguarded } = resolved;
  return new Set(elements.map(describeGaps)).size === 1
    ? { ...resolved, condition: unlessMissing(elements.flat(), unguarded) }
    : resolved;
}

const looksAhead = ({ elements }: Resolved, field: Field, { position }: ArrayLoop): boolean =>
  elements.flat().some(({ array, index }) => array === field && mayExceed(index, variable(position)));

const countsIn = (claim: Claim, scope: Scope): Count[] =>
  findArrays(termsInClaim(claim), scope).flatMap(({ array }) => array?.count ?? []);

const conjunctsOf = (claim: Claim): Claim[] =>
  claim.kind === "and" ? [...conjunctsOf(claim.left), ...conjunctsOf(claim.right)] : [claim];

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
  const terms = termsInClaim(part);
  const own = findLastArray(terms, scope);
  return own && !terms.some((term) => comesAfter(own.slot, term, scope)) ? own : last;
}

/** `field` is the array whose places `i` goes through, if there is one. */
const resolveWith = (claim: Claim, field: Field | undefined, context: Context): Resolved =>
  resolveClaim(claim, { ...context, each: field?.array && { loop: field.array, field } });

function addCheck({ condition, shown }: Resolved, source: Source, scope: Scope, field?: Field): void {
  (field?.array?.checks ?? scope.block.statements).push({ kind: "require", ...source, condition, shown });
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
    // Strings are not kept, so they cannot be gone through again.
    if (findArrays(termsInClaim(part), scope).some(({ kind }) => kind !== "number")) continue;
    const { condition, shown } = resolveClaim(part, { ...context, each: { loop } });
    const over = { position: loop.position, count };
    scope.block.statements.push({ kind: "require", ...source, condition, shown, over });
  }
}

function assertLooksBackwards(terms: readonly Term[], field: Field): void {
  const ahead = terms.find(
    (term) =>
      term.kind === "element" &&
      term.name === field.name &&
      term.index.kind === "arithmetic" &&
      term.index.operator !== "/" &&
      (term.index.operator !== "-" || term.index.left.kind !== "name" || term.index.left.name !== POSITION),
  );
  if (ahead)
    throw new FormatError(
      ahead.at,
      "this element may not have been read yet",
      "look backwards, as in a[i] != a[i-1]",
    );
}

export function addRequire(claim: Claim, text: string, at: Position, context: Context): void {
  const terms = termsInClaim(claim);
  const field = findLastArray(terms, context.scope);
  if (field) {
    assertDeclaredBy(field.slot, terms, context.scope);
    assertLooksBackwards(terms, field);
  }
  const resolved = resolveWith(claim, field, context);
  if (field?.array && mayPassOver(claim, resolved, field, field.array, context.scope))
    addInParts(claim, { text, at }, field, context);
  else addCheck(resolved, { text, at }, context.scope, field);
}
