import { type Column, type Dimension, isAt, type Model, sizeIn, sizesOf } from "./columns.js";
import { type Edge, GRAPH_PROPERTIES } from "./graphs.js";
import type { Unit } from "./layout.js";

export type Invariant = (unit: Unit) => boolean;

type Relation = (a: bigint, b: bigint) => boolean;

const RELATIONS: readonly Relation[] = [
  (a, b) => a <= b,
  (a, b) => a < b,
  (a, b) => a >= b,
  (a, b) => a > b,
  (a, b) => a !== b,
];
const BRACKETS = ["()", "[]", "{}", "<>"];

const remembered = new WeakMap<Unit, Map<Column, bigint[]>>();

/** A unit is never changed once it has been checked. */
function integersOf(column: Column, unit: Unit): bigint[] {
  const known = remembered.get(unit) ?? new Map<Column, bigint[]>();
  const values = known.get(column) ?? column.tokens(unit).map(BigInt);
  remembered.set(unit, known.set(column, values));
  return values;
}

const sumOf = (values: readonly bigint[]): bigint => values.reduce((a, b) => a + b, 0n);
const ascending = (values: readonly bigint[]): bigint[] => values.toSorted((a, b) => Number(a - b));
const countOf = (character: string, column: Column, unit: Unit): number =>
  column.tokens(unit).join("").split(character).length - 1;
const isDistinct = (items: readonly unknown[]): boolean => new Set(items).size === items.length;
const pairsOf = <Item>(items: readonly Item[]): [Item, Item][] =>
  items.flatMap((one, place) => items.slice(place + 1).map((other): [Item, Item] => [one, other]));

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
function constant(units: readonly Unit[], measure: (unit: Unit) => unknown): Invariant {
  const usual = measure(units[0]);
  return (unit) => measure(unit) === usual;
}

/** What may hold of a column's rows taken as a grid of characters or tokens. */
function* ofGrid(column: Column, units: readonly Unit[], varies: boolean): Generator<Invariant> {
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

function* ofText(column: Column, units: readonly Unit[], varies: boolean): Generator<Invariant> {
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

function* ofIntegers(column: Column, units: readonly Unit[], varies: boolean): Generator<Invariant> {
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

/** The graphs that a dimension's indices may spell: two in a row, or one for each vertex, as in a list of parents. */
function graphsOn({ indices, members }: Dimension): ((unit: Unit) => Edge[])[] {
  const placesOf = ({ column, base }: Dimension["indices"][number], unit: Unit): number[] =>
    column.tokens(unit).map((token) => Number(token) - base);
  const lists = pairsOf(indices.filter(({ column }) => !column.isRun && !column.isScalar))
    .filter(([a, b]) => a.column.item === b.column.item && a.column.tag === b.column.tag)
    .map(([a, b]) => (unit: Unit): Edge[] => {
      const ends = placesOf(b, unit);
      return placesOf(a, unit).map((from, row) => [from, ends[row]]);
    });
  const parents = indices.flatMap((index) => {
    const member = members.find(({ item, column }) =>
      index.column.isRun ? column === index.column : item === index.column.item && !column,
    );
    return member
      ? (unit: Unit): Edge[] =>
          placesOf(index, unit).flatMap((parent, place): Edge[] =>
            parent < 0 ? [] : [[parent, place - member.offset]],
          )
      : [];
  });
  return [...lists, ...parents];
}

function* ofDimension(dimension: Dimension, units: readonly Unit[]): Generator<Invariant> {
  const size = (unit: Unit): number => sizeIn(dimension, unit);
  yield (unit) => size(unit) >= 1;
  for (const member of dimension.members) {
    yield (unit) => sizesOf(member, unit).every((each) => each === size(unit) + member.offset);
    yield (unit) => size(unit) + member.offset >= 1;
  }
  if (new Set(units.map(size)).size > 2) {
    for (const parity of [0, 1]) yield (unit) => size(unit) % 2 === parity;
    yield (unit) => (size(unit) & (size(unit) - 1)) === 0;
  }
  for (const edgesOf of graphsOn(dimension))
    for (const property of GRAPH_PROPERTIES) yield (unit) => property(edgesOf(unit), size(unit));
}

/** How a column's values stand to the numbers that a unit has one of: its scalars, and the sizes that nothing states. */
function* ofBounds(
  { columns, dimensions }: Model,
  integers: readonly Column[],
  counts: ReadonlySet<Column>,
  units: readonly Unit[],
): Generator<Invariant> {
  const bounds = [
    ...integers
      .filter(({ isScalar }) => isScalar)
      .map((column) => ({ column, of: (unit: Unit) => integersOf(column, unit)[0] })),
    ...dimensions
      .filter(({ scalars }) => scalars.length === 0)
      .map((each) => ({ column: undefined, of: (unit: Unit) => BigInt(sizeIn(each, unit)) })),
  ];
  for (const bound of bounds) {
    const leastBound = ascending(units.map(bound.of))[0];
    for (const column of columns.filter(({ kind }) => kind === "text")) {
      for (const character of new Set(column.tokens(units[0]).join("")))
        yield (unit) => BigInt(countOf(character, column, unit)) === bound.of(unit);
    }
    for (const column of integers.filter((each) => each !== bound.column)) {
      const [, most] = rangeOf(column, units);
      const isAlwaysBelow = most < leastBound - 1n;
      // Values that never come near a bound owe nothing to it. A lone one gets the doubt, as it costs little to lower.
      if (isAlwaysBelow && (!column.isScalar || counts.has(column))) continue;
      const [atMost, under, , , other] = RELATIONS;
      const comesNear = units.some((unit) => integersOf(column, unit).includes(bound.of(unit) - 1n));
      for (const relation of isAlwaysBelow || (counts.has(column) && !comesNear)
        ? [atMost]
        : [atMost, under, ...(column.isScalar && !counts.has(column) ? [other] : [])])
        yield (unit) => integersOf(column, unit).every((value) => relation(value, bound.of(unit)));
      if (column.isScalar) continue;
      yield (unit) => integersOf(column, unit).includes(bound.of(unit));
      yield (unit) => sumOf(integersOf(column, unit)) === bound.of(unit);
      if (!bound.column || counts.has(bound.column)) continue;
      yield (unit) => sumOf(integersOf(column, unit)) <= bound.of(unit);
    }
  }
  const scalars = integers.filter((column) => column.isScalar && !counts.has(column));
  for (const [height, width] of pairsOf([...counts])) {
    for (const cell of scalars)
      yield (unit) => integersOf(cell, unit)[0] <= integersOf(height, unit)[0] * integersOf(width, unit)[0];
  }
}

function* candidates(model: Model, units: readonly Unit[]): Generator<Invariant> {
  const { columns, dimensions, layout, ragged } = model;
  // One input, seen again and again, does not show what is fixed.
  const varies = new Set(units.map((unit) => JSON.stringify(unit))).size >= 8;
  const integers = columns.filter(({ kind }) => kind === "integer");
  const counts = new Set(
    integers.filter((column) =>
      dimensions.some(({ scalars }) => scalars.some((scalar) => isAt(column, scalar))),
    ),
  );
  for (const dimension of dimensions) yield* ofDimension(dimension, units);
  for (const { column } of ragged)
    yield (unit) => sizesOf({ item: column.item, column }, unit).every((size) => size >= 1);
  for (const column of columns) {
    if (!column.isScalar) yield (unit) => isDistinct(column.tokens(unit));
    if (column.isRun || column.kind === "text") yield* ofGrid(column, units, varies);
    if (column.kind === "text") yield* ofText(column, units, varies);
    if (column.kind === "integer" && !counts.has(column)) yield* ofIntegers(column, units, varies);
  }
  for (const [item, { repeat, shapes }] of layout.items.entries()) {
    if (!repeat) continue;
    for (const width of [2, undefined])
      yield (unit) => isDistinct(unit[item].map((row) => row.slice(0, width).join(" ")));
    if (shapes.size > 1 && varies)
      for (const end of [0, -1]) yield constant(units, (unit) => unit[item].at(end)?.[0]);
  }
  for (const [a, b] of pairsOf(integers.filter(({ isScalar }) => !isScalar))) {
    const areAbreast =
      units.every((unit) => integersOf(a, unit).length === integersOf(b, unit).length) &&
      (a.item !== b.item || a.tag === b.tag);
    if (!areAbreast) continue;
    for (const relation of RELATIONS)
      yield (unit) =>
        integersOf(a, unit).every((value, place) => relation(value, integersOf(b, unit)[place] ?? value));
    yield (unit) => a.tokens(unit).sort().join() === b.tokens(unit).sort().join();
  }
  for (const [a, b] of pairsOf(columns.filter(({ kind, isScalar }) => kind === "text" && isScalar))) {
    const [first, second] = [a, b].map((column) => (unit: Unit) => column.tokens(unit)[0]);
    yield (unit) => first(unit).length >= second(unit).length;
    yield (unit) => first(unit).length <= second(unit).length;
    yield (unit) => [...first(unit)].sort().join() === [...second(unit)].sort().join();
  }
  yield* ofBounds(model, integers, counts, units);
}

/** Everything that we know to look for, and that holds in every sample. */
export const invariantsOf = (model: Model, units: readonly Unit[]): Invariant[] =>
  [...candidates(model, units)].filter((holds) => units.every(holds));
