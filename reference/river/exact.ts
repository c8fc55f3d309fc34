import { valueAt } from "./envelope.js";
import { type Budget, type Candidate, type Lot, placesOf, stepExcess } from "./excess.js";
import type { Relaxation } from "./relaxation.js";
import type { Splits } from "./splits.js";
import { StateTable } from "./state-table.js";

export interface Progress {
  best: Candidate;
  /** No schedule has less excess. It equals `best.excess` once that is proved optimal. */
  bound: number;
}

interface Search {
  lots: readonly Lot[];
  /** Whether a building may take either side, or only the one that the sign of its area says. */
  eitherSide: boolean;
  /** The last lead is known to be at least this. */
  lastLead: number;
  relaxation?: Relaxation;
  seen: StateTable;
  budget: Budget;
}

/** What one look into the table of states costs, in tries of one lot. */
const TABLE_STEPS = 20;

/** States are told apart by one double, which counts this far exactly. */
const canSearch = (lots: readonly Lot[]): boolean => placesOf(lots)[lots.length] < 2 ** 53;

/** Depth-first branch and bound over (buildings left, lead). Returns the best schedule met. */
function branchAndBound(search: Search, known: Candidate, enough: number): Candidate {
  const { lots, eitherSide, lastLead, seen, budget } = search;
  const toCome = search.relaxation?.toCome;
  const areas = Int32Array.from(lots, (lot) => lot.area);
  const counts = Int32Array.from(lots, (lot) => lot.count);
  const places = Float64Array.from(placesOf(lots));
  const path = new Int32Array(counts.reduce((sum, count) => sum + count));
  let best = known;

  const visit = (built: number, left: number, lead: number, excess: number): void => {
    if (built === path.length) {
      if (excess + Math.abs(lead) < best.excess)
        best = { schedule: [...path], excess: excess + Math.abs(lead) };
      return;
    }
    if (toCome && excess + valueAt(toCome[left % toCome.length], Math.abs(lead)) >= best.excess) return;
    if (!seen.improve(left, eitherSide ? Math.abs(lead) : lead, excess)) return;
    budget.steps -= areas.length + TABLE_STEPS;
    const towardsLevel = lead > 0 ? -1 : 1;
    for (
      let turn = eitherSide && lead !== 0 ? 2 : 1, sign = eitherSide ? towardsLevel : 1;
      turn > 0;
      turn--
    ) {
      for (let lot = 0; lot < areas.length; lot++) {
        if (counts[lot] === 0) continue;
        const step = sign * areas[lot];
        const reached = excess + stepExcess(lead, lead + step);
        if (reached + lastLead >= best.excess) continue;
        if (budget.steps <= 0 || best.excess <= enough) return;
        path[built] = step;
        counts[lot]--;
        visit(built + 1, left - places[lot], lead + step, reached);
        counts[lot]++;
      }
      sign = -sign;
    }
  };
  seen.clear();
  visit(0, places[lots.length] - 1, 0, 0);
  return best;
}

/** Searches orders and sides together. Suits few buildings, few distinct areas, or a tight relaxation. */
export function searchAll(
  lots: readonly Lot[],
  { best, bound }: Progress,
  guides: { leastDifference: number; relaxation?: Relaxation },
  budget: Budget,
): Progress {
  const { leastDifference: lastLead, relaxation } = guides;
  const search = { lots, eitherSide: true, lastLead, relaxation, seen: new StateTable(), budget };
  const found = branchAndBound(search, best, bound);
  return { best: found, bound: budget.steps > 0 ? found.excess : bound };
}

/**
 * Searches the orders of one split after another, closest first. Excess is at least the split's
 * difference, so this suits lists where the best schedule known is nearly level.
 */
export function searchSplits(splits: Splits, known: Progress, budget: Budget): Progress {
  let { best, bound } = known;
  const seen = new StateTable();
  for (let lastLead = splits.differenceFrom(0); lastLead < best.excess; ) {
    bound = Math.max(bound, lastLead);
    for (const lots of splits.withDifference(lastLead, budget)) {
      if (!canSearch(lots)) return { best, bound };
      best = branchAndBound({ lots, eitherSide: false, lastLead, seen, budget }, best, bound);
      if (best.excess <= bound) return { best, bound };
    }
    if (budget.steps <= 0) return { best, bound };
    lastLead = splits.differenceFrom(lastLead + 1);
  }
  return { best, bound: best.excess };
}
