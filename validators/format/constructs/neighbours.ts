// Aggregates that name the neighbours of a value, as `max(a[i+1] - a[i])` does.
import {
  type Context,
  comesAfter,
  findArrays,
  findLastArray,
  namesIn,
  POSITION,
  type ResolveTerm,
} from "../context.js";
import { compare, constant, variable } from "../expressions.js";
import { type ElementUse, ifPresent, looksPast, mayExceed } from "../missing-elements.js";
import type { Condition, Loop } from "../model.js";
import type { Scope } from "../scope.js";
import { offsetOf, reachAhead, shifted } from "../shifted-claims.js";
import { type Call, type Claim, isOnWhole, type Term, termsIn } from "../syntax.js";
import { FormatError } from "../tokens.js";

const namesPlace = (term: Term): boolean => namesIn([...termsIn(term, true)]).includes(POSITION);

/** Whether it has one value at each place that the aggregate goes through, and can be named at an earlier place. */
function isMovable(name: string, { scope, each }: Context): boolean {
  const field = scope.find(name);
  if (each) return field?.array !== undefined;
  return scope.fields.has(name) && field?.kind !== "text" && !field?.array;
}

/** What changes from place to place and cannot be moved would be taken at the neighbour's place. */
function assertMovable(summand: Term, context: Context): void {
  const outside = context.scope.round?.outer?.scope;
  const isSteady = (name: string): boolean => name === POSITION || outside?.knows(name) === true;
  const isStuck = (term: Term): boolean => {
    if (term.kind === "call" && isOnWhole(term))
      return namesPlace(term) || (!context.each && !namesIn([...termsIn(term, true)]).every(isSteady));
    return !context.each && namesIn([term]).some((name) => !isSteady(name) && !isMovable(name, context));
  };
  const stuck = [...termsIn(summand)].find(isStuck);
  if (stuck)
    throw new FormatError(
      stuck.at,
      `${stuck.kind === "call" ? stuck.text : namesIn([stuck])} cannot stand beside a later neighbour`,
      "look backwards instead, as in a[i] - a[i-1]",
    );
}

/** The elements that are missing at some places, which the aggregate then leaves out. */
function findNeighbours(
  { name: kind, args: [summand] }: Call,
  loop: Loop,
  context: Context,
  resolve: ResolveTerm,
): ElementUse[] {
  return [...termsIn(summand)].flatMap((term) => {
    if (term.kind !== "element") return [];
    const offset = offsetOf(term.index);
    const elements: ElementUse[] = [];
    if (offset === 0 || (kind === "sum" && offset === undefined)) return elements;
    resolve(term, { ...context, elements });
    if (context.each && elements.some((use) => looksPast(use, context.each?.field, loop)))
      throw new FormatError(
        term.at,
        "this element may not have been read yet",
        "an aggregate may name a value's neighbours, as in a[i+1] - a[i]",
      );
    // A sum may look ahead in a longer array since the first release, and its draws keep their bytes.
    const isInLonger = ({ last }: ElementUse): boolean => mayExceed(last, variable(loop.count));
    const isAsReleased = kind === "sum" && offset !== undefined && offset > 0 && elements.some(isInLonger);
    return namesPlace(term.index) && !isAsReleased ? elements : [];
  });
}

/** The summand, said of the last of the neighbours that it names, and the places at which they all exist. */
export function withNeighbours(
  call: Call,
  context: Context,
  resolve: ResolveTerm,
): { summand: Term; when?: Condition } {
  const { scope, each } = context;
  const [written] = call.args;
  const loop = each?.loop ?? scope.round?.outer?.loop;
  if (!loop || scope.find(POSITION)) return { summand: written };
  const isOwn = (name: string): boolean => (each ? each.field?.name === name : isMovable(name, context));
  const ahead = reachAhead(
    [...termsIn(written)].filter((term) => term.kind === "element" && isOwn(term.name)),
  );
  if (ahead > 0) assertMovable(written, context);
  const summand = ahead === 0 ? written : shifted(written, ahead, (name) => isMovable(name, context));
  const neighbours = findNeighbours({ ...call, args: [summand] }, loop, context, resolve);
  if (ahead === 0 && neighbours.length === 0) return { summand };
  scope.declarations.needsAim = true;
  return { summand, when: ifPresent(neighbours, compare(variable(loop.position), ">", constant(ahead))) };
}

/** `max(a[i+1] - a[i]) <= d` says `a[i+1] - a[i] <= d`, and drawing aims at that far more quickly. */
export function saidOfEachStep(claim: Claim, scope: Scope): Claim {
  if (claim.kind !== "compare" || claim.left.kind !== "call" || claim.left.args.length > 1) return claim;
  const { left, comparator, right } = claim;
  const isLimit = { max: "<", min: ">" }[left.name] === comparator[0];
  const [step, limit] = [[...termsIn(left.args[0], true)], [...termsIn(right, true)]];
  const array = isLimit ? findLastArray(step, scope) : undefined;
  if (!array || !step.some((term) => term.kind === "element" && offsetOf(term.index))) return claim;
  const isPlain = (term: Term): boolean =>
    !(term.kind === "call" && isOnWhole(term)) && !comesAfter(array.slot, term, scope);
  const isOfOneArray = findArrays(step, scope).every((each) => each === array);
  const isSteady = !namesPlace(right) && findArrays(limit, scope).length === 0;
  return isOfOneArray && isSteady && [...step, ...limit].every(isPlain)
    ? { ...claim, left: left.args[0] }
    : claim;
}
