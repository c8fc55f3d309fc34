import { MOBILE, type Mobile, NO_ROD, rodCount, rodsFrom } from "../../validators/mobile.js";
import { clamp } from "../family.js";
import type { Random } from "../random.js";

/** Grows a shape rod by rod; `choose` picks among the free hooks, which are kept oldest first. */
export function growShape(rods: number, choose: (freeHooks: number, rod: number) => number): number[] {
  const below = new Array<number>(2 * rods).fill(NO_ROD);
  const free = [0, 1];
  for (let rod = 1; rod < rods; rod++) {
    const [hook] = free.splice(choose(free.length, rod), 1);
    below[hook] = rod;
    free.push(2 * rod, 2 * rod + 1);
  }
  return below;
}

export function randomShape(random: Random, rods: number): number[] {
  return growShape(rods, (free) => random.int(0, free - 1));
}

/** Each rod hangs from one of the newest `choices` hooks: 2 makes a chain, more make it bushier. */
export function deepShape(random: Random, rods: number, choices: number): number[] {
  return growShape(rods, (free) => random.int(Math.max(0, free - choices), free - 1));
}

export function caterpillarShape(random: Random, rods: number): number[] {
  // A leg takes one hook of the newest spine rod, and the spine goes on from the other.
  return growShape(rods, (free, rod) => (rod % 2 === 1 ? free - random.int(1, 2) : free - 3));
}

/** Keeps the rods in `order`, numbered as listed; no kept rod may carry one that is not. */
export function renumber({ weights, below }: Mobile, order: readonly number[]): Mobile {
  const numberOf = new Map(order.map((rod, index) => [rod, index]));
  const hooks = order.flatMap((rod) => [2 * rod, 2 * rod + 1]);
  return {
    weights: hooks.map((hook) => weights[hook]),
    below: hooks.map((hook) => numberOf.get(below[hook]) ?? NO_ROD),
  };
}

export function shuffledOrder(random: Random, mobile: Mobile): number[] {
  return [0, ...random.shuffle(rodsFrom(mobile).slice(1))];
}

export function addRod(mobile: Mobile, weights: [number, number], below: [number, number]): number {
  mobile.weights.push(...weights.map((weight) => clamp(weight, 1, MOBILE.maxWeight)));
  mobile.below.push(...below);
  return rodCount(mobile) - 1;
}

/**
 * Adds `rods` rods that weigh `2 × half` together, and returns the top one. Each of them balances
 * exactly as long as a rod's mean weight is within about 50 to 1,000.
 */
function addBalanced(mobile: Mobile, random: Random, rods: number, half: number): number {
  if (rods === 0) return NO_ROD;
  const addSide = (count: number): [weight: number, below: number] => {
    const decoration =
      count === 0 ? half : Math.round((half / (2 * count + 1)) * (0.6 + 0.8 * random.float()));
    const lowerHalf = Math.floor((half - clamp(decoration, 1, MOBILE.maxWeight - 1)) / 2);
    return [count === 0 ? half : half - 2 * lowerHalf, addBalanced(mobile, random, count, lowerHalf)];
  };
  const leftRods = (rods - random.int(0, 1)) >> 1;
  const left = addSide(leftRods);
  const right = addSide(rods - 1 - leftRods);
  return addRod(mobile, [left[0], right[0]], [left[1], right[1]]);
}

export function balancedMobile(random: Random, rods: number): Mobile {
  const mobile: Mobile = { weights: [], below: [] };
  const top = addBalanced(mobile, random, rods, rods * random.int(100, 300));
  return renumber(mobile, rodsFrom(mobile, top));
}

/** Hangs `core` deep in a balanced mobile of `rods` rods, where moving anything else rarely pays. */
export function frame(random: Random, core: Mobile, rods: number): Mobile {
  const mobile = { weights: [...core.weights], below: [...core.below] };
  let top = 0;
  while (rodCount(mobile) < rods) {
    const load = mobile.weights.reduce((sum, weight) => sum + weight);
    const spare = rods - rodCount(mobile) - 1;
    const usual = Math.ceil(load / 500);
    const half = load >> 1;
    const counterweight = addBalanced(mobile, random, spare < 4 * usual ? spare : usual, half);
    const weight = random.int(1, Math.min(500, Math.ceil(load / 16)));
    top = addRod(mobile, [weight, weight + load - 2 * half], [top, counterweight]);
  }
  return renumber(mobile, rodsFrom(mobile, top));
}

/** Moves a random rod to a random free hook. */
export function displaceRod(random: Random, mobile: Mobile): Mobile {
  if (rodCount(mobile) === 1) return mobile;
  const rod = random.int(1, rodCount(mobile) - 1);
  const detached = { ...mobile, below: mobile.below.with(mobile.below.indexOf(rod), NO_ROD) };
  const hooks = rodsFrom(detached).flatMap((other) => [2 * other, 2 * other + 1]);
  const hook = random.pick(hooks.filter((other) => mobile.below[other] === NO_ROD));
  return { ...mobile, below: detached.below.with(hook, rod) };
}

/** The weight at and under each hook. */
export function loadsOf(mobile: Mobile): number[] {
  const loads = [...mobile.weights];
  for (const hook of rodsFrom(mobile)
    .flatMap((rod) => [2 * rod, 2 * rod + 1])
    .reverse()) {
    const rod = mobile.below[hook];
    if (rod !== NO_ROD) loads[hook] += loads[2 * rod] + loads[2 * rod + 1];
  }
  return loads;
}

export function swapEnds({ weights, below }: Mobile, rod: number): Mobile {
  const swap = (hooks: number[]) => hooks.toSpliced(2 * rod, 2, hooks[2 * rod + 1], hooks[2 * rod]);
  return { weights: swap(weights), below: swap(below) };
}
