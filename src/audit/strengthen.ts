import { hunt } from "../fuzz/hunt.js";
import { hackSubject } from "../hack/hack.js";
import { addedTestsPath } from "../pack/added-tests.js";
import type { Pack, Test } from "../pack/pack.js";
import type { Scoring } from "../problem/problem.js";
import { DEFAULT_SEED } from "../problem/recipes.js";
import { groupTests, totalScore } from "../problem/scoring.js";
import { isRejected } from "../problem/submission.js";
import type { Task } from "../problem/task.js";
import type { RunLimits } from "../run/executor.js";
import { Cases } from "../search/sources/cases.js";
import { findFailure, type Subject, toTrialInput } from "../search/subject.js";
import { generated } from "../search/trial-inputs.js";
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

interface Stream {
  cases: Pick<Cases, "draw">;
  next: number;
  runs: number;
}

interface Target {
  name: string;
  subject: Subject;
  seed: string;
  /** Its score on each test of the pack as it stands. */
  scores: number[];
  /** Where its failures come from; one is dropped when it has no more that help. */
  streams: Stream[];
}

interface Candidate {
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

function listStreams(task: Task, seed: string, wantsLarge: boolean): Stream[] {
  // One failure is then enough, and hacking a format tries all that fuzzing it would.
  if (task.generators.families.length === 0 || (task.validator.declared && !wantsLarge)) return [];
  const cases = new Cases(task, seed, {});
  // Small failures can take only the tightest subtask's marks.
  const large = {
    cases: { draw: (index: number, attempt: number) => cases.drawLarge(index, attempt) },
    next: 0,
    runs: RUNS.large,
  };
  return [{ cases, next: 0, runs: RUNS.any }, ...(wantsLarge ? [large] : [])];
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
      streams: listStreams(task, seed, wantsLarge),
    },
  ];
}

async function scoreOn({ subject }: Target, test: Test): Promise<number> {
  return (await findFailure({ ...subject, minScore: 100 }, toTrialInput(test)))?.score ?? 100;
}

/**
 * Fuzzes the wrong solutions that score `below` or more, and adds their failures to the pack, those that take most from all first.
 * Each one that still passes every test is then hacked.
 */
export async function strengthen(
  pack: Pack,
  growing: GrowingPack,
  wrong: readonly Tried[],
  { limits, below, scoring, onProgress }: Aim,
): Promise<void> {
  const { task } = pack;
  const targets = (
    await Promise.all(wrong.map((each) => prepareTarget(pack, each, limits, below < 100)))
  ).flat();
  const tooHigh = (): Target[] => {
    const groups = groupTests(task.info, growing.tests, scoring);
    return targets.filter(({ scores }) => totalScore(groups, scores) >= below);
  };
  const measureGain = ({ test, scores }: Candidate, high: readonly Target[]): number => {
    const [before, after] = [growing.tests, [...growing.tests, test]].map((tests) =>
      groupTests(task.info, tests, scoring),
    );
    return high.reduce(
      (sum, target) =>
        sum +
        totalScore(before, target.scores) -
        totalScore(after, [...target.scores, scores.get(target) ?? 100]),
      0,
    );
  };
  const learn = (candidate: Candidate, some: readonly Target[]) =>
    mapLimited(
      some.filter((target) => !candidate.scores.has(target)),
      task.session.jobs,
      async (target) => candidate.scores.set(target, await scoreOn(target, candidate.test)),
    );
  const seen = new Set(pack.tests.map(({ input }) => input.hash));
  const search = async (target: Target, stream: Stream, high: readonly Target[]): Promise<Candidate[]> => {
    const wanted = below < 100 ? FINDS_AT_A_TIME : 1;
    const { runs, finds } = await hunt(target.subject, {
      trialInputs: generated(task, stream.cases, stream.next + stream.runs),
      from: stream.next,
      to: stream.next + stream.runs,
      deadline: Number.POSITIVE_INFINITY,
      wanted,
    });
    stream.next += runs;
    const found: Candidate[] = [];
    for (const { recipe, seed, failure } of finds) {
      const candidate = {
        test: await growing.testOf({ input: failure.input, recipe, seed }, target.name),
        scores: new Map([[target, failure.score]]),
      };
      if (seen.has(candidate.test.input.hash)) continue;
      seen.add(candidate.test.input.hash);
      await learn(candidate, high);
      found.push(candidate);
    }
    if (found.every((candidate) => measureGain(candidate, [target]) < LEAST_GAIN))
      target.streams = target.streams.filter((each) => each !== stream);
    return found;
  };

  let pool: Candidate[] = [];
  let searched = 0;
  for (let high = tooHigh(); high.length > 0 && growing.added.length < MOST_ADDED; high = tooHigh()) {
    for (const candidate of pool) await learn(candidate, high);
    const searches = high
      .filter((target) => pool.every((candidate) => measureGain(candidate, [target]) < LEAST_GAIN))
      .flatMap((target) => target.streams.map((stream) => ({ target, stream })));
    const total = searched + searches.length;
    for (const { target, stream } of searches) {
      pool.push(...(await search(target, stream, high)));
      onProgress(++searched, total);
    }
    const [best] = pool
      .map((candidate) => ({ candidate, gain: measureGain(candidate, high) }))
      .sort((a, b) => b.gain - a.gain);
    if (!best || best.gain < LEAST_GAIN) break;
    // A new test thins the weight of the others, which may lift a solution that was low enough.
    if (below < 100) await learn(best.candidate, targets);
    for (const target of targets) target.scores.push(best.candidate.scores.get(target) ?? 100);
    growing.add(best.candidate.test);
    pool = pool.filter((each) => each !== best.candidate);
  }
  const survivors = (): Target[] => tooHigh().filter(({ scores }) => scores.every((score) => score === 100));
  const total = searched + survivors().length;
  for (const target of survivors()) {
    // The test that was found for another may have caught it.
    const hacked = survivors().includes(target)
      ? await hackSubject(target.subject, target.seed, HACK_SECONDS)
      : undefined;
    onProgress(++searched, total);
    if (!hacked?.found) continue;
    const test = await growing.testOf(
      { input: hacked.input, recipe: hacked.recipe, seed: hacked.recipeSeed },
      target.name,
    );
    const candidate = { test, scores: new Map([[target, 0]]) };
    await learn(candidate, survivors());
    for (const each of targets) each.scores.push(candidate.scores.get(each) ?? 100);
    growing.add(test);
  }
}
