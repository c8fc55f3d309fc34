import type { Areas, Schedule } from "../../validators/river.js";
import type { Lot } from "./excess.js";

/** Smallest first and sides in turn: the lead changes sides at every step, so only the last lead is excess. */
export function sortedUpward(areas: Areas): Schedule {
  return areas.toSorted((a, b) => a - b).map((area, index) => (index % 2 === 0 ? area : -area));
}

/** Orders a split: always the side that is behind, and on it the smallest building that takes the lead. */
export function orderSplit(split: readonly Lot[]): Schedule {
  const steps = split.flatMap(({ area, count }) => new Array<number>(count).fill(area)).reverse();
  const heavier = steps.filter((step) => step > 0);
  const lighter = steps.filter((step) => step < 0);
  let lead = 0;
  return steps.map(() => {
    const behind = lead > 0 || (lead === 0 && lighter.length > heavier.length) ? lighter : heavier;
    const side = behind.length > 0 ? behind : behind === heavier ? lighter : heavier;
    // When none takes the lead the index is −1, which is the largest.
    const [step] = side.splice(
      side.findIndex((each) => Math.abs(each) >= Math.abs(lead)),
      1,
    );
    lead += step;
    return step;
  });
}
