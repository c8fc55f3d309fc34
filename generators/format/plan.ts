import { itemsIn } from "../../validators/format/model.js";
import { createRandom } from "../random.js";
import { possibleKinds } from "./constructs/choose.js";
import { generatorOf } from "./constructs/index.js";
import { mayShrink } from "./constructs/sets.js";
import { type Combination, Covering } from "./covering.js";
import {
  each,
  type Factor,
  findPairs,
  hasWideValues,
  type Level,
  type Shapes,
  Sizes,
  valueFactors,
} from "./factors.js";
import type { NumberShapeName } from "./number-shapes.js";
import type { Choice, Outline } from "./outline.js";
import { toArgs } from "./shape-mutator.js";
import { EVERYTHING, MIXED, type Theme, WITHIN } from "./shapes.js";
import type { TextShapeName } from "./text-shapes.js";

export interface PlannedShapes {
  /** Says what is in the test. */
  label: string;
  args: string[];
}

const LONGEST_LABEL = 72;
const HUGE_CASES = 10;

const level = (label: string, weight: number, shapes: Shapes): Level => ({ label, weight, shapes });

const fixed = (label: string, ...parts: Shapes[]): Combination => ({
  labels: [label],
  shapes: Object.assign({}, ...parts),
});

type ValueShape = NumberShapeName | TextShapeName;
type Scale = "largest" | "medium" | "small";

/** At each scale, the weight of leaving the values their ranges, and of each limit on them. */
const VALUE_LIMITS: Record<Scale, { none: number; limits: Record<number, number> }> = {
  largest: { none: 16, limits: { 10: 1.5, 1000: 1.5, 100000: 2 } },
  medium: { none: 3, limits: { 10: 2, 100: 3, 1000: 3 } },
  small: { none: 3, limits: { 3: 2, 10: 3, 50: 2 } },
};

function withinFactor(scale: Scale): Factor {
  const { none, limits } = VALUE_LIMITS[scale];
  const limited = Object.entries(limits).map(([limit, weight]) =>
    level(`values-to-${limit}`, weight, { [WITHIN]: limit }),
  );
  return { name: WITHIN, levels: [level("", none, {}), ...limited] };
}

/** Plans the tests of one format or subtask. Each list of tests has the most telling first. */
class Planner {
  private readonly sizes: Sizes;
  private readonly factors: Factor[];
  private readonly covering = new Covering(createRandom("plan"));
  private readonly isWide: boolean;

  constructor(private readonly outline: Outline) {
    this.sizes = new Sizes(outline);
    this.factors = valueFactors(outline);
    this.isWide = hasWideValues(outline);
  }

  /** Takes from each list in turn, so that a small budget still has something of each. */
  plan(budget: number): Combination[] {
    const lists = [
      { share: 5, tests: this.extremes() },
      { share: 4, tests: this.hugeCases() },
      { share: 2, tests: this.edgeCases() },
      { share: this.sizes.cases ? 2 : 5, tests: this.plainSmall() },
      { share: this.sizes.cases ? 7 : 5, tests: this.crossed("largest") },
      { share: this.sizes.cases ? 1 : 3, tests: this.crossed("small") },
      { share: 1, tests: this.crossed("medium") },
    ].map((list) => ({ ...list, taken: 0 }));
    const tests: Combination[] = [];
    while (tests.length < budget) {
      const [list] = lists.sort((a, b) => (a.taken + 0.5) / a.share - (b.taken + 0.5) / b.share);
      const { done, value } = list.tests.next();
      if (done) lists.shift();
      else tests.push(value);
      list.taken++;
    }
    return tests;
  }

  /** For each factor, its shape for the theme, or else the first of these that it has, if it has any. */
  private themed(theme: Theme | undefined, ...others: ValueShape[]): Shapes {
    const chosen = this.factors.flatMap(({ name, levels, themes }) => {
      const wanted = [theme && themes?.[theme], ...others];
      const shape = wanted.find((one) => one && levels.some(({ shapes }) => shapes[name] === one));
      return shape === undefined ? [] : [[name, shape]];
    });
    return Object.fromEntries(chosen);
  }

  private everyValue(...wanted: ValueShape[]): Shapes {
    return this.themed(undefined, ...wanted);
  }

  /** A limit on the values, where any are wide enough to need one. */
  private within(limit: number): Shapes {
    return this.isWide ? { [WITHIN]: String(limit) } : {};
  }

  /** Each pair at the two ends of its range: the widest query, or the two ends of a path. */
  private get widest(): Shapes {
    const pairs = findPairs(this.outline).filter(
      ({ first, second }) => first.isIndex || second.variable.low.kind !== "constant",
    );
    return Object.assign(
      {},
      ...pairs.map(({ first, second }) => ({ [first.key]: "min", [second.key]: "max" })),
    );
  }

  /** Values at their bounds, but for positions, which are left uniform. */
  private valuesAt(end: "min" | "max"): Shapes {
    const positions = this.outline.choices.filter(({ isIndex }) => isIndex).map(({ key }) => key);
    return Object.fromEntries(
      Object.entries(this.everyValue(end)).filter(([key]) => !positions.includes(key)),
    );
  }

  /** The largest inputs in which everything pulls one way. */
  private *extremes(): Generator<Combination> {
    const { sizes, widest } = this;
    const large = sizes.each("large");
    const sparse = Object.assign({}, large, ...sizes.densities.map(({ sparsest }) => sparsest));
    const longest = this.themed("largest-long", "one-letter", "nested");
    yield fixed("largest-random", large);
    yield fixed("largest-all-max", sparse, longest, this.everyValue("max"), widest);
    yield fixed("largest-all-min", large, this.themed("largest-min", "min", "other-letter", "flat"));
    yield* this.underSum();
    for (const { name } of this.outline.format.sets.filter(mayShrink).slice(0, 2))
      for (const shape of ["huge", "emptying", "churn"])
        yield fixed(`largest-${name}-${shape}`, large, { [`${name}.size`]: shape });
    yield fixed("largest-widest", large, this.themed("largest-widest", "last-differs"), widest);
    yield fixed("largest-values-max", large, this.valuesAt("max"), this.themed("largest-crowded"));
    // Work such as (n - k) · k is greatest in the middle.
    if (sizes.own.length > 1 && sizes.densities.length === 0)
      for (const { key } of sizes.own.slice(-2).reverse())
        yield fixed(`largest-${key}-half`, large, longest, widest, { [key]: "half" });
    const halves = this.everyValue("half");
    if (sizes.own.length > 0 && Object.keys(halves).length > 0)
      yield fixed("largest-halfway", large, longest, halves);
    for (const order of ["ascending", "descending"] as const)
      yield fixed(`largest-all-${order}`, large, this.everyValue(order), widest);
    yield* this.longStructures({ ...sparse, ...longest });
    yield* this.eachKindAlone(large);
    for (const { densest } of sizes.densities) yield fixed("dense", large, densest);
    yield fixed("largest-values-min", large, longest, this.valuesAt("min"), widest);
    yield fixed("largest-near-max", large, this.themed("largest-near-max", "near-max", "periodic"), widest);
    yield* this.eachBoundAlone(large);
  }

  private *longStructures(long: Shapes): Generator<Combination> {
    const { widest, outline } = this;
    const items = itemsIn(outline.format.root);
    if (
      !items.some(
        (item) =>
          generatorOf(item) || (item.kind === "number" && (item.role === "parents" || item.role === "child")),
      )
    )
      return;
    yield fixed("largest-long-ends-kept", long, widest, this.themed("largest-winding", "near-max"), widest);
    yield fixed("largest-long-reversed", long, widest, this.themed("largest-reversed", "near-max"), widest);
    yield fixed("largest-long-random-values", long);
  }

  private *eachKindAlone(large: Shapes): Generator<Combination> {
    const kinds = itemsIn(this.outline.format.root).flatMap((item) =>
      item.kind === "choose"
        ? possibleKinds(item, this.outline).map((kind) => ({ key: item.key, kind }))
        : [],
    );
    for (const { key, kind } of kinds.slice(0, 4)) {
      yield fixed(`largest-only-${kind}`, large, this.widest, { [key]: `only-${kind}` });
      const mostly = { [key]: `mostly-${kind}` };
      yield fixed(`largest-mostly-${kind}-all-max`, large, this.valuesAt("max"), this.widest, mostly);
    }
  }

  private *underSum(): Generator<Combination> {
    const { cases, own, perRound } = this.sizes;
    const once = own.filter((size) => !perRound.includes(size));
    const [outer, inner] = cases ? [[cases], once] : [once, perRound];
    if (!cases && (once.length === 0 || perRound.length === 0)) return;
    const layout = (count: string, size: string): Shapes =>
      this.sizes.each("large", { ...each(outer, count), ...each(inner, size) });
    const mixed = { [EVERYTHING]: MIXED };
    yield fixed("very-many-tiny", layout("max", "1..4"), mixed);
    yield fixed("huge-then-tiny", layout(cases ? "half" : "large", "huge-first"));
    yield fixed("very-many-even", layout("max", "large"));
    yield fixed("tiny-then-huge", layout("large", "huge-last"), mixed);
    yield fixed("very-many-all-max", layout("max", "large"), this.valuesAt("max"));
    if (!cases) yield fixed("one-huge", layout("1", "large"));
  }

  /** One case takes all of a bounded sum. The other tests have many cases, which share it, as drawing sees no size in such a value. */
  private *hugeCases(): Generator<Combination> {
    const { values, counts } = this.sizes.summed;
    if (values.length === 0) return;
    const layout = (count: string, huge: readonly Choice[]): Shapes =>
      this.sizes.each("large", { ...each(counts, count), ...each(huge, "huge-first") });
    yield fixed("one-huge-random", layout("1", values));
    for (let turn = 1; turn < HUGE_CASES; turn++) {
      // Under sum(n * m), the first of them would always leave the other nothing.
      const alone =
        values.length > 1 && turn % 2 === 0 ? values.at(-1 - (((turn - 2) >> 2) % values.length)) : undefined;
      const [label, count] = turn % 4 === 3 ? ["huge-then-few", "2..4"] : ["one-huge", "1"];
      const given = alone
        ? { ...each(values, turn % 4 === 2 ? "min" : "root"), ...layout(count, [alone]) }
        : layout(count, values);
      const { labels, shapes } = this.covering.next("one huge", this.factors, given);
      yield { labels: [label, ...(alone ? [alone.key] : []), ...labels], shapes };
    }
  }

  /** Each size at one bound with the others at the opposite one, and each value likewise. */
  private *eachBoundAlone(large: Shapes): Generator<Combination> {
    const { own } = this.sizes;
    for (const { key } of own.slice(0, 6)) {
      if (own.length > 1) yield this.covered(`only-${key}-large`, this.sizes.each("min", { [key]: "max" }));
      if (own.length > 2) yield this.covered(`${key}-least`, { ...large, [key]: "min" });
    }
    const [least, most] = [this.valuesAt("min"), this.valuesAt("max")];
    const values = Object.keys(most);
    for (const key of values.slice(0, 3)) {
      if (values.length > 1) yield fixed(`largest-only-${key}-max`, large, least, { [key]: "max" });
      if (values.length > 2) yield fixed(`largest-only-${key}-min`, large, most, { [key]: "min" });
    }
  }

  private covered(label: string, given: Shapes): Combination {
    const { labels, shapes } = this.covering.next("other", this.factors, given);
    return { labels: [label, ...labels], shapes };
  }

  private *edgeCases(): Generator<Combination> {
    const { sizes, widest } = this;
    const least = sizes.each("min", sizes.cases && { [sizes.cases.key]: "min" });
    yield fixed("smallest-all-min", least, this.themed("smallest-min", "min", "one-letter"));
    yield fixed("smallest-all-max", sizes.each("min"), this.themed("smallest-max", "max", "other-letter"));
    if (sizes.own.length === 0) return;
    yield fixed("smallest-random", sizes.each("1"), this.within(9));
    yield fixed("size-2-all-equal", sizes.each("2"), this.themed("smallest-min", "equal", "one-letter"));
    if (sizes.own.length > 1)
      for (const { key } of sizes.own.slice(0, 4))
        yield fixed(`small-${key}-least`, sizes.each("3..7", { [key]: "min" }), this.within(6));
    yield fixed("size-2-random", sizes.each("2"), this.within(3), widest);
    yield fixed("size-2-far-apart", sizes.each("2"), this.everyValue("alternating", "max"), widest);
    yield fixed("size-3-all-max", sizes.each("3"), this.everyValue("max"), widest);
    const zeros = this.everyValue("zero");
    if (Object.keys(zeros).length > 0) yield fixed("size-3-all-zero", sizes.each("3"), zeros);
    yield fixed("size-3-all-min", sizes.each("3"), this.everyValue("min"));
  }

  /** Rows that owe nothing to each other cost nothing to a brute force, and each is one more chance to show a slip. */
  private manyRows(count: string): Shapes {
    const { sizes, outline } = this;
    const last = outline.format.root.items.at(-1);
    if (sizes.cases) return { [sizes.cases.key]: "large" };
    if (last?.kind !== "repeat" || last.structure || last.isMatrix || last.count.high.kind !== "variable")
      return {};
    const counted = outline.choices[last.count.high.variable.slot];
    if (sizes.own.length < 2 || !sizes.own.includes(counted)) return {};
    return sizes.densities.some(({ nodes }) => nodes.key === counted.key) ? {} : { [counted.key]: count };
  }

  /** Uniform values from a narrow range are what shows most slips of logic. */
  private *plainSmall(): Generator<Combination, never> {
    const { sizes } = this;
    const spans = ["3..6", "5..10", "2..4", "8..20", "4..8", "20..60", "6..12"];
    const withins = [3, 10, 2, 6, 30, 1, 4, 100, 8, 1000, 20];
    const textures = [
      this.themed("small-plain", "two-letters"),
      this.themed("small-sparse", "three-letters"),
      this.themed("small-deep", "two-letters", "deep"),
      this.themed("small-split", "mostly-one"),
    ];
    for (let turn = 0; ; turn++) {
      const [span, within] = [spans[turn % spans.length], withins[turn % withins.length]];
      const rows =
        turn % 3 === 2 && !sizes.cases ? {} : this.manyRows(turn % 2 === 0 ? "40..80" : "300..500");
      const shapes = {
        ...sizes.each(span, rows),
        ...(sizes.cases ? { [EVERYTHING]: MIXED } : textures[turn % textures.length]),
        ...((!sizes.cases || turn % 2 === 1) && this.within(within)),
      };
      // A long text has many more places than a short one for a short pattern to go wrong.
      const long =
        sizes.own.length > 1 && !sizes.cases && turn % 4 === 1
          ? sizes.own[(turn % 3 === 0 ? turn >> 2 : 0) % sizes.own.length]
          : undefined;
      const label = sizes.cases ? "many-small-cases" : long ? `small-but-${long.key}` : "small-random";
      if (long)
        Object.assign(shapes, this.everyValue("two-letters"), {
          [long.key]: turn % 8 === 1 ? "2000..5000" : "50..200",
        });
      yield { labels: WITHIN in shapes ? [label, `values-to-${within}`] : [label], shapes };
    }
  }

  private sizeLevels(scale: Scale): Level[] {
    const { sizes } = this;
    const { cases, own, perRound, densities } = sizes;
    const spanning = (spans: string[], others?: Shapes): Level[] =>
      spans.map((span) => level("", 3, sizes.each(span, others)));
    if (scale === "small") return spanning(["3..6", "6..12", "12..30"], this.manyRows("20..50"));
    if (scale === "medium") return spanning(["100..300", "1000..2000"], cases && { [cases.key]: "3..10" });
    const large = sizes.each("large");
    const lopsided = own.length > 1 ? own.slice(0, 4) : [];
    const levels = [level("", 14, large), level("nearly", 1.5, sizes.each("near-max"))];
    const add = (label: string, weight: number, shapes: Shapes) =>
      levels.push(level(label, weight, { ...large, ...shapes }));
    if (cases) {
      add("few-cases", 3, { [cases.key]: "2..4" });
      add("many-cases", 1, { [cases.key]: "large" });
    }
    for (const { key } of lopsided) add(`${key}-small`, 2.5 / lopsided.length, { [key]: "2..12" });
    for (const { key } of lopsided) add(`${key}-middling`, 2.5 / lopsided.length, { [key]: "root" });
    for (const { key } of perRound) add(`${key}-varied`, 4, { [key]: "random" });
    for (const { rows, densest } of densities) {
      add("dense", 3, densest);
      add("sparse", 3, { [rows.key]: "half" });
    }
    return levels;
  }

  private *crossed(scale: Scale): Generator<Combination, never> {
    const frame = [
      { name: "size", levels: this.sizeLevels(scale) },
      ...(this.isWide ? [withinFactor(scale)] : []),
    ];
    for (;;) {
      const outer = this.covering.next(scale, frame);
      // A shape has not had its turn at full size until it has had the full range and the full sizes.
      const isFull = outer.labels.length === 0;
      const { labels, shapes } = this.covering.next(
        isFull ? scale : `${scale} in part`,
        this.factors,
        outer.shapes,
      );
      yield { labels: [scale, ...outer.labels, ...labels], shapes };
    }
  }
}

function toLabel(labels: readonly string[]): string {
  let label = "";
  for (const part of labels.map((words) => words.replace(/[^\w]+/g, "-").replace(/^-|-$/g, ""))) {
    if (label.length + part.length < LONGEST_LABEL) label += label === "" ? part : `-${part}`;
  }
  return label;
}

/** `budget` tests, the most telling first. They depend on the format alone. */
export function planTests(outline: Outline, budget: number): PlannedShapes[] {
  const tests = new Planner(outline).plan(budget);
  const labels = new Set<string>();
  return tests.map(({ labels: parts, shapes }) => {
    let label = toLabel(parts);
    for (let copy = 2; labels.has(label); copy++) label = `${toLabel(parts)}-${copy}`;
    labels.add(label);
    return { label, args: toArgs(shapes) };
  });
}
