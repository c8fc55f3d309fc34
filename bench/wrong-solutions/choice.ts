// Chooses a pack from candidates, so that the solution which loses least loses as much as it can.
import type { Candidate } from "./candidate.js";

/** One test of the pack. */
export interface Slot {
  marks: number;
  candidate: Candidate;
  /** Kept for what it covers, whatever it catches. */
  fixed: boolean;
}

/** A mark counts for more the further a solution's loss is under this, and for `weight` more at a loss of 0. */
const FLOOR = { marks: 4.2, weight: 45 };
/**
 * Beyond the floor, it is better that most solutions lose a third than that all lose a little. So the marks
 * in this band count most, and those past it are better taken from others.
 */
const BAND = { from: 22, to: 41, weight: 2 };
const WEIGHT_ELSEWHERE = 0.12;

/** Nothing under 0 and the value itself above, with a rounded corner. */
const rampOf = (value: number): number => 2 * Math.log1p(Math.exp(value / 2));

/** What it is worth that a solution loses so many marks. */
function worthOf(loss: number): number {
  const short = Math.max(0, FLOOR.marks - loss);
  const inBand = rampOf(loss - BAND.from) - rampOf(loss - BAND.to);
  return WEIGHT_ELSEWHERE * loss + BAND.weight * inBand - (FLOOR.weight * short * short) / (2 * FLOOR.marks);
}

function addTo(losses: Float64Array, { candidate, marks }: Slot, sign: 1 | -1): void {
  for (const [solution, chance] of candidate.chances.entries()) losses[solution] += sign * marks * chance;
}

export function lossesOf(slots: readonly Slot[]): Float64Array {
  const losses = new Float64Array(slots[0].candidate.chances.length);
  for (const slot of slots) addTo(losses, slot, 1);
  return losses;
}

/** Rates candidates by what they would add in the place of this test. */
export function raterFor(slots: readonly Slot[], slot: Slot): (candidate: Candidate) => number {
  const losses = lossesOf(slots);
  addTo(losses, slot, -1);
  const gains = losses.map((loss) => worthOf(loss + slot.marks) - worthOf(loss));
  return ({ chances }) => {
    let gain = 0;
    for (let solution = 0; solution < gains.length; solution++) gain += gains[solution] * chances[solution];
    return gain;
  };
}
