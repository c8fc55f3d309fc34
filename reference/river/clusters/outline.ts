import type { Budget } from "../excess.js";
import { atLeast, DRIFT, type Grid, type GridStep, SMALL, stepsOf } from "./grid.js";
import { guideOf, oddAfter, oddAtStart, stateOf } from "./guide.js";

/** The start of a schedule on the grid, by its last move. It is whole once it leaves an even count of each cluster. */
export interface Outline {
  /** A cluster, `SMALL` or `DRIFT`. */
  move: number;
  parent?: Outline;
  lead: number;
  excess: number;
  /** The count left of each cluster. */
  left: number[];
  odd: number;
  /** Another in its state is as cheap, and has as much left. */
  outdone: boolean;
}

export interface Outlining {
  /** No schedule has less excess, unless that is the grid's ceiling or more. It is an area, and not in cells. */
  bound: number;
  /** The steps did not run out, so this grid has no more to give. */
  finished: boolean;
  /** The cheapest whole outline, if one is under the ceiling. */
  outline?: Outline;
}

/** What looking at a state's outlines, and keeping another, cost in steps of the guide. */
const STEPS = { look: 4, keep: 20 };

function hasAsMuch(one: number[], other: number[]): boolean {
  for (let cluster = 0; cluster < one.length; cluster++) if (one[cluster] < other[cluster]) return false;
  return true;
}

/** The cheapest whole outline under `limit`. Outlines are taken in the order of the drift that they have used. */
function cheapestUnder(
  limit: number,
  grid: Grid,
  { steps, guide }: { steps: readonly GridStep[][]; guide: readonly Uint16Array[] },
  budget: Budget,
): Outline | undefined {
  const byState = new Array<Outline[] | undefined>(guide[0].length);
  const left = grid.grouping.clusters.map(({ length }) => length);
  const trial = left.slice();
  let cheapest: Outline | undefined;
  let least = limit;
  let driftLeft = grid.drift;
  let open: Outline[] = [{ move: DRIFT, lead: 0, excess: 0, left, odd: oddAtStart(grid), outdone: false }];

  const extend = (parent: Outline, move: number, lead: number, excess: number): void => {
    const odd = oddAfter(parent.odd, move);
    const state = stateOf(grid, lead, odd);
    budget.steps--;
    if (excess + guide[driftLeft][state] >= least) return;
    for (let cluster = 0; cluster < trial.length; cluster++)
      trial[cluster] = parent.left[cluster] - (cluster === move ? 1 : 0);
    byState[state] ??= [];
    const rivals = byState[state];
    budget.steps -= STEPS.look + rivals.length;
    for (const rival of rivals) if (rival.excess <= excess && hasAsMuch(rival.left, trial)) return;
    let kept = 0;
    for (const rival of rivals) {
      rival.outdone = excess <= rival.excess && hasAsMuch(trial, rival.left);
      if (!rival.outdone) rivals[kept++] = rival;
    }
    const outline = {
      move,
      lead,
      excess,
      left: move < 0 ? parent.left : trial.slice(),
      odd,
      outdone: false,
      parent,
    };
    rivals.length = kept;
    rivals.push(outline);
    open.push(outline);
    budget.steps -= STEPS.keep;
  };

  for (;;) {
    for (const outline of open) {
      if (budget.steps <= 0) return undefined;
      if (outline.outdone) continue;
      const total = outline.excess + atLeast(outline.lead);
      if (outline.odd === 0 && total < least) [cheapest, least] = [outline, total];
      for (const { cluster, to, excess } of steps[outline.lead])
        if (cluster === SMALL || outline.left[cluster] > 0)
          extend(outline, cluster, to, outline.excess + excess);
    }
    if (driftLeft === 0) return cheapest;
    const reached = open.filter(({ outdone }) => !outdone);
    [driftLeft, open] = [driftLeft - 1, []];
    for (const outline of reached) {
      if (outline.lead > 0) extend(outline, DRIFT, outline.lead - 1, outline.excess);
      if (outline.lead < grid.leads - 1) extend(outline, DRIFT, outline.lead + 1, outline.excess);
    }
  }
}

/** Solves the grid under ever higher limits, so that steps which run out still leave a bound. */
export function findOutline(grid: Grid, budget: Budget): Outlining {
  const steps = stepsOf(grid);
  const guide = guideOf(grid, steps, budget);
  let least = guide[grid.drift][stateOf(grid, 0, oddAtStart(grid))];
  for (let rise = 1; least < grid.ceiling; rise = Math.min(2 * rise, Math.ceil(grid.ceiling / 8))) {
    const limit = Math.min(grid.ceiling, least + rise);
    const outline = cheapestUnder(limit, grid, { steps, guide }, budget);
    if (outline)
      return { bound: (outline.excess + atLeast(outline.lead)) * grid.cell, finished: true, outline };
    if (budget.steps <= 0) return { bound: least * grid.cell, finished: false };
    least = limit;
  }
  return { bound: least * grid.cell, finished: true };
}
