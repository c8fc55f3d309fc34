import {
  absolute,
  add,
  clampInt,
  divide,
  greater,
  type Int,
  lesser,
  multiply,
  squareRoot,
  subtract,
} from "../../validators/format/integers.js";
import type { Values } from "../../validators/format/values.js";
import type { Random } from "../random.js";
import { along, anyMagnitude, between } from "./ranges.js";
import { mapValues } from "./shapes.js";
import { SPECIAL_NUMBERS, type SpecialNumbers } from "./special-numbers.js";

/** What has been drawn so far, for the shapes that refer to it. */
export interface DrawnValues {
  /** The very last number. */
  previous: Int;
  /** The last few that stood alone, and were no sizes. */
  scalars: Int[];
  /** The last array or column that has ended. */
  sequence: readonly Int[];
  /** What the last graph's edges were meant to weigh, if its shape says. */
  weights: readonly number[];
  /** Special numbers, which take long to find, by their kind and their limit. */
  pools: Map<string, Int[]>;
}

export interface Setting {
  random: Random;
  /** How many values are wanted. */
  count: number;
  /** How many of them stand on one line. */
  width: number;
  earlier: DrawnValues;
  values: Pick<Values, "evaluate">;
}

/** Gives the value for a place, from 0. It may be out of range, and is then moved to the nearest that is allowed. */
export type Sampler = (place: number, low: Int, high: Int) => Int;
export type NumberShape = (setting: Setting) => Sampler;

const nearestZero = (low: Int, high: Int): Int => clampInt(0, low, high);

/** Draws from values that are made once, for the first range that is met. */
function fromPool(makePool: (random: Random, low: Int, high: Int) => Int[]): NumberShape {
  return ({ random }) => {
    let pool: Int[] | undefined;
    return (_, low, high) => {
      pool ??= makePool(random, low, high);
      return random.pick(pool);
    };
  };
}

const fewValues = (count: number): NumberShape =>
  fromPool((random, low, high) => Array.from({ length: count }, () => between(random, low, high)));

/** A lone value is most often the first of them, which is the greatest. */
function special(kind: string, numbers: SpecialNumbers): NumberShape {
  return ({ random, count, earlier: { pools } }) => {
    let pool: Int[] | undefined;
    const findPool = (low: Int, high: Int): Int[] => {
      const known = pools.get(`${kind} ${high}`) ?? (high < 4 ? [] : numbers(random, high));
      pools.set(`${kind} ${high}`, known);
      return known.filter((value) => value >= low && value <= high);
    };
    return (_, low, high) => {
      pool ??= findPool(low, high);
      if (pool.length === 0) return between(random, low, high);
      const value = random.pick(count === 1 && random.chance(0.6) ? pool.slice(0, 2) : pool);
      return value >= low && value <= high ? value : between(random, low, high);
    };
  };
}

/** All alike, but for one place. */
function oddOneOut(isHigh: boolean, choosePlace: (setting: Setting) => number): NumberShape {
  return (setting) => {
    const odd = choosePlace(setting);
    return (place, low, high) => ((place === odd) === isHigh ? high : low);
  };
}

const anywhere = ({ random, count }: Setting): number => random.int(0, count - 1);

/** A quarter circle by square roots, which are exact on every engine. `phase` is in quarter turns. */
function aroundCircle(phase: number): NumberShape {
  return ({ count }) =>
    (place, low, high) => {
      const turns = (4 * place) / count + phase;
      const [quarter, share] = [Math.floor(turns) % 4, turns % 1];
      const cosine =
        (quarter % 2 === 0 ? 1 - share : share) / Math.sqrt(share * share + (1 - share) * (1 - share));
      return along(low, high, (1 + (quarter === 0 || quarter === 3 ? cosine : -cosine)) / 2);
    };
}

function onLattice(isRow: boolean): NumberShape {
  return ({ count }) => {
    const side = Math.ceil(Math.sqrt(count));
    return (place, low, high) => {
      const step = greater(1, divide(subtract(high, low), Math.max(1, side - 1)));
      return add(low, multiply(step, isRow ? Math.floor(place / side) : place % side));
    };
  };
}

/** `placeIn` says which value of the sequence before this one to take. */
function copying(placeIn: (place: number, length: number, random: Random) => number): NumberShape {
  return ({ random, earlier }) => {
    const source = earlier.sequence.length > 0 ? earlier.sequence : earlier.scalars;
    return (place, low, high) =>
      source.length > 0
        ? source[placeIn(place % source.length, source.length, random)]
        : between(random, low, high);
  };
}

/** A shape that keeps nothing from one value to the next. */
export function pointwise(draw: (setting: Setting, low: Int, high: Int, place: number) => Int): NumberShape {
  return (setting) => (place, low, high) => draw(setting, low, high, place);
}

/** `height` gives each place its share of the range, from the share of the places that come before it. */
const curve = (height: (share: number) => number): NumberShape =>
  pointwise(({ random, count }, low, high, place) =>
    along(low, high, height((place + random.float()) / count)),
  );

/** Values that are spread evenly over the range, in the order that `rankAt` gives. */
const ranked = (rankAt: (place: number, count: number) => number): NumberShape =>
  pointwise(({ count }, low, high, place) => along(low, high, (rankAt(place, count) + 0.5) / count));

const uniform = pointwise(({ random }, low, high) => between(random, low, high));

const ascending = curve((share) => share);
const echo = copying((_, length, random) => random.int(0, length - 1));

/** The shapes of one array or column, or of a lone value. */
export const NUMBER_SHAPES = {
  random: uniform,
  min: () => (_, low) => low,
  max: () => (_place, _low, high) => high,
  "near-min": pointwise(({ random, count }, low) => add(low, random.int(count === 1 ? 1 : 0, 2))),
  "near-max": pointwise(({ random, count }, _, high) =>
    subtract(high, count === 1 ? random.int(1, 2) : random.int(0, 9)),
  ),
  half: () => (_, low, high) => divide(add(low, high), 2),
  root: () => (_, low, high) => add(low, squareRoot(subtract(high, low))),
  zero: () => () => 0,
  "around-zero": pointwise(({ random }) => random.int(-1, 1)),
  negative: pointwise(({ random }, low, high) => between(random, low, clampInt(-1, low, high))),
  positive: pointwise(({ random }, low, high) => between(random, clampInt(1, low, high), high)),
  "any-magnitude": pointwise(({ random }, low, high) => {
    const anchor = nearestZero(low, high);
    const isDown = anchor === high || (anchor > low && random.chance(0.5));
    const distance = anyMagnitude(random, absolute(subtract(isDown ? low : high, anchor)));
    return (isDown ? subtract : add)(anchor, distance);
  }),
  equal: fewValues(1),
  "two-values": fewValues(2),
  "few-values": (setting) =>
    fewValues(setting.random.int(3, 3 + Math.floor(Math.sqrt(setting.count))))(setting),
  extremes: fromPool((_, low, high) => [low, high]),
  alternating: () => (place, low, high) => (place % 2 === 0 ? high : low),
  ascending,
  descending: curve((share) => 1 - share),
  mountain: curve((share) => 1 - Math.abs(2 * share - 1)),
  valley: curve((share) => Math.abs(2 * share - 1)),
  "to-middle": curve((share) => share / 2),
  "from-top": curve((share) => 1 - share / 2),
  "counting-up": () => (place, low, high) => add(nearestZero(low, high), place),
  "counting-down": pointwise(({ count }, low, high, place) =>
    subtract(lesser(high, add(nearestZero(low, high), count - 1)), place),
  ),
  rotated: ranked((place, count) => (place + 1) % count),
  zigzag: ranked((place, count) => (place % 2 === 0 ? place / 2 : count - (place + 1) / 2)),
  "almost-sorted": (setting) => {
    const [sorted, stray] = [ascending(setting), uniform(setting)];
    const strays = [anywhere(setting), anywhere(setting)];
    return (place, low, high) => (strays.includes(place) ? stray : sorted)(place, low, high);
  },
  runs({ random, count }) {
    const length = 1 + Math.floor(Math.sqrt(count));
    let value: Int | undefined;
    return (_, low, high) => {
      if (value === undefined || random.int(1, length) === 1) value = between(random, low, high);
      return value;
    };
  },
  "one-high": oddOneOut(true, anywhere),
  "one-low": oddOneOut(false, anywhere),
  "first-high": oddOneOut(true, () => 0),
  "last-high": oddOneOut(true, ({ count }) => count - 1),
  "last-low": oddOneOut(false, ({ count }) => count - 1),
  multiples({ random }) {
    let step: Int | undefined;
    return (_, low, high) => {
      step ??= add(2, anyMagnitude(random, divide(subtract(high, low), 8)));
      return multiply(step, divide(between(random, low, high), step));
    };
  },
  ...mapValues(SPECIAL_NUMBERS, (numbers, name) => special(name, numbers)),
  copy: copying((place) => place),
  "reversed-copy": copying((place, length) => length - 1 - place),
  echo,
  "near-echo": (setting) => {
    const sample = echo(setting);
    return (place, low, high) => add(sample(place, low, high), setting.random.int(-1, 1));
  },
  /** Parts that add up to about an earlier value, as weights do to a capacity. */
  "parts-of"({ random, count, earlier: { scalars } }) {
    const whole = scalars.length > 0 ? random.pick(scalars) : undefined;
    const share = random.pick([1, 2, Math.ceil(count / 4), Math.ceil(count / 2)]);
    const most = whole === undefined ? undefined : add(divide(absolute(whole), share), 1);
    return (_, low, high) => between(random, low, clampInt(most ?? high, low, high));
  },
  /** What a stretch of the sequence before it adds up to, or nearly. */
  "sum-of"({ random, earlier: { sequence } }) {
    const totals: Int[] = [0];
    for (const value of sequence) totals.push(add(totals[totals.length - 1], value));
    return () => {
      const end = random.chance(0.3) ? sequence.length : random.int(0, sequence.length);
      const start = random.chance(0.5) ? 0 : random.int(0, end);
      return add(subtract(totals[end], totals[start]), random.pick([0, 0, -1, 1]));
    };
  },
  same: pointwise(({ earlier }) => earlier.previous),
  "just-after": pointwise(({ random, earlier }) => add(earlier.previous, random.int(1, 2))),
  "lattice-row": onLattice(true),
  "lattice-column": onLattice(false),
  "circle-x": aroundCircle(0),
  "circle-y": aroundCircle(3),
} satisfies Record<string, NumberShape>;

export type NumberShapeName = keyof typeof NUMBER_SHAPES;

const ABOUT_BOUNDS: NumberShapeName[] = ["min", "max", "near-max"];
const ABOUT_NEIGHBOUR: NumberShapeName[] = ["same", "just-after"];
const ABOUT_EARLIER: NumberShapeName[] = ["copy", "reversed-copy", "echo", "near-echo", "sum-of", "parts-of"];
const UNSCALED = new Set<string>([...ABOUT_BOUNDS, ...ABOUT_NEIGHBOUR, ...ABOUT_EARLIER]);

/** Whether a shape keeps near to 0 when the input is to have small values. */
export const isScalable = (name: string): boolean =>
  Object.hasOwn(NUMBER_SHAPES, name) && !UNSCALED.has(name);

/** As large as the sizes can be together; and one round that takes all that the others leave. */
export const BUDGET_SHAPES = {
  large: NUMBER_SHAPES.max,
  "huge-first": NUMBER_SHAPES.max,
  "huge-last": pointwise(({ random, count }, low, high, place) =>
    place === count - 1 ? high : add(low, random.int(0, 1)),
  ),
} satisfies Record<string, NumberShape>;
