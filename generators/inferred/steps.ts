import { stretches, withoutStretches } from "../shrink-steps.js";
import { rangeOf } from "./column-invariants.js";
import { type Column, type Dimension, isAt, type Model, sizeIn, sizesOf } from "./columns.js";
import { learnInvariant } from "./invariants.js";
import { printUnits, type Row, readUnits, rowsOf, type Unit } from "./layout.js";
import { listReadings } from "./reading.js";
import { copyOf, cutRow, mapColumn, REPAIRS, removed } from "./removal.js";

/** Up to these sizes, steps are tried whose number grows with the square, and steps on single tokens. */
const MOST_FOR_PAIRS = 12;
const MOST_FOR_SINGLES = 150;
/** Each dimension is cut in this many parts before any is cut finer, or a large input would use up the runs on one. */
const COARSE_PARTS = 16;
/** A number that only bounds others may be too large to be cut place by place. */
const MOST_PLACES = 1e6;
/** Steps times bytes, from one input. Checking a step takes time even when it is not worth a run. */
const MOST_WORK = 3e7;

/** Which places to try without, the most first. Two that lie apart may be all that can go, as with brackets or a palindrome. */
function* removals(size: number, leavesNone = false): Generator<Set<number>> {
  for (const [from, to] of stretches(size))
    if (leavesNone || to - from < size)
      yield new Set(Array.from({ length: to - from }, (_, place) => from + place));
  for (let second = 1; second < size && size <= MOST_FOR_SINGLES; second++) {
    for (let first = size <= MOST_FOR_PAIRS ? 0 : second - 1; first < second; first++)
      yield new Set([first, second]);
    if (size > MOST_FOR_PAIRS && 2 * second > size) yield new Set([size - 1 - second, second]);
  }
}

function changed(unit: Unit, change: (copy: Unit) => void): Unit {
  const copy = copyOf(unit);
  change(copy);
  return copy;
}

/** Without a large share of a dimension, or else without a little of it. */
function* withoutPlaces(model: Model, unit: Unit, dimension: Dimension, coarsely: boolean): Generator<Unit> {
  const { members, indices } = dimension;
  const size = sizeIn(dimension, unit);
  const mayBeTied = (members.length > 1 && indices.length > 1) || members.some(({ times }) => times > 1);
  let isCoarse = true;
  for (const gone of size <= MOST_PLACES ? removals(size, true) : []) {
    isCoarse &&= gone.size * COARSE_PARTS >= size;
    if (coarsely && !isCoarse) return;
    for (const repair of isCoarse !== coarsely ? [] : indices.length > 0 ? REPAIRS : (["keep"] as const)) {
      for (const keepsEnd of mayBeTied ? [false, true] : [false])
        yield removed(model, unit, { dimension, gone, repair, keepsEnd });
    }
  }
  // A square's rows and columns need not go in pairs.
  const isLoose = !coarsely && members.length > 1 && indices.length === 0 && size <= MOST_FOR_PAIRS;
  for (const only of isLoose ? members : []) {
    for (let place = 0; place < size; place++) {
      for (const keepsEnd of [false, true])
        yield removed(model, unit, { dimension, gone: new Set([place]), repair: "keep", keepsEnd, only });
    }
  }
}

function* smallerUnits(model: Model, unit: Unit, lowerAll: (unit: Unit) => Iterable<Unit>): Generator<Unit> {
  // Rows that refer to places go before the places, which they would otherwise hold on to.
  const dimensions = model.dimensions.toSorted((a, b) => a.indices.length - b.indices.length);
  for (const coarsely of [true, false])
    for (const dimension of dimensions) yield* withoutPlaces(model, unit, dimension, coarsely);
  for (const { column, counter } of model.ragged) {
    for (const [place, size] of sizesOf({ item: column.item, column }, unit)
      .slice(0, MOST_FOR_SINGLES)
      .entries()) {
      for (const gone of removals(size, true)) {
        yield changed(unit, (copy) => {
          const row = column.rows(copy)[place];
          cutRow(column, row, (at) => gone.has(at));
          if (counter !== undefined) row[counter] = String(size - gone.size);
        });
      }
    }
  }
  yield* lowerAll(unit);
}

/** Towards the least value that the samples have, or towards 0 if they have both signs. */
function* lowerIntegers(column: Column, [least, most]: [bigint, bigint], unit: Unit): Generator<Unit> {
  const goal = least > 0n ? least : most < 0n ? most : 0n;
  const values = column.tokens(unit).map(BigInt);
  const mapped = (change: (value: bigint) => bigint): Unit =>
    changed(unit, (copy) => mapColumn(column, copy, (token) => String(change(BigInt(token)))));
  const above = new Map(
    [...new Set(values)]
      .filter((value) => value >= goal)
      .sort((a, b) => Number(a - b))
      .map((value, rank) => [value, goal + BigInt(rank)]),
  );
  yield mapped(() => goal);
  yield mapped((value) => above.get(value) ?? value);
  yield mapped((value) => goal + (value - goal) / 2n);
  for (const [place, value] of values.length <= MOST_FOR_SINGLES ? values.entries() : []) {
    const distance = value - goal;
    const isNear = distance > -128n && distance < 128n;
    for (const lower of new Set([
      0n,
      distance / 100n,
      distance / 2n,
      (distance * 7n) / 8n,
      isNear ? distance - (distance > 0n ? 1n : -1n) : (distance * 63n) / 64n,
    ])) {
      let at = 0;
      if (distance !== 0n) yield mapped((each) => (at++ === place ? goal + lower : each));
      // Equal values may have to stay equal.
      if (distance !== 0n && values.indexOf(value) === place && values.lastIndexOf(value) > place)
        yield mapped((each) => (each === value ? goal + lower : each));
    }
  }
}

/** Towards an empty cell, or the first letter. */
function* plainerTexts(column: Column, plainest: string, unit: Unit): Generator<Unit> {
  const all = column.tokens(unit).join("");
  for (let place = 0; place < all.length && all.length <= MOST_FOR_SINGLES; place++) {
    let at = 0;
    if (all[place] !== plainest)
      yield changed(unit, (copy) =>
        mapColumn(column, copy, (text) =>
          text.replace(/./g, (character) => (at++ === place ? plainest : character)),
        ),
      );
  }
}

function* shorterWords(column: Column, unit: Unit): Generator<Unit> {
  const words = column.tokens(unit);
  for (const [place, word] of words.length <= MOST_FOR_SINGLES ? words.entries() : []) {
    for (const letters of withoutStretches([...word], 1)) {
      let at = 0;
      yield changed(unit, (copy) =>
        mapColumn(column, copy, (each) => (at++ === place ? letters.join("") : each)),
      );
    }
  }
}

function plainestOf(column: Column, units: readonly Unit[]): string {
  const alphabet = [...new Set(units.flatMap(column.tokens).join(""))].sort();
  return alphabet.includes(".") ? "." : alphabet[0];
}

/**
 * Learns a format from valid inputs, and returns what makes smaller ones that keep all that the samples have in common.
 * Undefined when no layout reads them all.
 */
export function inferShrinker(samples: readonly string[]): ((input: string) => Iterable<string>) | undefined {
  const readings = listReadings(samples.map(rowsOf));
  if (readings.length === 0) return undefined;
  const [{ model, units: seen }, ...others] = readings;
  const { layout } = model;
  const holds = learnInvariant(model, seen);
  const secondOpinions = others.map((other) => {
    const alsoHolds = learnInvariant(other.model, other.units);
    return (rows: readonly Row[]) => readUnits(other.model.layout, rows)?.every(alsoHolds);
  });
  const isCount = (column: Column): boolean =>
    model.dimensions.some(({ scalars }) => scalars.some((scalar) => isAt(column, scalar)));
  const lowerers = model.columns.flatMap((column) => {
    if (column.kind === "other" || isCount(column)) return [];
    if (column.kind === "words") return (unit: Unit) => shorterWords(column, unit);
    const goal = column.kind === "text" ? plainestOf(column, seen) : rangeOf(column, seen);
    return (unit: Unit) =>
      typeof goal === "string" ? plainerTexts(column, goal, unit) : lowerIntegers(column, goal, unit);
  });
  const lowerAll = function* (unit: Unit): Generator<Unit> {
    for (const lower of lowerers) yield* lower(unit);
  };
  return function* (input) {
    const units = readUnits(layout, rowsOf(input)) ?? [];
    for (const unit of units.length > 1 ? units : []) yield printUnits(layout, [unit]);
    for (const gone of removals(units.length))
      if (gone.size < units.length)
        yield printUnits(
          layout,
          units.filter((_, place) => !gone.has(place)),
        );
    let work = 0;
    for (const [place, unit] of units.entries()) {
      for (const smaller of smallerUnits(model, unit, lowerAll)) {
        work += input.length / units.length;
        if (work > MOST_WORK) return;
        if (!holds(smaller)) continue;
        const text = printUnits(layout, units.with(place, smaller));
        const rows = rowsOf(text);
        if (readUnits(layout, rows) && secondOpinions.every((agrees) => agrees(rows))) yield text;
      }
    }
  };
}
