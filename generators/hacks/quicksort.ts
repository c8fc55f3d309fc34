import { assertOneOf, countingUp } from "../blocks/numbers.js";

/** Where a pivot's rule takes the least values of `low` to `high` from, and how its partition then moves them. It returns how many it took. */
type Rule = (
  low: number,
  high: number,
  take: (place: number) => void,
  swap: (a: number, b: number) => void,
) => number;

const middle =
  (roundsUp: boolean): Rule =>
  (low, high, take, swap) => {
    const pivot = (low + high + Number(roundsUp)) >> 1;
    take(pivot);
    swap(low, pivot);
    return 1;
  };

/** `parked` says how far before the end the pivot waits while the rest is partitioned. */
const medianOfThree =
  (parked?: number): Rule =>
  (low, high, take, swap) => {
    const pivot = (low + high) >> 1;
    take(low);
    take(pivot);
    if (parked !== undefined) swap(pivot, high - parked);
    swap(low + 1, parked === undefined ? pivot : high - parked);
    return 2;
  };

const middleParked: Rule = (low, high, take, swap) => {
  const pivot = (low + high) >> 1;
  take(pivot);
  swap(pivot, high);
  swap(low, high);
  return 1;
};

/** What a rule leaves to be sorted must be in the very order that the program leaves it, so each way to partition has its own. */
const RULES = {
  first: (low, _, take) => {
    take(low);
    return 1;
  },
  middle: middle(false),
  "upper-middle": middle(true),
  "middle-swapped-last": middleParked,
  "median-of-three": medianOfThree(),
  "median-swapped-last": medianOfThree(0),
  "median-swapped-next-to-last": medianOfThree(1),
} satisfies Record<string, Rule>;

export type Pivot = keyof typeof RULES;
export const PIVOTS = Object.keys(RULES) as Pivot[];

/** A permutation of 1 to `size` on which quicksort with this pivot takes quadratic time. `first` serves for the last element too. */
export function quicksortKiller(size: number, pivot: Pivot): number[] {
  assertOneOf("pivot", pivot, PIVOTS);
  const origins = countingUp(size);
  const values = new Array<number>(size);
  let next = 1;
  const take = (place: number): void => {
    values[origins[place]] = next++;
  };
  const swap = (a: number, b: number): void => {
    [origins[a], origins[b]] = [origins[b], origins[a]];
  };
  let low = 0;
  while (size - low > 3) low += RULES[pivot](low, size - 1, take, swap);
  while (low < size) take(low++);
  return values;
}
