// How far shrinking may go below what the samples have.
import { type Int, lesser } from "../../validators/format/integers.js";
import type { Round } from "../../validators/format/rounds.js";
import type { Column } from "./columns.js";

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

export function countFloor(least: Int, floors: Floors): Int {
  return floors === "seen" ? least : lesser(least, floors === "given" ? SAFE_LEAST : 1n);
}

export function valueFloor(column: Column, cases: readonly Round[], floors: Floors): Int {
  const [least, most] = column.rangeIn(cases).map(BigInt);
  if (floors === "given") return lesser(least, SAFE_LEAST);
  if (least <= MOST_READABLE) return least;
  const draws = BigInt(column.tokensIn(cases).length);
  const startsNearZero = least * draws <= MOST_GAPS * (most - least);
  return floors === "lowered" || startsNearZero ? SAFE_LEAST : least;
}
