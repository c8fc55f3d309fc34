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
const CLOSING_STEPS = { firstOddOnes: 1e6, relax: 2e7, oddOnes: 8e6, search: 6e7 };
/** In marks. Every finer look at the clusters costs ten times the last. */
const GAPS_WORTH_FINER_GRIDS = [0.5, 2];

function* furtherRounds(effort: number): Generator<number> {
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

function planWith(given: Areas, work: (search: RiverSearch, count: number) => void): RiverPlan {
  const unit = given.reduce(gcd);
  const areas = given.map((area) => area / unit);
  const search = new RiverSearch(areas);
  if (areas.length <= TINY) search.searchAll(Number.POSITIVE_INFINITY);
  work(search, areas.length);
  const { best, bound } = search.known;
  return {
    schedule: best.schedule.map((step) => step * unit),
    lowerBound: ((sumOf(areas) + bound) / 2) * unit,
  };
}

function playRounds(search: RiverSearch, count: number, sizes: Iterable<number>): void {
  for (const size of sizes) {
    if (search.proved) break;
    playRound(search, size, count <= ALWAYS_EXACT && size > 1);
  }
}

/** The rounds alone. Stored packs and a family depend on its very schedules, so it must never change. */
export const planByRounds = (areas: Areas, sizes: Iterable<number>): RiverPlan =>
  planWith(areas, (search, count) => playRounds(search, count, sizes));

/** By now the schedule is nearly always the best, so these steps go to proving it. */
function prove(search: RiverSearch): void {
  search.tighten(CLOSING_STEPS.relax);
  search.searchOddOnes(CLOSING_STEPS.oddOnes);
  if (search.isNearlyLevel && search.isSearchable) search.searchSplits(CLOSING_STEPS.search);
  if (search.isSearchable) search.searchAll(CLOSING_STEPS.search);
}

/** What earlier releases answered, the latest first, so that their manifests still make their packs. */
export const FORMER_PLANNERS: readonly ((areas: Areas, effort: number) => RiverPlan)[] = [
  (areas, effort) =>
    planWith(areas, (search, count) => {
      playRounds(search, count, FIRST_ROUNDS.slice(0, 2));
      search.searchOddOnes(CLOSING_STEPS.firstOddOnes);
      playRounds(search, count, FIRST_ROUNDS.slice(2));
      prove(search);
      playRounds(search, count, furtherRounds(effort));
    }),
  (areas, effort) => planByRounds(areas, [...FIRST_ROUNDS, ...furtherRounds(effort)]),
];

/** Searches and proves in turn, until the two meet or the steps are spent. More effort is never worse. */
export function planRiver(areas: Areas, effort = 1): RiverPlan {
  return planWith(areas, (search, count) => {
    playRounds(search, count, FIRST_ROUNDS.slice(0, 2));
    search.searchOddOnes(CLOSING_STEPS.firstOddOnes);
    playRounds(search, count, FIRST_ROUNDS.slice(2, 3));
    search.searchClusters();
    playRounds(search, count, FIRST_ROUNDS.slice(3));
    prove(search);
    for (const gap of GAPS_WORTH_FINER_GRIDS) if (search.gapMarks > gap) search.searchClusters();
    playRounds(search, count, furtherRounds(effort));
  });
}
