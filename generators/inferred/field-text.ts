import type { Expression } from "../../validators/format/model.js";
import type { Round } from "../../validators/format/rounds.js";
import {
  isPlainWord,
  printAlphabet,
  printBound,
  printRange,
  quoteWord,
  roundUp,
  widenRange,
} from "./bounds-text.js";
import { Column, concat, type Size } from "./columns.js";
import { countFloor, type Floors, valueFloor } from "./floors.js";
import { LAYOUT_NAME } from "./line-shapes.js";
import { ANY_COUNT, BALANCED_TEXT, listFormat, printList, testerOf } from "./proposals.js";
import { MOST_WORDS, type Table } from "./roles.js";

/**
 * `Floors` keep the upper bounds that the samples have. `widened` guesses the bounds that a statement would give, for a person to
 * correct. `open` leaves all bounds far out, so that larger inputs can be measured by it. `exact` guesses types as `widened` does,
 * and writes both ends of each range of integers just as the samples have them.
 */
export type Bounds = Floors | "widened" | "open" | "exact";

const SIZE_NAMES = ["n", "m", "q", "k", "p"];
const VALUE_NAMES = [..."abcdefgh"];
const TEXT_NAMES = ["s", "t"];
const DECIMAL = /^-?(0|[1-9]\d{0,17})(\.\d{1,18})?$/;
/** Fewer neighbours than this are in order, and fewer pairs are different, by chance too often. */
const EVIDENCE = { neighbours: 5, collisions: 3 };
const OPEN_VALUE = "-1e20..1e20";

function printExpression(expression: Expression): string {
  if (expression.kind === "operation")
    return printExpression(expression.left) + expression.operator + printExpression(expression.right);
  if (expression.kind === "constant") return String(expression.value);
  return (expression.kind === "variable" && expression.variable.name) || "i";
}

const sumOf = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);

/** Gives the fields of a layout their names and types. They must be asked for in order. */
export class FieldWriter {
  readonly cases: readonly Round[];
  readonly isWidened: boolean;
  private readonly floors: Floors;
  /** By the name in the layout. */
  private readonly names = new Map<string, string>();

  constructor(
    private readonly table: Table,
    private readonly bounds: Bounds,
  ) {
    this.cases = table.cases;
    const isGuessed = bounds === "widened" || bounds === "open" || bounds === "exact";
    this.isWidened = isGuessed;
    this.floors = isGuessed ? "lowered" : bounds;
  }

  /** For a count that has had these values. */
  sizeRange(sizes: readonly number[], floors = this.floors): string {
    if (this.bounds === "open") return ANY_COUNT;
    const least = sizes.reduce((a, b) => Math.min(a, b));
    const most = sizes.reduce((a, b) => Math.max(a, b));
    if (this.bounds === "exact") return `${least}..${most}`;
    return `${printBound(countFloor(least, floors))}..${printBound(this.isWidened ? roundUp(most) : most)}`;
  }

  /** An expression of the layout in the new names, or "" if one of them is not declared yet. */
  rename(expression: string | Expression): string {
    const text = typeof expression === "string" ? expression : printExpression(expression);
    const isDeclared = (text.match(LAYOUT_NAME) ?? []).every((name) => this.names.has(name));
    return isDeclared ? text.replace(LAYOUT_NAME, (name) => this.names.get(name) ?? name) : "";
  }

  /** The length that each text or array of a column must have, or "" if the input does not state one. */
  statedLength({ length, name }: Column): string {
    const text = length instanceof Column ? length.name : (length?.text ?? "");
    return text === `len(${name})` ? "" : this.rename(text);
  }

  /** The declared sizes that a column's values are indices into, the likeliest first. */
  indexedSizes({ indexes }: Column): { size: Size; base: number; name: string }[] {
    return indexes
      .map((index) => ({ ...index, name: this.rename(index.size.text) }))
      .filter(({ name }) => name !== "")
      .sort(
        (a, b) =>
          sumOf(this.cases.map(a.size.of)) - sumOf(this.cases.map(b.size.of)) ||
          this.table.sizes.indexOf(a.size) - this.table.sizes.indexOf(b.size),
      );
  }

  field(column: Column): string {
    const { field, kind, states } = column;
    if (field.kind === "word") return quoteWord(field.words[0]);
    const isSize = states !== undefined || kind === "counter";
    const name = this.takeName(column, isSize ? SIZE_NAMES : kind === "text" ? TEXT_NAMES : VALUE_NAMES);
    if (states && states.stated[0] !== column) return `${name}: ${this.rename(states.text)}`;
    if (isSize) return `${name}: ${this.sizeRange(column.tokensIn(this.cases).map(Number))}`;
    const type = kind === "integer" ? this.integers(column) : this.tokens(column);
    if (!field.array) return `${name}: ${type}`;
    const { isStated, high } = field.array.count;
    const length = isStated ? this.rename(high) : this.statedLength(column);
    return `${name}[${length || this.sizeRange(this.cases.flatMap(column.lengths))}]: ${type}`;
  }

  private takeName(column: Column, preferred: readonly string[]): string {
    const used = new Set(this.names.values());
    const name = preferred.find((each) => !used.has(each)) ?? `${preferred[0]}${used.size}`;
    this.names.set(column.name, name);
    return name;
  }

  /** The values that an order would hold among: each array, or each test case's column. */
  private listsOf(column: Column): string[][] {
    return column.isArray ? concat(this.cases.map(column.lists)) : this.cases.map(column.tokens);
  }

  private listTester(column: Column): (type: string) => boolean {
    const accepts = testerOf(this.listsOf(column).map(printList));
    return (type) => accepts(listFormat(type));
  }

  /** `variety` is how many values there are to draw from. */
  private orderOf(column: Column, variety: number): string {
    if (column.isScalar || column.tag !== undefined) return "";
    const lists = this.listsOf(column);
    const accepts = this.listTester(column);
    const neighbours = sumOf(lists.map(({ length }) => Math.max(0, length - 1)));
    const collisions = sumOf(lists.map(({ length }) => (length * (length - 1)) / 2 / variety));
    const mayBeSorted = neighbours >= EVIDENCE.neighbours && lists.some((list) => list[0] !== list.at(-1));
    const orders = [
      ...(mayBeSorted ? [" increasing", " sorted"] : []),
      ...(collisions >= EVIDENCE.collisions ? [" distinct"] : []),
    ];
    return orders.find((order) => accepts(column.integerType(this.cases) + order)) ?? "";
  }

  private integers(column: Column): string {
    const { cases, isWidened } = this;
    const sizes = this.indexedSizes(column).slice(0, isWidened ? 1 : undefined);
    const count = column.tokensIn(cases).length;
    const indexesItself = column.isArray && sizes.some(({ size }) => size === column.follows);
    // A few small numbers are under their own count by chance.
    const isDoubtful = isWidened && indexesItself && cases.length <= 3 && count <= 20;
    if (
      sizes.length === 0 ||
      (isDoubtful && !this.listTester(column)(`${column.integerType(cases)} distinct`))
    )
      return this.values(column);
    const [{ size, base }] = sizes;
    const permutation = base === 0 ? "permutation from 0" : "permutation";
    if (indexesItself && size.stated.length > 0 && count > 2 && this.listTester(column)(permutation))
      return permutation;
    const [least, most] = column.rangeIn(cases).map(Number);
    const tops = sizes.map((each) => (each.base === 0 ? `${each.name}-1` : each.name));
    const high = tops.length > 1 ? `min(${tops.join(", ")})` : tops[0];
    return `${this.startOfRange(column, size) || Math.min(least, base)}..${high}${this.orderOf(column, most + 1)}`;
  }

  private values(column: Column): string {
    const { cases } = this;
    const [least, most] = column.rangeIn(cases);
    const range = this.isWidened
      ? widenRange([least, most], column.tokensIn(cases).length)
      : [valueFloor(column, cases, this.floors), most];
    const order = this.orderOf(column, Number(BigInt(most) - BigInt(least)) + 1);
    if (this.bounds === "exact") return `${least}..${most}${order}`;
    return (this.bounds === "open" ? OPEN_VALUE : printRange(range)) + order;
  }

  /** The field before this one, if the two are the ends of ranges. */
  private startOfRange(end: Column, size: Size): string {
    const start = this.table.columns.find(({ field }) => field === end.line[end.line.indexOf(end.field) - 1]);
    if (end.isArray || !start?.indexes.some((index) => index.size === size)) return "";
    const areInOrder = this.cases.every((each) =>
      start.integers(each).every((value, line) => value <= end.integers(each)[line]),
    );
    return areInOrder ? this.rename(start.name) : "";
  }

  private reals(tokens: readonly string[]): string {
    const places = tokens.reduce((most, token) => Math.max(most, token.split(".")[1]?.length ?? 0), 0);
    const values = Float64Array.from(tokens, Number).sort();
    const [low, high] = widenRange(
      [Math.floor(values[0]), Math.ceil(values[values.length - 1])],
      tokens.length,
    );
    return `real(${this.bounds === "open" ? OPEN_VALUE : printRange([low > 0n ? 0n : low, high])}, ${places})`;
  }

  private tokens(column: Column): string {
    const tokens = column.tokensIn(this.cases);
    const isFixed = column.kind === "other" && tokens.length > 0;
    if (isFixed && this.isWidened && tokens.every((token) => DECIMAL.test(token) && !/^-[0.]+$/.test(token)))
      return this.reals(tokens);
    const words = [...new Set(tokens)];
    if (isFixed && words.length <= MOST_WORDS && words.every(isPlainWord) && words.join("").length < 500)
      return words.sort().map(quoteWord).join(" | ");
    const lengths = words.map((word) => [...word].length);
    const length =
      (column.isArray ? "" : this.statedLength(column)) ||
      (isFixed && new Set(lengths).size === 1
        ? lengths[0]
        : this.sizeRange(lengths.length > 0 ? lengths : [1]));
    const alphabet = printAlphabet(words, this.isWidened);
    const isBalanced = alphabet === '"()"' && testerOf(words)(BALANCED_TEXT);
    return `string(${length}${alphabet ? `, ${alphabet}` : ""})${isBalanced ? " balanced" : ""}`;
  }
}
