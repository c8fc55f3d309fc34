import type { Random } from "../../generators/random.js";
import type { Program } from "../run/program.js";
import type { Prober } from "./prober.js";
import type { Candidate, Space } from "./space.js";

/** Large enough for quadratic work to stand out from linear, and small enough for hundreds of runs a second. */
const CLIMBING_SIZE = 500;
const GROWTH_STEP = 4;
/** Up to here an input's own values are changed too. */
const MOST_BYTES_FOR_VALUES = 16 << 10;
const FIRST_DRAWS = 24;
const MOST_KEPT = 300;
const RIVALS_TO_SCALE = 3;
/** Runs that give no counts before counting is given up. */
const MOST_SILENT_RUNS = 6;

interface Entry {
  candidate: Candidate;
  cost: number;
  /** Where it is small enough for its values to be changed. */
  text?: string;
  isScaled?: boolean;
}

/** Mostly one of the few costliest, but any may lead somewhere. */
export function pickParent<Each extends { cost: number }>(random: Random, entries: readonly Each[]): Each {
  const ranked = entries.toSorted((a, b) => b.cost - a.cost);
  return random.chance(0.75) ? ranked[random.logInt(1, Math.min(6, ranked.length)) - 1] : random.pick(ranked);
}

/** Climbs on the counts of small inputs. It keeps those that do the most work in all, or more than any other in some part of the code. */
export class Climber {
  private entries: Entry[] = [];
  private readonly highestLevels: number[] = [];
  private drawn = 0;
  private silentRuns = 0;
  private readonly isAtFullSize: boolean;

  constructor(
    private readonly prober: Prober,
    private readonly space: Space,
    private readonly counting: Program,
    private readonly random: Random,
    private readonly seed: string,
  ) {
    this.isAtFullSize = space.fullSize <= 2 * CLIMBING_SIZE;
  }

  get canCount(): boolean {
    return this.entries.length > 0 || this.silentRuns < MOST_SILENT_RUNS;
  }

  async step(): Promise<void> {
    const candidate = this.nextCandidate();
    const probe = await this.prober.probe(candidate, this.counting);
    if (!probe) return;
    if (!probe.counts && !probe.isEndless) this.silentRuns++;
    const cost = probe.isEndless ? Number.POSITIVE_INFINITY : (probe.counts?.total ?? 0);
    const isNew = this.raiseLevels(probe.counts?.levels ?? "");
    if (cost === 0 || !(isNew || this.entries.filter((entry) => entry.cost >= cost).length < RIVALS_TO_SCALE))
      return;
    const text =
      this.isAtFullSize && probe.input.size <= MOST_BYTES_FOR_VALUES ? probe.input.text() : undefined;
    this.entries = [...this.entries, { candidate, cost, text }]
      .sort((a, b) => b.cost - a.cost)
      .slice(0, MOST_KEPT);
  }

  /** Runs the real program on the full-size form of whichever costly input grows fastest. Says whether there was one. */
  async scaleUp(): Promise<boolean> {
    const ranked = this.entries
      .slice(0, this.isAtFullSize ? 1 : undefined)
      .filter(({ isScaled }) => !isScaled);
    if (this.drawn < FIRST_DRAWS || ranked.length === 0) return false;
    const rivals = ranked.slice(0, RIVALS_TO_SCALE);
    const forecasts = this.isAtFullSize
      ? [0]
      : await Promise.all(rivals.map((entry) => this.forecast(entry)));
    const chosen = rivals[forecasts.indexOf(Math.max(...forecasts))];
    chosen.isScaled = true;
    const { candidate } = chosen;
    await this.prober.probe({ ...candidate, recipe: this.space.resized(candidate.recipe), isFull: true });
    return true;
  }

  private readonly forecasts = new Map<Entry, number>();

  /** The cost at full size, if it goes on growing as it does over one step. */
  private async forecast(entry: Entry): Promise<number> {
    const known = this.forecasts.get(entry);
    if (known !== undefined) return known;
    const { candidate, cost } = entry;
    const size = GROWTH_STEP * CLIMBING_SIZE;
    const probe = await this.prober.probe(
      { ...candidate, recipe: this.space.resized(candidate.recipe, size) },
      this.counting,
    );
    const larger = probe?.isEndless ? Number.POSITIVE_INFINITY : (probe?.counts?.total ?? cost);
    const steps = Math.log(this.space.fullSize / CLIMBING_SIZE) / Math.log(GROWTH_STEP);
    this.forecasts.set(
      entry,
      larger === Number.POSITIVE_INFINITY || cost === Number.POSITIVE_INFINITY
        ? Number.POSITIVE_INFINITY
        : cost * (larger / cost) ** steps,
    );
    return this.forecasts.get(entry) ?? cost;
  }

  private nextCandidate(): Candidate {
    const { random, space } = this;
    const seed = `${this.seed}/climb/${this.drawn++}`;
    const parent =
      this.entries.length > 0 && this.drawn > FIRST_DRAWS && random.chance(0.9)
        ? pickParent(random, this.entries)
        : undefined;
    const text =
      parent?.text !== undefined && random.chance(0.6)
        ? space.mutateValues?.(random, parent.text)
        : undefined;
    if (parent && text !== undefined)
      return { ...parent.candidate, about: "a search that changed single values", text };
    const recipe = parent ? space.mutate(random, parent.candidate.recipe) : space.fresh(random);
    return {
      about: "a search on counts of work",
      recipe: space.resized(recipe, this.isAtFullSize ? undefined : CLIMBING_SIZE),
      seed,
      isFull: false,
    };
  }

  /** Says whether some part of the code ran more often than on any input before, or for the first time. */
  private raiseLevels(levels: string): boolean {
    let isNew = false;
    for (let slot = 0; slot < levels.length; slot++) {
      if (levels.charCodeAt(slot) <= (this.highestLevels[slot] ?? 0)) continue;
      this.highestLevels[slot] = levels.charCodeAt(slot);
      isNew = true;
    }
    return isNew;
  }
}
