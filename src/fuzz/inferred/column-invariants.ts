import type { Column } from "./columns.js";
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
  const known = remembered.get(unit) ?? new Map<Column, bigint[]>();
  const values = known.get(column) ?? column.tokens(unit).map(BigInt);
  remembered.set(unit, known.set(column, values));
  return values;
}

export const sumOf = (values: readonly bigint[]): bigint => values.reduce((a, b) => a + b, 0n);
export const ascending = (values: readonly bigint[]): bigint[] => values.toSorted((a, b) => Number(a - b));
export const countOf = (character: string, column: Column, unit: Unit): number =>
  column.tokens(unit).join("").split(character).length - 1;
export const isDistinct = (items: readonly unknown[]): boolean => new Set(items).size === items.length;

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

/** What may hold of a column's rows taken as a grid of characters or tokens. */
export function* ofGrid(column: Column, units: readonly Unit[], varies: boolean): Generator<Invariant> {
  const gridOf = (unit: Unit): ArrayLike<string>[] =>
    column.rows(unit).map((row) => (column.isRun ? row.slice(column.field) : row[column.field]));
  const cell = (row: ArrayLike<string> | undefined, end: boolean): string | undefined =>
    row?.[end ? row.length - 1 : 0];
  const everyCell =
    (holds: (grid: ArrayLike<string>[], y: number, x: number) => boolean): Invariant =>
    (unit) => {
      const grid = gridOf(unit);
      return grid.every((row, y) => Array.from(row).every((_, x) => holds(grid, y, x)));
    };
  yield everyCell((grid, y, x) => grid[y][x] === grid[x]?.[y]);
  yield everyCell((grid, y, x) => grid[y][x] === grid[y][grid[y].length - 1 - x]);
  yield (unit) => gridOf(unit).every((row) => isDistinct(Array.from(row)));
  yield (unit) => isDistinct(gridOf(unit).map((row) => Array.from(row).join(" ")));
  if (!varies) return;
  for (const [row, end] of [
    [0, false],
    [0, true],
    [-1, false],
    [-1, true],
  ] as const)
    yield constant(units, (unit) => cell(gridOf(unit).at(row), end));
  const corner = cell(gridOf(units[0])[0], false);
  yield everyCell((grid, y, x) => x !== y || grid[y][x] === corner);
  yield everyCell((grid, y, x) => (x === y) === (grid[y][x] === corner));
  yield everyCell(
    (grid, y, x) =>
      (x > 0 && y > 0 && y < grid.length - 1 && x < grid[y].length - 1) || grid[y][x] === corner,
  );
}

function isBalanced(text: string): boolean {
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
  yield each(isBalanced);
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

export function* ofIntegers(column: Column, units: readonly Unit[], varies: boolean): Generator<Invariant> {
  const each =
    (holds: (value: bigint, place: number, all: bigint[]) => boolean): Invariant =>
    (unit) =>
      integersOf(column, unit).every(holds);
  const [least, most] = rangeOf(column, units);
  yield each((value) => value >= least && value <= most);
  yield each((value) => value !== 0n);
  yield each(isPrime);
  yield each((value) => (value & (value - 1n)) === 0n);
  for (const divisor of [2n, 3n, 5n, 10n]) yield each((value) => (value - least) % divisor === 0n);
  const seen = new Set(units.flatMap((unit) => integersOf(column, unit)));
  if (seen.size <= 8) yield each((value) => seen.has(value));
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
  // The same values in another order, as in a permutation, have one sum by the way.
  if (!units.every(constant(units, (unit) => ascending(integersOf(column, unit)).join()))) {
    yield constant(units, (unit) => sumOf(integersOf(column, unit)));
    yield constant(units, (unit) => sumOf(integersOf(column, unit)) % 2n);
  }
  for (const end of [0, -1]) yield constant(units, (unit) => integersOf(column, unit).at(end));
  for (const value of [0n, -1n]) {
    const countIn = (unit: Unit): number => integersOf(column, unit).filter((each) => each === value).length;
    const isOnePerRow = column.isRun && units.every((unit) => countIn(unit) === column.rows(unit).length);
    yield isOnePerRow ? (unit) => countIn(unit) === column.rows(unit).length : constant(units, countIn);
  }
}
