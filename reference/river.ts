import { type Areas, type Schedule, sumOf } from "../validators/river.js";
import { gcd } from "./gcd.js";
import { RiverSearch } from "./river/search.js";

export interface RiverPlan {
  schedule: Schedule;
  /** No schedule pays less. The schedule is proved optimal when it pays exactly this. */
  lowerBound: number;
}

/** Up to here the exact search runs to its end, whatever the effort. */
const ALWAYS_EXACT = 14;
/** Up to here it is so quick that it needs no help. */
const TINY = 6;
/** The steps of each part in a round of size 1. */
const STEPS = { anneal: 150_000, order: 200_000, relax: 100_000, splits: 700_000, search: 700_000 };
/** Rounds grow, so that an easy list costs little. Effort 1 buys these; more effort adds larger ones. */
const FIRST_ROUNDS = [1, 3, 8, 16, 16];
const LARGEST_ROUND = 224;

function* roundSizes(effort: number): Generator<number> {
  yield* FIRST_ROUNDS;
  const unit = sumOf(FIRST_ROUNDS);
  for (let spent = unit; spent < unit * effort; ) {
    const size = Math.min(spent, LARGEST_ROUND);
    yield size;
    spent += size;
  }
}

function playRound(search: RiverSearch, size: number, toTheEnd: boolean): void {
  search.anneal(STEPS.anneal * size);
  search.tighten(STEPS.relax * size);
  // Sides that differ by more buildings must break their turns, so such splits wait for later rounds.
  if (search.isNearlyLevel) search.orderCloseSplits(STEPS.order * size, size < 8 ? 1 : 3);
  if (!search.isSearchable) search.anneal(2 * STEPS.anneal * size);
  else {
    if (search.isNearlyLevel) search.searchSplits(STEPS.splits * size);
    search.searchAll(toTheEnd ? Number.POSITIVE_INFINITY : STEPS.search * size);
  }
}

/** Searches and proves in turn, until the two meet or the steps are spent. More effort is never worse. */
export function planRiver(given: Areas, effort = 1): RiverPlan {
  const unit = given.reduce(gcd);
  const areas = given.map((area) => area / unit);
  const search = new RiverSearch(areas);
  if (areas.length <= TINY) search.searchAll(Number.POSITIVE_INFINITY);
  for (const size of roundSizes(effort)) {
    if (search.proved) break;
    playRound(search, size, areas.length <= ALWAYS_EXACT && size > 1);
  }
  const { best, bound } = search.known;
  return {
    schedule: best.schedule.map((step) => step * unit),
    lowerBound: ((sumOf(areas) + bound) / 2) * unit,
  };
}
