import {
  areFew,
  type Count,
  countOf,
  countsFrom,
  INTEGER,
  type Layout,
  numberAt,
  type Row,
  type Scalar,
  scalarSets,
  tagOf,
  UNSTATED,
  type Unit,
} from "./layout.js";

/** The tokens that play one part: a field of some rows, or their runs. */
export interface Column {
  item: number;
  tag: string;
  /** A run starts at `field`, and goes to the end of its row. */
  field: number;
  isRun: boolean;
  /** It has one token in a unit. */
  isScalar: boolean;
  /** Words are a run of texts. Tokens of any other kind are never changed. */
  kind: "integer" | "text" | "words" | "other";
  rows(unit: Unit): Row[];
  tokens(unit: Unit): string[];
}

/** Something that a dimension gives a size to: an item's rows, a column's runs, or its texts. */
export interface Member {
  item: number;
  column?: Column;
  /** Its size is `offset` more than `times` the dimension's. */
  times: number;
  offset: number;
  /** Only its last row is of that size. */
  isTriangle?: boolean;
}

/** A size that may shrink, with all that depends on it. */
export interface Dimension {
  scalars: Scalar[];
  members: Member[];
  /** The columns whose values are places in it, counted from `base`. */
  indices: { column: Column; base: number }[];
}

export interface Formula {
  scalars: Scalar[];
  value(...values: number[]): number;
  write(...names: string[]): string;
}

export interface Model {
  layout: Layout;
  columns: Column[];
  dimensions: Dimension[];
  /** Columns in which each row's run or text has a size of its own. */
  ragged: { column: Column; counter?: number }[];
  /** Texts whose length follows from some scalars in another way than a count does. */
  formulas: Map<Column, Formula>;
}

const MOST_WORDS = 8;

export const sizesOf = ({ item, column }: Pick<Member, "item" | "column">, unit: Unit): number[] =>
  column
    ? column.rows(unit).map((row) => (column.isRun ? row.length - column.field : row[column.field].length))
    : [unit[item].length];

export function sizeIn({ scalars, members }: Dimension, unit: Unit): number {
  return scalars.length > 0 ? numberAt(unit, scalars[0]) : (sizesOf(members[0], unit)[0] ?? 0);
}

export const isAt = (column: Column, { item, field }: Scalar): boolean =>
  column.isScalar && column.item === item && column.field === field;

export const indexedBy = ({ dimensions }: Model, column: Column): Dimension | undefined =>
  dimensions.find(({ indices }) => indices.some((index) => index.column === column));

function splitColumns({ items }: Layout): Column[] {
  return items.flatMap((each, item) =>
    [...each.shapes].flatMap(([tag, { fields, run }]) =>
      Array.from({ length: fields + (run ? 1 : 0) }, (_, field): Column => {
        const isRun = field === fields;
        const rows = (unit: Unit): Row[] =>
          tag === "" ? unit[item] : unit[item].filter((row) => tagOf(each, row) === tag);
        const tokens = (unit: Unit): string[] =>
          isRun ? rows(unit).flatMap((row) => row.slice(field)) : rows(unit).map((row) => row[field]);
        return { item, tag, field, isRun, isScalar: !each.repeat && !isRun, kind: "other", rows, tokens };
      }),
    ),
  );
}

const sizesAcross = (member: Pick<Member, "item" | "column">, units: readonly Unit[]) =>
  units.flatMap((unit) => sizesOf(member, unit).map((size) => [unit, size] as const));

function kindOf(column: Column, units: readonly Unit[], counts: readonly Count[]): Column["kind"] {
  const tokens = units.flatMap(column.tokens);
  if (tokens.length === 0 || (column.tag !== "" && column.field === 0)) return "other";
  const isCounted =
    !column.isRun &&
    tokens.some(
      ({ length }) =>
        length > 3 || (areFew(units) && length > 1 && !tokens.every((token) => INTEGER.test(token))),
    ) &&
    countOf(counts, sizesAcross({ item: column.item, column }, units)) !== undefined;
  if (isCounted) return "text";
  if (tokens.every((token) => INTEGER.test(token))) return "integer";
  const isReal =
    tokens.some((token) => /\d\.\d|\de[-+]\d/.test(token)) &&
    tokens.every((token) => Number.isFinite(Number(token)));
  const isWord =
    new Set(tokens).size <= MOST_WORDS &&
    tokens.length > 4 * new Set(tokens).size &&
    !(column.isScalar && tokens[0].length > 12);
  // Times, dates and the like have a form that deleting a character would break.
  const hasForm = tokens.every((token) => /^\w+([:/,.-]\w+)+$/.test(token) && /\d/.test(token));
  const areWords =
    tokens.every((token) => /^[a-z]+$/i.test(token)) && new Set(tokens.map(({ length }) => length)).size > 2;
  if (column.isRun && areWords && !isWord) return "words";
  return column.isRun || isReal || isWord || hasForm || tokens.every(({ length }) => length === 1)
    ? "other"
    : "text";
}

/** How a size that nothing states follows from the scalars, as twice one of them does. */
function findFormula(
  sizes: readonly (readonly [Unit, number])[],
  sets: readonly Scalar[][],
): Formula | undefined {
  const scalars = sets.map(([scalar]) => scalar);
  const formulas = scalars.flatMap((first): Formula[] => [
    ...[2, 3, 4].flatMap((times) =>
      [-2, -1, 0, 1].map(
        (plus): Formula => ({
          scalars: [first],
          value: (x) => times * x + plus,
          write: (x) => `${times}*${x}${plus > 0 ? "+" : ""}${plus || ""}`,
        }),
      ),
    ),
    { scalars: [first], value: (x) => 2 ** x, write: (x) => `2^${x}` },
    ...scalars.flatMap((second): Formula[] => [
      { scalars: [first, second], value: (x, y) => x * y, write: (x, y) => `${x}*${y}` },
      { scalars: [first, second], value: (x, y) => x + y, write: (x, y) => `${x}+${y}` },
    ]),
  ]);
  return formulas.find((formula) =>
    sizes.every(
      ([unit, size]) => formula.value(...formula.scalars.map((scalar) => numberAt(unit, scalar))) === size,
    ),
  );
}

/** 0 or 1 for a column whose values are places among `sizeOf` things, as they come up to the last and never pass it. */
function baseOf(column: Column, sizeOf: (unit: Unit) => number, units: readonly Unit[]): number | undefined {
  let [least, nearest] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const unit of units) {
    for (const token of column.tokens(unit)) {
      least = Math.min(least, Number(token));
      nearest = Math.max(nearest, Number(token) - sizeOf(unit));
    }
  }
  if (least < -1 || nearest > 0 || nearest < -2) return undefined;
  return nearest === 0 || least > 0 ? 1 : 0;
}

/** Finds which numbers count what, and which are places in what. */
export function buildModel(layout: Layout, units: readonly Unit[]): Model {
  const sets = scalarSets(layout.items, units);
  const counts = countsFrom(sets, units);
  const columns = splitColumns(layout).map((column) => ({ ...column, kind: kindOf(column, units, counts) }));
  const dimensions = new Map<string, Dimension>();
  const ragged: Model["ragged"] = [];
  const formulas: Model["formulas"] = new Map();
  const dimensionOf = (key: string, scalars: Scalar[]): Dimension => {
    const dimension = dimensions.get(key) ?? { scalars, members: [], indices: [] };
    dimensions.set(key, dimension);
    return dimension;
  };
  const setOf = ({ scalars: [first] }: Count): Scalar[] | undefined =>
    first && sets.find((set) => set.some(({ item, field }) => item === first.item && field === first.field));
  const join = (member: Omit<Member, "times" | "offset">, count: Count): void => {
    const set = setOf(count);
    // Sizes that nothing states go together if they are always equal.
    const key = set ? JSON.stringify(set) : `size ${units.map((unit) => sizesOf(member, unit)[0])}`;
    dimensionOf(key, set ?? []).members.push({ ...member, times: count.times, offset: count.offset });
  };
  for (const [item, { repeat }] of layout.items.entries()) if (repeat) join({ item }, repeat);
  for (const column of columns) {
    const member = { item: column.item, column };
    const { repeat, shapes } = layout.items[column.item];
    const { run } = shapes.get(column.tag) ?? {};
    if (column.isRun && run && "own" in run) {
      if (repeat) ragged.push({ column, counter: run.own });
      else join(member, { ...UNSTATED, scalars: [{ item: column.item, field: run.own }] });
    } else if (column.isRun && run && "offset" in run) join(member, run);
    else if (column.isRun && run && "growth" in run) {
      if (run.growth > 0 && repeat) join({ ...member, isTriangle: true }, repeat);
    } else if (column.kind === "text") {
      const sizes = sizesAcross(member, units);
      const count = countOf(counts, sizes);
      const counter = [0, 1, 2].find(
        (field) =>
          field < column.field &&
          units.flatMap(column.rows).every((row) => row[field] === String(row[column.field].length)),
      );
      const formula = findFormula(sizes, sets);
      if (count) join(member, count);
      else if (counter !== undefined && !column.isScalar) ragged.push({ column, counter });
      else if (formula) formulas.set(column, formula);
      else if (counter !== undefined) continue;
      else if (units.some((unit) => new Set(sizesOf(member, unit)).size > 1)) ragged.push({ column });
      else if (column.isScalar || new Set(sizes.map(([, size]) => size)).size > 1) join(member, UNSTATED);
    }
  }
  const isCount = (column: Column): boolean =>
    [...dimensions.values()].some(({ scalars }) => scalars.some((scalar) => isAt(column, scalar)));
  const isCounter = (column: Column): boolean =>
    ragged.some(
      ({ column: counted, counter }) =>
        counted.item === column.item && counted.tag === column.tag && counter === column.field,
    );
  const values = columns.filter(
    (column) => column.kind === "integer" && !isCount(column) && !isCounter(column),
  );
  const indicesOf = (dimension: Dimension): Dimension["indices"] =>
    values.flatMap((column) => {
      const isItself = dimension.scalars.some((scalar) => isAt(column, scalar));
      const base = isItself ? undefined : baseOf(column, (unit) => sizeIn(dimension, unit), units);
      return base === undefined ? [] : [{ column, base }];
    });
  for (const dimension of dimensions.values())
    if (dimension.scalars.length === 0 && dimension.members[0].column)
      dimension.indices.push(...indicesOf(dimension));
  for (const set of new Set(counts.map(({ scalars }) => scalars))) {
    const indices = indicesOf({ scalars: set, members: [], indices: [] });
    // A number that counts nothing on the page, such as a graph's vertices, is known by its indices.
    if (dimensions.has(JSON.stringify(set)) || indices.some(({ column }) => !column.isScalar))
      dimensionOf(JSON.stringify(set), set).indices.push(...indices);
  }
  return {
    layout,
    columns: columns.map((column) =>
      isCounter(column) ? Object.assign(column, { kind: "other" as const }) : column,
    ),
    dimensions: [...dimensions.values()],
    ragged,
    formulas,
  };
}
