// The ways to change a stretch of one column, keeping its length.
import {
  absolute,
  add,
  clampInt,
  compareInts,
  divide,
  type Int,
  multiply,
  subtract,
  toInt,
} from "../../../validators/format/integers.js";
import type { Interval } from "../../../validators/format/model.js";
import type { Single } from "../../../validators/format/rounds.js";
import type { Random } from "../../random.js";
import { anyMagnitude, between } from "../ranges.js";
import { type Column, hasNumbers } from "./columns.js";

/** Two numbers that were compared and were not equal: one of them, and their distance. Neither has a sign, and past 2⁵³ they are rounded. */
export interface Miss {
  left: number;
  gap: number;
}

export function isSideOf({ left, gap }: Miss, value: Single): boolean {
  const size = typeof value === "string" ? value.charCodeAt(0) : Number(absolute(value));
  return size === left || size === left + gap || size === Math.abs(left - gap);
}

/** What the solution has shown of the numbers that matter to it. */
export interface Clues {
  /** From its source, and from its answer to this input. */
  numbers: readonly Int[];
  misses: readonly Miss[];
}

export interface Setting {
  random: Random;
  column: Column;
  columns: readonly Column[];
  clues: Clues;
  /** Where new numbers are to lie. */
  range: Interval;
}

type Change = (values: Single[], setting: Setting) => Single[];

const anyPlace = (random: Random, { length }: readonly unknown[]): number => random.int(0, length - 1);

const plusOrMinus = (random: Random, value: Int, step: Int): Int =>
  (random.chance(0.5) ? add : subtract)(value, step);

const sumOf = (values: readonly Int[]): Int => values.reduce(add, 0);

function someNumber(value: Int, { random, columns, clues, range: { low, high } }: Setting): Int {
  const others: Int[] = random.pick(columns.filter(hasNumbers)).values;
  const other = (): Int => random.pick(others);
  const start = anyPlace(random, others);
  const ways = [
    () => plusOrMinus(random, value, 1),
    () => plusOrMinus(random, value, random.int(1, 4)),
    () => add(clampInt(0, low, high), random.int(low < 0 ? -3 : 0, 5)),
    () => random.pick([low, high]),
    () => between(random, low, high),
    () => plusOrMinus(random, value, anyMagnitude(random, subtract(high, low))),
    other,
    other,
    () => plusOrMinus(random, other(), random.chance(0.5) ? 1 : other()),
    () => multiply(other(), random.chance(0.5) ? other() : random.int(2, 5)),
    () => toInt(BigInt(other()) ^ BigInt(other())),
    () => random.pick([subtract(0, value), divide(value, 2), plusOrMinus(random, value, 2 ** 32)]),
    () => sumOf(others.slice(start, random.int(start + 1, others.length))),
    () => sumOf(others.filter(() => random.chance(0.6))),
    () => add(random.pick([others.length, ...clues.numbers]), random.pick([-1, 0, 0, 1])),
  ];
  const chosen = random.pick(ways)();
  return chosen < low || chosen > high ? add(low, anyMagnitude(random, subtract(high, low))) : chosen;
}

function someValue(value: Single, setting: Setting): Single {
  const { random, column } = setting;
  const { field, values } = column;
  if (hasNumbers(column)) return someNumber(value as Int, setting);
  if (field.kind === "word") return random.pick(field.words);
  const letters = [...((field.kind === "text" && field.alphabet) || "ab")];
  return random.pick(random.pick([values, letters, [letters[0], letters[letters.length - 1]]]));
}

/** Letters move along their codes. */
function moved(value: Single, step: Int): Single {
  if (typeof value !== "string") return add(value, step);
  const code = value.charCodeAt(0) + Number(step);
  return value.length === 1 && code > 32 && code < 127 ? String.fromCharCode(code) : value;
}

function withValue(values: Single[], place: number, value: Single, { field }: Column): Single[] {
  const isDistinct = field.order === "distinct" || (field.kind === "number" && field.role === "permutation");
  const twin = isDistinct ? values.indexOf(value) : -1;
  return (twin < 0 ? values : values.with(twin, values[place])).with(place, value);
}

const setOne: Change = (values, setting) => {
  const place = anyPlace(setting.random, values);
  return withValue(values, place, someValue(values[place], setting), setting.column);
};

const fits = ({ field }: Column, value: Single): boolean =>
  field.kind === "number"
    ? (value as Int) >= field.hull.low && (value as Int) <= field.hull.high
    : field.kind === "text" && (field.alphabet?.includes(String(value)) ?? true);

/** Moves a value by as much as a comparison missed. If one of the compared numbers is in the input, that is the likely one. */
const meetComparison: Change = (values, setting) => {
  const { random, clues, column } = setting;
  if (clues.misses.length === 0) return setOne(values, setting);
  const miss = random.pick(clues.misses);
  const compared = [...values.keys()].filter((place) => isSideOf(miss, values[place]));
  const places = compared.length > 0 && random.chance(0.7) ? compared : [...values.keys()];
  const distance = divide(toInt(BigInt(miss.gap)), random.pick([1, 1, 1, 1, 1, 1, 2, values.length]));
  const length = add(distance, random.pick([0, 0, 0, 0, 0, 0, 1, -1]));
  const moves = places.flatMap((place) => [length, subtract(0, length)].map((step) => ({ place, step })));
  const inRange = moves.filter(({ place, step }) => fits(column, moved(values[place], step)));
  const { place, step } = random.pick(inRange.length > 0 ? inRange : moves);
  if (random.chance(0.1)) return values.map((value) => moved(value, step));
  return withValue(values, place, moved(values[place], step), column);
};

const rotated = (values: Single[], by: number): Single[] => [...values.slice(by), ...values.slice(0, by)];

const sorted = (values: Single[]): Single[] => values.toSorted((a, b) => compareInts(a as Int, b as Int));

const rearrangements = {
  swap(values, { random }) {
    const one = anyPlace(random, values);
    const other = random.chance(0.4) ? (one + 1) % values.length : anyPlace(random, values);
    return values.with(one, values[other]).with(other, values[one]);
  },
  rotate: (values, { random }) => rotated(values, anyPlace(random, values)),
  reverse: (values) => values.toReversed(),
  sort: (values, { random }) => (random.chance(0.7) ? sorted(values) : sorted(values).reverse()),
  shuffle: (values, { random }) => random.shuffle(values),
} satisfies Record<string, Change>;

/** Takes the values of another field, or of another row of this one, perhaps in another order. */
const copy: Change = (values, setting) => {
  const { random, columns, column } = setting;
  const from = random.pick(columns.filter(({ field }) => field.kind === column.field.kind));
  let source = random.chance(0.5) ? from.values : from.values.slice(...random.pick(from.parts));
  if (source.length === 0) return values;
  if (random.chance(0.6)) source = random.pick(Object.values(rearrangements))(source, setting);
  const start = random.chance(0.6) ? 0 : anyPlace(random, source);
  return values.map((_, place) => source[(start + place) % source.length]);
};

const patterns = {
  fill(values, setting) {
    const value = setting.random.chance(0.5) ? values[0] : someValue(values[0], setting);
    return values.map(() => value);
  },
  mirror: (values) => values.map((_, place) => values[Math.min(place, values.length - 1 - place)]),
  repeat(values, { random }) {
    const period = random.int(1, Math.ceil(values.length / 2));
    return values.map((_, place) => values[place % period]);
  },
  count(values, { random }) {
    const step = random.pick([1, 1, -1, random.int(2, 9)]);
    return values.map((_, place) => moved(values[0], step * place));
  },
  shift(values, setting) {
    const [from, to] = [values[0], someValue(values[0], setting)];
    const step =
      typeof from === "string" ? String(to).charCodeAt(0) - from.charCodeAt(0) : subtract(to as Int, from);
    return values.map((value) => moved(value, step));
  },
  rename(values, setting) {
    const old = setting.random.pick(values);
    const fresh = someValue(old, setting);
    return values.map((value) => (value === old ? fresh : value === fresh ? old : value));
  },
  /** Keeps the sum, which a wrong solution may take for proof. */
  transfer(values, { random }) {
    const [from, to, amount] = [
      anyPlace(random, values),
      anyPlace(random, values),
      random.pick([1, 1, 2, 3]),
    ];
    const taken = values.with(from, moved(values[from], -amount));
    return taken.with(to, moved(taken[to], amount));
  },
} satisfies Record<string, Change>;

const CHANGES: Record<string, Change> = {
  set: setOne,
  compare: meetComparison,
  copy,
  ...rearrangements,
  ...patterns,
};
const MEETING_SHARE = 0.15;
const OF_ONE_VALUE = ["set", "set", "compare"];
const OF_MANY_VALUES = [...Object.keys(CHANGES), ...OF_ONE_VALUE, ...OF_ONE_VALUE, "compare", "copy", "swap"];

/** Changes the column and its input, and says how. */
export function changeColumn(setting: Setting): string {
  const { random, column, clues } = setting;
  const { values, parts } = column;
  const from = anyPlace(random, values);
  const stretches = [[0, values.length], random.pick(parts), [from, random.int(from + 1, values.length)]];
  const meets = clues.misses.length > 0 && random.chance(MEETING_SHARE);
  const [start, end] = meets ? stretches[0] : random.pick(stretches.filter(([first, last]) => first < last));
  const name = meets ? "compare" : random.pick(end - start > 1 ? OF_MANY_VALUES : OF_ONE_VALUE);
  values.splice(start, end - start, ...CHANGES[name](values.slice(start, end), setting));
  column.write();
  return name;
}
