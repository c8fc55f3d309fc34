// The fuzzing that strengthening does for one solution.
import type { Goal, Source } from "../search/model.js";
import { failuresOf } from "../search/observers/failures.js";
import type { Entry } from "../search/pool.js";
import { reportRefusals } from "../search/refusals.js";
import { search } from "../search/search.js";
import { showingJuryFault } from "../search/show-jury-fault.js";
import { shrinkerFromSamples } from "../search/shrinker.js";
import { Cases } from "../search/sources/cases.js";
import { generated } from "../search/sources/generated.js";
import type { Target } from "./targets.js";

/** Counts and not times, so that the same pack always gains the same tests. */
const RUNS = { any: 4000, large: 300 };

/** A search that is taken up again where it left off. */
export class Fuzzing {
  /** Whether any input could be made. */
  hasRun = false;
  private readonly source: Source;
  private firstIndex = 0;

  constructor(
    private readonly target: Target,
    private readonly size: keyof typeof RUNS,
    private readonly subtask?: string,
  ) {
    const { task } = target.subject;
    const seed = subtask === undefined ? target.seed : `${target.seed}/${subtask}`;
    const cases = new Cases(task, seed, { subtask });
    this.source = generated(task, size === "any" ? cases.draw : cases.drawLarge);
  }

  /** The next failures that `goal` keeps. */
  async resume(goal: Goal): Promise<readonly Entry[]> {
    const { source, target, firstIndex } = this;
    const { task } = target.subject;
    const shrinkerFor = shrinkerFromSamples(task, source);
    const searched = await search(task.session, {
      label: target.name,
      sources: [source],
      observers: [failuresOf(target.subject)],
      goal,
      budget: { firstIndex, runs: RUNS[this.size] },
    }).catch(showingJuryFault(task, shrinkerFor));
    this.hasRun ||= searched.tally.tried > 0;
    // Sound generators may still be unable to keep within one subtask.
    if (this.subtask === undefined || searched.tally.tried > 0)
      await reportRefusals(task, searched, shrinkerFor);
    this.firstIndex = searched.nextIndex;
    return searched.pool.entries;
  }
}
