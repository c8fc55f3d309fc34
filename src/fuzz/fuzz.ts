import type { Task } from "../problem/task.js";
import type { SandboxKind } from "../run/executor.js";
import type { Budget, Goal } from "../search/model.js";
import { failuresOf, firstFailures } from "../search/observers/failures.js";
import { reportRefusals, whyInconclusive } from "../search/refusals.js";
import { type Searched, search } from "../search/search.js";
import { showingJuryFault } from "../search/show-jury-fault.js";
import type { ShrinkableSource } from "../search/shrinker.js";
import type { Subject } from "../search/subject.js";
import { FarioError } from "../system/errors.js";
import { Corpus } from "./corpus.js";
import { byMerit, type FuzzFailure, type Shrinking, shrinkAll } from "./failures.js";
import { openGivenInput } from "./given-input.js";
import {
  nothingTried,
  type SearchControls,
  type SearchOptions,
  setUp,
  sourceOf,
  startClock,
} from "./setup.js";

export interface FuzzOptions extends SearchOptions {
  /** The index of the first run, to come straight to a failure again. */
  from?: number;
  /** Stops at this many failing runs; 3 by default. */
  maxFailures?: number;
}

export interface FuzzControls extends SearchControls {
  /** One failure is reported. If it shrinks badly, a few more are tried in its place. */
  wantsBest?: boolean;
}

export interface FuzzResult {
  formatVersion: 1;
  problem: string;
  seed: string;
  sandbox: SandboxKind;
  /** Fresh inputs, and the names of the corpus's tests. */
  runs: number;
  replayed: string[];
  /** When no fresh input failed: how many of them were different, and the size of the largest. */
  distinct?: number;
  largestBytes?: number;
  failures: FuzzFailure[];
  /** Nothing failed, but that shows nothing: the search hardly ran, or every input was the same one. */
  inconclusive?: boolean;
  whyInconclusive?: string;
}

const DEFAULT_SECONDS = 10;
const DEFAULT_MAX_FAILURES = 3;
/** An input of this many tokens is read at a glance. */
const FEW_TOKENS = 8;
/** How many more failures may be tried, and in how many runs. One that the task may not allow is worth a longer search. */
const RIVALS = { wanted: 2, runs: 60, runsIfOutside: 400 };

const isGoodEnough = ({ verdict, input, outside, smaller }: FuzzFailure): boolean =>
  verdict === "CE" ||
  (outside === undefined &&
    (smaller?.input ?? input).trim().split(/\s+/, FEW_TOKENS + 1).length <= FEW_TOKENS);

function findFailures(
  subject: Subject,
  source: ShrinkableSource,
  budget: Required<Budget>,
  { maxFailures = DEFAULT_MAX_FAILURES, wantsBest, onRun, onFind }: FuzzOptions & FuzzControls,
): Promise<Searched> {
  const { keeps, isDone } = firstFailures(wantsBest ? 1 : maxFailures);
  let hasFailure = false;
  const half = budget.deadline.secondsLeft / 2;
  // Once there is a failure, the second half of the time is better spent on shrinking it.
  const goal: Goal = {
    keeps,
    isDone: (pool) => isDone(pool) || (pool.entries.length > 0 && budget.deadline.secondsLeft < half),
  };
  return search(subject.task.session, {
    label: "fuzzing",
    sources: [source],
    observers: [failuresOf(subject)],
    goal,
    budget,
    onRun,
    onKeep({ failure, index }) {
      hasFailure = true;
      if (failure) onFind?.(failure, index);
    },
    // A failure that is in hand must not be lost to a fault of the reference or the generator.
    passesOver: (error) => hasFailure && error instanceof FarioError,
  });
}

/** Looks a little further for a failure that shrinks better than `first`. */
async function tryRivals(
  subject: Subject,
  source: ShrinkableSource,
  first: FuzzFailure,
  { runs, firstIndex, ...shrinking }: Shrinking & { runs: number; firstIndex: number },
): Promise<{ best: FuzzFailure; runs: number }> {
  const floors = first.outside === undefined ? undefined : (await source.shrinkerFor([first.input]))?.beyond;
  const { pool, tally } = await search(subject.task.session, {
    label: "looking for a smaller failure",
    sources: [source],
    observers: [failuresOf(subject)],
    goal: firstFailures(RIVALS.wanted, ({ input }) => floors?.whyOutside(input) === undefined),
    budget: { ...shrinking, firstIndex, runs: Math.min(runs, floors ? RIVALS.runsIfOutside : RIVALS.runs) },
    passesOver: (error) => error instanceof FarioError,
  });
  const [best] = [first, ...(await shrinkAll(subject, source, pool, shrinking))].sort(byMerit);
  const smaller = best.smaller ?? (best !== first && first.outside !== undefined ? first : undefined);
  return { best: { ...best, smaller }, runs: tally.runs };
}

/** Runs a program against the reference on seeded inputs, and shrinks the ones that it fails. */
export async function fuzz(
  task: Task,
  programPath: string,
  options: FuzzOptions & FuzzControls = {},
): Promise<FuzzResult> {
  const { seed, subject: loaded } = await setUp(task, programPath, options);
  const given = await openGivenInput(loaded, options, seed);
  const { subject, source } = given ?? { subject: loaded, source: sourceOf(task, seed, options) };
  const corpus = await Corpus.replay(loaded, options.corpus);
  const { searching, shrinking: deadline } = startClock(task, options, DEFAULT_SECONDS);
  const { runs = Number.POSITIVE_INFINITY, from = 0 } = searching.hasPassed
    ? { runs: 0 }
    : given
      ? { runs: 1 }
      : options;
  if (runs === 0 && corpus.names.length === 0) throw nothingTried();

  const searched = await findFailures(
    subject,
    source,
    { runs, firstIndex: from, deadline: searching },
    options,
  ).catch(showingJuryFault(task, source.shrinkerFor, deadline));
  const { pool, tally, nextIndex } = searched;
  const shrinking = { deadline, effort: given?.effort, onSmaller: options.onSmaller };
  const shrunk = await shrinkAll(subject, source, pool, shrinking);
  const rivals =
    options.wantsBest && shrunk.length > 0 && !isGoodEnough(shrunk[0])
      ? await tryRivals(subject, source, shrunk[0], {
          ...shrinking,
          runs: runs - tally.runs,
          firstIndex: nextIndex,
        })
      : undefined;
  await reportRefusals(task, searched, source.shrinkerFor, deadline);
  if (tally.varietyWarning && shrunk.length === 0) task.session.warn(tally.varietyWarning);
  for (const failure of rivals ? [rivals.best] : shrunk) corpus.add(failure);
  const doubt = whyInconclusive(searched);
  return {
    formatVersion: 1,
    problem: task.info.id,
    seed,
    sandbox: (await task.session.executor()).sandbox,
    runs: tally.runs + (rivals?.runs ?? 0),
    ...(shrunk.length === 0 && { distinct: tally.distinct, largestBytes: tally.largestBytes }),
    ...(corpus.failures.length === 0 && doubt && { inconclusive: true, whyInconclusive: doubt }),
    replayed: corpus.names,
    failures: corpus.failures,
  };
}
