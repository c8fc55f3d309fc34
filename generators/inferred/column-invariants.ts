import { type Column, type Dimension, sizeIn } from "./columns.js";
import type { Unit } from "./layout.js";

export type Invariant = (unit: Unit) => boolean;

type Relation = (a: bigint, b: bigint) => boolean;

export const RELATIONS: readonly Relation[] = [
  (a, b) => a <= b,
  (a, b) => a < b,
  (a, b) => a >= b,
  (a, b) => a > b,
  (a, b) => a !== b,
];
const BRACKETS = ["()", "[]", "{}", "<>"];

const remembered = new WeakMap<Unit, Map<Column, bigint[]>>();

/** A unit is never changed once it has been checked. */
export function integersOf(column: Column, unit: Unit): bigint[] {
  const known = remembered.get(unit)?.get(column);
  if (known) return known;
  const values = column.tokens(unit).map(BigInt);
  remembered.set(unit, (remembered.get(unit) ?? new Map<Column, bigint[]>()).set(column, values));
  return values;
}

export const sumOf = (values: readonly bigint[]): bigint => values.reduce((a, b) => a + b, 0n);
export const ascending = (values: readonly bigint[]): bigint[] => values.toSorted((a, b) => Number(a - b));
export const countOf = (character: string, column: Column, unit: Unit): number =>
  column.tokens(unit).join("").split(character).length - 1;
export const isDistinct = (items: readonly unknown[]): boolean => new Set(items).size === items.length;
export const pairsOf = <Item>(items: readonly Item[]): [Item, Item][] =>
  items.flatMap((one, place) => items.slice(place + 1).map((other): [Item, Item] => [one, other]));

export function tally<Item>(items: readonly Item[]): Map<Item, number> {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}

function isPrime(value: bigint): boolean {
  for (let divisor = 2n; divisor * divisor <= value && divisor < 1000n; divisor++)
    if (value % divisor === 0n) return false;
  return value > 1n;
}

export function rangeOf(column: Column, units: readonly Unit[]): [least: bigint, most: bigint] {
  const values = ascending(units.flatMap((unit) => integersOf(column, unit)));
  return [values[0], values[values.length - 1]];
}

/** That `measure` gives what it does on the first unit. */
export function constant(units: readonly Unit[], measure: (unit: Unit) => unknown): Invariant {
  const usual = measure(units[0]);
  return (unit) => measure(unit) === usual;
}

/** That `measure` gives nothing larger than it does on some unit. */
export function atMostAsSeen(units: readonly Unit[], measure: (unit: Unit) => number[]): Invariant {
  const most = units.flatMap(measure).reduce((a, b) => Math.max(a, b), Number.NEGATIVE_INFINITY);
  return (unit) => measure(unit).every((each) => each <= most);
}

export function hasBalancedBrackets(text: string): boolean {
  const open: string[] = [];
  for (const character of text) {
    if (BRACKETS.some((pair) => pair[0] === character)) open.push(character);
    else if (BRACKETS.some((pair) => pair[1] === character) && !BRACKETS.includes(open.pop() + character))
      return false;
  }
  return open.length === 0;
}

export function* ofText(column: Column, units: readonly Unit[], varies: boolean): Generator<Invariant> {
  const each =
    (holds: (text: string) => boolean): Invariant =>
    (unit) =>
      column.tokens(unit).every(holds);
  const texts = units.flatMap(column.tokens);
  const alphabet = new Set(texts.join(""));
  const lengthVaries = new Set(units.map((unit) => column.tokens(unit).join("").length)).size > 1;
  yield each(hasBalancedBrackets);
  yield each((text) => !/^0./.test(text));
  yield each((text) => !/(.)\1/.test(text));
  yield each((text) => [...text].sort().join("") === text);
  if (new Set(texts.map(({ length }) => length)).size > 1)
    for (const parity of [0, 1]) yield each(({ length }) => length % 2 === parity);
  // Which kinds of character follow which keeps an expression or a name in form.
  const kindsOf = (text: string): string[] =>
    [...`^${text.replace(/[a-z]/g, "a").replace(/[A-Z]/g, "A").replace(/\d/g, "0")}$`].map(
      (kind, at, all) => all[at - 1] + kind,
    );
  const followers = new Set(texts.flatMap(kindsOf));
  if (column.isScalar && varies) yield each((text) => kindsOf(text).every((pair) => followers.has(pair)));
  for (const character of alphabet) {
    const countIn = (unit: Unit): number => countOf(character, column, unit);
    const isMark = units.every(
      (unit) => countIn(unit) <= 2 || countIn(unit) * 10 <= column.tokens(unit).join("").length,
    );
    // Where the length never changes, a large count may only be a share of it.
    if (isMark ? varies || !/[a-z]/.test(character) : lengthVaries) yield constant(units, countIn);
    for (const other of alphabet.size <= 6 && varies ? alphabet : [])
      yield (unit) => countIn(unit) === countOf(other, column, unit);
    if (isMark && /[^a-z.#]/.test(character)) yield (unit) => countIn(unit) > 0;
  }
}

export interface IntegerContext {
  varies: boolean;
  /** The least that a value may become. */
  floor: bigint;
  /** Its few values say nothing of which others are allowed. */
  isArbitrary: boolean;
  /** The dimension that the values are places in, if any. */
  places?: Dimension;
}

export function* ofIntegers(
  column: Column,
  units: readonly Unit[],
  { varies, floor, isArbitrary, places }: IntegerContext,
): Generator<Invariant> {
  const each =
    (holds: (value: bigint, place: number, all: bigint[]) => boolean): Invariant =>
    (unit) =>
      integersOf(column, unit).every(holds);
  const [least, most] = rangeOf(column, units);
  yield each((value) => value >= floor && value <= most);
  yield each((value) => value !== 0n);
  yield each(isPrime);
  yield each((value) => (value & (value - 1n)) === 0n);
  if (!isArbitrary) {
    for (const divisor of [2n, 3n, 5n, 10n]) yield each((value) => (value - least) % divisor === 0n);
    const seen = new Set(units.flatMap((unit) => integersOf(column, unit)));
    if (seen.size <= 8) yield each((value) => seen.has(value));
  }
  if (column.isScalar) return;
  for (const relation of RELATIONS) {
    yield each((value, place, all) => place === 0 || relation(all[place - 1], value));
    if (column.isRun)
      yield (unit) =>
        column
          .rows(unit)
          .every((row) =>
            row.every((token, at) => at <= column.field || relation(BigInt(row[at - 1]), BigInt(token))),
          );
  }
  for (const first of [0, 1, 2]) {
    yield each((value, place) => value < place + first);
    yield each((value, place) => value !== BigInt(place + first));
  }
  if (!units.every(each((value, _, all) => value < all.length - 1)))
    yield each((value, _, all) => value <= all.length);
  if (!varies) return;
  const stepsIn = (unit: Unit): number[] =>
    integersOf(column, unit)
      .slice(1)
      .map((value, place) => Number(value - integersOf(column, unit)[place]));
  const timesIn = (unit: Unit): number[] => [...tally(integersOf(column, unit)).values()];
  // A walk, a mountain, and a sorted list that was rotated.
  yield atMostAsSeen(units, (unit) => stepsIn(unit).map(Math.abs));
  yield (unit) =>
    stepsIn(unit)
      .filter(Boolean)
      .every((step, place, all) => place === 0 || step < 0 || all[place - 1] > 0);
  yield (unit) =>
    integersOf(column, unit).filter((value, place, all) => value > all[(place + 1) % all.length]).length <= 1;
  yield (unit) => timesIn(unit).every((times) => times <= 2);
  yield (unit) => timesIn(unit).every((times) => times % 2 === 0);
  yield (unit) => timesIn(unit).filter((times) => times % 2 === 1).length === 1;
  yield (unit) => timesIn(unit).some((times) => 2 * times > integersOf(column, unit).length);
  yield (unit) => sumOf(integersOf(column, unit)) % BigInt(integersOf(column, unit).length || 1) === 0n;
  yield (unit) => {
    let sum = 0n;
    return integersOf(column, unit).every((value) => {
      sum += value;
      return sum >= 0n;
    });
  };
  // The same values in another order, as in a permutation, have one sum by the way.
  if (!units.every(constant(units, (unit) => ascending(integersOf(column, unit)).join()))) {
    yield constant(units, (unit) => sumOf(integersOf(column, unit)));
    yield constant(units, (unit) => sumOf(integersOf(column, unit)) % 2n);
  }
  for (const end of [0, -1]) {
    const endOf = (unit: Unit): number => Number(integersOf(column, unit).at(end));
    // The last of twenty places is the last, and not the twentieth, even if there are always twenty.
    const isLast = places && endOf(units[0]) >= sizeIn(places, units[0]) - 1;
    yield constant(units, (unit) => endOf(unit) - (isLast ? sizeIn(places, unit) : 0));
  }
  for (const value of [0n, -1n]) {
    const countIn = (unit: Unit): number => integersOf(column, unit).filter((each) => each === value).length;
    const isOnePerRow = column.isRun && units.every((unit) => countIn(unit) === column.rows(unit).length);
    yield isOnePerRow ? (unit) => countIn(unit) === column.rows(unit).length : constant(units, countIn);
  }
}
