/** A line's tokens. */
export type Row = string[];
/** One test case: for each item of the layout, its rows. */
export type Unit = Row[][];

/** A token on a line that is not repeated. */
export interface Scalar {
  item: number;
  field: number;
}

/** A size: `offset` more than these scalars, which are equal in every sample. With none, nothing states it. */
export interface Count {
  scalars: Scalar[];
  offset: number;
}

/** Some fixed tokens, and then perhaps a run of them, which `own` says is counted by one of the first. */
export interface Shape {
  fields: number;
  run?: Count | { own: number };
}

/** A line, or as many as `repeat` says. Where the first token chooses among shapes, they are under it; else under "". */
export interface Item {
  repeat?: Count;
  shapes: Map<string, Shape>;
}

export interface Layout {
  items: Item[];
  /** The first line counts the cases that follow. */
  hasCases: boolean;
}

export const INTEGER = /^(0|-?[1-9]\d{0,18})$/;
const MOST_ITEMS = 14;
const MOST_TAGS = 8;
const MOST_ATTEMPTS = 400;
const OFFSETS = [0, -1, 1];

export const rowsOf = (text: string): Row[] =>
  text
    .replace(/\r?\n$/, "")
    .split("\n")
    .map((line) => line.split(/\s+/).filter(Boolean));

export const tagOf = ({ shapes }: Item, row: Row): string => (shapes.has("") ? "" : row[0]);
export const numberAt = (unit: Unit, { item, field }: Scalar): number => Number(unit[item][0][field]);
const sizeOf = (unit: Unit, { scalars: [scalar], offset }: Count): number | undefined =>
  scalar && numberAt(unit, scalar) + offset;

export function printUnits({ hasCases }: Layout, units: readonly Unit[]): string {
  return [...(hasCases ? [[String(units.length)]] : []), ...units.flat(2)]
    .map((row) => `${row.join(" ")}\n`)
    .join("");
}

/** Takes an item's rows from `at`, and adds them to `unit`. Returns how many it took, unless they do not fit. */
function take(item: Item, rows: readonly Row[], at: number, unit: Unit): number | undefined {
  const count = item.repeat ? (sizeOf(unit, item.repeat) ?? rows.length - at) : 1;
  if (!(count >= 0 && at + count <= rows.length)) return undefined;
  const own = rows.slice(at, at + count);
  const fits = (row: Row): boolean => {
    const shape = item.shapes.get(tagOf(item, row));
    if (!shape?.run) return row.length === shape?.fields;
    return (
      row.length - shape.fields ===
      ("own" in shape.run ? Number(row[shape.run.own]) : (sizeOf(unit, shape.run) ?? row.length))
    );
  };
  if (!own.every(fits)) return undefined;
  unit.push(own);
  return count;
}

export function readUnits({ items, hasCases }: Layout, rows: readonly Row[]): Unit[] | undefined {
  const count = hasCases ? Number(rows[0][0]) : 1;
  const units: Unit[] = [];
  let at = hasCases ? 1 : 0;
  while (units.length < count && at < rows.length) {
    const unit: Unit = [];
    for (const item of items) {
      const taken = take(item, rows, at, unit);
      if (taken === undefined) return undefined;
      at += taken;
    }
    units.push(unit);
  }
  return at === rows.length && units.length === count ? units : undefined;
}

/** The integers on single lines, in sets that are equal in every unit. */
export function scalarSets(items: readonly Item[], units: readonly Unit[]): Scalar[][] {
  const sets = new Map<string, Scalar[]>();
  for (const [item, { repeat, shapes }] of items.entries()) {
    for (let field = 0; !repeat && field < (shapes.get("")?.fields ?? 0); field++) {
      const values = units.map((unit) => unit[item][0][field]);
      if (values.every((value) => INTEGER.test(value)))
        sets.set(values.join(), [...(sets.get(values.join()) ?? []), { item, field }]);
    }
  }
  return [...sets.values()];
}

/** Every count that the scalars could state, the likeliest first. A small constant could equal anything by chance. */
export function countsFrom(sets: readonly Scalar[][], units: readonly Unit[]): Count[] {
  const telling = sets.filter(([scalar]) =>
    units.some((unit) => numberAt(unit, scalar) > 3 || numberAt(unit, scalar) !== numberAt(units[0], scalar)),
  );
  return OFFSETS.flatMap((offset) => telling.map((scalars) => ({ scalars, offset })));
}

/** The first count that gives each of these sizes in its unit. */
export const countOf = (
  counts: readonly Count[],
  sizes: readonly (readonly [Unit, number])[],
): Count | undefined => counts.find((count) => sizes.every(([unit, size]) => sizeOf(unit, count) === size));

type Seen = readonly (readonly [Unit, Row])[];

function shapeOf(seen: Seen, counts: readonly Count[], mayBeFree: boolean): Shape | undefined {
  const [[, first]] = seen;
  const isEven = seen.every(([, row]) => row.length === first.length);
  for (const fields of isEven ? [0] : [0, 1, 2]) {
    const run = countOf(
      counts,
      seen.map(([unit, row]) => [unit, row.length - fields]),
    );
    if (run) return { fields, run };
  }
  for (let fields = 1; fields <= 3 && (!isEven || first.length > 5); fields++) {
    const own = [0, 1, 2].find(
      (field) => field < fields && seen.every(([, row]) => row[field] === String(row.length - fields)),
    );
    if (own !== undefined) return { fields, run: { own } };
  }
  if (mayBeFree && (!isEven || first.length > 8)) return { fields: 0, run: { scalars: [], offset: 0 } };
  return isEven ? { fields: first.length } : undefined;
}

/** Rows such as queries, whose first token says what the rest are. */
function taggedShapes(seen: Seen, counts: readonly Count[], isEven: boolean): Item["shapes"] | undefined {
  const tags = new Set(seen.map(([, row]) => row[0]));
  if (
    tags.size < 2 ||
    tags.size > MOST_TAGS ||
    seen.length < 4 * tags.size ||
    seen.some(([, row]) => row.length < (isEven ? 2 : 1))
  )
    return undefined;
  const mayBeIndex = (count: Count): boolean =>
    seen.every(([unit, row]) => Number(row[0]) <= (sizeOf(unit, count) ?? 0)) &&
    seen.some(([unit, row]) => Number(row[0]) === sizeOf(unit, count));
  if (isEven && counts.some(mayBeIndex)) return undefined;
  const shapes: Item["shapes"] = new Map();
  for (const tag of tags) {
    const shape = shapeOf(
      seen.filter(([, row]) => row[0] === tag),
      [],
      false,
    );
    if (!shape) return undefined;
    shapes.set(tag, shape);
  }
  return shapes;
}

interface Reading {
  rows: readonly Row[];
  at: number;
  unit: Unit;
}

/** What could come next in all of these, the likeliest first. */
function* nextItems(
  items: readonly Item[],
  readings: readonly Reading[],
  toTheEnd: boolean,
): Generator<Item> {
  const units = readings.map(({ unit }) => unit);
  const sets = scalarSets(items, units);
  const counts = countsFrom(sets, units);
  const unstated = sets.length === 0 && toTheEnd ? [{ scalars: [], offset: 0 }] : [];
  const isLong = readings.some(({ rows, at }) => rows.length - at > MOST_ITEMS);
  for (const repeat of [...counts, ...(isLong ? unstated : []), undefined, ...(isLong ? [] : unstated)]) {
    const sizes = readings.map(({ rows, at, unit }) =>
      repeat ? (sizeOf(unit, repeat) ?? rows.length - at) : 1,
    );
    if (readings.some(({ rows, at }, place) => sizes[place] < 0 || at + sizes[place] > rows.length)) continue;
    const seen = readings.flatMap(({ rows, at, unit }, place) =>
      rows.slice(at, at + sizes[place]).map((row) => [unit, row] as const),
    );
    if (seen.length === 0) continue;
    // Lines that nothing counts could hide any format, so they must be all alike.
    const isUnstated = repeat?.scalars.length === 0;
    const shape = shapeOf(seen, counts, !repeat && sets.length === 0);
    const shapes =
      (repeat && !shape?.run && !(isUnstated && !shape) && taggedShapes(seen, counts, shape !== undefined)) ||
      (shape && new Map([["", shape]]));
    if (shapes) yield { repeat, shapes };
  }
}

/** Searches depth first for the items of one case, until they read every sample whole. */
function findItems(samples: readonly Row[][], hasCases: boolean): Layout | undefined {
  let attempts = 0;
  const extend = (items: Item[], readings: readonly Reading[]): Layout | undefined => {
    const layout = { items, hasCases };
    if (items.length >= (hasCases ? 2 : 1) && samples.every((rows) => readUnits(layout, rows))) return layout;
    if (items.length === MOST_ITEMS || ++attempts > MOST_ATTEMPTS) return undefined;
    for (const item of nextItems(items, readings, !hasCases)) {
      const advanced = readings.map(({ rows, at, unit: before }) => {
        const unit = [...before];
        return { rows, unit, at: at + (take(item, rows, at, unit) ?? 0) };
      });
      const found = extend([...items, item], advanced);
      if (found) return found;
    }
  };
  return extend(
    [],
    samples.map((rows) => ({ rows, at: hasCases ? 1 : 0, unit: [] })),
  );
}

/** The shortest layout that reads all of these inputs, if there is one. */
export function inferLayout(samples: readonly Row[][]): Layout | undefined {
  const plain = findItems(samples, false);
  const startsWithCount = samples.every(([first]) => first.length === 1 && INTEGER.test(first[0]));
  const withCases = startsWithCount ? findItems(samples, true) : undefined;
  return withCases && withCases.items.length + 1 < (plain?.items.length ?? Number.POSITIVE_INFINITY)
    ? withCases
    : plain;
}
