import { type Mobile, NO_ROD } from "../validators/mobile.js";

/** Weighs the whole mobile afresh; infinite if some rod no longer hangs from the ceiling. */
function totalDifference(weights: readonly number[], below: readonly number[]): number {
  let total = 0;
  let rodsSeen = 0;
  const weigh = (rod: number): number => {
    if (rod === NO_ROD) return 0;
    rodsSeen++;
    const left = weights[2 * rod] + weigh(below[2 * rod]);
    const right = weights[2 * rod + 1] + weigh(below[2 * rod + 1]);
    total += Math.abs(left - right);
    return left + right;
  };
  weigh(0);
  return 2 * rodsSeen === weights.length ? total : Number.POSITIVE_INFINITY;
}

/** Makes every move for real: O(N³). */
export function bruteMobile({ weights, below }: Mobile): number {
  let best = totalDifference(weights, below);
  below.forEach((rod, from) => {
    if (rod === NO_ROD) return;
    below.forEach((occupant, to) => {
      if (occupant !== NO_ROD) return;
      best = Math.min(best, totalDifference(weights, below.with(from, NO_ROD).with(to, rod)));
    });
  });
  return best;
}
