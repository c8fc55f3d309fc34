import { itemsIn } from "../../validators/format/model.js";
import { createRandom } from "../random.js";
import { kindsOf } from "./catalogue.js";
import { type Combination, Covering } from "./covering.js";
import {
  type Factor,
  findPairs,
  hasWideValues,
  type Level,
  type Shapes,
  Sizes,
  valueFactors,
  withinFactor,
} from "./factors.js";
import type { Outline } from "./outline.js";
import { EVERYTHING, MIXED, WITHIN } from "./shapes.js";

export interface PlannedShapes {
  /** Says what is in the test. */
  label: string;
  args: string[];
}

const LONGEST_LABEL = 72;

const level = (label: string, weight: number, shapes: Shapes): Level => ({ label, weight, shapes });

/** The first of these shapes that each factor has, for those that have one. */
function preferring(factors: readonly Factor[], ...wanted: string[]): Shapes {
  const chosen = factors.flatMap(({ name, levels }) => {
    const shape = wanted.find((each) => levels.some(({ shapes }) => shapes[name] === each));
    return shape === undefined ? [] : [[name, shape]];
  });
  return Object.fromEntries(chosen);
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

  private fixed(label: string, shapes: Shapes): Combination {
    return { labels: [label], shapes };
  }

  private everyValue(...wanted: string[]): Shapes {
    return preferring(this.factors, ...wanted);
  }

  /** Each pair at the two ends of its range: the widest query, or the two ends of a path. */
  private get widest(): Shapes {
    const pairs = findPairs(this.outline).filter(
      ({ first, second }) => first.isIndex || second.variable.low.kind !== "constant",
    );
    return Object.fromEntries(
      pairs.flatMap(({ first, second }) => [
        [first.key, "min"],
        [second.key, "max"],
      ]),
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
    const { sizes } = this;
    const large = sizes.each("large");
    const sparse = Object.fromEntries(
      sizes.graphs.map(({ edges, vertices }) => [edges, String(sizes.greatest(sizes.byKey(vertices)) - 1)]),
    );
    const longest = this.everyValue("path", "long", "in-order", "snake", "far-apart", "one-letter", "nested");
    const hasStructure = itemsIn(this.outline.format.root).some(
      (item) =>
        (item.kind === "repeat" && item.structure && item.structure.kind !== "matrix") ||
        (item.kind === "number" && item.role === "parents"),
    );
    yield this.fixed("largest-random", large);
    yield this.fixed("largest-all-max", {
      ...large,
      ...sparse,
      ...longest,
      ...this.everyValue("max"),
      ...this.widest,
    });
    yield this.fixed("largest-all-min", {
      ...large,
      ...this.everyValue("min", "empty", "corners", "other-letter", "flat"),
    });
    yield* this.underSum();
    yield this.fixed("largest-widest", {
      ...large,
      ...this.everyValue("empty", "far-apart", "last-differs"),
      ...this.widest,
    });
    yield this.fixed("largest-values-max", {
      ...large,
      ...this.valuesAt("max"),
      ...this.everyValue("star", "hubs", "full"),
    });
    // Work such as (n - k) · k is greatest in the middle.
    for (const { key } of sizes.own.length > 1 && sizes.graphs.length === 0
      ? sizes.own.slice(-2).reverse()
      : [])
      yield this.fixed(`largest-${key}-half`, { ...large, ...longest, ...this.widest, [key]: "half" });
    const halves = this.everyValue("half");
    if (sizes.own.length > 0 && Object.keys(halves).length > 0)
      yield this.fixed("largest-halfway", { ...large, ...longest, ...halves });
    for (const order of ["ascending", "descending"])
      yield this.fixed(`largest-all-${order}`, { ...large, ...this.everyValue(order), ...this.widest });
    if (hasStructure) {
      for (const numbering of ["ends-kept", "reversed"]) {
        const shapes = { ...large, ...sparse, ...longest, ...this.everyValue(numbering), ...this.widest };
        yield this.fixed(`largest-long-${numbering}`, {
          ...shapes,
          ...this.everyValue(numbering === "reversed" ? "spiral" : "maze", "near-max"),
          ...this.widest,
        });
      }
      yield this.fixed("largest-long-random-values", { ...large, ...sparse, ...longest });
    }
    const choices = itemsIn(this.outline.format.root).filter((item) => item.kind === "choose");
    for (const [{ key }, kind] of choices
      .flatMap((choose) => kindsOf(choose).map((each) => [choose, each] as const))
      .slice(0, 4)) {
      yield this.fixed(`largest-only-${kind}`, { ...large, ...this.widest, [key]: `only-${kind}` });
      yield this.fixed(`largest-mostly-${kind}-all-max`, {
        ...large,
        ...this.valuesAt("max"),
        ...this.widest,
        [key]: `mostly-${kind}`,
      });
    }
    for (const { vertices, edges, denseVertices } of sizes.graphs)
      yield this.fixed("dense", { ...large, [vertices]: String(denseVertices), [edges]: "max" });
    yield this.fixed("largest-values-min", { ...large, ...longest, ...this.valuesAt("min"), ...this.widest });
    yield this.fixed("largest-near-max", {
      ...large,
      ...this.everyValue("near-max", "periodic", "sparse"),
      ...this.widest,
    });
    yield* this.eachBoundAlone(large);
  }

  private *underSum(): Generator<Combination> {
    const { sizes } = this;
    const outer = sizes.cases
      ? [sizes.cases]
      : sizes.perRound.length > 0
        ? sizes.own.filter((size) => !sizes.perRound.includes(size))
        : [];
    if (outer.length === 0) return;
    const inner = sizes.cases ? sizes.own.filter((size) => !sizes.perRound.includes(size)) : sizes.perRound;
    const layout = (count: string, each: string): Shapes =>
      sizes.each(
        "large",
        Object.fromEntries([...outer.map(({ key }) => [key, count]), ...inner.map(({ key }) => [key, each])]),
      );
    const mixed = { [EVERYTHING]: MIXED };
    yield this.fixed("very-many-tiny", { ...layout("max", "1..4"), ...mixed });
    yield this.fixed("huge-then-tiny", layout(sizes.cases ? "half" : "large", "huge-first"));
    yield this.fixed("very-many-even", layout("max", "large"));
    yield this.fixed("tiny-then-huge", { ...layout("large", "huge-last"), ...mixed });
    yield this.fixed("very-many-all-max", { ...layout("max", "large"), ...this.valuesAt("max") });
    if (!sizes.cases) yield this.fixed("one-huge", layout("1", "large"));
  }

  /** Each size at one bound with the others at the opposite one, and each value likewise. */
  private *eachBoundAlone(large: Shapes): Generator<Combination> {
    const { own } = this.sizes;
    for (const { key } of own.length > 1 ? own.slice(0, 6) : []) {
      yield this.covered(`only-${key}-large`, this.sizes.each("min", { [key]: "max" }));
      if (own.length > 2) yield this.covered(`${key}-least`, { ...large, [key]: "min" });
    }
    const values = Object.keys(this.valuesAt("max"));
    for (const key of values.length > 1 ? values.slice(0, 3) : []) {
      yield this.fixed(`largest-only-${key}-max`, { ...large, ...this.valuesAt("min"), [key]: "max" });
      if (values.length > 2)
        yield this.fixed(`largest-only-${key}-min`, { ...large, ...this.valuesAt("max"), [key]: "min" });
    }
  }

  private covered(label: string, fixed: Shapes): Combination {
    const { labels, shapes } = this.covering.next("other", this.factors, fixed);
    return { labels: [label, ...labels], shapes };
  }

  private *edgeCases(): Generator<Combination> {
    const { sizes } = this;
    const least = sizes.each("min", sizes.cases && { [sizes.cases.key]: "min" });
    yield this.fixed("smallest-all-min", { ...least, ...this.everyValue("min", "empty", "one-letter") });
    yield this.fixed("smallest-all-max", {
      ...sizes.each("min"),
      ...this.everyValue("max", "full", "other-letter"),
    });
    if (sizes.own.length === 0) return;
    yield this.fixed("smallest-random", { ...sizes.each("1"), ...(this.isWide && { [WITHIN]: "9" }) });
    yield this.fixed("size-2-all-equal", {
      ...sizes.each("2"),
      ...this.everyValue("equal", "one-letter", "empty"),
    });
    for (const { key } of sizes.own.length > 1 ? sizes.own.slice(0, 4) : [])
      yield this.fixed(`small-${key}-least`, {
        ...sizes.each("3..7", { [key]: "min" }),
        ...(this.isWide && { [WITHIN]: "6" }),
      });
    yield this.fixed("size-2-random", {
      ...sizes.each("2"),
      ...(this.isWide && { [WITHIN]: "3" }),
      ...this.widest,
    });
    yield this.fixed("size-2-far-apart", {
      ...sizes.each("2"),
      ...this.everyValue("alternating", "max"),
      ...this.widest,
    });
    yield this.fixed("size-3-all-max", { ...sizes.each("3"), ...this.everyValue("max"), ...this.widest });
    const zeros = this.everyValue("zero");
    if (Object.keys(zeros).length > 0) yield this.fixed("size-3-all-zero", { ...sizes.each("3"), ...zeros });
    yield this.fixed("size-3-all-min", { ...sizes.each("3"), ...this.everyValue("min") });
  }

  /** Rows that owe nothing to each other cost nothing to a brute force, and each is one more chance to show a slip. */
  private manyRows(count: string): Shapes {
    const { sizes, outline } = this;
    const last = outline.format.root.items.at(-1);
    if (sizes.cases) return { [sizes.cases.key]: "large" };
    const counted =
      last?.kind === "repeat" && !last.structure && last.count.high.kind === "variable"
        ? outline.choices[last.count.high.variable.slot]
        : undefined;
    return counted &&
      sizes.own.length > 1 &&
      sizes.own.includes(counted) &&
      !sizes.graphs.some(({ vertices }) => vertices === counted.key)
      ? { [counted.key]: count }
      : {};
  }

  /** Uniform values from a narrow range are what shows most slips of logic. */
  private *plainSmall(): Generator<Combination, never> {
    const { sizes } = this;
    const spans = ["3..6", "5..10", "2..4", "8..20", "4..8", "20..60", "6..12"];
    const withins = [3, 10, 2, 6, 30, 1, 4, 100, 8, 1000, 20];
    const textures = [
      ["two-letters", "scattered"],
      ["three-letters", "sparse", "bushy"],
      ["two-letters", "deep"],
      ["mostly-one", "scattered", "pieces"],
    ];
    for (let turn = 0; ; turn++) {
      const [span, within] = [spans[turn % spans.length], withins[turn % withins.length]];
      const shapes = {
        ...sizes.each(
          span,
          turn % 3 === 2 && !sizes.cases ? {} : this.manyRows(turn % 2 === 0 ? "40..80" : "300..500"),
        ),
        ...(sizes.cases ? { [EVERYTHING]: MIXED } : this.everyValue(...textures[turn % textures.length])),
        ...(this.isWide && (!sizes.cases || turn % 2 === 1) && { [WITHIN]: String(within) }),
      };
      // A long text has many more places than a short one for a short pattern to go wrong.
      const long =
        sizes.own.length > 1 && !sizes.cases && turn % 4 === 1
          ? sizes.own[(turn % 3 === 0 ? turn >> 2 : 0) % sizes.own.length]
          : undefined;
      const label = sizes.cases ? "many-small-cases" : long ? `small-but-${long.key}` : "small-random";
      yield {
        labels: [label, ...(WITHIN in shapes ? [`values-to-${within}`] : [])],
        shapes: long
          ? {
              ...shapes,
              ...this.everyValue("two-letters"),
              [long.key]: turn % 8 === 1 ? "2000..5000" : "50..200",
            }
          : shapes,
      };
    }
  }

  private sizeFactor(scale: string): Factor {
    const { sizes } = this;
    const { cases, own, perRound, graphs } = sizes;
    if (scale === "small")
      return {
        name: "size",
        levels: ["3..6", "6..12", "12..30"].map((span) =>
          level("", 3, sizes.each(span, this.manyRows("20..50"))),
        ),
      };
    if (scale === "medium")
      return {
        name: "size",
        levels: ["100..300", "1000..2000"].map((span) =>
          level("", 3, sizes.each(span, cases && { [cases.key]: "3..10" })),
        ),
      };
    const large = sizes.each("large");
    const lopsided = own.length > 1 ? own.slice(0, 4) : [];
    const levels = [
      level("", 14, large),
      level("nearly", 1.5, sizes.each("near-max")),
      ...(cases
        ? [
            level("few-cases", 3, { ...large, [cases.key]: "2..4" }),
            level("many-cases", 1, { ...large, [cases.key]: "large" }),
          ]
        : []),
      ...lopsided.map(({ key }) =>
        level(`${key}-small`, 2.5 / lopsided.length, { ...large, [key]: "2..12" }),
      ),
      ...lopsided.map(({ key }) =>
        level(`${key}-middling`, 2.5 / lopsided.length, { ...large, [key]: "root" }),
      ),
      ...perRound.map(({ key }) => level(`${key}-varied`, 4, { ...large, [key]: "random" })),
      ...graphs.flatMap(({ vertices, edges, denseVertices }) => [
        level("dense", 3, { ...large, [vertices]: String(denseVertices), [edges]: "max" }),
        level("sparse", 3, { ...large, [edges]: "half" }),
      ]),
    ];
    return { name: "size", levels };
  }

  private *crossed(scale: "largest" | "medium" | "small"): Generator<Combination, never> {
    const withins = {
      largest: withinFactor([
        [0, 16],
        [10, 1.5],
        [1000, 1.5],
        [100_000, 2],
      ]),
      medium: withinFactor([
        [0, 3],
        [10, 2],
        [100, 3],
        [1000, 3],
      ]),
      small: withinFactor([
        [0, 3],
        [3, 2],
        [10, 3],
        [50, 2],
      ]),
    };
    const frame = [this.sizeFactor(scale), ...(this.isWide ? [withins[scale]] : [])];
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
  for (const part of labels.map((each) => each.replace(/[^\w]+/g, "-").replace(/^-|-$/g, ""))) {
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
    return { label, args: Object.entries(shapes).map(([key, shape]) => `${key}=${shape}`) };
  });
}
