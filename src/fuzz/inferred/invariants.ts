import {
  ascending,
  constant,
  countOf,
  type Invariant,
  integersOf,
  isDistinct,
  ofGrid,
  ofIntegers,
  ofText,
  RELATIONS,
  rangeOf,
  sumOf,
} from "./column-invariants.js";
import { type Column, type Dimension, isAt, type Model, sizeIn, sizesOf } from "./columns.js";
import { type Edge, GRAPH_PROPERTIES } from "./graphs.js";
import type { Unit } from "./layout.js";

const pairsOf = <Item>(items: readonly Item[]): [Item, Item][] =>
  items.flatMap((one, place) => items.slice(place + 1).map((other): [Item, Item] => [one, other]));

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
