// The ways in which the tests of one format can differ.

import { adds } from "../../validators/format/constructs/set-syntax.js";
import { sumsIn, variablesIn } from "../../validators/format/expressions.js";
import { subtract } from "../../validators/format/integers.js";
import { allBlocks, type Count, type Format, type Item, itemsIn } from "../../validators/format/model.js";
import { shapeSetsOf } from "./catalogue.js";
import { generatorOf } from "./constructs/index.js";
import { setShapes } from "./constructs/sets.js";
import type { NumberShapeName } from "./number-shapes.js";
import { type Choice, countsCases, isSequence, type Outline } from "./outline.js";
import type { ShapeSet } from "./shapes.js";

/** The names of shapes, by key. */
export type Shapes = Readonly<Record<string, string>>;

export const each = (keyed: readonly { key: string }[], shape: string): Shapes =>
  Object.fromEntries(keyed.map(({ key }) => [key, shape]));

export interface Level {
  /** Goes into the test's name. */
  label: string;
  weight: number;
  shapes: Shapes;
}

/** A test takes one level of each factor, unless a level of another has set its key. */
export interface Factor extends Pick<ShapeSet, "themes" | "patternOf"> {
  name: string;
  levels: Level[];
  /** It sets the keys of several other factors, so it is chosen before them. */
  isJoint?: boolean;
}

function factorOf({ key, weighted, usual, prefix, themes, patternOf }: ShapeSet): Factor {
  const levels = weighted.map(({ name, weight }) => ({
    label: name === usual.name ? "" : prefix + name,
    weight,
    shapes: { [key]: name },
  }));
  return { name: key, levels, themes, patternOf };
}

/** Its values come from a set or a tree, and have no shape of their own. */
const isGiven = (item: Item, { root, sets }: Format): boolean =>
  (item.kind === "number" && item.role === "child") ||
  itemsIn(root).some((each) => each.kind === "repeat" && each.children?.listLength?.slot === item.slot) ||
  sets.some(({ changes }) =>
    changes.some((change) => !adds(change) && change.fields.some((field) => field === item)),
  );

function isVaried(item: Item, { choices, format }: Outline): boolean {
  if (isGiven(item, format)) return false;
  if (item.kind === "number") return !choices[item.slot].isSize && choices[item.slot].isOpen;
  return item.kind !== "word" || item.words.length > 1;
}

type PairShape = readonly [label: string, weight: number, first: NumberShapeName, second: NumberShapeName];

const LONE_PAIRS: readonly PairShape[] = [
  ["ends", 5, "min", "max"],
  ["ends-swapped", 1.5, "max", "min"],
  ["equal", 1.5, "random", "same"],
  ["adjacent", 1, "random", "just-after"],
];

const RANGES: readonly PairShape[] = [
  ["widest", 4, "min", "max"],
  ["wide", 3, "near-min", "near-max"],
  ["equal", 2, "random", "same"],
  ["short", 2, "random", "just-after"],
  ["nested", 1.5, "to-middle", "from-top"],
  ["chained", 1.5, "counting-up", "just-after"],
  ["chained-back", 1, "descending", "just-after"],
  ["prefixes", 1, "min", "ascending"],
];

const POINTS: readonly PairShape[] = [
  ["diagonal", 1.5, "ascending", "same"],
  ["antidiagonal", 1, "ascending", "descending"],
  ["upright", 1.5, "equal", "random"],
  ["level", 1.5, "random", "equal"],
  ["corners", 2, "extremes", "extremes"],
  ["lattice", 1.5, "lattice-row", "lattice-column"],
  ["circle", 2, "circle-x", "circle-y"],
  ["clustered", 1, "near-max", "near-max"],
];

export interface Pair {
  first: Choice;
  second: Choice;
}

/** Two values side by side that have about one range, as the ends of a query or the coordinates of a point do. */
export function findPairs({ format, choices }: Outline): Pair[] {
  const lines = allBlocks(format.root)
    .flatMap(({ statements }) => statements)
    .filter((each) => each.kind === "line");
  const pairs: Pair[] = [];
  for (const { fields } of lines) {
    const values = fields.map((field) =>
      field.kind === "number" && !field.array && field.key && !isGiven(field, format)
        ? choices[field.slot]
        : undefined,
    );
    for (let place = 0; place + 1 < values.length; place++) {
      const [first, second] = [values[place], values[place + 1]];
      if (!first || !second || first.isSize || second.isSize || first.isIndex !== second.isIndex) continue;
      const [a, b] = [first, second].map(
        ({ variable: { hull } }) => Number(hull.high) - Number(hull.low) + 1,
      );
      if (Math.max(a, b) > 1.5 * Math.min(a, b)) continue;
      pairs.push({ first, second });
      place++;
    }
  }
  return pairs;
}

function factorOfPair({ first, second }: Pair): Factor {
  const isRange = first.isIndex || second.variable.low.kind !== "constant" || second.conditions.length > 0;
  const isPoint = second.variable.low.kind === "constant" && second.conditions.length === 0;
  const many = [...RANGES.slice(0, isRange ? undefined : 4), ...POINTS.slice(0, isPoint ? undefined : 0)];
  const shapes = isSequence(first) ? many : LONE_PAIRS;
  const name = `${first.key}-${second.key}`;
  const levels = shapes.map(([label, weight, one, other]) => ({
    label: `${name}-${label}`,
    weight,
    shapes: { [first.key]: one, [second.key]: other },
  }));
  const apart = { label: "", weight: levels.reduce((total, { weight }) => total + weight, 0), shapes: {} };
  return { name, isJoint: true, levels: [apart, ...levels] };
}

/** The branches of a choice may share a key, and so a factor. */
export function valueFactors(outline: Outline): Factor[] {
  const all = [
    ...findPairs(outline).map(factorOfPair),
    ...itemsIn(outline.format.root)
      .filter((item) => isVaried(item, outline))
      .flatMap((item) => shapeSetsOf(item, outline).map(factorOf)),
    ...outline.format.sets.flatMap(setShapes).map(factorOf),
  ];
  return all.filter(({ name }, place) => all.findIndex((other) => other.name === name) === place);
}

export const hasWideValues = ({ choices }: Outline): boolean =>
  choices.some(
    ({ isSize, isIndex, key, variable: { hull } }) =>
      key !== "" && !isSize && !isIndex && subtract(hull.high, hull.low) > 10,
  );

/** The sizes of one format, by the part that they play. */
export class Sizes {
  readonly all: Choice[];
  /** The number of test cases, if it has those. */
  readonly cases?: Choice;
  /** The others, and those of them that each round of some repeat or each string of an array has anew. */
  readonly own: Choice[];
  readonly perRound: Choice[];

  constructor(private readonly outline: Outline) {
    this.all = outline.sizes.filter(
      ({ key }, place) => outline.sizes.findIndex((other) => other.key === key) === place,
    );
    this.cases = this.all.find((size) => countsCases(size, outline));
    this.own = this.all.filter((size) => size !== this.cases);
    this.perRound = this.own.filter(
      ({ repeats, item, variable }) =>
        repeats.length > (this.cases ? 1 : 0) ||
        (item.kind === "text" && item.array && item.length === variable),
    );
  }

  greatest({ variable }: Choice): number {
    return Number((this.outline.narrowed[variable.slot] ?? variable.hull).high);
  }

  /** The sizes that decide a count. */
  behind(count: Count): Choice[] {
    const deciding = count.isStated ? variablesIn(count.high) : [count];
    return this.outline.sizes.filter(({ variable }) => deciding.includes(variable));
  }

  /**
   * The values that each case has one of, and whose sum over the cases is bounded. They count nothing on the page, but they
   * are the size of the work, or of the output. With them come the sizes that say how many cases there are.
   */
  get summed(): { values: Choice[]; counts: Choice[] } {
    const { format, choices } = this.outline;
    const last = format.root.items.at(-1);
    if (last?.kind !== "repeat" || last.structure || last.isMatrix) return { values: [], counts: [] };
    const isSummed = ({ variable, ceilings }: Choice): boolean =>
      ceilings
        .flatMap(sumsIn)
        .some(({ tallies }) => tallies.some(({ value }) => variablesIn(value).includes(variable)));
    const values = choices.filter(
      (choice) =>
        choice.repeats.at(-1) === last &&
        choice.item.kind === "number" &&
        !choice.item.array &&
        choice.key !== "" &&
        isVaried(choice.item, this.outline) &&
        isSummed(choice),
    );
    return { values, counts: this.behind(last.count) };
  }

  /** The most work that an input can hold. Where no sum limits the cases, that is as many full ones as there may be. */
  get fullest(): Shapes {
    return this.cases && this.outline.format.sums.length === 0
      ? this.each("max", { [this.cases.key]: "large" })
      : this.each("large");
  }

  /** One shape for every size, with one case where there are cases. */
  each(shape: string, others: Shapes = {}): Shapes {
    return { ...each(this.own, shape), ...(this.cases && { [this.cases.key]: "1" }), ...others };
  }

  /** For each construct that can be sparse or dense, the keys of its two sizes, and the shapes that make it so. */
  get densities(): { nodes: Choice; rows: Choice; sparsest: Shapes; densest: Shapes }[] {
    const { format, choices } = this.outline;
    return itemsIn(format.root).flatMap((item) => {
      const density = generatorOf(item)?.density;
      if (item.kind !== "repeat" || !density) return [];
      const [nodes, rows] = [density.nodes, item.count.high].map((count) =>
        this.own.find(({ key }) => count.kind === "variable" && key === choices[count.variable.slot]?.key),
      );
      if (!nodes || !rows || nodes === rows) return [];
      const sparsest = { [rows.key]: String(this.greatest(nodes) - 1) };
      const densest = { [nodes.key]: String(density.fewestNodes(this.greatest(rows))), [rows.key]: "max" };
      return [{ nodes, rows, sparsest, densest }];
    });
  }
}
