// Each comparison of a require holds wherever its own elements exist. A require about arrays is checked as the last of
// them is read, which lets drawing aim at it. Where that could pass over a place, it is checked again once all are read.
import type { Position } from "../input-reader.js";
import { resolveComparison } from "./constructs/words.js";
import {
  assertDeclaredBy,
  COLUMN,
  type Context,
  comesAfter,
  findArrays,
  findLastArray,
  namesIn,
  POSITION,
} from "./context.js";
import { both, constant, either, operation, variable, variablesIn } from "./expressions.js";
import { describeGaps, type ElementUse, looksPast, mayExceed, unlessMissing } from "./missing-elements.js";
import type { ArrayLoop, Condition, Count, Field, Require, Variable } from "./model.js";
import { resolveTerm } from "./resolve-terms.js";
import type { Scope } from "./scope.js";
import { lookingBackwards } from "./shifted-claims.js";
import { type Claim, conjunctsOf, isOnWhole, isShapeTest, type Term, termsInClaim } from "./syntax.js";
import { FormatError } from "./tokens.js";
import { findTraversal, type Traversal } from "./traversals.js";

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
  const {
    left,
    right,
    condition: unguarded,
  } = resolveComparison(claim, { ...context, elements }, resolveTerm);
  const field = context.each?.field;
  const isValue = (each: Variable): boolean =>
    each.slot === field?.slot || (field?.kind === "text" && each === field.length);
  return {
    condition: unlessMissing(elements, unguarded),
    unguarded,
    shown:
      left.text || left.characters || (claim.left.kind === "call" && isShapeTest(claim.left))
        ? []
        : [{ left, comparator: claim.comparator, right }],
    elements: [elements],
    needsValue: variablesIn(unguarded).some(isValue),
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

const looksAhead = ({ elements }: Resolved, field: Field, loop: ArrayLoop): boolean =>
  elements.flat().some((use) => looksPast(use, field, loop));

const countsIn = (claim: Claim, scope: Scope): Count[] =>
  findArrays(termsInClaim(claim), scope).flatMap(({ array }) => array?.count ?? []);

const comparisonsOf = (claim: Claim): Claim[] =>
  claim.kind === "compare" ? [claim] : [...comparisonsOf(claim.left), ...comparisonsOf(claim.right)];

const measuredTexts = (claim: Claim, scope: Scope): Field[] =>
  findArrays(
    termsInClaim(claim).flatMap((term) =>
      term.kind === "call" && term.name !== "size" && (term.name === "len" || term.args[0].kind === "element")
        ? term.args
        : [],
    ),
    scope,
  ).filter(({ kind }) => kind === "text");

/** What is measured of each string of an array is not kept, so it cannot be gone through again. */
function assertMeasuresNoString(claim: Claim, { at }: Source, scope: Scope): void {
  const [measured] = measuredTexts(claim, scope);
  if (measured)
    throw new FormatError(
      at,
      `the strings of ${measured.name} cannot be measured in this require`,
      "give that a require of its own, or look backwards",
    );
}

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
    if (home.kind === "text" && looksAhead(resolved, home, loop)) assertMeasuresNoString(part, source, scope);
    if (measuredTexts(part, scope).length > 0) continue;
    const { condition, shown } = resolveClaim(part, { ...context, each: { loop } });
    const over = [{ position: loop.position, count }];
    scope.block.statements.push({ kind: "require", ...source, condition, shown, over });
  }
}

const isArrayIn = (scope: Scope) => (name: string) => scope.find(name)?.array !== undefined;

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

function addTraversal(claim: Claim, source: Source, traversal: Traversal, scope: Scope): void {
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

export function addRequire(claim: Claim, text: string, at: Position, scope: Scope): void {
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
    addCheck(resolveWith(implied, field, { scope }), source, scope, field);
    scope.declarations.needsAim = true;
  }
}
