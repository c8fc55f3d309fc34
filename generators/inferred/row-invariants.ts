import {
  atMostAsSeen,
  type Invariant,
  integersOf,
  isDistinct,
  pairsOf,
  RELATIONS,
} from "./column-invariants.js";
import { type Column, indexedBy, type Model, sizeIn } from "./columns.js";
import type { Unit } from "./layout.js";

type Pair = readonly [bigint, bigint];

const bothWays = <Item>(items: readonly Item[]): [Item, Item][] =>
  pairsOf(items).flatMap(([a, b]): [Item, Item][] => [
    [a, b],
    [b, a],
  ]);

function turnsOf(points: readonly Pair[]): bigint[] {
  return points.map(([x, y], place) => {
    const [[a, b], [c, d]] = [1, 2].map((ahead) => points[(place + ahead) % points.length]);
    return (a - x) * (d - y) - (b - y) * (c - x);
  });
}

/** What may hold of pairs taken as intervals, or as the corners of a polygon. */
function* ofPairs(pairsIn: (unit: Unit) => Pair[], units: readonly Unit[]): Generator<Invariant> {
  const sorted = (unit: Unit): Pair[] => pairsIn(unit).sort(([a, b], [c, d]) => Number(a - c || b - d));
  for (const relation of RELATIONS) yield (unit) => pairsIn(unit).every(([a, b]) => relation(a, b));
  for (const relation of [...RELATIONS.slice(0, 2), (a: bigint, b: bigint) => a === b]) {
    for (const inOrder of [pairsIn, sorted])
      yield (unit) =>
        inOrder(unit).every(([from], place, all) => place === 0 || relation(all[place - 1][1], from));
  }
  yield (unit) => isDistinct(pairsIn(unit).flat());
  yield (unit) => isDistinct(pairsIn(unit).map(String));
  yield (unit) => pairsIn(unit).join(" ") === sorted(unit).join(" ");
  yield atMostAsSeen(units, (unit) => pairsIn(unit).map(([a, b]) => Number(b - a)));
  for (const sign of [1n, -1n]) yield (unit) => turnsOf(pairsIn(unit)).every((turn) => sign * turn > 0n);
}

/** What may hold between columns of many values. */
export function* ofRows(model: Model, units: readonly Unit[]): Generator<Invariant> {
  const { columns, dimensions } = model;
  const lists = columns.filter(({ isScalar }) => !isScalar);
  const integers = lists.filter(({ kind }) => kind === "integer");
  const areAbreast = (a: Column, b: Column): boolean =>
    (a.item !== b.item || a.tag === b.tag) &&
    units.every((unit) => a.tokens(unit).length === b.tokens(unit).length);
  for (const [a, b] of pairsOf(integers).filter(([one, other]) => areAbreast(one, other))) {
    const pairsIn = (unit: Unit): Pair[] =>
      integersOf(a, unit).map((value, place) => [value, integersOf(b, unit)[place] ?? value]);
    yield* ofPairs(pairsIn, units);
    yield (unit) => a.tokens(unit).sort().join() === b.tokens(unit).sort().join();
    // A start and a length, and the kth of a range.
    for (const dimension of indexedBy(model, a) ? dimensions : []) {
      for (const more of [0, 1]) {
        const roomIn = (unit: Unit): number[] =>
          pairsIn(unit).map(([start, length]) => sizeIn(dimension, unit) + more - Number(start + length));
        if (units.some((unit) => roomIn(unit).includes(0)))
          yield (unit) => roomIn(unit).every((room) => room >= 0);
      }
    }
    for (const c of integers.filter((each) => each !== a && each !== b && areAbreast(a, each))) {
      for (const more of [0n, 1n])
        yield (unit) =>
          pairsIn(unit).every(([from, to], place) => integersOf(c, unit)[place] <= to - from + more);
    }
  }
  for (const [some, all] of bothWays(lists)) {
    // Where there are few values, or each is in use, one list has the other's by chance.
    const values = new Set(units.flatMap(all.tokens));
    if (indexedBy(model, some) || units.some((unit) => 10 * new Set(all.tokens(unit)).size > 9 * values.size))
      continue;
    yield (unit) => {
      const known = new Set(all.tokens(unit));
      return some.tokens(unit).every((token) => known.has(token));
    };
  }
}
