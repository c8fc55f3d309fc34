import { Corpus } from "../fuzz/corpus.js";
import { shrinkAndExplain } from "../fuzz/failures.js";
import { openGivenInput } from "../fuzz/given-input.js";
import { nothingTried, type SearchControls, type SearchOptions, setUp, startClock } from "../fuzz/setup.js";
import { withoutSlowReference } from "../fuzz/slow-reference.js";
import type { Task } from "../problem/task.js";
import type { Entry } from "../search/pool.js";
import { reportRefusals, whyInconclusive } from "../search/refusals.js";
import type { Searched } from "../search/search.js";
import type { Failure } from "../search/subject.js";
import { closingAfter } from "../system/closing.js";
import { FarioError } from "../system/errors.js";
import { type HackResult, toResult, UNSHRUNK } from "./result.js";
import { searchForHack, withJuryUnderLimits } from "./search.js";
import { type HackInputs, openHackInputs } from "./sources.js";

export type HackOptions = SearchOptions;

export interface HackControls extends Pick<SearchControls, "sourceFor"> {
  /** Is given the best so far, if the command is interrupted. */
  onInterrupt?(result: HackResult): void;
}

const DEFAULT_SECONDS = 30;
const LEAST_LARGE_RUNS = 3;

function doubtOf(searched: Searched, { hasLargeInputs }: HackInputs): string | undefined {
  const { tally, ranOutOfTime } = searched;
  const lacksLarge = hasLargeInputs && tally.large < LEAST_LARGE_RUNS && (ranOutOfTime || tally.isStuck);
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
  const corpus = await Corpus.replay(setup.subject, options.corpus);
  const { searching, shrinking } = startClock(task, options, DEFAULT_SECONDS);
  const hasNoRuns = options.runs === 0 || searching.hasPassed;
  if (hasNoRuns && corpus.names.length === 0) throw nothingTried();
  assertCompiled(corpus.failures.at(0));
  if (hasNoRuns || corpus.failures.length > 0)
    return toResult(setup, {}, 0, undefined, corpus.failures.at(0));

  const isLoose = options.sourceFor !== undefined;
  const judged = isLoose ? setup.subject : withJuryUnderLimits(setup.subject);
  const given = await openGivenInput(judged, options, setup.seed);
  const subject = isLoose ? (given?.subject ?? withoutSlowReference(judged)) : judged;
  const inputs: HackInputs = given
    ? { sources: [given.source], shrinkerFor: given.source.shrinkerFor }
    : await openHackInputs(subject, setup.seed, options, options.sourceFor?.(setup.seed));
  let runs = 0;
  let best: { entry: Entry; failure?: Failure & { original: string } } | undefined;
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
        assertCompiled(entry.failure);
        if (entry.failure || entry.features.seconds > (best?.entry.features.seconds ?? -1)) best = { entry };
      },
    });
    const entry = best?.entry;
    if (entry?.failure) {
      const { input, verdict } = entry.failure;
      const shrinker = UNSHRUNK.includes(verdict)
        ? undefined
        : await shrinking.race(inputs.shrinkerFor([input]), undefined);
      const onSmaller = (failure: Failure) => (best = { entry, failure: { ...failure, original: input } });
      corpus.add(
        await shrinkAndExplain(subject, entry.failure, shrinker, {
          deadline: shrinking,
          effort: given?.effort,
          onSmaller,
        }),
      );
    }
    await reportRefusals(task, searched, inputs.shrinkerFor, shrinking);
    best = undefined;
    const doubt = entry?.failure ? undefined : doubtOf(searched, inputs);
    const result = toResult(setup, inputs, runs, entry, corpus.failures.at(0));
    return doubt === undefined ? result : { ...result, inconclusive: true, whyInconclusive: doubt };
  });
}
