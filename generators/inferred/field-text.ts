import {
  isPlainWord,
  printAlphabet,
  printBound,
  printRange,
  quoteWord,
  roundUp,
  widenRange,
} from "./bounds-text.js";
import { ascending, hasBalancedBrackets, integersOf, isDistinct, rangeOf } from "./column-invariants.js";
import { type Column, type Dimension, isAt, type Model, sizeIn, sizesOf } from "./columns.js";
import { countFloor, type Floors, valueFloor } from "./floors.js";
import type { Count, Scalar, Unit } from "./layout.js";

/**
 * `Floors` keep the upper bounds that the samples have. `widened` guesses the bounds that a statement would give, for a person to
 * correct. `open` leaves all bounds far out, so that larger inputs can be measured by it.
 */
export type Latitude = Floors | "widened" | "open";

const SIZE_NAMES = ["n", "m", "q", "k", "p"];
const VALUE_NAMES = [..."abcdefgh"];
const TEXT_NAMES = ["s", "t"];
const DECIMAL = /^-?(0|[1-9]\d{0,17})(\.\d{1,18})?$/;
/** Fewer neighbours than this are in order, and fewer pairs are different, by chance too often. */
const EVIDENCE = { neighbours: 5, collisions: 3 };
const MOST_WORDS = 8;
const OPEN = { size: "0..1e9", value: "-1e20..1e20" };

/** Writes the columns of a model as the fields of a format. They must be asked for in order. */
export class FieldWriter {
  private readonly names = new Map<Column, string>();
  readonly isWidened: boolean;
  private readonly floors: Floors;

  constructor(
    private readonly model: Model,
    private readonly units: readonly Unit[],
    private readonly latitude: Latitude,
  ) {
    this.isWidened = latitude === "widened" || latitude === "open";
    this.floors = latitude === "widened" || latitude === "open" ? "lowered" : latitude;
  }

  /** For a count that has had these values. */
  sizeRange(sizes: readonly number[], floors = this.floors): string {
    if (this.latitude === "open") return OPEN.size;
    const least = BigInt(sizes.reduce((a, b) => Math.min(a, b)));
    const most = BigInt(sizes.reduce((a, b) => Math.max(a, b)));
    return `${printBound(countFloor(least, floors))}..${printBound(this.isWidened ? roundUp(most) : most)}`;
  }

  countText({ scalars: [scalar], times, offset }: Count): string {
    return `${times > 1 ? `${times}*` : ""}${this.scalarName(scalar)}${offset > 0 ? "+" : ""}${offset || ""}`;
  }

  /** The name of a dimension's size, if it has been declared. */
  sizeName({ scalars: [scalar], members: [member] }: Dimension): string | undefined {
    if (scalar) return this.scalarName(scalar);
    const name =
      member.column &&
      this.model.layout.items[member.item].repeat === undefined &&
      this.names.get(member.column);
    return name ? `len(${name})` : undefined;
  }

  /** The dimensions in which a column's values are places, the likeliest first. */
  placesOf(column: Column): { dimension: Dimension; base: number; size: string }[] {
    const slack = ({ dimension }: { dimension: Dimension }): number =>
      this.units.reduce((sum, unit) => sum + sizeIn(dimension, unit), 0);
    return this.model.dimensions
      .flatMap((dimension) => {
        const [index, size] = [
          dimension.indices.find((each) => each.column === column),
          this.sizeName(dimension),
        ];
        return index && size && size !== this.names.get(column)
          ? [{ dimension, base: index.base, size }]
          : [];
      })
      .sort((a, b) => slack(a) - slack(b));
  }

  field(column: Column): string {
    const { item, tag, field, isRun } = column;
    if (tag !== "" && field === 0) return quoteWord(tag);
    const counted = this.model.dimensions.find(({ scalars }) =>
      scalars.some((scalar) => isAt(column, scalar)),
    );
    const isCounter = this.model.ragged.some(
      ({ column: run, counter }) => run.item === item && run.tag === tag && counter === field,
    );
    const name = this.takeName(
      column,
      counted || isCounter ? SIZE_NAMES : column.kind === "text" ? TEXT_NAMES : VALUE_NAMES,
    );
    if (counted && !isAt(column, counted.scalars[0]))
      return `${name}: ${this.scalarName(counted.scalars[0])}`;
    if (counted || isCounter)
      return `${name}: ${this.sizeRange(this.units.flatMap(column.tokens).map(Number))}`;
    const type = column.kind === "integer" ? this.integers(column) : this.tokens(column);
    return `${name}${isRun ? `[${this.runLength(column)}]` : ""}: ${type}`;
  }

  /** The length that each text of a column must have, where the input states one. */
  statedLength(column: Column): string | undefined {
    const { dimensions, ragged, formulas } = this.model;
    const { counter } = ragged.find((each) => each.column === column) ?? {};
    if (counter !== undefined) return this.neighbourName(column, counter);
    const formula = formulas.get(column);
    if (formula)
      return formula.scalars.every((scalar) => this.scalarName(scalar))
        ? formula.write(...formula.scalars.map((scalar) => this.scalarName(scalar) ?? ""))
        : undefined;
    const dimension = dimensions.find(({ members }) => members.some((member) => member.column === column));
    const member = dimension?.members.find((each) => each.column === column);
    if (!dimension || !member || (dimension.scalars.length === 0 && dimension.members[0] === member))
      return undefined;
    if (dimension.scalars.length === 0) return this.sizeName(dimension);
    return this.sizeName(dimension) && this.countText({ ...member, scalars: dimension.scalars });
  }

  private scalarName(scalar: Scalar): string | undefined {
    return [...this.names].find(([column]) => isAt(column, scalar))?.[1];
  }

  private neighbourName({ item, tag }: Column, field: number): string | undefined {
    return [...this.names].find(
      ([other]) => other.item === item && other.tag === tag && other.field === field,
    )?.[1];
  }

  private takeName(column: Column, preferred: readonly string[]): string {
    const used = new Set(this.names.values());
    const name = preferred.find((each) => !used.has(each)) ?? `${preferred[0]}${used.size}`;
    this.names.set(column, name);
    return name;
  }

  private runLength(column: Column): string {
    const { run } = this.model.layout.items[column.item].shapes.get(column.tag) ?? {};
    if (run && "own" in run) return this.neighbourName(column, run.own) ?? "";
    if (run && "growth" in run) return run.growth > 0 ? "i" : String(run.first);
    if (run && run.scalars.length > 0) return this.countText(run);
    return (
      this.statedLength(column) ??
      this.sizeRange(this.units.flatMap((unit) => sizesOf({ item: column.item, column }, unit)))
    );
  }

  /** The values that an order would hold among: each array, or each unit's column. */
  private listsOf(column: Column): bigint[][] {
    if (!column.isRun) return this.units.map((unit) => integersOf(column, unit));
    return this.units.flatMap(column.rows).map((row) => row.slice(column.field).map(BigInt));
  }

  private orderOf(column: Column, variety: (list: readonly bigint[]) => number): string {
    const lists = column.isScalar || column.tag !== "" ? [] : this.listsOf(column);
    const areDistinct = lists.every(isDistinct);
    const neighbours = lists.reduce((sum, { length }) => sum + Math.max(0, length - 1), 0);
    const isSorted = lists.every((list) =>
      list.every((value, place) => place === 0 || list[place - 1] <= value),
    );
    if (isSorted && neighbours >= EVIDENCE.neighbours && lists.some((list) => new Set(list).size > 1))
      return areDistinct ? " increasing" : " sorted";
    const collisions = lists.reduce(
      (sum, list) => sum + (list.length * (list.length - 1)) / 2 / variety(list),
      0,
    );
    return areDistinct && collisions >= EVIDENCE.collisions ? " distinct" : "";
  }

  private integers(column: Column): string {
    const { units, isWidened } = this;
    const seen = rangeOf(column, units);
    const places = this.placesOf(column).slice(0, isWidened ? 1 : undefined);
    const count = units.flatMap(column.tokens).length;
    const isRunOfOwn =
      column.isRun &&
      places.some(({ dimension }) => dimension.members.some((member) => member.column === column));
    // A few small numbers are under some count by chance.
    const areIndices =
      places.length > 0 &&
      (!isWidened || !isRunOfOwn || units.length > 3 || this.listsOf(column).every(isDistinct) || count > 20);
    if (!areIndices) {
      const [low, high] = isWidened
        ? widenRange(seen, count)
        : [valueFloor(column, units, this.floors), seen[1]];
      return (
        (this.latitude === "open" ? OPEN.value : printRange([low, high])) +
        this.orderOf(column, () => Number(seen[1] - seen[0]) + 1)
      );
    }
    const [{ base }] = places;
    const lists = this.listsOf(column);
    const isPermutation = (list: bigint[]): boolean =>
      ascending(list).every((value, place) => value === BigInt(place + base));
    const from = base === 0 ? " from 0" : "";
    if (
      isRunOfOwn &&
      this.model.dimensions.includes(places[0].dimension) &&
      places[0].dimension.scalars.length > 0 &&
      lists.every(isPermutation) &&
      count > 2
    )
      return `permutation${from}`;
    const tops = places.map((each) => (each.base === 0 ? `${each.size}-1` : each.size));
    const high = tops.length > 1 ? `min(${tops.join(", ")})` : tops[0];
    const low = this.startOfRange(column, places[0].dimension) ?? Math.min(Number(seen[0]), base);
    return `${low}..${high}${this.orderOf(column, () => Number(seen[1]) + 1)}`;
  }

  /** The field before this one, if the two are the ends of ranges. */
  private startOfRange(column: Column, dimension: Dimension): string | undefined {
    const { column: start } =
      dimension.indices.find(
        ({ column: other }) =>
          other.item === column.item && other.tag === column.tag && other.field === column.field - 1,
      ) ?? {};
    const isRange = (unit: Unit): boolean =>
      start !== undefined &&
      integersOf(start, unit).every((value, place) => value <= integersOf(column, unit)[place]);
    return start && !column.isRun && this.units.every(isRange) ? this.names.get(start) : undefined;
  }

  private tokens(column: Column): string {
    const { isWidened } = this;
    const tokens = this.units.flatMap(column.tokens);
    const words = [...new Set(tokens)].sort();
    if (
      column.kind === "other" &&
      isWidened &&
      tokens.every((token) => DECIMAL.test(token)) &&
      !words.some((word) => /^-[0.]+$/.test(word)) &&
      tokens.length > 0
    ) {
      const places = tokens.reduce((most, token) => Math.max(most, token.split(".")[1]?.length ?? 0), 0);
      const wholes = ascending(
        tokens.flatMap((token) => [Math.floor(Number(token)), Math.ceil(Number(token))]).map(BigInt),
      );
      const [low, high] = widenRange([wholes[0], wholes[wholes.length - 1]], tokens.length);
      return `real(${this.latitude === "open" ? OPEN.value : printRange([low > 0n ? 0n : low, high])}, ${places})`;
    }
    if (
      column.kind === "other" &&
      words.length > 0 &&
      words.length <= MOST_WORDS &&
      words.every(isPlainWord) &&
      words.join("").length < 500
    )
      return words.map(quoteWord).join(" | ");
    const lengths = tokens.map((token) => [...token].length);
    const isFixed = column.kind === "other" && new Set(lengths).size === 1;
    const length =
      (column.isRun ? undefined : this.statedLength(column)) ??
      (isFixed ? lengths[0] : this.sizeRange(lengths.length > 0 ? lengths : [1]));
    const alphabet = printAlphabet(tokens, isWidened);
    const isBalanced = alphabet === '"()"' && tokens.every(hasBalancedBrackets);
    return `string(${length}${alphabet ? `, ${alphabet}` : ""})${isBalanced ? " balanced" : ""}`;
  }
}
