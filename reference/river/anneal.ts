import { type Budget, type Candidate, stepExcess } from "./excess.js";

/** −ln u at 1,024 evenly spaced u, by a series: Math.log may differ between engines in its last bit. */
const EXPONENTIAL = new Float64Array(1024);
for (let index = EXPONENTIAL.length - 1, sum = 0; index >= 0; index--) {
  sum += 1 / (index + 1);
  EXPONENTIAL[index] = sum;
}

const STAGES = 64;
const COLD = 0.3;
/** Stages in a row without a change in excess, after which a fresh start is worth more. */
const FROZEN = 4;
const MOST_RUNS = 4;

interface Cooling {
  hot: number;
  moves: number;
  /** An excess that cannot be beaten. */
  enough: number;
  /** Changes the order alone, and so never the last lead. */
  keepSides?: boolean;
}

/**
 * Simulated annealing over order and sides. A move is a few runs of the present schedule, put together in
 * a new order, each perhaps reversed or mirrored. A run entered at its old lead costs what it did before.
 */
export class Annealer {
  private readonly count: number;
  private readonly steps: Int32Array;
  /** The lead and the excess before each step, and after the last. */
  private readonly leads: Int32Array;
  private readonly paid: Int32Array;
  /** For each run of the move, the boundary it starts at, the one it ends at, and its sign. */
  private readonly runs = new Int32Array(3 * MOST_RUNS);
  private runCount = 0;
  private readonly state = Int32Array.of(0x2545f491);

  constructor(count: number) {
    this.count = count;
    this.steps = new Int32Array(count);
    this.leads = new Int32Array(count + 1);
    this.paid = new Int32Array(count + 1);
  }

  /** Cools from `hot` over `moves` tries and returns the best seen. Stops once frozen, or at `enough`. */
  cool(start: Candidate, plan: Cooling, budget: Budget): Candidate {
    if (start.excess <= plan.enough) return start;
    this.steps.set(start.schedule);
    this.measureFrom(0);
    let best = start;
    let excess = start.excess;
    const hot = Math.max(1, plan.hot);
    let cooling = COLD / hot;
    for (let stages = STAGES; stages > 1; stages /= 2) cooling = Math.sqrt(cooling);
    const moves = Math.ceil(plan.moves / STAGES);
    for (let stage = 0, still = 0, heat = hot; stage < STAGES && still < FROZEN; stage++, heat *= cooling) {
      budget.steps -= moves;
      still++;
      for (let move = 0; move < moves; move++) {
        const limit = (excess + heat * EXPONENTIAL[this.below(EXPONENTIAL.length)]) | 0;
        const first = this.propose();
        const reached = this.evaluate(first, limit, plan.keepSides ? 0 : this.below(16));
        if (reached > limit) continue;
        this.apply(first);
        if (reached !== excess) still = 0;
        excess = reached;
        if (excess >= best.excess) continue;
        best = { schedule: [...this.steps], excess };
        if (excess <= plan.enough) return best;
      }
    }
    return best;
  }

  /** Xorshift; the reference may not lean on the generators' random source. */
  private below(limit: number): number {
    let bits = this.state[0];
    bits ^= bits << 13;
    bits ^= bits >>> 17;
    bits ^= bits << 5;
    this.state[0] = bits;
    return ((bits >>> 16) * limit) >>> 16;
  }

  private addRun(from: number, to: number): void {
    if (from === to) return;
    this.runs[3 * this.runCount] = from;
    this.runs[3 * this.runCount + 1] = to;
    this.runCount++;
  }

  /** Fills `runs`, and returns the first step that the move changes. */
  private propose(): number {
    const { count } = this;
    const one = this.below(count);
    const other = this.below(2) === 0 ? this.below(count) : Math.min(count - 1, one + 1 + this.below(4));
    const first = Math.min(one, other);
    const last = Math.max(one, other);
    const kind = first === last ? 0 : this.below(8);
    const block = Math.min(last - first, kind & 1 ? 1 : 1 + this.below(4));
    this.runCount = 0;
    if (kind < 2) this.addRun(last + 1, first);
    else if (kind < 4) {
      this.addRun(first + block, last + 1);
      this.addRun(first, first + block);
    } else if (kind < 6) {
      this.addRun(last + 1 - block, last + 1);
      this.addRun(first, last + 1 - block);
    } else {
      this.addRun(last, last + 1);
      this.addRun(first + 1, last);
      this.addRun(first, first + 1);
    }
    this.addRun(last + 1, count);
    return first;
  }

  /** The move's excess, or anything over `limit` as soon as it is sure to be. Chooses each run's sign. */
  private evaluate(first: number, limit: number, style: number): number {
    const { leads, paid, runs } = this;
    let lead = leads[first];
    let excess = paid[first];
    for (let run = 0; run < this.runCount; run++) {
      const from = runs[3 * run];
      const to = runs[3 * run + 1];
      const direction = to > from ? 1 : -1;
      // Either each building keeps its side, or each run is turned to set out towards level, or one run is not.
      let sign = direction;
      if (style >= 5) {
        sign = lead > 0 === leads[from + direction] > leads[from] ? -1 : 1;
        if (style - 5 === run) sign = -sign;
      }
      runs[3 * run + 2] = sign;
      const shift = (lead - sign * leads[from]) | 0;
      if (shift === 0) {
        excess += Math.abs(paid[to] - paid[from]);
        lead = sign * leads[to];
        continue;
      }
      for (let at = from; at !== to; ) {
        at += direction;
        const next = (Math.imul(sign, leads[at]) + shift) | 0;
        excess += stepExcess(lead, next);
        if (excess > limit) return excess;
        lead = next;
      }
    }
    return excess + Math.abs(lead);
  }

  private apply(first: number): void {
    const { leads, runs, steps } = this;
    let index = first;
    for (let run = 0; run < this.runCount; run++) {
      const to = runs[3 * run + 1];
      const direction = to > runs[3 * run] ? 1 : -1;
      for (let at = runs[3 * run]; at !== to; at += direction) {
        steps[index++] = Math.imul(runs[3 * run + 2], leads[at + direction] - leads[at]);
      }
    }
    this.measureFrom(first);
  }

  private measureFrom(first: number): void {
    const { leads, paid, steps } = this;
    for (let index = first; index < this.count; index++) {
      leads[index + 1] = leads[index] + steps[index];
      paid[index + 1] = paid[index] + stepExcess(leads[index], leads[index + 1]);
    }
  }
}
