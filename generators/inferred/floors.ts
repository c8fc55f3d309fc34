// How far shrinking may go below what the samples have.
import { rangeOf } from "./column-invariants.js";
import type { Column } from "./columns.js";
import type { Unit } from "./layout.js";

/**
 * `seen` keeps to what a generator is seen to make. `given` is for one input, which shows nothing of the least that is allowed.
 * `lowered` goes as low as inputs can.
 */
export type Floors = "seen" | "given" | "lowered";

/** Many tasks need two things, or a number above 1, and few need more. */
export const SAFE_LEAST = 2n;
export const MOST_READABLE = 100n;
/** Of values that are drawn evenly from near 0, the least is this many average gaps up only once in 3,000 times. */
const MOST_GAPS = 8n;

const lesser = (a: bigint, b: bigint): bigint => (a < b ? a : b);

export function countFloor(least: bigint, floors: Floors): bigint {
  return floors === "seen" ? least : lesser(least, floors === "given" ? SAFE_LEAST : 1n);
}

export function valueFloor(column: Column, units: readonly Unit[], floors: Floors): bigint {
  const [least, most] = rangeOf(column, units);
  if (floors === "given") return lesser(least, SAFE_LEAST);
  if (least <= MOST_READABLE) return least;
  const draws = BigInt(units.flatMap(column.tokens).length);
  const startsNearZero = least * draws <= MOST_GAPS * (most - least);
  return floors === "lowered" || startsNearZero ? SAFE_LEAST : least;
}
