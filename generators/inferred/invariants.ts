import {
  ascending,
  constant,
  countOf,
  type Invariant,
  integersOf,
  isDistinct,
  ofIntegers,
  ofText,
  pairsOf,
  RELATIONS,
  rangeOf,
  sumOf,
} from "./column-invariants.js";
import { type Column, type Dimension, indexedBy, isAt, type Model, sizeIn, sizesOf } from "./columns.js";
import type { Floors } from "./floors.js";
import { MOST_READABLE, valueFloor } from "./floors.js";
import { ofGraphs } from "./graph-invariants.js";
import { ofCells, ofGrid, ofMaze } from "./grid-invariants.js";
import { ofHistory } from "./history-invariants.js";
import { areFew, type Unit } from "./layout.js";
import { ofRows } from "./row-invariants.js";

function* ofDimension(dimension: Dimension, units: readonly Unit[]): Generator<Invariant> {
  const size = (unit: Unit): number => sizeIn(dimension, unit);
  yield (unit) => size(unit) >= 1;
  for (const member of dimension.members) {
    const wanted = (unit: Unit): number => member.times * size(unit) + member.offset;
    if (!member.isTriangle) yield (unit) => sizesOf(member, unit).every((each) => each === wanted(unit));
    yield (unit) => wanted(unit) >= 1;
  }
  if (new Set(units.map(size)).size > 2) {
    for (const parity of [0, 1]) yield (unit) => size(unit) % 2 === parity;
    yield (unit) => (size(unit) & (size(unit) - 1)) === 0;
  }
  yield* ofGraphs(dimension, units);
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
      const sumIn = (unit: Unit): bigint => sumOf(integersOf(column, unit));
      if (!column.isScalar) {
        yield (unit) => sumIn(unit) === bound.of(unit);
        yield (unit) => BigInt(new Set(column.tokens(unit)).size) === bound.of(unit);
        if (units.some((unit) => 10n * bound.of(unit) > 9n * sumIn(unit)))
          yield (unit) => sumIn(unit) >= bound.of(unit);
        if (units.some((unit) => 10n * sumIn(unit) > 9n * bound.of(unit)))
          yield (unit) => sumIn(unit) <= bound.of(unit);
      }
      const isAlwaysBelow = most < leastBound - 1n;
      // Values that never come near a bound owe nothing to it. A lone one gets the doubt, as it costs little to lower.
      if (isAlwaysBelow && (!column.isScalar || counts.has(column))) continue;
      const [atMost, under, , , other] = RELATIONS;
      const comesNear = units.some((unit) => integersOf(column, unit).includes(bound.of(unit) - 1n));
      for (const relation of isAlwaysBelow || (counts.has(column) && !comesNear)
        ? [atMost]
        : [atMost, under, ...(column.isScalar && !counts.has(column) ? [other] : [])])
        yield (unit) => integersOf(column, unit).every((value) => relation(value, bound.of(unit)));
      if (!column.isScalar && !areFew(units))
        yield (unit) => integersOf(column, unit).includes(bound.of(unit));
    }
  }
  const scalars = integers.filter((column) => column.isScalar && !counts.has(column));
  for (const [height, width] of pairsOf([...counts])) {
    for (const cell of scalars)
      yield (unit) => integersOf(cell, unit)[0] <= integersOf(height, unit)[0] * integersOf(width, unit)[0];
  }
}

/** Of one input, a lone number or a few large ones are only what it happens to have. */
function isArbitrary(column: Column, units: readonly Unit[], floors: Floors): boolean {
  const tokens = units.flatMap(column.tokens);
  const areFewAndLarge = new Set(tokens).size <= 8 && rangeOf(column, units)[1] > MOST_READABLE;
  return floors !== "seen" && areFew(units) && (tokens.length < 8 || areFewAndLarge);
}

function* candidates(model: Model, units: readonly Unit[], floors: Floors): Generator<Invariant> {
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
    const isCounter = ragged.some(
      ({ column: run, counter }) => run.item === column.item && counter === column.field,
    );
    if (column.kind === "other" && !isCounter) {
      // Such a token, a time or a date, has a form that a changed one might break.
      const seen = new Set(units.flatMap(column.tokens));
      yield (unit) => column.tokens(unit).every((token) => seen.has(token));
    }
    if (column.isRun || column.kind === "text") yield* ofGrid(column, units, varies);
    if ((column.isRun || column.kind === "text") && layout.items[column.item].repeat && varies) {
      yield* ofMaze(column, units);
      yield* ofCells(column, dimensions, units);
    }
    if (column.kind === "text") yield* ofText(column, units, varies);
    if (column.kind === "integer" && !counts.has(column))
      yield* ofIntegers(column, units, {
        varies,
        floor: valueFloor(column, units, floors),
        isArbitrary: isArbitrary(column, units, floors),
        places: indexedBy(model, column),
      });
  }
  for (const [item, { repeat, shapes }] of layout.items.entries()) {
    if (!repeat) continue;
    for (const width of [2, undefined])
      yield (unit) => isDistinct(unit[item].map((row) => row.slice(0, width).join(" ")));
    if (shapes.size === 1 || !varies) continue;
    for (const end of [0, -1]) yield constant(units, (unit) => unit[item].at(end)?.[0]);
    yield* ofHistory(item, [...shapes.keys()], integers, units);
  }
  yield* ofRows(model, units);
  for (const [a, b] of pairsOf(columns.filter(({ kind, isScalar }) => kind === "text" && isScalar))) {
    const [first, second] = [a, b].map((column) => (unit: Unit) => column.tokens(unit)[0]);
    yield (unit) => first(unit).length >= second(unit).length;
    yield (unit) => first(unit).length <= second(unit).length;
    yield (unit) => [...first(unit)].sort().join() === [...second(unit)].sort().join();
  }
  yield* ofBounds(model, integers, counts, units);
}

/** Everything that we know to look for, and that holds in every sample. */
export function learnInvariant(model: Model, units: readonly Unit[], floors: Floors): Invariant {
  const all = [...candidates(model, units, floors)].filter((holds) => units.every(holds));
  return (unit) => {
    const broken = all.findIndex((holds) => !holds(unit));
    // What one step broke, the next is likely to break.
    if (broken > 0) all.unshift(...all.splice(broken, 1));
    return broken < 0;
  };
}
