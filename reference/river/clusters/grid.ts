import { type Areas, sumOf } from "../../../validators/river.js";
import type { Grouping } from "./groupings.js";

/**
 * A problem that is never harder than the real one, counted in cells. Every building of a cluster has the cluster's one
 * length, and their differences from it are pooled as drift, which moves the lead for nothing. docs/river.md has the proof.
 */
export interface Grid {
  grouping: Grouping;
  /** The area that one cell stands for. */
  cell: number;
  lengths: readonly number[];
  /** The longest step of a small building. */
  stride: number;
  drift: number;
  /** No excess of this much needs remembering, nor any lead of `leads` or more, which costs as much to reach. */
  ceiling: number;
  leads: number;
}

/** A move is the number of a cluster, or else one of these, which build from none: a small step, and a slide by one cell. */
export const SMALL = -1;
export const DRIFT = -2;

export interface GridStep {
  cluster: number;
  to: number;
  excess: number;
}

/** Excesses are kept in 16 bits. */
const MOST_CEILING = 0xffff;
/** Each is an object, so these take about 100 MB. */
const MOST_STEPS_KEPT = 1.5e6;

/** The whole number of cells that a cluster differs least from, which is next to its median. */
function fit(cluster: Areas, cell: number): { length: number; deviation: number } {
  const under = Math.floor(cluster[cluster.length >> 1] / cell);
  const [lower, upper] = [under, under + 1].map((length) => ({
    length,
    deviation: sumOf(cluster.map((area) => Math.abs(area - length * cell))),
  }));
  return lower.deviation <= upper.deviation ? lower : upper;
}

export function gridOf(grouping: Grouping, cell: number, knownExcess: number): Grid {
  const fits = grouping.clusters.map((cluster) => fit(cluster, cell));
  const lengths = fits.map(({ length }) => length);
  const ceiling = Math.ceil(knownExcess / cell);
  return {
    grouping,
    cell,
    lengths,
    stride: Math.ceil((grouping.small.at(-1) ?? 0) / cell),
    drift: Math.floor(sumOf(fits.map(({ deviation }) => deviation)) / cell),
    ceiling,
    leads: Math.ceil(Math.max(...grouping.clusters.flat()) / cell) + (ceiling >> 1) + 3,
  };
}

/** Whether its steps fit in memory, and its guide takes at most about so many. */
function isAffordable({ leads, lengths, drift, stride, ceiling }: Grid, guideSteps: number): boolean {
  const steps = leads * (lengths.length + 2) + ceiling * Math.min(stride, ceiling / 4);
  return steps <= MOST_STEPS_KEPT && steps * 2 ** lengths.length * (drift + 1) <= guideSteps;
}

/** Roughly how much excess the grid can lose sight of. It only ranks grids. */
export const blurOf = ({ cell, drift, stride }: Grid): number => cell * (drift + stride + 6);

/** The sharpest grid that takes about this many steps. A cell that divides the areas can beat a finer one. */
export function sharpestGrid(grouping: Grouping, knownExcess: number, steps: number): Grid {
  let cell = Math.ceil(knownExcess / MOST_CEILING);
  let sharpest: Grid | undefined;
  for (let last = Number.POSITIVE_INFINITY; !sharpest || cell < last; cell += 1 + (cell >> 7)) {
    const grid = gridOf(grouping, cell, knownExcess);
    if (!isAffordable(grid, steps)) continue;
    last = Math.min(last, 2 * cell);
    if (!sharpest || blurOf(grid) < blurOf(sharpest)) sharpest = grid;
  }
  return sharpest;
}

/** The least, in cells, that a real lead can be when it was rounded to this one. */
export const atLeast = (lead: number): number => Math.max(0, lead - 1);

/** The steps from each lead. Each can be taken back at the same excess. */
export function stepsOf({ lengths, stride, leads, ceiling }: Grid): GridStep[][] {
  return Array.from({ length: leads }, (_, lead) => {
    const steps: GridStep[] = [];
    const add = (cluster: number, reached: number): void => {
      const excess = 2 * atLeast(Math.min(lead, reached));
      if (Math.abs(reached) < leads && excess < ceiling)
        steps.push({ cluster, to: Math.abs(reached), excess });
    };
    for (const [cluster, length] of lengths.entries()) {
      add(cluster, lead - length);
      add(cluster, lead + length);
    }
    // Leads within a stride of level reach each other for nothing by way of level, so they need no steps between them.
    const addSmall = (from: number, to: number): void => {
      for (let reached = from; reached <= to; reached++) add(SMALL, reached);
    };
    if (lead === 0) addSmall(1, stride);
    else if (lead <= stride) addSmall(0, 0);
    else addSmall(lead - stride, Math.min(lead - 1, ceiling));
    if (lead <= ceiling) addSmall(Math.max(lead, stride) + 1, lead + stride);
    return steps;
  });
}
