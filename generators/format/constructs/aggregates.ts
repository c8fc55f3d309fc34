// Looking ahead alone would meet `count(a, 0) >= 5` with five zeros at the very end. A quota spreads them over the run.
import { partsOf, variablesIn } from "../../../validators/format/expressions.js";
import { clampInt, type Int } from "../../../validators/format/integers.js";
import { intervalOf } from "../../../validators/format/intervals.js";
import type { Condition, Expression, Interval, Sum, Variable } from "../../../validators/format/model.js";
import { findFree } from "../free-values.js";
import type { DrawContext } from "../lookahead.js";
import { type Narrowing, narrowing } from "../narrowing.js";
import { findNearest } from "../nearest.js";
import { between } from "../ranges.js";

export interface Quota {
  sum: Sum;
  /** What its total may come to. */
  narrow: Narrowing;
  /** What a count adds for this value. */
  test?: { variable: Variable; value: Expression; narrow: Narrowing };
}

const isTotalOf = (sum: Sum) => (part: Expression) => part.kind === "sum" && part.sum === sum;

function quotaOf(sum: Sum, conditions: readonly Condition[], test?: Quota["test"]): Quota[] {
  const own = conditions.filter((condition) => partsOf(condition).some(isTotalOf(sum)));
  return own.length > 0 ? [{ sum, narrow: narrowing(own, isTotalOf(sum)), test }] : [];
}

/** Of the aggregates that take a value as it is. */
export function quotasOfValue(
  chosen: Variable,
  sums: readonly Sum[],
  conditions: readonly Condition[],
): Quota[] {
  const isChosen = (part: Expression): boolean => part.kind === "variable" && part.variable === chosen;
  return sums.flatMap((sum) =>
    sum.tallies.flatMap(({ value }) => {
      if (sum.seen) return isChosen(value) ? quotaOf(sum, conditions) : [];
      const isLast = variablesIn(value).every(({ slot }) => slot <= chosen.slot);
      if (value.kind !== "test" || !isLast || !partsOf(value).some(isChosen)) return [];
      return quotaOf(sum, conditions, {
        variable: chosen,
        value,
        narrow: narrowing([value.condition], isChosen),
      });
    }),
  );
}

/** Of the counts of one kind of line. `count` is its branch's. */
export const quotasOfKind = (
  count: Variable,
  sums: readonly Sum[],
  conditions: readonly Condition[],
): Quota[] =>
  sums
    .filter(
      ({ kind, tallies: [{ path, value }] }) =>
        kind === "count" && value.kind === "constant" && path.at(-1)?.count === count,
    )
    .flatMap((sum) => quotaOf(sum, conditions));

/** Steers the values of one input. */
export class Quotas {
  private readonly allowed = new Map<Quota, Interval>();

  constructor(private readonly state: DrawContext) {}

  private allowedFor(quota: Quota, isFirst: boolean): Interval {
    const known = isFirst ? undefined : this.allowed.get(quota);
    const allowed = known ?? this.state.lookahead.ask(quota.narrow);
    if (!known) this.allowed.set(quota, allowed);
    return allowed;
  }

  /** Each of the places that are left is as likely as any other to be one that must count, or one that must not. */
  verdict(quota: Quota, place: number, count: number): "more" | "fewer" | undefined {
    const { random, lookahead } = this.state;
    const { low, high } = this.allowedFor(quota, place === 0);
    const soFar = Number(lookahead.values.sums[quota.sum.index]);
    const turn = random.int(0, count - place - 1);
    if (turn < Number(low) - soFar) return "more";
    return (quota.sum.kind === "distinct" ? 0 : turn) >= Number(high) - soFar ? "fewer" : undefined;
  }

  steer(quota: Quota, target: Int, range: Interval, place: number, count: number): Int {
    const { random, lookahead } = this.state;
    const { values } = lookahead;
    const { sum, test } = quota;
    if (sum.kind === "max" || sum.kind === "min")
      return this.steerExtreme(quota, target, range, place, count);
    const seen = values.seenValues[sum.index];
    const inRange =
      target >= range.low && target <= range.high ? target : between(random, range.low, range.high);
    if (sum.kind === "copies") {
      const { low, high } = this.allowedFor(quota, place === 0);
      if (values.sums[sum.index] < low && seen.size > 0 && count - place < 2 * Number(low))
        return seen.arrivals[0] as Int;
      return findFree(random, inRange, range, (value) => seen.copiesOf(value) < high) ?? target;
    }
    const verdict = this.verdict(quota, place, count);
    if (verdict === undefined) return target;
    if (test) return this.steerTest(test, verdict === "more" ? 1 : 0, target, range);
    if (verdict === "more") return findFree(random, inRange, range, (value) => !seen.has(value)) ?? target;
    return seen.has(target) || seen.size === 0 ? target : (random.pick(seen.arrivals) as Int);
  }

  /** A value for which a count adds `wanted`: the target, or one at random, or else the nearest. */
  private steerTest(
    { variable, value, narrow }: NonNullable<Quota["test"]>,
    wanted: 0 | 1,
    target: Int,
    range: Interval,
  ): Int {
    const { random, lookahead } = this.state;
    const mayGive = (low: Int, high: Int): boolean => {
      const added = lookahead.supposing(variable, { low, high }, () => intervalOf(value, lookahead));
      return added.low <= wanted && wanted <= added.high;
    };
    if (mayGive(target, target)) return target;
    const { low, high } = wanted === 1 ? lookahead.narrowedRange(variable, range, narrow) : range;
    return findNearest(between(random, low, high), low, high, mayGive) ?? target;
  }

  private steerExtreme(
    quota: Quota,
    target: Int,
    { low, high }: Interval,
    place: number,
    count: number,
  ): Int {
    const { random, lookahead } = this.state;
    const { index, kind, seen } = quota.sum;
    const allowed = this.allowedFor(quota, place === 0);
    const { sums } = lookahead.values;
    const needed = clampInt(kind === "max" ? allowed.low : allowed.high, low, high);
    const reaches = (value: Int): boolean => (kind === "max" ? value >= needed : value <= needed);
    const isMet = reaches(target) || (seen && sums[seen.index] !== 0 && reaches(sums[index]));
    return isMet || random.int(0, count - place - 1) > 0 ? target : needed;
  }

  /** What the greatest and the least of a run leave for all its values. */
  rangeWithin(quotas: readonly Quota[], range: Interval, isFirst: boolean): Interval {
    let { low, high } = range;
    for (const quota of quotas) {
      const allowed = this.allowedFor(quota, isFirst);
      if (quota.sum.kind === "max") high = clampInt(allowed.high, low, high);
      if (quota.sum.kind === "min") low = clampInt(allowed.low, low, high);
    }
    return { low, high };
  }
}
