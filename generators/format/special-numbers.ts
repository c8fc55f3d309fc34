// Numbers that arithmetic tends to get wrong. Each function gives some that are at most `high`, mostly near it.
import {
  add,
  divide,
  type Int,
  lesser,
  multiply,
  power,
  squareRoot,
  subtract,
} from "../../validators/format/integers.js";
import { isPrime } from "../../validators/primes.js";
import type { Random } from "../random.js";
import { anyMagnitude, between } from "./ranges.js";

export type SpecialNumbers = (random: Random, high: Int) => Int[];

const POOL_SIZE = 12;
const LARGEST_PRIME_SOUGHT = power(2, 64);
const SMALL_PRIMES = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47];

function primeUpTo(limit: Int): Int {
  let value = lesser(limit, LARGEST_PRIME_SOUGHT);
  while (value > 2 && !isPrime(value)) value = subtract(value, 1);
  return value;
}

/** The limit itself, and then values in the upper half. */
const topValues = (random: Random, limit: Int): Int[] =>
  Array.from({ length: POOL_SIZE }, (_, place) =>
    place === 0 ? limit : between(random, divide(limit, 2), limit),
  );

const withNeighbours = (values: readonly Int[]): Int[] =>
  values.flatMap((value) => [value, subtract(value, 1), add(value, 1)]);

/** The greatest first. */
function powersOf(base: number, high: Int): Int[] {
  const powers: Int[] = [];
  for (let value: Int = 1; value <= add(high, 1); value = multiply(value, base)) powers.unshift(value);
  return powers;
}

const mostDivisors = new Map<Int, Int[]>();

/** Such a number's exponents never rise from one prime to the next, so there are few to try. */
function findMostDivisors(high: Int): Int[] {
  const found: { value: Int; divisors: number }[] = [];
  const extend = (value: Int, divisors: number, prime: number, mostExponent: number): void => {
    found.push({ value, divisors });
    let next = value;
    for (let exponent = 1; exponent <= mostExponent && prime < SMALL_PRIMES.length; exponent++) {
      next = multiply(next, SMALL_PRIMES[prime]);
      if (next > high) break;
      extend(next, divisors * (exponent + 1), prime + 1, exponent);
    }
  };
  extend(1, 1, 0, 10);
  return found
    .sort((a, b) => b.divisors - a.divisors)
    .slice(0, 4)
    .map(({ value }) => value);
}

export const SPECIAL_NUMBERS = {
  "powers-of-two": (_, high) => withNeighbours(powersOf(2, high)),
  "powers-of-ten": (_, high) => withNeighbours(powersOf(10, high)),
  primes: (random, high) => topValues(random, high).map(primeUpTo),
  "prime-squares": (random, high) =>
    topValues(random, squareRoot(high)).map((root) => power(primeUpTo(root), 2)),
  semiprimes: (random, high) =>
    topValues(random, squareRoot(high)).map((limit, place) => {
      const factor = primeUpTo(place % 3 === 2 ? add(2, anyMagnitude(random, limit)) : add(limit, 1));
      return multiply(factor, primeUpTo(divide(high, factor)));
    }),
  "near-squares": (random, high) =>
    topValues(random, squareRoot(high)).flatMap((root) => [subtract(power(root, 2), 1), power(root, 2)]),
  "many-divisors"(_, high) {
    const known = mostDivisors.get(high) ?? findMostDivisors(lesser(high, LARGEST_PRIME_SOUGHT));
    mostDivisors.set(high, known);
    return known;
  },
  fibonacci(_, high) {
    const numbers: Int[] = [2, 1];
    while (add(numbers[0], numbers[1]) <= high) numbers.unshift(add(numbers[0], numbers[1]));
    return numbers.slice(0, 3);
  },
} satisfies Record<string, SpecialNumbers>;
