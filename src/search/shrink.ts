import { InvalidInput } from "../problem/validation.js";
import { Data } from "../system/data.js";
import { FarioError } from "../system/errors.js";
import { keyOf } from "../system/hash.js";
import type { Shrinker } from "./shrinker.js";
import { describeInput, type Failure, findFailure, type Subject } from "./subject.js";

/** Counted in runs and input size rather than by the clock, so that a failure always shrinks alike. */
const SHRINK_BUDGET = 2000;
/** A run costs 1, and 1 more for each of these. */
const BYTES_PER_COST = 2048;
const MOST_COST = 50;
const COST_PER_TIMED_OUT_SECOND = 60;

export interface ShrinkPlan {
  deadline: number;
  /** How many times the usual budget it has. */
  effort?: number;
  /** Hears the best so far after each run. */
  onRun?(best: Failure): void;
}

export interface Shrunk {
  failure: Failure;
  /** No single step makes it smaller; otherwise the budget or the time ran out. */
  minimal: boolean;
}

async function failureOn(
  subject: Subject,
  text: string,
  { inferred }: Shrinker,
): Promise<Failure | undefined> {
  try {
    const { data } = await subject.task.validator.accept(Data.of(text), "a step of shrinking");
    return await findFailure(subject, { name: describeInput(data), input: data });
  } catch (error) {
    // Where the format is a guess, a reference or checker that breaks shows that the guess was wrong.
    if (error instanceof (inferred ? FarioError : InvalidInput)) return undefined;
    throw error;
  }
}

/** Takes every smaller valid input that fails with the same verdict, until none does. */
export async function shrink(
  subject: Subject,
  found: Failure,
  shrinker: Shrinker | undefined,
  { deadline, effort = 1, onRun }: ShrinkPlan,
): Promise<Shrunk> {
  if (!shrinker) return { failure: found, minimal: false };
  const { limits } = subject;
  const tried = new Set([keyOf(found.input)]);
  let failure = found;
  let budget = effort * SHRINK_BUDGET;
  // After a success the same place in the list of steps is likelier to work than its start, which just failed.
  for (let resumeAt = 0; ; ) {
    let place = -1;
    let smaller: Failure | undefined;
    for (const text of shrinker.steps(failure.input)) {
      if (++place < resumeAt || tried.has(keyOf(text))) continue;
      if (budget <= 0 || performance.now() > deadline) return { failure, minimal: false };
      tried.add(keyOf(text));
      const result = await failureOn(subject, text, shrinker);
      budget -= 1 + Math.min(MOST_COST, Math.floor(text.length / BYTES_PER_COST));
      if (result?.verdict === "TLE") budget -= COST_PER_TIMED_OUT_SECOND * limits.timeSeconds;
      smaller = result?.verdict === found.verdict ? result : undefined;
      onRun?.(smaller ?? failure);
      if (smaller) break;
    }
    if (!smaller && resumeAt === 0) return { failure, minimal: true };
    const muchSmaller = !smaller || smaller.input.length < 0.7 * failure.input.length;
    resumeAt = muchSmaller ? 0 : place;
    failure = smaller ?? failure;
  }
}
