import type { CallOptions } from "../problem/call-options.js";
import type { Task } from "../problem/task.js";
import { Data, describeInput } from "../system/data.js";
import { FarioError } from "../system/errors.js";
import { counted } from "../system/figures.js";
import { keyOf } from "../system/hash.js";
import type { Deadline } from "./deadline.js";
import { JuryFault } from "./jury-fault.js";
import { QuickRuns } from "./quick-runs.js";
import { screen } from "./screen.js";
import type { Shrinker } from "./shrinker.js";
import type { Failure, Subject, TrialInput } from "./subject.js";
import { isRefusal } from "./tally.js";

/** Counted in runs and input size rather than by the clock, so that a failure always shrinks alike. */
const SHRINK_BUDGET = 2000;
/** A run costs 1, and 1 more for each of these. */
const BYTES_PER_COST = 2048;
const MOST_COST = 50;
const COST_PER_TIMED_OUT_SECOND = 60;
/** Making a step cannot be interrupted. These are the slowest rates seen, and how late one may end. */
const STEP = { bytesPerSecond: { inferred: 500_000, known: 2_500_000 }, secondsLate: 2 };

/** Says whether an input fails. */
export interface Tester {
  task: Task;
  failureOn(trial: TrialInput, options: CallOptions): Promise<Failure | undefined>;
  /** What a timeout costs. */
  timeSeconds: number;
}

export const testerOf = (subject: Subject): Tester => ({
  task: subject.task,
  failureOn: async (trial, options) => (await screen(subject, trial, options)).failure,
  timeSeconds: subject.limits.timeSeconds,
});

export interface ShrinkPlan {
  deadline: Deadline;
  /** How many times the usual budget it has. */
  effort?: number;
  onSmaller?(best: Failure): void;
  /** Hears of a step that is passed over because the jury's solution fails it, though it is surely valid. */
  onJuryFault?(fault: JuryFault): void;
}

export interface Shrunk {
  failure: Failure;
  /** No single step makes it smaller; otherwise the budget or the time ran out. */
  minimal: boolean;
}

async function tryStep(
  { task, failureOn }: Tester,
  text: string,
  { inferred }: Shrinker,
  { onJuryFault }: ShrinkPlan,
  options: CallOptions,
): Promise<Failure | undefined> {
  let trial: TrialInput | undefined;
  try {
    const { data } = await task.validator.accept(Data.of(text), "a step of shrinking", options);
    trial = { name: describeInput(data), input: data };
    return await failureOn(trial, options);
  } catch (error) {
    // Where the format is a guess, a reference or checker that breaks shows that the guess was wrong.
    if (isRefusal(error) || (inferred && error instanceof FarioError)) return undefined;
    if (!(error instanceof JuryFault)) throw error;
    onJuryFault?.(error);
    return undefined;
  } finally {
    trial?.answer?.output.discard();
  }
}

/** Takes every smaller valid input that fails with the same verdict, until none does. */
export async function shrink(
  tester: Tester,
  found: Failure,
  shrinker: Shrinker | undefined,
  plan: ShrinkPlan,
): Promise<Shrunk> {
  if (!shrinker || plan.deadline.hasPassed) return { failure: found, minimal: false };
  const { deadline, effort = 1 } = plan;
  const { session } = tester.task;
  const bytesPerSecond = STEP.bytesPerSecond[shrinker.inferred ? "inferred" : "known"];
  const isTooLarge = ({ input }: Failure): boolean => {
    const endsLate = input.length / bytesPerSecond > deadline.secondsLeft + STEP.secondsLate;
    if (endsLate) session.warn("the input is too large to shrink in the time that is left");
    return endsLate;
  };
  const { options } = new QuickRuns(session);
  const tried = new Set([keyOf(found.input)]);
  let failure = found;
  let budget = effort * SHRINK_BUDGET;
  return session.withStatus(async (say) => {
    // After a success the same place in the list of steps is likelier to work than its start, which just failed.
    for (let resumeAt = 0; !deadline.hasPassed && !isTooLarge(failure); ) {
      let place = -1;
      let smaller: Failure | undefined;
      for (const text of shrinker.steps(failure.input)) {
        if (budget <= 0 || deadline.hasPassed) return { failure, minimal: false };
        if (++place < resumeAt || tried.has(keyOf(text))) continue;
        say(`shrinking: ${counted(failure.input.length, "byte")} after ${counted(tried.size - 1, "run")}`);
        tried.add(keyOf(text));
        const result = await deadline.race(tryStep(tester, text, shrinker, plan, options), undefined);
        budget -= 1 + Math.min(MOST_COST, Math.floor(text.length / BYTES_PER_COST));
        if (result?.verdict === "TLE") budget -= COST_PER_TIMED_OUT_SECOND * tester.timeSeconds;
        smaller = result?.verdict === found.verdict ? result : undefined;
        if (smaller) break;
        if (isTooLarge(failure)) return { failure, minimal: false };
      }
      if (!smaller && resumeAt === 0) return { failure, minimal: !deadline.hasPassed };
      if (smaller) plan.onSmaller?.(smaller);
      const muchSmaller = !smaller || smaller.input.length < 0.7 * failure.input.length;
      resumeAt = muchSmaller ? 0 : place;
      failure = smaller ?? failure;
    }
    return { failure, minimal: false };
  });
}
