/** An exact integer. It is a number whenever a number can hold it, so equal values are `===`. */
export type Int = number | bigint;

const LARGEST_SAFE = BigInt(Number.MAX_SAFE_INTEGER);
/** No value of a format may have more bits. */
export const MOST_BITS = 4096;

/** An expression has no value, as when it divides by zero. */
export class ArithmeticFault extends Error {}

export const toInt = (value: bigint): Int =>
  value >= -LARGEST_SAFE && value <= LARGEST_SAFE ? Number(value) : value;

export function add(a: Int, b: Int): Int {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a + b)) return a + b;
  return toInt(BigInt(a) + BigInt(b));
}

export function subtract(a: Int, b: Int): Int {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a - b)) return a - b;
  return toInt(BigInt(a) - BigInt(b));
}

export function multiply(a: Int, b: Int): Int {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a * b)) return a * b + 0;
  return toInt(BigInt(a) * BigInt(b));
}

/** It has the sign of the divisor. */
export function remainder(a: Int, b: Int): Int {
  if (b === 0) throw new ArithmeticFault("divides by zero");
  const rest = typeof a === "number" && typeof b === "number" ? (a % b) + 0 : toInt(BigInt(a) % BigInt(b));
  return rest !== 0 && rest < 0 !== b < 0 ? add(rest, b) : rest;
}

/** Rounds down. */
export function divide(a: Int, b: Int): Int {
  const whole = subtract(a, remainder(a, b));
  return typeof whole === "number" && typeof b === "number"
    ? whole / b + 0
    : toInt(BigInt(whole) / BigInt(b));
}

export const absolute = (value: Int): Int => (value < 0 ? subtract(0, value) : value);

export const bitLength = (value: Int): number => absolute(value).toString(2).length;

export function power(base: Int, exponent: Int): Int {
  if (exponent < 0) throw new ArithmeticFault("has a negative exponent");
  if (absolute(base) <= 1) return exponent === 0 || (base === -1 && remainder(exponent, 2) === 0) ? 1 : base;
  if ((bitLength(base) - 1) * Number(exponent) > MOST_BITS)
    throw new ArithmeticFault(`can have more than ${MOST_BITS} bits`);
  return toInt(BigInt(base) ** BigInt(exponent));
}

export const lesser = (a: Int, b: Int): Int => (b < a ? b : a);
export const greater = (a: Int, b: Int): Int => (b > a ? b : a);
export const clampInt = (value: Int, low: Int, high: Int): Int => greater(low, lesser(high, value));
export const compareInts = (a: Int, b: Int): number => (a < b ? -1 : a > b ? 1 : 0);

/** Rounds down. */
export function squareRoot(value: Int): Int {
  if (value < 2) return greater(value, 0);
  let root = power(2, Math.ceil(bitLength(value) / 2));
  for (;;) {
    const next = divide(add(root, divide(value, root)), 2);
    if (next >= root) return root;
    root = next;
  }
}

/** A count of units in the last of `places` decimal places, as text. */
export function printScaled(units: Int, places: number): string {
  if (places === 0) return String(units);
  const digits = String(absolute(units)).padStart(places + 1, "0");
  return `${units < 0 ? "-" : ""}${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

/** The same without the zeros at its end. */
export const printDecimal = (units: Int, places: number): string =>
  places === 0 ? String(units) : printScaled(units, places).replace(/\.?0*$/, "");
