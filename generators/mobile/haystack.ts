import { balanceMobile } from "../../reference/mobile.js";
import { MOBILE, type Mobile, NO_ROD } from "../../validators/mobile.js";
import type { ParameterValues } from "../family.js";
import type { Random } from "../random.js";
import { growShape } from "./shapes.js";

/** What the two decorations of each rod of the tree weigh together, so that all its branches weigh the same. */
const ROD_WEIGHT = MOBILE.maxWeight;
const LEAST_CHAIN = 4;
const TRIES = 6;

/** Rods of a perfect tree are numbered level by level, so rod r has the rods 2r + 1 and 2r + 2, under its hooks 2r and 2r + 1. */
const hookAbove = (rod: number): number => rod - 1;
const parentOf = (rod: number): number => (rod - 1) >> 1;

/** Makes `hook` the lighter end of its rod by `lean`. */
function tilt({ weights }: Mobile, hook: number, lean: number): void {
  weights[hook] = (ROD_WEIGHT >> 1) - (lean >> 1);
  weights[hook ^ 1] = ROD_WEIGHT - weights[hook];
}

export function hang(mobile: Mobile, hook: number, weights: [number, number]): number {
  mobile.below[hook] = mobile.weights.length / 2;
  mobile.weights.push(...weights);
  mobile.below.push(NO_ROD, NO_ROD);
  return mobile.below[hook];
}

/**
 * A load that is large beside a rod's lean gains twice that lean on the lighter end, and nothing on the heavier. The way
 * to the needle takes the heavier end of every rod but the last two, which gain more than any other way in all.
 */
function hideNeedle(random: Random, mobile: Mobile, leaf: number): number {
  const hook = 2 * leaf + random.int(0, 1);
  // It is the heavier end of its rod. The lighter is taken, by a rod that leaves it the lighter.
  const [small, heavy] = [random.int(2, 60), random.int(520, 800)];
  [mobile.weights[hook], mobile.weights[hook ^ 1]] = [heavy, ROD_WEIGHT - heavy - 2 * small];
  hang(mobile, hook ^ 1, [small - 1, small + 1]);
  // The leaf beside it shares the way, and so must gain nothing of its own.
  tilt(mobile, 2 * (leaf + (leaf & 1 ? 1 : -1)), 0);
  for (let rod = leaf, height = 1; rod > 0; rod = parentOf(rod), height++) {
    tilt(
      mobile,
      height <= 2 ? hookAbove(rod) : hookAbove(rod) ^ 1,
      height <= 2 ? random.int(900, 940) : random.int(40, 90),
    );
  }
  return hook;
}

function build(
  random: Random,
  rods: number,
  levels: number,
  legs: boolean,
): { mobile: Mobile; needle: number } {
  const [size, leaves] = [(1 << levels) - 1, 1 << (levels - 1)];
  const below = growShape(size, () => 0);
  const mobile = { below, weights: below.map(() => 0) };
  // Many bottom rods are more lopsided than any on the way to the needle.
  for (let rod = 0; rod < size; rod++)
    tilt(
      mobile,
      2 * rod + random.int(0, 1),
      rod < size - leaves ? random.int(20, 90) : random.pick([random.int(0, 998), random.int(942, 998)]),
    );
  const source = random.int(0, leaves - 1);
  const apart = levels - 2 - (levels > 4 && random.chance(0.4) ? random.int(1, levels - 4) : 0);
  const target = source ^ (1 << apart) ^ random.int(0, (1 << apart) - 1);
  const needle = hideNeedle(random, mobile, size - leaves + target);
  const heavy = (): number => random.int(MOBILE.maxWeight - 12, MOBILE.maxWeight);
  for (let hook = 2 * (size - leaves + source) + random.int(0, 1); mobile.weights.length < 2 * rods; ) {
    hook = 2 * hang(mobile, hook, [heavy(), heavy()]) + random.int(0, 1);
    if (legs && mobile.weights.length < 2 * rods && random.chance(0.5))
      hang(mobile, hook ^ 1, [heavy(), heavy()]);
  }
  return { mobile, needle };
}

/**
 * A perfect tree with a heavy chain under one leaf. The best move takes half of the chain to one of the tree's bottom hooks,
 * all of which tie but for the tree's small leans. With too few rods it is a plain chain.
 */
export function haystack(random: Random, { n, levels: wanted, legs }: ParameterValues): Mobile {
  let levels = wanted;
  while (levels > 0 && (1 << levels) + LEAST_CHAIN > n) levels--;
  if (levels < 3) {
    const below = growShape(n, (free) => free - 1);
    return { below, weights: below.map(() => random.int(1, MOBILE.maxWeight)) };
  }
  for (let attempt = 1; ; attempt++) {
    const { mobile, needle } = build(random, n, levels, legs === 1);
    if (attempt === TRIES || balanceMobile(mobile).move?.hook === needle) return mobile;
  }
}
