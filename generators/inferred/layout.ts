/** A line's tokens. */
export type Row = string[];
/** One test case: for each item of the layout, its rows. */
export type Unit = Row[][];

/** A token on a line that is not repeated. */
export interface Scalar {
  item: number;
  field: number;
}

/** A size: `offset` more than `times` these scalars, which are equal in every sample. With none, nothing states it. */
export interface Count {
  scalars: Scalar[];
  times: number;
  offset: number;
}

export const UNSTATED: Count = { scalars: [], times: 1, offset: 0 };

/**
 * Some fixed tokens, and then perhaps a run of them. Its size is a count; or is stated by the row's `own` field; or is `first`
 * in the first row, and `growth` more in each next one.
 */
export interface Shape {
  fields: number;
  run?: Count | { own: number } | { first: number; growth: 0 | 1 };
}

/** A line, or as many as `repeat` says. Where the first token chooses among shapes, they are under it; else under "". */
export interface Item {
  repeat?: Count;
  shapes: Map<string, Shape>;
}

export interface Layout {
  items: Item[];
  /** Cases are counted by the first line, or go on to the end. */
  cases: "one" | "counted" | "uncounted";
  /** A last line that marks the end, such as `0 0`. */
  ending?: Row;
}

export const INTEGER = /^(0|-?[1-9]\d{0,18})$/;
const SIZES = [
  { times: 1, offset: 0 },
  { times: 1, offset: -1 },
  { times: 1, offset: 1 },
  { times: 2, offset: 0 },
  { times: 2, offset: -1 },
];

export const rowsOf = (text: string): Row[] =>
  text
    .replace(/\r?\n$/, "")
    .split("\n")
    .map((line) => line.split(/\s+/).filter(Boolean));

export const tagOf = ({ shapes }: Item, row: Row): string => (shapes.has("") ? "" : row[0]);
export const numberAt = (unit: Unit, { item, field }: Scalar): number => Number(unit[item][0][field]);
export const sizeOf = (unit: Unit, { scalars: [scalar], times, offset }: Count): number | undefined =>
  scalar && times * numberAt(unit, scalar) + offset;

/** Takes an item's rows from `at`, and adds them to `unit`. Returns how many it took, unless they do not fit. */
export function take(item: Item, rows: readonly Row[], at: number, unit: Unit): number | undefined {
  const count = item.repeat ? (sizeOf(unit, item.repeat) ?? rows.length - at) : 1;
  if (!(count >= 0 && at + count <= rows.length)) return undefined;
  const own = rows.slice(at, at + count);
  const fits = (row: Row, place: number): boolean => {
    const { fields = Number.NaN, run } = item.shapes.get(tagOf(item, row)) ?? {};
    const size = row.length - fields;
    if (!run) return size === 0;
    if ("own" in run) return size === Number(row[run.own]);
    return size === ("first" in run ? run.first + run.growth * place : (sizeOf(unit, run) ?? size));
  };
  if (!own.every(fits)) return undefined;
  unit.push(own);
  return count;
}

/** The rows of the cases themselves. */
export const bodyOf = ({ cases, ending }: Omit<Layout, "items">, rows: readonly Row[]): Row[] =>
  rows.slice(cases === "counted" ? 1 : 0, ending && -1);

export function readUnits(layout: Layout, all: readonly Row[]): Unit[] | undefined {
  const { items, cases } = layout;
  const rows = bodyOf(layout, all);
  const count = { one: 1, counted: Number(all[0][0]), uncounted: undefined }[cases];
  const units: Unit[] = [];
  let at = 0;
  while (units.length !== count && at < rows.length) {
    const unit: Unit = [];
    for (const item of items) {
      const taken = take(item, rows, at, unit);
      if (taken === undefined) return undefined;
      at += taken;
    }
    units.push(unit);
  }
  return at === rows.length && units.length === (count ?? units.length) ? units : undefined;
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

/** A statement's samples, and not a generator's. What they suggest must do, as nothing will confirm it. */
export const areFew = (units: readonly Unit[]): boolean => units.length < 8;

/** Every count that the scalars could state, the likeliest first. A small constant could equal anything by chance. */
export function countsFrom(sets: readonly Scalar[][], units: readonly Unit[]): Count[] {
  const small = areFew(units) ? 1 : 3;
  const telling = sets.filter(([scalar]) =>
    units.some(
      (unit) => numberAt(unit, scalar) > small || numberAt(unit, scalar) !== numberAt(units[0], scalar),
    ),
  );
  return SIZES.flatMap((size) => telling.map((scalars) => ({ scalars, ...size })));
}

/** The first count that gives each of these sizes in its unit. */
export const countOf = (
  counts: readonly Count[],
  sizes: readonly (readonly [Unit, number])[],
): Count | undefined => counts.find((count) => sizes.every(([unit, size]) => sizeOf(unit, count) === size));
