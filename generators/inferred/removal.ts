import { type Column, type Dimension, type Member, type Model, sizeIn, sizesOf } from "./columns.js";
import type { Row, Unit } from "./layout.js";

/**
 * What becomes of an index whose place is removed: it goes, with its row; it joins a neighbour in the graph; it moves to the place
 * before or after; the indices at the removed places say which values go, as in a permutation; it points nowhere, as a missing
 * child does; or it was no index, and stays.
 */
export const REPAIRS = ["drop", "merge", "down", "up", "values", "nowhere", "keep"] as const;
export type Repair = (typeof REPAIRS)[number];

export const copyOf = (unit: Unit): Unit => unit.map((rows) => rows.map((row) => [...row]));

const without = <Item>(items: readonly Item[], gone: (place: number) => boolean): Item[] =>
  items.filter((_, place) => !gone(place));

/** Removes places from one row's run or text. */
export function cutRow(column: Column, row: Row, gone: (place: number) => boolean): void {
  if (!column.isRun) row[column.field] = without([...row[column.field]], gone).join("");
  else for (const token of without(row.splice(column.field), gone)) row.push(token);
}

function cut({ item, column }: Member, unit: Unit, gone: (place: number) => boolean): void {
  if (column) for (const row of column.rows(unit)) cutRow(column, row, gone);
  else unit[item] = without(unit[item], gone);
}

export function mapColumn(column: Column, unit: Unit, change: (token: string) => string): void {
  for (const row of column.rows(unit))
    for (let at = column.field; at < (column.isRun ? row.length : column.field + 1); at++)
      row[at] = change(row[at]);
}

/** The two indices in each row of an item that lists edges, or ranges. */
function endsIn({ indices }: Dimension, item: number): Dimension["indices"] | undefined {
  const ends = indices.filter(
    ({ column }) => column.item === item && column.tag === "" && !column.isRun && !column.isScalar,
  );
  return ends.length >= 2 ? ends.slice(0, 2) : undefined;
}

/** For each removed vertex, the vertex that it is joined into: a neighbour along some edge, or its parent. */
function heirsOf(dimension: Dimension, unit: Unit, gone: ReadonlySet<number>): (place: number) => number {
  const heirs = new Map<number, number>();
  const heirOf = (place: number): number => {
    let heir = place;
    while (heirs.has(heir)) heir = heirs.get(heir) ?? heir;
    return heir;
  };
  const join = (a: number, b: number): void => {
    const [one, other] = [heirOf(a), heirOf(b)];
    if (one !== other && Math.min(one, other) >= 0 && (gone.has(one) || gone.has(other)))
      heirs.set(gone.has(one) ? one : other, gone.has(one) ? other : one);
  };
  for (const [item, rows] of unit.entries()) {
    const ends = endsIn(dimension, item) ?? [];
    for (const row of ends.length > 0 ? rows : []) {
      const [from, to] = ends.map(({ column, base }) => Number(row[column.field]) - base);
      join(from, to);
    }
  }
  for (const { column, base } of dimension.indices) {
    const member = dimension.members.find(
      (each) => each.item === column.item && !endsIn(dimension, each.item),
    );
    for (const [place, token] of member ? column.tokens(unit).entries() : [])
      if (gone.has(place - (member?.offset ?? 0))) join(place - (member?.offset ?? 0), Number(token) - base);
  }
  return heirOf;
}

/** Drops the edges that merging has made loops or twins of. */
function tidyEdges(dimension: Dimension, unit: Unit): void {
  for (const item of unit.keys()) {
    const ends = endsIn(dimension, item);
    const seen = new Set<string>();
    if (!ends) continue;
    unit[item] = unit[item].filter((row) => {
      const pair = ends.map(({ column }) => row[column.field]).sort();
      return pair[0] !== pair[1] && !seen.has(String(pair)) && seen.add(String(pair));
    });
  }
}

/** Makes each stated count say what it counts. */
function recount({ dimensions }: Model, unit: Unit, resized: Dimension, size: number): void {
  for (const dimension of dimensions) {
    const counted = dimension.members.find(({ column }) => !column) ?? dimension.members.at(0);
    const now =
      dimension === resized ? size : counted && (sizesOf(counted, unit)[0] - counted.offset) / counted.times;
    for (const { item, field } of Number.isInteger(now) ? dimension.scalars : [])
      unit[item][0][field] = String(now);
  }
}

export interface Removal {
  dimension: Dimension;
  gone: ReadonlySet<number>;
  repair: Repair;
  /** A member that is still too large loses its first places, not its last. One of twice the size is paired off the other way. */
  keepsEnd: boolean;
  /** The one member that loses those very places. */
  only?: Member;
}

/** The unit without some places of a dimension. It may well be invalid, which the invariants will tell. */
export function removed(
  model: Model,
  original: Unit,
  { dimension, gone, repair, keepsEnd, only }: Removal,
): Unit {
  const unit = copyOf(original);
  const size = sizeIn(dimension, unit) - gone.size;
  const heirOf = repair === "merge" ? heirsOf(dimension, unit, gone) : (place: number) => place;
  const isByIndex = ({ item, column }: Member): boolean =>
    column
      ? repair === "drop" && dimension.indices.some((index) => index.column === column)
      : endsIn(dimension, item) !== undefined && !["keep", "values", "nowhere"].includes(repair);
  for (const member of only ? [only] : dimension.members.filter((each) => !isByIndex(each))) {
    // One that is a place short, as a list of parents is, lacks the first.
    const shift = (member.times > 1 && keepsEnd ? 1 : 0) - Math.min(0, member.offset);
    cut(member, unit, (place) => gone.has(Math.floor((place + shift) / member.times)));
  }
  for (const { column, base } of repair === "drop" ? dimension.indices : []) {
    for (const row of column.isRun ? column.rows(unit) : []) {
      const run = row.slice(column.field);
      cutRow(column, row, (place) => gone.has(Number(run[place]) - base));
      const { counter } = model.ragged.find((each) => each.column === column) ?? {};
      if (counter !== undefined) row[counter] = String(row.length - column.field);
    }
    const doomed = new Set(
      column.isScalar || column.isRun
        ? []
        : column.rows(unit).filter((row) => gone.has(Number(row[column.field]) - base)),
    );
    unit[column.item] = unit[column.item].filter((row) => !doomed.has(row));
  }
  for (const { column, base } of dimension.indices) {
    const left = new Set(column.tokens(unit));
    const lost =
      repair === "values"
        ? column
            .tokens(original)
            .filter((token) => !left.has(token))
            .map((token) => Number(token) - base)
        : [...gone];
    const sorted = repair === "keep" ? [] : [...new Set(lost)].sort((a, b) => a - b);
    mapColumn(column, unit, (token) => {
      const place = heirOf(Number(token) - base);
      if (place < 0) return token;
      if (repair === "nowhere" && gone.has(place)) return String(base - 1);
      let [before, high] = [0, sorted.length];
      while (before < high) {
        const middle = (before + high) >> 1;
        if (sorted[middle] < place + (repair === "down" ? 1 : 0)) before = middle + 1;
        else high = middle;
      }
      return String(base + Math.max(0, Math.min(size - 1, place - before)));
    });
  }
  if (repair === "merge") tidyEdges(dimension, unit);
  for (const member of dimension.members) {
    const wanted = member.times * size + member.offset;
    const surplus = (sizesOf(member, unit)[0] ?? 0) - wanted;
    if (surplus > 0) cut(member, unit, (place) => (keepsEnd ? place < surplus : place >= wanted));
  }
  recount(model, unit, dimension, size);
  return unit;
}
