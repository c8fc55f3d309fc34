// What an array or the rounds of a repeat come to together.
import type { Position } from "../../input-reader.js";
import { quote } from "../../quote.js";
import {
  assertDeclaredBy,
  type Context,
  findArrays,
  findLastArray,
  namesIn,
  POSITION,
  type ResolveTerm,
} from "../context.js";
import { constant, inPlaces } from "../expressions.js";
import { greater, lesser } from "../integers.js";
import { combine, exactly, HULLS, intervalOf, orNothing } from "../intervals.js";
import type { Choose, Condition, Expression, Interval, Loop, Scaled, Sum, Tally } from "../model.js";
import type { Scope } from "../scope.js";
import { type Call, type Term, termsIn } from "../syntax.js";
import { FormatError } from "../tokens.js";
import { assertNumber, resolveComparison } from "./comparisons.js";
import { withNeighbours } from "./neighbours.js";

const ONE = constant(1);

/** It looks only at which values are equal. */
const countsValues = (kind: string): boolean => kind === "distinct" || kind === "copies";

/** The scopes in which the terms have a value for each round, and the scope that holds their total. */
function findSummed(summand: Term, from: Scope): { owner: Scope; sources: Scope[] } | undefined {
  const names = namesIn([...termsIn(summand, true)]).filter((name) => name !== POSITION || from.find(name));
  const isSource = (scope: Scope): boolean =>
    names.every((name) => scope.knows(name)) && names.some((name) => scope.owns(name));
  const isInReach = names.every((name) => from.knows(name));
  for (const owner of from.chain) {
    if (isInReach) {
      if (findLastArray([...termsIn(summand)], owner)) return { owner, sources: [owner] };
      continue;
    }
    const sources = owner.latestFinished(isSource);
    if (sources.length > 0) return { owner, sources };
  }
  return undefined;
}

export function createSum(name: string, owner: Scope, kind: Sum["kind"] = "sum"): Sum {
  const { sums } = owner.declarations;
  const sum = { kind, index: sums.length, name, places: 0, tallies: [], hull: exactly(0) };
  sums.push(sum);
  owner.block.sums.push(sum);
  return sum;
}

function hullWith({ kind, hull, seen, tallies }: Sum, value: Interval, path: readonly Loop[]): Interval {
  if (!seen)
    return combine(
      "+",
      hull,
      path.reduce((each, { count }) => combine("*", each, count.hull), value),
    );
  if (countsValues(kind)) return { low: lesser(1, seen.hull.low), high: seen.hull.high };
  const before = tallies.length > 0 || seen.hull.low < 1 ? hull : value;
  return { low: lesser(before.low, value.low), high: greater(before.high, value.high) };
}

export function addTally(sum: Sum, value: Expression, path: Loop[], when?: Condition): Tally {
  const tally: Tally = { kind: "tally", sum, value, when, path };
  const range = intervalOf(value, HULLS);
  sum.hull = hullWith(sum, when ? orNothing(range) : range, path);
  sum.tallies.push(tally);
  return tally;
}

/** A total is of use only once all that goes into it has been read. */
function assertComplete(
  sum: Sum,
  at: Position,
  { each, completeBefore = each?.loop.position.slot }: Context,
): void {
  if (completeBefore !== undefined && sum.tallies.some(({ path }) => path[0].position.slot >= completeBefore))
    throw new FormatError(at, `${sum.name} cannot stand here`, "give it a require of its own");
}

function nothingToAggregate({ args: [summand], name, text, at }: Call, scope: Scope): FormatError {
  const known = scope.chain.flatMap((each) => [each, ...each.descendants]);
  const unknown = namesIn([...termsIn(summand, true)]).find((each) => !known.some((one) => one.owns(each)));
  if (unknown === POSITION)
    return new FormatError(
      at,
      `${text} has no array or repeat for i to go through`,
      "it cannot go through the places of a string or a grid",
    );
  if (unknown !== undefined) return scope.unknownName(unknown, summand.at);
  return new FormatError(
    at,
    `${text} has nothing to ${name === "sum" ? "add up" : "go through"} here`,
    `${name} takes an array, or stands after the repeat whose values it takes, and is not indented under it`,
  );
}

/** What is counted must be one value, which is known as the values go by. */
function assertCountable(
  { args: [whole, counted] }: Call,
  { scope, each }: Context,
  source: Scope,
  owner: Scope,
): void {
  const terms = [...termsIn(counted)];
  const names = namesIn(terms);
  const isOtherPlace =
    names.includes(POSITION) && !scope.find(POSITION) && (each !== undefined || scope.round !== owner.round);
  if (isOtherPlace || findArrays(terms, scope).length > 0)
    throw new FormatError(
      counted.at,
      "count takes one value here",
      "for how often the commonest value occurs, write copies(a); to count places, write count(a[i] == b[i])",
    );
  const later = names.find((name) => scope.find(name) && !source.find(name));
  if (later !== undefined && whole.kind === "name")
    throw new FormatError(
      counted.at,
      `${later} comes after the values that are counted`,
      `put ${whole.name} into a set, and write ${later}: in S`,
    );
}

/** What each value adds. In what is counted, `i` is not the place in the array. */
function resolveContribution(
  { name, args: [summand, counted] }: Call,
  context: Context,
  resolve: ResolveTerm,
): Scaled {
  if (counted) {
    const claim = { kind: "compare", comparator: "==", left: summand, right: counted } as const;
    const { condition } = resolveComparison(claim, context, resolve, { ...context, each: undefined });
    return { value: { kind: "test", condition }, places: 0 };
  }
  const own = resolve(summand, context);
  if (!countsValues(name)) assertNumber(own, summand.at);
  return own;
}

export function resolveAggregate(call: Call, context: Context, resolve: ResolveTerm): Scaled {
  const { args, text, at } = call;
  const kind = call.name as Sum["kind"];
  const found = findSummed(args[0], context.scope);
  if (!found) throw nothingToAggregate(call, context.scope);
  const parts = found.sources.map((source) => {
    if (args.length > 1) assertCountable(call, context, source, found.owner);
    const field = findLastArray([...termsIn(args[0])], source);
    const lastSlot = field ? field.slot : source.block.endSlot - 1;
    assertDeclaredBy(
      lastSlot,
      args.flatMap((arg) => [...termsIn(arg, true)]),
      source,
    );
    const each = field?.array && { loop: field.array, field };
    const path = [...source.loopsFrom(found.owner), ...(each ? [each.loop] : [])];
    const inner = { scope: source, each, completeBefore: path[0].position.slot };
    const { summand, when } = withNeighbours(call, inner, resolve);
    const scaled = resolveContribution({ ...call, args: args.with(0, summand) }, inner, resolve);
    return { steps: field?.array?.checks ?? source.block.statements, path, scaled, when };
  });
  const sum = createSum(text, found.owner, kind);
  const places = Math.max(...parts.map(({ scaled }) => scaled.places));
  sum.places = countsValues(kind) ? 0 : places;
  if (kind !== "sum" && kind !== "count") sum.seen = createSum(`values of ${text}`, found.owner, "count");
  const counts = parts.map(({ path, when }) => sum.seen && addTally(sum.seen, ONE, path, when));
  for (const [place, { steps, path, scaled, when }] of parts.entries())
    steps.push(
      addTally(sum, inPlaces(scaled, places), path, when),
      ...(counts[place] ? [counts[place]] : []),
    );
  assertComplete(sum, at, context);
  const mayBeMissing = sum.seen && !countsValues(kind) && sum.seen.hull.low < 1;
  if (mayBeMissing && sum.seen) context.elements?.push({ index: ONE, last: { kind: "sum", sum: sum.seen } });
  return { value: { kind: "sum", sum }, places: sum.places };
}

/** `count(choice, "set")`. Undefined if no choose that has ended goes by the name. */
export function resolveCountOfKind(
  { args: [name, kind], text, at }: Call,
  context: Context,
): Scaled | undefined {
  const chooseIn = ({ block }: Scope): Choose | undefined =>
    block.items.find(
      (item): item is Choose => item.kind === "choose" && name.kind === "name" && item.key === name.name,
    );
  for (const owner of context.scope.chain) {
    const [home = owner] = owner.latestFinished((scope) => chooseIn(scope) !== undefined);
    const branches = chooseIn(home)?.branches;
    if (!branches) continue;
    const kinds = branches.map(({ word }, place) => word ?? String(place + 1));
    const wanted = kind.kind === "text" ? kind.text : kind.kind === "number" ? String(kind.units) : "";
    const branch = branches.at(kinds.includes(wanted) ? kinds.indexOf(wanted) : branches.length);
    if (!branch)
      throw new FormatError(
        kind.at,
        `this choose has no kind ${quote(wanted)}`,
        `it has ${kinds.map(quote).join(", ")}`,
      );
    const sum = createSum(text, owner, "count");
    branch.body.statements.push(addTally(sum, ONE, [...home.loopsFrom(owner), branch]));
    assertComplete(sum, at, context);
    return { value: { kind: "sum", sum }, places: 0 };
  }
  return undefined;
}

/** With what `fario_format.h` has. `seen` counts the values before this one. */
export function tallyInCpp({ kind }: Sum, name: string, value: string, seen: string): string {
  if (kind === "distinct") return `${name} += ++${name}copies[${value}] == 1;`;
  if (kind === "copies") return `${name} = maxOf(${name}, ++${name}copies[${value}]);`;
  if (kind === "sum" || kind === "count") return `${name} += ${value};`;
  return `${name} = ${seen} == 0 ? Int(${value}) : ${kind}Of(${name}, ${value});`;
}
