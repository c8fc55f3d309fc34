// What the greatest, the least, or the number of different values of a run may still come to.
import { add, divide, greater, type Int, lesser, subtract } from "../../validators/format/integers.js";
import { combine, exactly } from "../../validators/format/intervals.js";
import type { Interval, Sum } from "../../validators/format/model.js";
import type { Values } from "../../validators/format/values.js";

/** The value of the present round, if it is still to be taken, and then so many more from a range. */
export interface ValuesToCome {
  present?: Interval;
  times: Interval;
  later: Interval;
}

function foreseeDistinct({ index }: Sum, values: Values, toCome: readonly ValuesToCome[]): Interval {
  const soFar = values.sums[index];
  let [low, high, variety]: Int[] = [soFar, soFar, 0];
  for (const { present, times, later } of toCome) {
    high = add(high, times.high);
    variety = add(variety, add(subtract(later.high, later.low), 1));
    if (present || times.low > 0) low = greater(low, 1);
    const isKnown = present !== undefined && present.low === present.high;
    if (!present || (isKnown && values.seenValues[index].has(present.low))) continue;
    high = add(high, 1);
    if (isKnown) low = greater(low, add(soFar, 1));
  }
  return { low, high: greater(low, lesser(high, variety)) };
}

function foreseeCopies({ index, seen }: Sum, values: Values, toCome: readonly ValuesToCome[]): Interval {
  let [low, more, variety]: Int[] = [values.sums[index], 0, 0];
  let least = seen ? values.sums[seen.index] : 0;
  for (const { present, times, later } of toCome) {
    more = add(more, add(times.high, present ? 1 : 0));
    least = add(least, add(times.low, present ? 1 : 0));
    variety = add(variety, add(subtract(later.high, later.low), 1));
    if (present && present.low === present.high)
      low = greater(low, values.seenValues[index].copiesOf(present.low) + 1);
  }
  // So many values cannot be shared out any more thinly.
  low = greater(low, divide(add(least, subtract(variety, 1)), variety));
  return { low, high: greater(low, add(values.sums[index], more)) };
}

export function foresee(sum: Sum, values: Values, toCome: readonly ValuesToCome[]): Interval {
  const { kind, index, seen } = sum;
  if (kind === "copies") return foreseeCopies(sum, values, toCome);
  if (kind !== "min" && kind !== "max") return foreseeDistinct(sum, values, toCome);
  let sure = seen && values.sums[seen.index] !== 0 ? exactly(values.sums[index]) : undefined;
  for (const { present, times, later } of toCome) {
    if (present) sure = sure ? combine(kind, sure, present) : present;
    if (times.low > 0) sure = sure ? combine(kind, sure, later) : later;
  }
  let { low, high } = sure ?? exactly(0);
  for (const { times, later } of toCome) {
    if (times.high > 0 && (kind === "min" || !sure)) low = lesser(low, later.low);
    if (times.high > 0 && (kind === "max" || !sure)) high = greater(high, later.high);
  }
  return { low, high };
}
