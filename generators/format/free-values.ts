import { add, greater, type Int, lesser, multiply, subtract } from "../../validators/format/integers.js";
import type { Interval } from "../../validators/format/model.js";
import type { Random } from "../random.js";
import { between } from "./ranges.js";

const GROWTH = 8;
/** So many tries for each value of a range find its last free one, but for once in 3,000 times. */
const TRIES_PER_VALUE = 8;
const MOST_TRIES = 1e7;

/** A value that is not taken, about as near to `target` as those are that are free. Undefined if none was found. */
export function findFree(
  random: Random,
  target: Int,
  { low, high }: Interval,
  isFree: (value: Int) => boolean,
  mostTries = MOST_TRIES,
): Int | undefined {
  if (isFree(target)) return target;
  const span = subtract(high, low);
  for (let radius: Int = 1; radius < span; radius = multiply(radius, GROWTH)) {
    const value = between(random, greater(low, subtract(target, radius)), lesser(high, add(target, radius)));
    if (isFree(value)) return value;
  }
  for (let left = Math.min(mostTries, TRIES_PER_VALUE * (Number(span) + 1)); left > 0; left--) {
    const value = between(random, low, high);
    if (isFree(value)) return value;
  }
  return undefined;
}
