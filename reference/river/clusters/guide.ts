import type { Budget } from "../excess.js";
import { atLeast, type Grid, type GridStep } from "./grid.js";

/** A lead, and one bit for each cluster that has an odd count left. */
export const stateOf = ({ lengths }: Grid, lead: number, odd: number): number =>
  (lead << lengths.length) | odd;

export const oddAtStart = ({ grouping }: Grid): number =>
  grouping.clusters.reduce((bits, { length }, cluster) => bits | ((length & 1) << cluster), 0);

/** A move that builds from no cluster is negative. */
export const oddAfter = (odd: number, move: number): number => (move < 0 ? odd : odd ^ (1 << move));

/**
 * The least excess still to come, by the drift left and the state, if a cluster had any number of pairs to spare.
 * Each amount of drift starts from the one before, and spreads what its last cell improved, cheapest first.
 */
export function guideOf(grid: Grid, steps: readonly GridStep[][], budget: Budget): Uint16Array[] {
  const { ceiling, leads, drift } = grid;
  const bits = grid.lengths.length;
  const byExcess = Array.from({ length: ceiling }, (): number[] => []);
  const guide: Uint16Array[] = [];
  let toCome = new Uint16Array(leads << bits).fill(ceiling);
  const offer = (state: number, excess: number): void => {
    if (excess >= toCome[state]) return;
    toCome[state] = excess;
    byExcess[excess].push(state);
  };
  for (let lead = 0; lead < leads; lead++) offer(lead << bits, atLeast(lead));
  for (;;) {
    const improved: number[] = [];
    for (let excess = 0; excess < ceiling; excess++) {
      for (let state = byExcess[excess].pop(); state !== undefined; state = byExcess[excess].pop()) {
        if (toCome[state] !== excess) continue;
        improved.push(state);
        const odd = state & ((1 << bits) - 1);
        const moves = steps[state >> bits];
        for (const step of moves)
          offer((step.to << bits) | oddAfter(odd, step.cluster), excess + step.excess);
        budget.steps -= moves.length;
      }
    }
    guide.push(toCome);
    if (guide.length > drift) return guide;
    const before = toCome;
    toCome = before.slice();
    for (const state of improved) {
      if (state >> bits > 0) offer(state - (1 << bits), before[state]);
      if (state >> bits < leads - 1) offer(state + (1 << bits), before[state]);
    }
  }
}
