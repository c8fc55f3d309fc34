import type { Recipe } from "../../generators/family.js";
import { Corpus } from "../fuzz/corpus.js";
import { type FuzzFailure, shrinkAndExplain } from "../fuzz/failures.js";
import { openGivenInput } from "../fuzz/given-input.js";
import {
  nothingTried,
  type SearchControls,
  type SearchOptions,
  type Setup,
  setUp,
  startClock,
} from "../fuzz/setup.js";
import { withoutSlowReference } from "../fuzz/slow-reference.js";
import type { Solver, Task } from "../problem/task.js";
import { Deadline } from "../search/deadline.js";
import { JuryFault } from "../search/jury-fault.js";
import type { Goal, Search } from "../search/model.js";
import { failuresOf } from "../search/observers/failures.js";
import type { Entry } from "../search/pool.js";
import { reportRefusals, whyInconclusive } from "../search/refusals.js";
import { type Searched, search } from "../search/search.js";
import { showingJuryFault } from "../search/show-jury-fault.js";
import type { Failure, Subject } from "../search/subject.js";
import { closingAfter } from "../system/closing.js";
import { FarioError } from "../system/errors.js";
import { LEADERS } from "./climbing.js";
import { type HackInputs, openHackInputs } from "./sources.js";

export type HackOptions = SearchOptions;

/** A wrong answer or a crash also has what `fuzz` gives of a failure, such as `expected` and `original`. */
export interface HackResult extends Partial<Omit<FuzzFailure, "run" | "seed" | "repeats">> {
  formatVersion: 1;
  problem: string;
  seed: string;
  found: boolean;
  /** `AC` where nothing was found. */
  verdict: Failure["verdict"];
  message: string;
  /** The input that breaks the program, or else the one that it was slowest on. */
  input: string;
  /** The program's CPU time on that input before it was shrunk, and its limit. */
  slowestSeconds: number;
  timeLimitSeconds: number;
  runs: number;
  /** Where the input comes from, in words, and how `generate` makes it again, if it can. */
  about: string;
  recipe?: Recipe;
  recipeSeed?: string;
  /** The format that was guessed from a package's tests, or from a generator's inputs. */
  inferredFormat?: string;
  /** Nothing was found, but the search hardly ran. */
  inconclusive?: boolean;
  whyInconclusive?: string;
}

export interface HackControls extends Pick<SearchControls, "sourceFor"> {
  /** Is given the best so far, if the command is interrupted. */
  onInterrupt?(result: HackResult): void;
}

const DEFAULT_SECONDS = 30;
const LEAST_LARGE_RUNS = 3;
/** A timeout is a better test the further past the limit it is, and each step of shrinking it would be slow. */
const UNSHRUNK = ["TLE", "MLE"];

/** Keeps the costliest inputs, and those that reach further into the code, until one fails. */
const BREAKING: Goal = {
  keeps: ({ failure, features }, pool) =>
    failure !== undefined ||
    "forecast" in features ||
    pool.isRaisedBy(features) ||
    ["seconds", "work"].some(
      (name) => features[name] > (pool.rankedBy(name)[LEADERS - 1]?.features[name] ?? 0),
    ),
  isDone: ({ entries }) => entries.at(-1)?.failure !== undefined,
};

/** An input is a hack only if the problem's own solution keeps to the limits on it. */
function withJuryUnderLimits({ task, ...subject }: Subject): Subject {
  const solve: Solver["solve"] = (input, name, options) =>
    task.solver.solve(input, name, { ...options, limits: subject.limits });
  return { ...subject, task: { ...task, solver: { ...task.solver, solve } } };
}

function searchForHack(
  subject: Subject,
  { sources, shrinkerFor }: HackInputs,
  more: Pick<Search, "budget" | "onRun" | "onKeep">,
): Promise<Searched> {
  return search(subject.task.session, {
    label: "hacking",
    sources,
    observers: [failuresOf(subject)],
    goal: BREAKING,
    seen: new Set(),
    passesOver: (error) => error instanceof JuryFault && error.isFailedRun,
    ...more,
  }).catch(showingJuryFault(subject.task, shrinkerFor, more.budget?.deadline));
}

/** For strengthening: an input that the program fails every time, as large as it was found. */
export async function findHack(given: Subject, seed: string, seconds: number): Promise<Entry | undefined> {
  const subject = withJuryUnderLimits(given);
  const deadline = Deadline.in(subject.task.session, seconds);
  const inputs = await openHackInputs(subject, seed, {});
  const searched = await searchForHack(subject, inputs, { budget: { deadline } });
  await reportRefusals(subject.task, searched, { ...inputs, deadline, expected: searched.tally.tried });
  const found = searched.pool.entries.find(({ failure }) => failure && !failure.flaky);
  return found && inputs.inferredFormat !== undefined
    ? { ...found, recipe: undefined, seed: undefined }
    : found;
}

function toResult(
  { subject: { task, limits }, seed }: Setup,
  { inferredFormat }: Partial<HackInputs>,
  runs: number,
  entry?: Entry,
  failure: Failure | FuzzFailure | undefined = entry?.failure,
): HackResult {
  const input = failure?.input ?? entry?.input.text() ?? "";
  const isRepeatable =
    inferredFormat === undefined && (failure === undefined || failure.input === entry?.failure?.input);
  return {
    formatVersion: 1,
    problem: task.info.id,
    seed,
    found: failure !== undefined,
    ...(failure &&
      (UNSHRUNK.includes(failure.verdict)
        ? { test: "test" in failure ? failure.test : undefined }
        : failure)),
    verdict: failure?.verdict ?? "AC",
    message: failure?.message ?? "",
    input,
    slowestSeconds: entry?.features.seconds ?? 0,
    timeLimitSeconds: limits.timeSeconds,
    runs,
    about: entry ? (entry.about ?? "the generator") : failure ? "the corpus" : "nothing",
    ...(isRepeatable && { recipe: entry?.recipe, recipeSeed: entry?.seed }),
    inferredFormat,
  };
}

function doubtOf(searched: Searched, { hasLargeInputs }: HackInputs): string | undefined {
  const { tally, ranOutOfTime } = searched;
  const lacksLarge = hasLargeInputs && tally.largeRuns < LEAST_LARGE_RUNS && (ranOutOfTime || tally.isStuck);
  return (
    whyInconclusive(searched) ?? (lacksLarge ? "hardly any input of the full size could be tried" : undefined)
  );
}

function assertCompiled(failure?: Failure): void {
  if (failure?.verdict === "CE") throw new FarioError(`the program does not compile:\n${failure.message}`);
}

/** Searches for a valid input that the program fails, and that the problem's own solution does not. */
export async function hack(
  task: Task,
  programPath: string,
  options: HackOptions & HackControls = {},
): Promise<HackResult> {
  const setup = await setUp(task, programPath, options);
  const subject = options.sourceFor
    ? withoutSlowReference(setup.subject)
    : withJuryUnderLimits(setup.subject);
  const corpus = await Corpus.replay(setup.subject, options.corpus);
  const { searching, shrinking } = startClock(task, options, DEFAULT_SECONDS);
  const hasNoRuns = options.runs === 0 || searching.hasPassed;
  if (hasNoRuns && corpus.names.length === 0) throw nothingTried();
  assertCompiled(corpus.failures.at(0));
  if (hasNoRuns || corpus.failures.length > 0)
    return toResult(setup, {}, 0, undefined, corpus.failures.at(0));

  const given = await openGivenInput(subject, options, setup.seed);
  const inputs: HackInputs = given
    ? { sources: [given.source], shrinkerFor: given.source.shrinkerFor }
    : await openHackInputs(subject, setup.seed, options, options.sourceFor?.(setup.seed));
  let runs = 0;
  let best: { entry: Entry; failure?: Failure } | undefined;
  const keeper = {
    close: async () => best && options.onInterrupt?.(toResult(setup, inputs, runs, best.entry, best.failure)),
  };
  return closingAfter(keeper, async () => {
    const searched = await searchForHack(subject, inputs, {
      budget: { runs: given ? 1 : options.runs, deadline: searching },
      onRun(count) {
        runs = count;
        options.onRun?.(count);
      },
      onKeep(entry) {
        if (entry.failure || entry.features.seconds > (best?.entry.features.seconds ?? -1)) best = { entry };
      },
    });
    const entry = best?.entry;
    assertCompiled(entry?.failure);
    if (entry?.failure) {
      const { input, verdict } = entry.failure;
      const shrinker = UNSHRUNK.includes(verdict)
        ? undefined
        : await shrinking.race(inputs.shrinkerFor([input]), undefined);
      const onSmaller = (failure: Failure) => (best = { entry, failure });
      corpus.add(
        await shrinkAndExplain(subject, entry.failure, shrinker, { deadline: shrinking, onSmaller }),
      );
    }
    await reportRefusals(task, searched, { ...inputs, deadline: shrinking, expected: searched.tally.tried });
    best = undefined;
    const doubt = entry?.failure ? undefined : doubtOf(searched, inputs);
    const result = toResult(setup, inputs, runs, entry, corpus.failures.at(0));
    return doubt === undefined ? result : { ...result, inconclusive: true, whyInconclusive: doubt };
  });
}
