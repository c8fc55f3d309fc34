// Mobiles whose one best move starts at an extreme: as deep as can be, or right under rod 1.

import { balanceMobile } from "../../reference/mobile.js";
import { MOBILE, type Mobile, NO_ROD, rodsFrom } from "../../validators/mobile.js";
import { clamp, type ParameterValues } from "../family.js";
import type { Random } from "../random.js";
import { hang, haystack } from "./haystack.js";
import { addRod, balancedMobile, growShape, renumber } from "./shapes.js";

const TRIES = 12;
/** A smaller mobile has no hook that is deep enough to be worth the way from the top. */
const LEAST_FOR_TOP = 40;

/** The rods of the longest way down, from the top. */
function longestWay(mobile: Mobile): number[] {
  const parents = new Map<number, number>();
  const depths = new Map([[0, 0]]);
  for (const rod of rodsFrom(mobile)) {
    for (const child of mobile.below.slice(2 * rod, 2 * rod + 2).filter((each) => each !== NO_ROD)) {
      parents.set(child, rod);
      depths.set(child, (depths.get(rod) ?? 0) + 1);
    }
  }
  const way = [[...depths].reduce((deepest, each) => (each[1] > deepest[1] ? each : deepest))[0]];
  while (way[0] !== 0) way.unshift(parents.get(way[0]) ?? 0);
  return way;
}

/**
 * Cutting a chain gains the depth of the cut times the weight under it. So the best cut is deeper than halfway only where the rods
 * above it are lighter. They are made as heavy as that allows, which keeps the total as large as it can be.
 */
export function deepMove(random: Random, { n, levels, depth }: ParameterValues): Mobile {
  const chain = (): Mobile => {
    const below = growShape(n, (free) => free - random.int(1, 2));
    return { below, weights: below.map(() => random.int(MOBILE.maxWeight - 12, MOBILE.maxWeight)) };
  };
  const mobile = levels < 3 ? chain() : haystack(random, { n, levels, legs: 0 });
  const way = longestWay(mobile).slice(levels < 3 ? 0 : levels);
  const cut = Math.floor((way.length * depth) / 100);
  const lighter = clamp(
    Math.floor((0.9 * MOBILE.maxWeight * (way.length - cut)) / Math.max(1, cut + levels)),
    2,
    MOBILE.maxWeight,
  );
  for (const rod of way.slice(0, cut)) {
    for (const hook of [2 * rod, 2 * rod + 1])
      mobile.weights[hook] = random.int(Math.ceil(0.9 * lighter), lighter);
  }
  return mobile;
}

/** A mobile that is balanced but for some weight that it lacks, and a rod apart from it that has that weight. */
interface Lacking {
  mobile: Mobile;
  stray: number;
}

/** A few of the bottom rods are taken off. */
function lackingRods(random: Random, rods: number, strays: number): Lacking {
  const { weights, below } = balancedMobile(random, rods);
  const sizes = new Map(rodsFrom({ weights, below }).map((rod) => [rod, 1]));
  for (const rod of [...sizes.keys()].reverse())
    sizes.set(rod, 1 + (sizes.get(below[2 * rod]) ?? 0) + (sizes.get(below[2 * rod + 1]) ?? 0));
  const miss = (rod: number): number => Math.abs((sizes.get(rod) ?? 0) - strays);
  const [stray] = random.shuffle([...sizes.keys()].slice(1)).sort((a, b) => miss(a) - miss(b));
  return { mobile: { weights, below: below.with(below.indexOf(stray), NO_ROD) }, stray };
}

/** One bottom rod gives up about half of its weight. Its lighter end is taken by a tiny rod, so the stray must go to the heavier. */
function lackingAtHeavyEnd(random: Random, rods: number): Lacking {
  const mobile = balancedMobile(random, rods - 2);
  const { weights, below } = mobile;
  const leaves = rodsFrom(mobile).filter((rod) => below[2 * rod] === NO_ROD && below[2 * rod + 1] === NO_ROD);
  const [leaf] = random
    .shuffle(leaves)
    .slice(0, 8)
    .sort((a, b) => weights[2 * b] - weights[2 * a]);
  const heavyEnd = 2 * leaf + random.int(0, 1);
  const half = Math.max(4, weights[heavyEnd] >> 1);
  [weights[heavyEnd], weights[heavyEnd ^ 1]] = [half + 1, half - 3];
  hang(mobile, heavyEnd ^ 1, [1, 1]);
  return { mobile, stray: addRod(mobile, [half, half], [NO_ROD, NO_ROD]) };
}

/** Hangs the mobile and its stray from the two ends of a new top rod. */
function underTop(random: Random, { mobile, stray }: Lacking): Lacking {
  const weight = (): number => random.int(1, MOBILE.maxWeight);
  const top = addRod(mobile, [weight(), weight()], random.shuffle([0, stray]) as [number, number]);
  const order = rodsFrom(mobile, top);
  return { mobile: renumber(mobile, order), stray: order.indexOf(stray) };
}

/** The best move takes a rod from the light end of rod 1 to the bottom of its heavy end. With too few rods it is any mobile. */
export function moveFromTop(random: Random, { n, rods, heavy }: ParameterValues): Mobile {
  if (n < 4) return balancedMobile(random, n);
  for (let attempt = 1; ; attempt++) {
    const { mobile, stray } = underTop(
      random,
      heavy ? lackingAtHeavyEnd(random, n - 1) : lackingRods(random, n - 1, rods),
    );
    if (n < LEAST_FOR_TOP || attempt === TRIES || balanceMobile(mobile).move?.rod === stray) return mobile;
  }
}
