// The shapes that each number of a format has, and those of them that are worth trying.
import { add, clampInt, subtract } from "../../validators/format/integers.js";
import { isField } from "../../validators/format/model.js";
import { type ParentRule, TREE_SHAPES } from "../blocks/trees.js";
import { parseNumberShape } from "./aimed-shapes.js";
import { CELL_PATTERNS, type CellPattern, FLOOR, LABYRINTH_THEMES, LABYRINTHS } from "./cell-patterns.js";
import { AIMED_EDGES } from "./constructs/aimed-edges.js";
import { TREE_THEMES, TREE_WEIGHTS } from "./constructs/graph.js";
import { parseExpressionShape } from "./expression-shapes.js";
import { BUDGET_SHAPES, NUMBER_SHAPES, type NumberShape, type NumberShapeName } from "./number-shapes.js";
import { type Choice, isInMatrix, isSequence, type Outline } from "./outline.js";
import { between } from "./ranges.js";
import { mapValues, rangeIn, type ShapeSet, shapeSet, type Weights, when } from "./shapes.js";

type NumberWeights = Weights<NumberShapeName>;

const ORDERINGS: NumberWeights = {
  ascending: 4,
  descending: 4,
  "almost-sorted": 1,
  mountain: 1,
  valley: 1,
  zigzag: 1,
};

const ARITHMETIC: NumberWeights = {
  "powers-of-two": 1.5,
  "powers-of-ten": 0.5,
  primes: 1.5,
  "prime-squares": 1,
  semiprimes: 0.5,
  "near-squares": 0.5,
  "many-divisors": 1,
  multiples: 1,
};

const scaled = (weights: NumberWeights, factor: number): NumberWeights =>
  mapValues(weights, (weight) => weight * factor);

function numberWeights(choice: Choice, { choices, narrowed, sizes }: Outline): NumberWeights {
  const { item, variable, isIndex } = choice;
  const { low, high } = narrowed[variable.slot] ?? variable.hull;
  if (item.kind === "number" && item.role === "permutation") return { random: 6, ...ORDERINGS, rotated: 3 };
  const earlier = choices.filter(
    (each) =>
      each.variable.slot < variable.slot &&
      each.variable === each.item &&
      each.key !== "" &&
      !each.isSize &&
      !each.isIndex,
  );
  const followsSequence = !isIndex && earlier.some(isSequence);
  const isWide = subtract(high, low) > 30;
  // Where a problem has only numbers, their arithmetic is all that there is to vary.
  const isAllNumbers =
    sizes.every((size) => size.repeats.length === 0) &&
    choices.every((each) => !isField(each.item) || !each.item.array);
  const arithmetic = when(isWide && !isIndex && item.kind === "number" && !item.isReal, {
    ...scaled(ARITHMETIC, isAllNumbers ? 2 : 1),
    ...when(isAllNumbers, { fibonacci: 0.5 }),
  });
  const signs = when(low < 0 && high > 0, { negative: 3, positive: 1.5, zero: 1.5, "around-zero": 1.5 });
  const ends = {
    random: 6,
    min: 4,
    max: 6,
    ...when(isWide, { "near-min": 2, "near-max": 2, "any-magnitude": 2 }),
  };
  if (!isSequence(choice))
    return {
      ...ends,
      ...when(isWide, { half: 2, root: 1.5 }),
      ...signs,
      ...scaled(arithmetic, sizes.length > 0 ? 0.3 : 1),
      ...when(followsSequence, { echo: 1, "sum-of": 2 }),
      ...when(earlier.length > 0 && !followsSequence && !isIndex, { same: 1, "just-after": 0.5 }),
    };
  return {
    ...ends,
    ...ORDERINGS,
    ...signs,
    alternating: 2,
    extremes: 2,
    runs: 1,
    "one-high": 1,
    "one-low": 1,
    "last-high": 1,
    "last-low": 1,
    "first-high": 0.5,
    ...when(isWide, { equal: 3, "two-values": 1, "few-values": 2 }),
    ...when(isWide && !isIndex, { "counting-up": 1, "counting-down": 1 }),
    ...arithmetic,
    ...when(followsSequence, { copy: 1.5, "reversed-copy": 1, echo: 2, "near-echo": 1.5, "sum-of": 1 }),
    ...when(!isIndex && earlier.some((each) => !isSequence(each)), { "parts-of": 3 }),
  };
}

const PLAIN_SHAPES = { ...NUMBER_SHAPES, ...BUDGET_SHAPES };

const PARENT_SHAPES = mapValues(
  TREE_SHAPES,
  (rule: ParentRule): NumberShape =>
    ({ random, count }) => {
      const parentOf = rule(random, count + 1);
      return (place, low) => add(low, parentOf(place + 1));
    },
);

const MATRIX_SHAPES = {
  ...PLAIN_SHAPES,
  ...mapValues(
    CELL_PATTERNS,
    (pattern: CellPattern): NumberShape =>
      ({ random, count, width }) => {
        const cells = pattern({ random, height: Math.ceil(count / width), width, kinds: 2 });
        return (place, low, high) => (cells[place] === FLOOR ? low : high);
      },
  ),
  random: NUMBER_SHAPES.random,
};

/** A range of sizes moves up, where the least size is above its start. */
function parseRange(name: string, isSize: boolean): NumberShape | undefined {
  const range = rangeIn(name);
  if (!range) return undefined;
  return ({ random }) =>
    (_, low, high) => {
      const shift = isSize && low > range.low ? subtract(low, range.low) : 0;
      const [from, to] = [add(range.low, shift), add(range.high, shift)];
      return between(random, clampInt(from, low, high), clampInt(to, low, high));
    };
}

/** Listing them costs more than drawing a small input does. */
const listed = new WeakMap<Choice, ShapeSet<NumberShape>>();

export function numberShapes(choice: Choice, outline: Outline): ShapeSet<NumberShape> {
  const known = listed.get(choice);
  if (known) return known;
  const shapes = listNumberShapes(choice, outline);
  listed.set(choice, shapes);
  return shapes;
}

function listNumberShapes(choice: Choice, outline: Outline): ShapeSet<NumberShape> {
  const { key, item, isSize } = choice;
  const role = item.kind === "number" ? item.role : undefined;
  if (role === "parents") {
    const shapes = shapeSet(key, PARENT_SHAPES, { weights: TREE_WEIGHTS, themes: TREE_THEMES });
    // A request may name any shape of a tree, though parents have no order of edges to aim with.
    return { ...shapes, parses: (name) => AIMED_EDGES.has(name) };
  }
  const expressions = new Map<string, NumberShape | undefined>();
  // A shape is looked up again for each test case.
  const parseExpression = (text: string): NumberShape | undefined => {
    if (!expressions.has(text)) expressions.set(text, parseExpressionShape(text, choice, outline));
    return expressions.get(text);
  };
  const options = {
    weights: numberWeights(choice, outline),
    parse: (name: string) => parseRange(name, isSize) ?? parseNumberShape(name) ?? parseExpression(name),
    patternOf: !role && isSequence(choice) ? ("numbers" as const) : undefined,
  };
  if (choice.variable !== item || !isInMatrix(choice)) return shapeSet(key, PLAIN_SHAPES, options);
  const weights = { ...options.weights, ...when(!role, LABYRINTHS) };
  return shapeSet(key, MATRIX_SHAPES, { ...options, weights, themes: LABYRINTH_THEMES });
}
