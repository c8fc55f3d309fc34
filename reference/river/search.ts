import { type Areas, sumOf } from "../../validators/river.js";
import { Annealer } from "./anneal.js";
import { fillOutline } from "./clusters/fill.js";
import { clusterTrials, type Trial } from "./clusters/trials.js";
import { orderSplit, sortedUpward } from "./construct.js";
import { type Progress, searchAll, searchSplits } from "./exact.js";
import { type Candidate, candidateOf, type Lot, lotsOf, placesOf } from "./excess.js";
import { searchOddOnes } from "./pairs.js";
import { type Relaxation, relax } from "./relaxation.js";
import { Splits, surplusOf } from "./splits.js";

/** Moves for each building, and how many times worse than the best a schedule may be to get them. */
const COOLINGS_OF_A_SPLIT = [
  [60, Number.POSITIVE_INFINITY],
  [400, 12],
  [2000, 2],
];
/** Polishing takes turns at these fractions of the heat: the gentle ones keep the outline and tune the details. */
const POLISHING = [2, 20, 200];
/** The moves that tune a filled outline, at each of the heats of polishing. */
const OUTLINE_MOVES = 200_000;
/** With more choices of what is left to build than this, an exact search is not going to finish. */
const MOST_CHOICES_SEARCHED = 2 ** 32;

/** One list's best schedule and best bound, and the ways to improve them. Each does nothing once they meet. */
export class RiverSearch {
  known: Progress;
  private readonly lots: Lot[];
  private readonly splits: Splits;
  private readonly leastDifference: number;
  private readonly annealer: Annealer;
  private readonly sorted: Candidate;
  private readonly hottest: number;
  private relaxation?: Relaxation;
  private readonly trials: Generator<Trial>;
  private clusterBound = 0;
  private largeLots = 0;
  private polishes = 0;

  constructor(private readonly areas: Areas) {
    this.lots = lotsOf(areas);
    this.splits = new Splits(this.lots);
    this.leastDifference = this.splits.differenceFrom(0);
    this.annealer = new Annealer(areas.length);
    this.sorted = candidateOf(sortedUpward(areas));
    this.hottest = (sumOf(areas) / areas.length + this.lots[0].area / 10) / 3;
    this.known = { best: this.sorted, bound: this.leastDifference };
    this.trials = clusterTrials(areas, () => this.known.best.excess);
  }

  get proved(): boolean {
    return this.known.best.excess <= this.known.bound;
  }

  /** What the best schedule might still save, in marks, of which a mean area of tax is worth 90. */
  get gapMarks(): number {
    return 90 * ((this.known.best.excess - this.known.bound) / 2) * (this.areas.length / sumOf(this.areas));
  }

  /** Takes turns to cool from the sorted order and to polish the best schedule so far. */
  anneal(steps: number): void {
    const budget = { steps };
    for (let fresh = true; budget.steps > 0 && !this.proved; fresh = !fresh) {
      const { best, bound } = this.known;
      const cooler = fresh ? 1 : POLISHING[this.polishes++ % POLISHING.length];
      const hot = fresh ? this.hottest : Math.min(this.hottest, 10 * (best.excess - bound)) / cooler;
      const plan = { hot, moves: Math.min(steps / 4, 2e6), enough: bound };
      this.offer(this.annealer.cool(fresh ? this.sorted : best, plan, budget));
    }
  }

  /** Annealing rarely lands on the closest split by chance, so this takes close splits and only orders them. */
  orderCloseSplits(steps: number, mostSurplus: number): void {
    // The steps would all go to the closest splits, which the clusters have shown to have no good order.
    if (this.clusterBound > this.leastDifference) return;
    const budget = { steps };
    const worthTrying = (difference: number): boolean =>
      budget.steps > 0 && !this.proved && difference < this.known.best.excess;
    for (let lastLead = this.leastDifference; worthTrying(lastLead); ) {
      for (const split of this.splits.withDifference(lastLead, budget)) {
        if (Math.abs(surplusOf(split)) > mostSurplus) continue;
        const plan = { hot: this.hottest / 4, enough: Math.max(lastLead, this.known.bound), keepSides: true };
        let found = candidateOf(orderSplit(split));
        // Only a split that a short cooling shows to be promising gets a longer one.
        for (const [moves, slack] of COOLINGS_OF_A_SPLIT) {
          if (found.excess - lastLead > slack * (this.known.best.excess - lastLead + this.hottest / 10))
            break;
          found = this.annealer.cool(found, { ...plan, moves: moves * this.areas.length }, budget);
        }
        this.offer(found);
        if (!worthTrying(lastLead)) return;
      }
      lastLead = this.splits.differenceFrom(lastLead + 1);
    }
  }

  /** Raises the bound by keeping ever more lots exact in the relaxation. */
  tighten(steps: number): void {
    const budget = { steps };
    while (!this.proved && this.largeLots < this.lots.length) {
      const limits = { leastDifference: this.leastDifference, ceiling: this.known.best.excess };
      const relaxation = relax(this.lots, this.largeLots + 1, limits, budget);
      if (!relaxation) return;
      this.largeLots++;
      this.relaxation = relaxation;
      this.raiseBound(relaxation.bound);
    }
  }

  /** Bounds the list as a few clusters, more finely each time, and tries the schedule that the bound hints at. */
  searchClusters(): void {
    const trial = this.proved ? undefined : this.trials.next();
    if (!trial || trial.done) return;
    const { bound, grid, outline } = trial.value;
    this.clusterBound = Math.max(this.clusterBound, bound);
    this.raiseBound(Math.min(bound, this.known.best.excess));
    if (!outline) return;
    const rough = candidateOf(fillOutline(grid, outline));
    for (const cooler of POLISHING) {
      const plan = { hot: this.hottest / cooler / 10, moves: OUTLINE_MOVES, enough: this.known.bound };
      if (!this.proved) this.offer(this.annealer.cool(rough, plan, { steps: OUTLINE_MOVES }));
    }
  }

  /** A relaxation above the least difference means that too many splits are in play to list. */
  get isNearlyLevel(): boolean {
    return (this.relaxation?.bound ?? 0) <= this.leastDifference;
  }

  get isSearchable(): boolean {
    return placesOf(this.lots)[this.lots.length] <= MOST_CHOICES_SEARCHED;
  }

  searchSplits(steps: number): void {
    if (!this.proved) this.known = searchSplits(this.splits, this.known, { steps });
  }

  searchAll(steps: number): void {
    if (this.proved) return;
    const guides = { leastDifference: this.leastDifference, relaxation: this.relaxation };
    this.known = searchAll(this.lots, this.known, guides, { steps });
  }

  /** For a list with equal areas. */
  searchOddOnes(steps: number): void {
    if (this.proved || this.lots.length === this.areas.length) return;
    const { leastDifference, lots } = this;
    const limits = { leastDifference, ceiling: this.known.best.excess, pairsAreFree: true };
    const relaxation = this.isNearlyLevel ? undefined : relax(lots, this.largeLots, limits, { steps });
    this.known = searchOddOnes(lots, this.known, { leastDifference, relaxation }, { steps });
  }

  private raiseBound(bound: number): void {
    // Every excess is odd or even as the sum is.
    this.known.bound = Math.max(this.known.bound, bound + ((bound + this.leastDifference) % 2));
  }

  private offer(found: Candidate): void {
    if (found.excess < this.known.best.excess) this.known.best = found;
  }
}
