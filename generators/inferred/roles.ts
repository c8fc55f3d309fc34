// Finds what each column holds, which numbers count what, and which are indices into what.
import { variablesIn } from "../../validators/format/expressions.js";
import type { Block, Count as LayoutCount } from "../../validators/format/model.js";
import type { Round } from "../../validators/format/rounds.js";
import { type Column, columnsOf, repeatsIn, roundsIn, type Size } from "./columns.js";
import { areFew, type Count, countsFrom, formulasFrom, groupEqual, type Quantity } from "./counts.js";
import { INTEGER } from "./proposals.js";

export const MOST_WORDS = 8;

/** The test cases of all samples, as one layout reads them. */
export interface Table {
  block: Block;
  cases: Round[];
  columns: Column[];
  sizes: Size[];
}

const hasLength = (column: Column, { of }: Quantity<Round>, cases: readonly Round[]): boolean =>
  cases.every((each) => column.lengths(each).every((length) => length === of(each)));

function kindOf(column: Column, cases: readonly Round[], counts: readonly Count<Round>[]): Column["kind"] {
  if (column.field.kind === "word") return "tag";
  if (column.field.kind === "number") return column.isScalar ? "integer" : "counter";
  const tokens = column.tokensIn(cases);
  if (tokens.length === 0) return "other";
  const areIntegers = tokens.every((token) => INTEGER.test(token));
  const longestByChance = areFew(cases) && !areIntegers ? 1 : 3;
  const mayBeCounted = !column.isArray && tokens.some(({ length }) => length > longestByChance);
  if (mayBeCounted && counts.some((count) => hasLength(column, count, cases))) return "text";
  if (areIntegers) return "integer";
  const variety = new Set(tokens).size;
  if (variety <= MOST_WORDS && tokens.length > 4 * variety && !(column.isScalar && tokens[0].length > 12))
    return "other";
  if (column.isArray) {
    const lengthsVary = new Set(tokens.map(({ length }) => length)).size > 2;
    return lengthsVary && tokens.every((token) => /^[a-z]+$/i.test(token)) ? "words" : "other";
  }
  const areReals =
    tokens.some((token) => /\d\.\d|\de[-+]\d/.test(token)) &&
    tokens.every((token) => Number.isFinite(Number(token)));
  // Times, dates and the like have a form that deleting a character would break.
  const hasForm = tokens.every((token) => /^\w+([:/,.-]\w+)+$/.test(token) && /\d/.test(token));
  return areReals || hasForm || tokens.every(({ length }) => length === 1) ? "other" : "text";
}

/** 0 or 1 for a column whose values are indices into a size, as they come up to the last and never pass it. */
function baseOf(column: Column, size: Size, cases: readonly Round[]): number | undefined {
  const [least] = column.rangeIn(cases);
  let nearest = Number.NEGATIVE_INFINITY;
  for (const each of cases) nearest = Math.max(nearest, Number(column.rangeIn([each])[1]) - size.of(each));
  if (least < -1 || nearest > 0 || nearest < -2) return undefined;
  return nearest === 0 || least > 0 ? 1 : 0;
}

class RoleFinder {
  private readonly columns: Column[];
  /** Each group of equal numbers, as the size that it would state. */
  private readonly numbers: Size[];
  private readonly counts: Count<Round>[];
  private readonly sizes = new Set<Size>();

  constructor(
    private readonly block: Block,
    private readonly cases: Round[],
  ) {
    this.columns = columnsOf(block);
    const scalars = this.columns
      .filter(
        (column) =>
          column.isScalar && !column.tag && column.tokensIn(cases).every((token) => INTEGER.test(token)),
      )
      .map((column) => ({ column, text: column.name, of: (each: Round) => Number(column.tokens(each)[0]) }));
    this.numbers = groupEqual(scalars, cases).map((group) => {
      const [{ text, of }] = group;
      return { text, of, stated: group.map(({ column }) => column) };
    });
    this.counts = countsFrom(
      this.numbers.map((size) => [size]),
      cases,
    );
  }

  run(): Table {
    const { block, cases, columns } = this;
    for (const column of columns) column.kind = kindOf(column, cases, this.counts);
    for (const repeat of repeatsIn(block)) {
      if (repeat.count.isStated) this.addStated(repeat.count);
      else this.addUnstated({ text: "", of: (each) => roundsIn(repeat, block, each).length, stated: [] });
    }
    for (const column of columns) {
      const { count } = column.field.array ?? {};
      if (count?.isStated) column.follows = this.addStated(count);
      else if (count) this.measure(column);
      else if (column.kind === "text") this.findLength(column);
    }
    this.findIndices();
    for (const size of this.sizes) for (const column of size.stated) column.states = size;
    return { block, cases, columns, sizes: [...this.sizes] };
  }

  private addStated({ high }: LayoutCount): Size | undefined {
    const [number] = variablesIn(high);
    const size = this.numbers.find(({ stated }) => stated.some(({ field }) => field === number));
    if (size) this.sizes.add(size);
    return size;
  }

  /** Sizes that nothing states are one if they are always equal. */
  private addUnstated(size: Size): Size {
    const same = [...this.sizes].find(
      ({ stated, of }) => stated.length === 0 && this.cases.every((each) => of(each) === size.of(each)),
    );
    this.sizes.add(same ?? size);
    return same ?? size;
  }

  private measure(column: Column): void {
    const text = column.repeat ? "" : `len(${column.name})`;
    column.follows = this.addUnstated({ text, of: (each) => column.lengths(each)[0] ?? 0, stated: [] });
    column.length = column.follows;
  }

  private findLength(column: Column): void {
    const { cases } = this;
    const fits = (length: Quantity<Round>): boolean => hasLength(column, length, cases);
    const count = this.counts.find(fits);
    if (count) this.sizes.add(count.stated[0] as Size);
    column.length =
      count ?? this.findCounter(column) ?? formulasFrom(this.numbers.map((size) => [size])).find(fits);
    if (column.length || cases.some((each) => new Set(column.lengths(each)).size > 1)) return;
    if (column.isScalar || new Set(cases.flatMap(column.lengths)).size > 1) this.measure(column);
  }

  /** The number before a text, in each of many lines, that states its length. */
  private findCounter(text: Column): Column | undefined {
    const earlier = text.line.slice(0, Math.min(3, text.line.indexOf(text.field)));
    const counter = this.columns.find(
      ({ field, kind, integers }) =>
        text.repeat &&
        kind === "integer" &&
        earlier.includes(field) &&
        this.cases.every((each) =>
          text.lengths(each).every((length, line) => length === integers(each)[line]),
        ),
    );
    if (counter) counter.kind = "counter";
    return counter;
  }

  private findIndices(): void {
    const stating = [...this.sizes].flatMap(({ stated }) => stated);
    const values = this.columns.filter((column) => column.kind === "integer" && !stating.includes(column));
    const lengths = this.columns.flatMap(({ follows }) => (follows?.stated.length === 0 ? [follows] : []));
    for (const size of new Set([...lengths, ...this.counts.map(({ stated }) => stated[0] as Size)])) {
      const indices = values.flatMap((column) => {
        const base = size.stated.includes(column) ? undefined : baseOf(column, size, this.cases);
        return base === undefined ? [] : [{ column, base }];
      });
      // A number that counts nothing on the page, such as a graph's vertices, is known by its indices.
      if (indices.some(({ column }) => !column.isScalar)) this.sizes.add(size);
      if (this.sizes.has(size)) for (const { column, base } of indices) column.indexes.push({ size, base });
    }
  }
}

export const assignRoles = (block: Block, cases: Round[]): Table => new RoleFinder(block, cases).run();
