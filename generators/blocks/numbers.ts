import { isPrime } from "../../validators/primes.js";
import { ImpossibleParameters } from "../family.js";
import type { Random } from "../random.js";

/** No two primes below 2⁶⁴ are further apart. */
const WIDEST_PRIME_GAP = 1600n;

export function assertCount(what: string, count: number, least = 0): void {
  if (!Number.isSafeInteger(count) || count < least)
    throw new ImpossibleParameters(`${what} must be an integer of at least ${least}, not ${count}`);
}

export function assertOneOf(what: string, name: string, names: readonly string[]): void {
  if (!names.includes(name))
    throw new ImpossibleParameters(`no ${what} is "${name}" (there are: ${names.join(", ")})`);
}

/** From `min` to `max`, both included, each as likely as any other. */
export function randomBigInt(random: Random, min: bigint | number, max: bigint | number): bigint {
  const span = BigInt(max) - BigInt(min);
  if (span < 0n) throw new RangeError(`no integer can be drawn from ${min} to ${max}`);
  const bits = span.toString(2).length;
  for (;;) {
    let value = 0n;
    for (let drawn = 0; drawn < bits; drawn += 32)
      value = (value << 32n) | BigInt(random.int(0, 2 ** 32 - 1));
    value = BigInt.asUintN(bits, value);
    if (value <= span) return BigInt(min) + value;
  }
}

/** The greatest of `skew + 1` draws, or for a negative `skew` the least of `1 - skew`. */
export function randomSkewed(random: Random, min: number, max: number, skew: number): number {
  assertCount("the size of a skew", Math.abs(skew));
  let value = random.int(min, max);
  for (let draw = 0; draw < Math.abs(skew); draw++)
    value = (skew > 0 ? Math.max : Math.min)(value, random.int(min, max));
  return value;
}

/** Different integers from `min` to `max`. Every choice of them, in every order, is as likely as any other. */
export function randomDistinct(random: Random, count: number, min: number, max: number): number[] {
  assertCount("the count", count);
  if (count > max - min + 1)
    throw new ImpossibleParameters(`there are not ${count} different integers from ${min} to ${max}`);
  // The start of a shuffle of the whole range, of which only the places that were touched are held.
  const moved = new Map<number, number>();
  return Array.from({ length: count }, (_, place) => {
    const chosen = random.int(min + place, max);
    const value = moved.get(chosen) ?? chosen;
    moved.set(chosen, moved.get(min + place) ?? min + place);
    return value;
  });
}

export function shuffleInPlace(random: Random, values: Int32Array): Int32Array {
  for (let last = values.length - 1; last > 0; last--) {
    const other = random.int(0, last);
    const value = values[last];
    values[last] = values[other];
    values[other] = value;
  }
  return values;
}

export function countingUp(length: number): Int32Array {
  const values = new Int32Array(length);
  for (let place = 0; place < length; place++) values[place] = place;
  return values;
}

/** Of `size` integers from `first`, each as likely as any other. */
export function randomPermutation(random: Random, size: number, first = 1): number[] {
  assertCount("the size", size);
  return Array.from(shuffleInPlace(random, countingUp(size)), (value) => value + first);
}

/** `parts` integers of at least `least` that add up to `total`. Every such list is as likely as any other. */
export function randomPartition(random: Random, total: number, parts: number, least = 1): number[] {
  assertCount("the number of parts", parts, 1);
  const spare = total - parts * least;
  if (spare < 0)
    throw new ImpossibleParameters(`${total} cannot be split into ${parts} parts of at least ${least}`);
  const cuts = [
    0,
    ...randomDistinct(random, parts - 1, 1, spare + parts - 1).sort((a, b) => a - b),
    spare + parts,
  ];
  return cuts.slice(1).map((cut, part) => cut - cuts[part] - 1 + least);
}

/** A prime from `min` to `max`, each as likely as any other. It is a bigint if `max` is. */
export function randomPrime(random: Random, min: number, max: number): number;
export function randomPrime(random: Random, min: bigint | number, max: bigint): bigint;
export function randomPrime(random: Random, min: bigint | number, max: bigint | number): bigint | number {
  if (typeof max === "number" && max > Number.MAX_SAFE_INTEGER)
    throw new RangeError(`a number cannot hold a prime near ${max}; give the bounds as bigints`);
  const [low, high] = [min < 2 ? 2n : BigInt(min), BigInt(max)];
  let first = low;
  while (first <= high && first - low < WIDEST_PRIME_GAP && !isPrime(first)) first++;
  if (first > high) throw new ImpossibleParameters(`there is no prime from ${min} to ${max}`);
  for (;;) {
    const value = randomBigInt(random, first, high);
    if (isPrime(value)) return typeof max === "bigint" ? value : Number(value);
  }
}
