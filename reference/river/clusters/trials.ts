import type { Areas } from "../../../validators/river.js";
import { blurOf, type Grid, sharpestGrid } from "./grid.js";
import { type Grouping, groupingsOf } from "./groupings.js";
import { findOutline, type Outlining } from "./outline.js";

/** No rule tells which grouping gives the best bound, so all are tried on coarse grids, and the best few on finer ones. */
const STAGES = [
  { groupings: Number.POSITIVE_INFINITY, steps: 1e6 },
  { groupings: 4, steps: 1e7 },
  { groupings: 2, steps: 1e8 },
];
/** The steps of the guide on a grouping's first grid, and how many times more each finer grid takes. */
const GUIDE_STEPS = { first: 3e5, growth: 10 };

export interface Trial extends Outlining {
  grid: Grid;
  guideSteps: number;
}

/** The best trial of each stage in turn. `knownExcess` gives that of the best schedule by then. */
export function* clusterTrials(areas: Areas, knownExcess: () => number): Generator<Trial> {
  let entrants: { grouping: Grouping; guideSteps: number }[] = groupingsOf(areas).map((grouping) => ({
    grouping,
    guideSteps: GUIDE_STEPS.first,
  }));
  for (const { groupings, steps } of STAGES) {
    const trials = entrants
      .slice(0, groupings)
      .map(({ grouping, guideSteps }): Trial => {
        const grid = sharpestGrid(grouping, knownExcess(), guideSteps);
        return { grid, guideSteps, ...findOutline(grid, { steps }) };
      })
      .sort((a, b) => b.bound - a.bound || blurOf(a.grid) - blurOf(b.grid));
    yield trials[0];
    // A finer grid is no use to a search that could not finish this one.
    entrants = trials.map(({ grid, guideSteps, finished }) => ({
      grouping: grid.grouping,
      guideSteps: finished ? GUIDE_STEPS.growth * guideSteps : guideSteps,
    }));
  }
}
