// Shapes that are aimed at one kind of program. Each is a name and its arguments, joined by colons.
import {
  add,
  divide,
  greater,
  type Int,
  multiply,
  subtract,
  toInt,
} from "../../validators/format/integers.js";
import { ImpossibleParameters } from "../family.js";
import { type HashTable, keysAgainst, multiplesIn, paddedWith } from "../hacks/hash-tables.js";
import { strongPseudoprimes, usualPseudoprimes } from "../hacks/pseudoprimes.js";
import { type Pivot, quicksortKiller } from "../hacks/quicksort.js";
import {
  collidingStrings,
  type PolynomialHash,
  type StringPair,
  thueMorsePair,
} from "../hacks/string-hashes.js";
import { type NumberShape, pointwise } from "./number-shapes.js";
import { along, between } from "./ranges.js";
import { byPlace, type TextShape } from "./text-shapes.js";

function integers(args: readonly string[], least = 1): Int[] {
  if (args.length < least || !args.every((arg) => /^-?\d{1,40}$/.test(arg)))
    throw new ImpossibleParameters(`this shape takes integers after colons, not "${args.join(":")}"`);
  return args.map((arg) => toInt(BigInt(arg)));
}

const slowResults = new Map<string, unknown>();

/** A search gives the same result each time, and one input may ask for it in each of its cases. */
function remembering<Result>(key: string, search: () => Result): Result {
  if (!slowResults.has(key)) slowResults.set(key, search());
  return slowResults.get(key) as Result;
}

/** All the values are made at once, for the first range that is met. */
function listed(list: (count: number, low: Int, high: Int) => readonly Int[]): NumberShape {
  return ({ count, random }) => {
    let values: readonly Int[] | undefined;
    return (place, low, high) => {
      values ??= list(count, low, high);
      if (values.length === 0) return between(random, low, high);
      return count === 1 && random.chance(0.5) ? random.pick(values) : values[place % values.length];
    };
  };
}

const PERCENT = 100;

const AIMED_NUMBERS: Readonly<Record<string, (args: string[]) => NumberShape>> = {
  keys: ([table, ...reserved]) =>
    listed((count, low, high) =>
      keysAgainst(table as HashTable, count, low, high, integers(reserved, 0).map(Number).at(0)),
    ),
  "multiples-of": (args) =>
    listed((count, low, high) => {
      const keys = multiplesIn(greater(1, integers(args)[0]), Math.ceil(count / 2), low, high);
      return paddedWith(keys, keys[keys.length >> 1] ?? low, count);
    }),
  /** Beside values that count up, it keeps a weighted sum of the two the same. */
  "falling-by": (args) => () => (place, _, high) => subtract(high, multiply(integers(args)[0], place)),
  quicksort: ([pivot]) =>
    listed((count, low, high) => {
      const step = greater(1, divide(subtract(high, low), count));
      const isRoomy = subtract(high, low) >= count - 1;
      return quicksortKiller(count, pivot as Pivot).map((rank) =>
        isRoomy ? add(low, multiply(step, rank - 1)) : along(low, high, (rank - 1) / count),
      );
    }),
  pseudoprimes: (bases) =>
    listed((_, low, high) =>
      remembering(`pseudoprimes ${high} ${bases}`, () =>
        bases.length > 0 ? strongPseudoprimes(high, integers(bases)) : usualPseudoprimes(BigInt(high)),
      )
        .map(toInt)
        .filter((value) => value >= low),
    ),
  "one-of": (args) => {
    const values = integers(args);
    return pointwise(({ random }) => random.pick(values));
  },
  /** Heights in percent of the range, repeated. */
  cycle: (args) => {
    const heights = integers(args).map(Number);
    return () => (place, low, high) => along(low, high, heights[place % heights.length] / PERCENT);
  },
  /** The same, joined by straight lines from the first place to the last. */
  curve: (args) => {
    const heights = integers(args, 2).map(Number);
    return pointwise(({ count }, low, high, place) => {
      const at = (place * (heights.length - 1)) / count;
      const [before, after] = [heights[Math.floor(at)], heights[Math.floor(at) + 1]];
      return along(low, high, (before + (after - before) * (at % 1)) / PERCENT);
    });
  },
  "last-again": () => (setting) => {
    const last = setting.earlier.sequence.at(-1);
    return (_, low) => last ?? low;
  },
  "graph-weights": () => pointwise(({ earlier }, low, _, place) => earlier.weights[place] ?? low),
};

export const THUE_MORSE = "thue-morse";
const BACKWARD = "b";
const ENOUGH_ORDER = 11;

export const printHashes = (hashes: readonly PolynomialHash[]): string =>
  hashes
    .map(({ base, modulus, isBackward }) => `${base}/${modulus}${isBackward ? `/${BACKWARD}` : ""}`)
    .join(":");

/** `room` is the most that each string may have, which only a Thue–Morse pair can be fitted to. */
export function findCollision(hashes: readonly string[], alphabet: string, room: number): StringPair {
  const letters = [...alphabet].sort().join("");
  const order = Math.min(ENOUGH_ORDER, 31 - Math.clz32(Math.max(1, room)));
  if (hashes[0] === THUE_MORSE) return thueMorsePair(order, letters.padEnd(2, letters));
  const parsed = hashes.map((hash) => {
    const [base, modulus] = integers(hash.split("/").slice(0, 2), 2).map(BigInt);
    return { base, modulus, isBackward: hash.endsWith(BACKWARD) };
  });
  return remembering(`collision ${hashes} ${letters}`, () => collidingStrings(parsed, letters));
}

/** How a colliding pair is laid into strings. `turn` counts the strings of the input, and `blocks` is how many of the pair's would fit. */
const LAYOUTS: Readonly<Record<string, (pair: StringPair, turn: number, blocks: number) => string>> = {
  each: (pair, turn) => pair[turn % 2],
  both: ([a, b]) => a + b,
  mirror: ([a, b]) => a + [...b].reverse().join(""),
  many: (pair, turn, blocks) =>
    Array.from({ length: Math.min(30, blocks) }, (_, bit) => pair[(turn >> bit) & 1]).join(""),
};

const AIMED_TEXTS: Readonly<Record<string, (args: string[]) => TextShape>> = {
  collision: ([layout, ...hashes]) => {
    if (!Object.hasOwn(LAYOUTS, layout) || hashes.length === 0)
      throw new ImpossibleParameters(
        `write collision:LAYOUT:BASE/MODULUS, with one of: ${Object.keys(LAYOUTS).join(", ")}`,
      );
    return ({ length, letters, turn }) => {
      const pair = findCollision(hashes, letters, layout === "each" ? length : length >> 1);
      const text = LAYOUTS[layout](pair, turn, Math.floor(length / pair[0].length));
      // The same letters after two colliding strings leave them colliding.
      return (place) => text[place] ?? letters[0];
    };
  },
  /** Places in the alphabet, repeated. */
  cycle: (args) => {
    const places = integers(args).map((place) => Math.abs(Number(place)));
    return byPlace((letters, place) => letters[places[place % places.length] % letters.length]);
  },
};

function parse<Draw>(
  shape: string,
  aimed: Readonly<Record<string, (args: string[]) => Draw>>,
): Draw | undefined {
  const [name, ...args] = shape.split(":");
  return Object.hasOwn(aimed, name) ? aimed[name](args) : undefined;
}

export const parseNumberShape = (shape: string): NumberShape | undefined => parse(shape, AIMED_NUMBERS);
export const parseTextShape = (shape: string): TextShape | undefined => parse(shape, AIMED_TEXTS);
