// A perfect tree of heavy rods, none of which gains by moving, and one light rod whose best move is planted step by step.

import { MOBILE, type Mobile, NO_ROD, rodCount, rodsFrom } from "../../validators/mobile.js";
import { clamp, type ParameterValues } from "../family.js";
import type { Random } from "../random.js";
import { hang } from "./haystack.js";
import { balancedMobile, growShape, loadsOf } from "./shapes.js";

/**
 * What a rod's own two decorations weigh. No lean is over half of a bottom rod, so moving one only does harm.
 * The ends of some rods then carry just over and just under 2¹⁵ and 2¹⁶, which shows loads that are kept in 16 bits.
 */
const WEIGHT = { inner: 740, bottom: 1320 };
const MOST_LEAN = 650;
const LEAST_RODS = 3;
/** As a percentage of the load. From a half on, the hooks under the lighter end would be as good. */
const MOST_HEAVY_END = 40;
/** On any but a bottom rod, a tiny rod takes the other end. */
const LANDING = { bottomRod: 0, heavyEnd: 2 };

/** Makes `hook` the heavier end of its rod by about `lean`. The rod weighs what it did, so no other rod's lean changes. */
function tilt({ weights }: Mobile, hook: number, lean: number): void {
  const both = weights[hook] + weights[hook ^ 1];
  weights[hook] = clamp((both + clamp(Math.round(lean), -MOST_LEAN, MOST_LEAN)) >> 1, 1, both - 1);
  weights[hook ^ 1] = both - weights[hook];
}

/** Hangs a level rod whose weight is taken from the decoration above it, as far as that has any to give. */
function sprout(mobile: Mobile, hook: number, wanted: number): number {
  const weight = Math.max(2, Math.min(wanted, mobile.weights[hook] - 1));
  mobile.weights[hook] = Math.max(1, mobile.weights[hook] - weight);
  return hang(mobile, hook, [weight >> 1, (weight + 1) >> 1]);
}

const anyHookOf = (random: Random, rod: number): number => 2 * rod + random.int(0, 1);

/** Goes on down from `hook` through one rod for each lean, which is that of the end taken. Returns the last end. */
function layWay(
  random: Random,
  mobile: Mobile,
  hook: number,
  leans: readonly number[],
  planned: Set<number>,
): number {
  let end = hook;
  for (const lean of leans) {
    const rod = mobile.below[end] === NO_ROD ? sprout(mobile, end, MOBILE.maxWeight) : mobile.below[end];
    end = anyHookOf(random, rod);
    tilt(mobile, end, lean);
    planned.add(rod);
  }
  return end;
}

/** Cutting a chain gains the depth of the cut times the weight under it, so a deep cut needs lighter rods above it. */
function hangChain(
  random: Random,
  mobile: Mobile,
  hook: number,
  { chain, cut, chainWeight }: ParameterValues,
): number {
  const [first, above] = [rodCount(mobile), Math.floor((chain * cut) / 100)];
  const lighter = Math.ceil((chainWeight * (chain - above)) / Math.max(1, above, chain - above));
  for (let end = hook, place = 0; place < chain; place++) {
    const most = place < above ? lighter : chainWeight;
    const weight = (): number => random.int(most - (most >> 6), most);
    const weights: [number, number] = [weight(), weight()];
    mobile.weights[hook] = Math.max(1, mobile.weights[hook] - weights[0] - weights[1]);
    end = anyHookOf(random, hang(mobile, end, weights));
  }
  return first + above;
}

/**
 * Leans the rods that are off the planted way. Many are lopsided, so that they look better than the needle,
 * but never so many on one way down that its hooks are as good.
 */
function addDecoys(
  random: Random,
  mobile: Mobile,
  { moved, needle, planned }: { moved: number; needle: number; planned: Set<number> },
  { decoys, noise, levels, load: unit }: ParameterValues,
): void {
  const [left, right] = loadsOf(mobile).slice(2 * moved);
  const load = left + right;
  const detached = { ...mobile, below: mobile.below.with(mobile.below.indexOf(moved), NO_ROD) };
  const loads = loadsOf(detached);
  const changeBy = (lean: number): number => Math.abs(lean + load) - Math.abs(lean);
  let best = 0;
  for (let hook = needle; hook >= 0; hook = mobile.below.indexOf(hook >> 1))
    best += changeBy(loads[hook] - loads[hook ^ 1]);
  const slight = Math.floor((unit * noise) / 100);
  const changeAbove = new Map([[0, 0]]);
  for (const rod of rodsFrom(detached)) {
    const above = changeAbove.get(rod) ?? 0;
    let lean = loads[2 * rod] - loads[2 * rod + 1];
    if (!planned.has(rod) && rod < (1 << levels) - 1) {
      const levelsUnder = levels - (32 - Math.clz32(rod + 1));
      const canLure = above + changeBy(-MOST_LEAN) + levelsUnder * changeBy(-slight) > best + unit / 8;
      const size =
        canLure && random.chance(decoys / 100) ? random.int(400, MOST_LEAN) : random.int(0, slight);
      lean = random.pick([-size, size]);
      tilt(mobile, 2 * rod, lean);
    }
    changeAbove.set(detached.below[2 * rod], above + changeBy(lean));
    changeAbove.set(detached.below[2 * rod + 1], above + changeBy(-lean));
  }
}

/** Makes up the count with rods so light that their moves gain little, though their removal looks promising. */
function addCrumbs(
  random: Random,
  mobile: Mobile,
  hooks: readonly number[],
  { n, crumb }: ParameterValues,
): void {
  const ends = [...hooks];
  for (let turn = 0; rodCount(mobile) < n; turn = (turn + 1) % ends.length) {
    const weights: [number, number] = [random.int(1, crumb), random.int(1, crumb)];
    mobile.weights[hooks[turn]] = Math.max(1, mobile.weights[hooks[turn]] - weights[0] - weights[1]);
    ends[turn] = anyHookOf(random, hang(mobile, ends[turn], weights));
  }
}

/** The parameters cut down to what `n` rods can hold. */
function fitted(values: ParameterValues): ParameterValues {
  const levels = Math.min(values.levels, 31 - Math.clz32(values.n - 1));
  let spare = values.n - (1 << levels);
  const take = (wanted: number): number => {
    const taken = Math.min(wanted, spare);
    spare -= taken;
    return taken;
  };
  const [lowerStart, lowerEnd] = [take(values.lowerStart), take(values.lowerEnd)];
  const chain = values.chain > 0 ? 1 + take(values.chain - 1) : 0;
  return { ...values, levels, height: Math.min(values.height, levels - 1), lowerStart, lowerEnd, chain };
}

export function needle(random: Random, given: ParameterValues): Mobile {
  if (given.n < LEAST_RODS) return balancedMobile(random, given.n);
  const values = fitted(given);
  const { levels, height, load, chain, landing } = values;
  const below = growShape((1 << levels) - 1, () => 0);
  const mobile = { below, weights: below.map((rod) => (rod === NO_ROD ? WEIGHT.bottom : WEIGHT.inner) / 2) };
  const share = (percent: number): number => (load * percent * random.int(90, 110)) / 10_000;
  /** Leans that each help a load which leaves by them, but for the last few. */
  const leansOf = (count: number, hurting: number): number[] =>
    Array.from({ length: count }, (_, step) =>
      step < count - hurting ? share(values.helps) : -share(values.hurts),
    );

  const planned = new Set<number>();
  const stem = Array.from({ length: levels - 1 - height }, () => share(values.stem));
  const [top, ...lower] = [...stem, share(values.fork)];
  const first = anyHookOf(random, 0);
  tilt(mobile, first, top);
  planned.add(0);
  const fork = layWay(random, mobile, first, lower, planned);
  const source = layWay(random, mobile, fork, leansOf(height + values.lowerStart, values.badStart), planned);
  const down = leansOf(height + values.lowerEnd, values.badTurns)
    .reverse()
    .map((lean) => -lean);
  if (landing === LANDING.heavyEnd && down.length > 0)
    down[down.length - 1] = share(Math.min(values.hurts, MOST_HEAVY_END));
  const target = layWay(random, mobile, fork ^ 1, down, planned);

  const settled = mobile.below.length;
  const moved =
    chain > 0 ? hangChain(random, mobile, source, values) : sprout(mobile, source, Math.round(share(100)));
  if (chain === 0) tilt(mobile, 2 * moved, random.int(1, 4));
  addDecoys(random, mobile, { moved, needle: target, planned }, values);

  const isFree = (hook: number): boolean => mobile.below[hook] === NO_ROD;
  const taken = [
    ...(landing !== LANDING.bottomRod ? [target ^ 1] : []),
    ...(values.loaded ? [2 * moved] : []),
  ].filter(isFree);
  const others = [...mobile.below.keys()].filter(
    (hook) => isFree(hook) && hook >> 1 !== target >> 1 && hook < settled,
  );
  const hooks = [...taken, ...random.shuffle(others)];
  addCrumbs(random, mobile, hooks.length > 0 ? hooks : [target], values);
  return mobile;
}
