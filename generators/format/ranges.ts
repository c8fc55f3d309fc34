// Drawing from ranges of exact integers, however wide.
import {
  add,
  bitLength,
  type Int,
  lesser,
  power,
  subtract,
  toInt,
} from "../../validators/format/integers.js";
import { randomBigInt } from "../blocks/numbers.js";
import type { Random } from "../random.js";

/** Past this span, `random.int` would favour some values slightly. */
const WIDEST_PLAIN_SPAN = 2 ** 40;

export function between(random: Random, low: Int, high: Int): Int {
  if (typeof low === "number" && typeof high === "number" && high - low <= WIDEST_PLAIN_SPAN)
    return random.int(low, high);
  return toInt(randomBigInt(random, low, high));
}

/** The value that lies a share of the way from `low` to `high`. The share is from 0 to 1. */
export function along(low: Int, high: Int, share: number): Int {
  const size = add(subtract(high, low), 1);
  const step =
    typeof size === "number"
      ? Math.floor(size * share)
      : toInt((size * BigInt(Math.floor(share * 2 ** 53))) >> 53n);
  return lesser(high, add(low, step));
}

/** From 0 to `most`, with each number of bits as likely as any other. */
export function anyMagnitude(random: Random, most: Int): Int {
  const bits = random.int(0, bitLength(most));
  if (bits === 0 || most === 0) return 0;
  const least = bits <= 31 ? 1 << (bits - 1) : power(2, bits - 1);
  return between(random, least, lesser(most, subtract(add(least, least), 1)));
}
