import type { Budget, Lot } from "./excess.js";

/** Bit t is set when some of the areas sum to t. */
type Sums = Int32Array;

/** Sums are kept for this many of the smallest lots: enough to finish nearly any start. */
const GUIDED_LOTS = 36;
const STEPS_PER_CHOICE = 30;

const has = (sums: Sums, total: number): boolean => total >= 0 && ((sums[total >> 5] >> total) & 1) === 1;

function addArea(sums: Sums, area: number, reach: number): void {
  const words = area >> 5;
  const bits = area & 31;
  for (let word = Math.min(sums.length - 1, reach >> 5); word >= words; word--) {
    const carried = bits === 0 || word === words ? 0 : sums[word - words - 1] >>> (32 - bits);
    sums[word] |= (sums[word - words] << bits) | carried;
  }
}

/** How many more buildings stand on the heavier side than on the lighter. */
export function surplusOf(split: readonly Lot[]): number {
  return split.reduce((sum, { area, count }) => sum + Math.sign(area) * count, 0);
}

/** The ways to split the areas in two, by the difference between the sides. */
export class Splits {
  private readonly sum: number;
  private readonly sums: Sums;
  /** For each lot, the sums that the later lots can make, where they are kept. */
  private readonly laterSums: (Sums | undefined)[];

  constructor(private readonly lots: readonly Lot[]) {
    this.sum = lots.reduce((sum, { area, count }) => sum + area * count, 0);
    this.sums = new Int32Array((this.sum >> 6) + 1);
    this.sums[0] = 1;
    this.laterSums = lots.map(() => undefined);
    let reach = 0;
    for (let lot = lots.length - 1; lot >= 0; lot--) {
      if (lots.length - lot <= GUIDED_LOTS) this.laterSums[lot] = this.sums.slice(0, (reach >> 5) + 1);
      for (let copy = 0; copy < lots[lot].count; copy++) {
        reach += lots[lot].area;
        addArea(this.sums, lots[lot].area, reach);
      }
    }
  }

  /** The least difference that some split has, of those that are at least `from`. */
  differenceFrom(from: number): number {
    for (let lighter = (this.sum - from) >> 1; lighter >= 0; lighter--) {
      if (has(this.sums, lighter)) return this.sum - 2 * lighter;
    }
    return Number.POSITIVE_INFINITY;
  }

  /**
   * Each split with this difference, as lots whose areas are negative on the lighter side.
   * The list is cut short if the budget runs out.
   */
  withDifference(difference: number, budget: Budget): Generator<Lot[]> {
    return this.choose(0, (this.sum - difference) / 2, [], budget);
  }

  private *choose(lot: number, lighter: number, chosen: Lot[], budget: Budget): Generator<Lot[]> {
    if (lot === this.lots.length) {
      yield chosen.filter(({ count }) => count > 0);
      return;
    }
    const { area, count } = this.lots[lot];
    const later = this.laterSums[lot];
    // Sides take turns in a good schedule, so splits that share out the buildings evenly come first.
    const even = (count + surplusOf(chosen)) / 2 + (lot % 4 === 0 ? 0.1 : -0.1);
    const options = Array.from({ length: count + 1 }, (_, taken) => taken);
    for (const taken of options.sort((a, b) => Math.abs(a - even) - Math.abs(b - even))) {
      budget.steps -= STEPS_PER_CHOICE;
      if (budget.steps <= 0) return;
      if (later && !has(later, lighter - taken * area)) continue;
      const both = [
        { area, count: count - taken },
        { area: -area, count: taken },
      ];
      yield* this.choose(lot + 1, lighter - taken * area, [...chosen, ...both], budget);
    }
  }
}
