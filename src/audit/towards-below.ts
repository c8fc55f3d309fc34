// Adds tests until every wrong solution scores under one score.
import { findHack } from "../hack/search.js";
import type { Scoring } from "../problem/problem.js";
import { groupTests, totalScore } from "../problem/scoring.js";
import type { Task } from "../problem/task.js";
import { firstFailures } from "../search/observers/failures.js";
import type { TrialInput } from "../search/subject.js";
import { LEAST_GAIN } from "./declared.js";
import { Fuzzing } from "./fuzzing.js";
import type { Prospect, Target, Targets } from "./targets.js";

const FINDS_AT_A_TIME = 3;

function listFuzzings(target: Target, wantsLarge: boolean): Fuzzing[] {
  const { task } = target.subject;
  // One failure is then enough, and hacking a format tries all that fuzzing it would.
  if (task.generators.families.length === 0 || (task.validator.declared && !wantsLarge)) return [];
  const any = new Fuzzing(target, "any");
  // Small failures can take only the tightest subtask's marks.
  return wantsLarge ? [any, new Fuzzing(target, "large")] : [any];
}

export class TowardsBelow {
  private readonly seen: Set<string>;
  /** Where each one's failures come from; one is dropped when it has no more that help. */
  private readonly fuzzings: Map<Target, Set<Fuzzing>>;
  private prospects: Prospect[] = [];

  /** `onSearch` is told how many more searches are in sight. */
  constructor(
    private readonly task: Task,
    private readonly targets: Targets,
    private readonly aim: { below: number; scoring?: Scoring },
    private readonly onSearch: (left: number) => void,
  ) {
    this.seen = targets.hashes();
    this.fuzzings = new Map(targets.all.map((each) => [each, new Set(listFuzzings(each, aim.below < 100))]));
  }

  /** Adds the failing input that takes most from all, for as long as one helps. */
  async addFuzzed(): Promise<void> {
    const { targets, aim } = this;
    for (let high = this.tooHigh(); high.length > 0 && targets.hasRoom; high = this.tooHigh()) {
      for (const prospect of this.prospects) await targets.score(prospect, high);
      const searches = high
        .filter((target) => !this.prospects.some((prospect) => this.helps(prospect, target)))
        .flatMap((target) => [...(this.fuzzings.get(target) ?? [])].map((each) => ({ target, each })));
      for (const [place, { target, each }] of searches.entries()) {
        await this.resume(target, each, high);
        this.onSearch(searches.length - place - 1);
      }
      const [best] = this.prospects
        .map((prospect) => ({ prospect, gain: this.gainOf(prospect, high) }))
        .sort((a, b) => b.gain - a.gain);
      if (!best || best.gain < LEAST_GAIN) return;
      // A new test thins the weight of the others, which may lift a solution that was low enough.
      if (aim.below < 100) await targets.score(best.prospect, targets.all);
      targets.add(best.prospect);
      this.prospects = this.prospects.filter((each) => each !== best.prospect);
    }
  }

  /** Hacks each one that still passes every test. */
  async addHacked(): Promise<void> {
    const survivors = (): Target[] =>
      this.tooHigh().filter(({ scores }) => scores.every((score) => score === 100));
    const all = survivors();
    for (const [place, target] of all.entries()) {
      // The test that was found for another may have caught it.
      const found = survivors().includes(target) ? await findHack(target.subject, target.seed) : undefined;
      this.onSearch(all.length - place - 1);
      const prospect = found && (await this.prospectOf(found, target, 0, survivors()));
      if (prospect) this.targets.add(prospect);
    }
  }

  private async resume(target: Target, fuzzing: Fuzzing, high: readonly Target[]): Promise<void> {
    const goal = firstFailures(this.aim.below < 100 ? FINDS_AT_A_TIME : 1, ({ flaky }) => !flaky);
    const found: Prospect[] = [];
    for (const entry of await fuzzing.resume(goal)) {
      if (this.seen.has(entry.input.hash)) continue;
      this.seen.add(entry.input.hash);
      const prospect = await this.prospectOf(entry, target, entry.failure?.score ?? 0, high);
      if (prospect) found.push(prospect);
    }
    this.prospects.push(...found);
    if (!found.some((prospect) => this.helps(prospect, target))) this.fuzzings.get(target)?.delete(fuzzing);
  }

  private async prospectOf(
    found: TrialInput,
    target: Target,
    score: number,
    others: readonly Target[],
  ): Promise<Prospect | undefined> {
    const prospect = await this.targets.prospectOf(found, target, score);
    if (prospect) await this.targets.score(prospect, others);
    return prospect;
  }

  private tooHigh(): Target[] {
    const groups = groupTests(this.task.info, this.targets.tests, this.aim.scoring);
    return this.targets.all.filter(
      ({ isWrong, scores }) => isWrong && totalScore(groups, scores) >= this.aim.below,
    );
  }

  /** The marks that these targets would lose to it. */
  private gainOf({ test, scores }: Prospect, targets: readonly Target[]): number {
    const { tests } = this.targets;
    const [before, after] = [tests, [...tests, test]].map((each) =>
      groupTests(this.task.info, each, this.aim.scoring),
    );
    const lossOf = (target: Target): number =>
      totalScore(before, target.scores) - totalScore(after, [...target.scores, scores.get(target) ?? 100]);
    return targets.reduce((sum, target) => sum + lossOf(target), 0);
  }

  private helps(prospect: Prospect, target: Target): boolean {
    return this.gainOf(prospect, [target]) >= LEAST_GAIN;
  }
}
