import { planByRounds } from "../../reference/river.js";
import { type Areas, sumOf, taxOf } from "../../validators/river.js";
import type { Random } from "../random.js";
import { climbedTax } from "./climbers.js";

const MOVES_PER_BUILDING = 400;
/** In mean areas: this much costs a contestant 45 of a test's 100 marks. */
const ENOUGH_LOSS = 0.5;

/** How far above the optimum the best of several simple searches ends, in mean areas; −1 without a proof. */
function lossOf(random: Random, areas: Areas, toBeat: number): number {
  const { schedule, lowerBound } = planByRounds(areas, [1]);
  if (taxOf(schedule) > lowerBound) return -1;
  const mean = sumOf(areas) / areas.length;
  const rising = areas.toSorted((a, b) => a - b);
  const searches: [start: Areas, slack: number][] = [
    [rising, 0],
    [rising, mean / 2],
    [rising, 0],
    [rising.toReversed(), 0],
    [rising, 0],
    [areas, 0],
  ];
  let loss = Number.POSITIVE_INFINITY;
  for (const [start, slack] of searches) {
    if (loss > toBeat)
      loss = Math.min(
        loss,
        (climbedTax(random, start, MOVES_PER_BUILDING * areas.length, slack) - lowerBound) / mean,
      );
  }
  return loss;
}

/** Draws lists until simple searches all do badly on one whose optimum is proved, and otherwise keeps the hardest. */
export function stubbornList(random: Random, draw: () => Areas, tries: number): Areas {
  let hardest = { areas: draw(), loss: -1 };
  for (let attempt = 1; attempt < tries && hardest.loss < ENOUGH_LOSS; attempt++) {
    const areas = draw();
    const loss = lossOf(random, areas, hardest.loss);
    if (loss > hardest.loss) hardest = { areas, loss };
  }
  return hardest.areas;
}
