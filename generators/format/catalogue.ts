// The shapes that are worth trying for each value of a format. A weight says how often one catches a mistake.
import { subtract } from "../../validators/format/integers.js";
import {
  type Choose,
  type GraphStructure,
  hasCases,
  type Item,
  isField,
  itemsIn,
  type TextField,
  type WordField,
} from "../../validators/format/model.js";
import type { Random } from "../random.js";
import type { Choice, Outline } from "./outline.js";

export type Weights = Readonly<Record<string, number>>;

const when = (isSo: boolean, weights: Weights): Weights => (isSo ? weights : {});

export function pickWeighted(random: Random, weights: Weights): string {
  const entries = Object.entries(weights);
  let left = random.float() * entries.reduce((total, [, weight]) => total + weight, 0);
  for (const [name, weight] of entries) {
    left -= weight;
    if (left < 0) return name;
  }
  return entries[0][0];
}

/** Whether it has many values that belong together, as an array or a column of rows does. */
export function isSequence(item: Item, { repeats }: Pick<Choice, "repeats">): boolean {
  const nearest = repeats.at(-1);
  return (isField(item) && item.array !== undefined) || (nearest !== undefined && !hasCases(nearest));
}

const TREES: Weights = {
  random: 4,
  path: 6,
  star: 4,
  caterpillar: 2,
  broom: 2,
  binary: 2,
  deep: 2,
  bushy: 2,
  "deep-bushy": 1,
  spider: 1,
  "two-arms": 1,
};

export const NUMBERING_WEIGHTS: Weights = { shuffled: 3, "in-order": 3, reversed: 2, "ends-kept": 3 };
export const MARK_WEIGHTS: Weights = { random: 3, "far-apart": 4, corners: 2, adjacent: 1 };

export const graphWeights = ({ isTree, simple }: GraphStructure): Weights =>
  isTree
    ? TREES
    : {
        random: 6,
        long: 5,
        cycle: 2,
        hubs: 3,
        layered: 2,
        ladder: 2,
        grid: 2,
        bipartite: 1,
        lollipop: 1,
        halves: 2,
        pieces: 2,
        "last-alone": 1,
        ...when(!simple, { repeats: 3 }),
      };

const LABYRINTHS: Weights = { snake: 3, spiral: 2, maze: 2, chequered: 1 };

export const GRIDS: Weights = {
  random: 3,
  empty: 5,
  full: 3,
  sparse: 3,
  scattered: 4,
  dense: 2,
  ...LABYRINTHS,
  "upright-snake": 1,
  stripes: 1,
  divided: 1,
  rings: 1,
  "one-wall": 1,
};

const ORDERINGS: Weights = {
  ascending: 4,
  descending: 4,
  "almost-sorted": 1,
  mountain: 1,
  valley: 1,
  zigzag: 1,
};

const ARITHMETIC: Weights = {
  "powers-of-two": 1.5,
  "powers-of-ten": 0.5,
  primes: 1.5,
  "prime-squares": 1,
  semiprimes: 0.5,
  "near-squares": 0.5,
  "many-divisors": 1,
  multiples: 1,
};

const scaled = (weights: Weights, factor: number): Weights =>
  Object.fromEntries(Object.entries(weights).map(([name, weight]) => [name, weight * factor]));

/** For a number that is no size. */
export function numberWeights(choice: Choice, { choices, narrowed, sizes }: Outline): Weights {
  const { item, variable, isIndex, repeats } = choice;
  const { low, high } = narrowed[variable.slot] ?? variable.hull;
  const role = item.kind === "number" ? item.role : undefined;
  if (role === "parents") return TREES;
  if (role === "permutation") return { random: 6, ...ORDERINGS, rotated: 3 };
  const earlier = choices.filter(
    (each) =>
      each.variable.slot < variable.slot &&
      each.variable === each.item &&
      each.key !== "" &&
      !each.isSize &&
      !each.isIndex,
  );
  const followsSequence = !isIndex && earlier.some((each) => isSequence(each.item, each));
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
  if (!isSequence(item, choice))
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
    ...when(!isIndex && earlier.some((each) => !isSequence(each.item, each)), { "parts-of": 3 }),
    ...when(repeats.at(-1)?.structure?.kind === "matrix", LABYRINTHS),
  };
}

export function textWeights(field: TextField, { format, choices }: Outline): Weights {
  if (field.brackets !== "")
    return { random: 4, nested: 3, flat: 3, shallow: 1, deep: 2, "deep-then-flat": 1 };
  const followsText =
    isSequence(field, choices[field.length.slot]) ||
    itemsIn(format.root).some((item) => item.kind === "text" && item.slot < field.slot);
  return {
    random: 4,
    "one-letter": 5,
    "other-letter": 2,
    "last-differs": 3,
    "first-differs": 1.5,
    "middle-differs": 1.5,
    alternating: 2,
    periodic: 2,
    "almost-periodic": 2,
    palindrome: 2,
    "almost-palindrome": 1,
    fibonacci: 2,
    "thue-morse": 1,
    ascending: 1.5,
    descending: 1.5,
    runs: 1,
    "mostly-one": 1.5,
    ...when((field.alphabet?.length ?? 26) > 2, {
      "two-letters": 4,
      "three-letters": 1.5,
      "every-letter": 1.5,
    }),
    ...when(followsText, { copy: 2, "almost-copy": 2, "reversed-copy": 1, substring: 3, suffix: 1.5 }),
  };
}

/** The names by which shapes refer to the kinds of a line, or to the words of a field. */
export const kindsOf = (item: Choose | WordField): string[] =>
  item.kind === "word" ? [...item.words] : item.branches.map(({ word }, place) => word ?? String(place + 1));

export function mixWeights(item: Choose | WordField): Weights {
  const kinds = kindsOf(item);
  const each = kinds.slice(0, 8).flatMap((kind) => [
    [`only-${kind}`, 3 / kinds.length],
    [`mostly-${kind}`, 4 / kinds.length],
  ]);
  return { random: 6, alternating: 2, "in-turn": 2, "in-reverse-turn": 2, ...Object.fromEntries(each) };
}
