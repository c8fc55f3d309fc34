import { findHack } from "../hack/search.js";
import { addedTestsPath } from "../pack/added-tests.js";
import type { Pack, Test } from "../pack/pack.js";
import type { Scoring } from "../problem/problem.js";
import { DEFAULT_SEED } from "../problem/recipes.js";
import { groupTests, totalScore } from "../problem/scoring.js";
import { isRejected } from "../problem/submission.js";
import type { Task } from "../problem/task.js";
import type { RunLimits } from "../run/executor.js";
import type { Source } from "../search/model.js";
import { failuresOf, firstFailures } from "../search/observers/failures.js";
import { reportRefusals } from "../search/refusals.js";
import { search } from "../search/search.js";
import { showingJuryFault } from "../search/show-jury-fault.js";
import { shrinkerFromSamples } from "../search/shrinker.js";
import { Cases } from "../search/sources/cases.js";
import { generated } from "../search/sources/generated.js";
import { findFailure, type Subject, type TrialInput, toTrialInput } from "../search/subject.js";
import { mapLimited, type Progress } from "../system/concurrency.js";
import type { GrowingPack } from "./growing-pack.js";
import type { Tried } from "./timing.js";

/** Counts and not times, so that the same pack always gains the same tests. */
const RUNS = { any: 4000, large: 300 };
const HACK_SECONDS = 30;
const FINDS_AT_A_TIME = 3;
const MOST_ADDED = 200;
/** A test that takes less than this from the scores, in all, is not worth its place. */
const LEAST_GAIN = 0.05;

/** A search that is taken up again where it left off. */
interface Resumable {
  source: Source;
  firstIndex: number;
  runs: number;
}

interface Target {
  name: string;
  subject: Subject;
  seed: string;
  /** Its score on each test of the pack as it stands. */
  scores: number[];
  /** Where its failures come from; one is dropped when it has no more that help. */
  searches: Resumable[];
}

/** A failing input that may become a test, and the scores on it that are known. */
interface Prospect {
  test: Test;
  scores: Map<Target, number>;
}

interface Aim {
  limits: RunLimits;
  below: number;
  scoring?: Scoring;
  /** Counts searches. Their total grows, as each new test may call for more. */
  onProgress: Progress;
}

function listSearches(task: Task, seed: string, wantsLarge: boolean): Resumable[] {
  // One failure is then enough, and hacking a format tries all that fuzzing it would.
  if (task.generators.families.length === 0 || (task.validator.declared && !wantsLarge)) return [];
  const cases = new Cases(task, seed, {});
  const any = { source: generated(task, cases.draw), firstIndex: 0, runs: RUNS.any };
  // Small failures can take only the tightest subtask's marks.
  return wantsLarge
    ? [any, { source: generated(task, cases.drawLarge), firstIndex: 0, runs: RUNS.large }]
    : [any];
}

async function prepareTarget(
  pack: Pack,
  { example, result }: Tried,
  limits: RunLimits,
  wantsLarge: boolean,
): Promise<Target[]> {
  const { task } = pack;
  const program = await task.evaluation.builder.build(example.program);
  if (isRejected(program)) return [];
  const losesMarksOnly =
    task.scorer.relative && example.expected.verdicts.every((verdict) => verdict === "AC");
  // Tests that will be committed must tell nothing of a secret seed.
  const packSeed = addedTestsPath(task) === undefined ? (pack.seed ?? "") : DEFAULT_SEED;
  const seed = `${packSeed}/${example.name}`;
  return [
    {
      name: example.name,
      subject: { task, program, limits, minScore: losesMarksOnly ? 100 : undefined },
      scores: result.tests.map(({ score }) => score ?? 0),
      seed,
      searches: listSearches(task, seed, wantsLarge),
    },
  ];
}

class Strengthener {
  private readonly seen: Set<string>;
  private prospects: Prospect[] = [];
  private searched = 0;

  constructor(
    private readonly task: Task,
    private readonly growing: GrowingPack,
    private readonly targets: readonly Target[],
    private readonly aim: Aim,
  ) {
    this.seen = new Set(growing.tests.map(({ input }) => input.hash));
  }

  /** Adds the failing input that takes most from all, for as long as one helps. */
  async addFuzzed(): Promise<void> {
    const { targets, aim } = this;
    for (
      let high = this.tooHigh();
      high.length > 0 && this.growing.added.length < MOST_ADDED;
      high = this.tooHigh()
    ) {
      for (const prospect of this.prospects) await this.score(prospect, high);
      const searches = high
        .filter((target) => !this.prospects.some((prospect) => this.helps(prospect, target)))
        .flatMap((target) => target.searches.map((each) => ({ target, each })));
      const total = this.searched + searches.length;
      for (const { target, each } of searches) {
        await this.resume(target, each, high);
        aim.onProgress(++this.searched, total);
      }
      const [best] = this.prospects
        .map((prospect) => ({ prospect, gain: this.gainOf(prospect, high) }))
        .sort((a, b) => b.gain - a.gain);
      if (!best || best.gain < LEAST_GAIN) return;
      // A new test thins the weight of the others, which may lift a solution that was low enough.
      if (aim.below < 100) await this.score(best.prospect, targets);
      this.add(best.prospect);
    }
  }

  /** Hacks each one that still passes every test. */
  async addHacked(): Promise<void> {
    const survivors = (): Target[] =>
      this.tooHigh().filter(({ scores }) => scores.every((score) => score === 100));
    const total = this.searched + survivors().length;
    for (const target of survivors()) {
      // The test that was found for another may have caught it.
      const found = survivors().includes(target)
        ? await findHack(target.subject, target.seed, HACK_SECONDS)
        : undefined;
      this.aim.onProgress(++this.searched, total);
      if (found) this.add(await this.prospectOf(found, target, 0, survivors()));
    }
  }

  private async resume(target: Target, resumable: Resumable, high: readonly Target[]): Promise<void> {
    const { task } = this;
    const { source, ...budget } = resumable;
    const shrinkerFor = shrinkerFromSamples(task, source);
    const searched = await search(task.session, {
      label: target.name,
      sources: [source],
      observers: [failuresOf(target.subject)],
      goal: firstFailures(this.aim.below < 100 ? FINDS_AT_A_TIME : 1, ({ flaky }) => !flaky),
      budget,
    }).catch(showingJuryFault(task, shrinkerFor));
    await reportRefusals(task, searched, shrinkerFor);
    resumable.firstIndex = searched.nextIndex;
    const found: Prospect[] = [];
    for (const entry of searched.pool.entries) {
      if (this.seen.has(entry.input.hash)) continue;
      this.seen.add(entry.input.hash);
      found.push(await this.prospectOf(entry, target, entry.failure?.score ?? 0, high));
    }
    this.prospects.push(...found);
    if (!found.some((prospect) => this.helps(prospect, target)))
      target.searches = target.searches.filter((each) => each !== resumable);
  }

  private async prospectOf(
    found: TrialInput,
    target: Target,
    score: number,
    others: readonly Target[],
  ): Promise<Prospect> {
    const prospect = {
      test: await this.growing.testOf(found, target.name),
      scores: new Map([[target, score]]),
    };
    await this.score(prospect, others);
    return prospect;
  }

  private async score({ test, scores }: Prospect, targets: readonly Target[]): Promise<void> {
    const unknown = targets.filter((target) => !scores.has(target));
    await mapLimited(unknown, this.task.session.jobs, async (target) => {
      const failure = await findFailure({ ...target.subject, minScore: 100 }, toTrialInput(test));
      scores.set(target, failure?.score ?? 100);
    });
  }

  private add(prospect: Prospect): void {
    for (const target of this.targets) target.scores.push(prospect.scores.get(target) ?? 100);
    this.growing.add(prospect.test);
    this.prospects = this.prospects.filter((each) => each !== prospect);
  }

  private tooHigh(): Target[] {
    const groups = groupTests(this.task.info, this.growing.tests, this.aim.scoring);
    return this.targets.filter(({ scores }) => totalScore(groups, scores) >= this.aim.below);
  }

  /** The marks that these targets would lose to it. */
  private gainOf({ test, scores }: Prospect, targets: readonly Target[]): number {
    const { tests } = this.growing;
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

/** Adds tests that the wrong solutions fail, until each scores under `below` or no test helps. */
export async function strengthen(
  pack: Pack,
  growing: GrowingPack,
  wrong: readonly Tried[],
  aim: Aim,
): Promise<void> {
  const targets = await Promise.all(
    wrong.map((each) => prepareTarget(pack, each, aim.limits, aim.below < 100)),
  );
  const strengthener = new Strengthener(pack.task, growing, targets.flat(), aim);
  await strengthener.addFuzzed();
  await strengthener.addHacked();
}
