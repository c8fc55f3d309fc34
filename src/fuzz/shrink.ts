import { InputFault } from "../../validators/input-reader.js";
import type { Problem } from "../problem/definition.js";
import { acceptInput, parseInput } from "../problem/functions/input.js";
import type { Executor } from "../run/executor.js";
import { FarioError, messageOf } from "../system/errors.js";
import { keyOf } from "../system/hash.js";
import { type Failure, findFailure, type Subject } from "./tester.js";

/** Counted in runs and input size rather than by the clock, so that a failure always shrinks alike. */
const SHRINK_BUDGET = 2000;
/** A run costs 1, and 1 more for each of these. */
const BYTES_PER_COST = 2048;
const COST_PER_TIMED_OUT_SECOND = 60;

export interface Shrunk {
  failure: Failure;
  /** No single step makes it smaller; otherwise the budget or the time ran out. */
  minimal: boolean;
}

function* stepsFrom(problem: Problem, text: string): Generator<string> {
  try {
    yield* problem.shrink?.(acceptInput(problem, text).value) ?? [];
  } catch (error) {
    throw new FarioError(`${problem.id}: shrink threw: ${messageOf(error)}`);
  }
}

/** Takes every smaller valid input that fails with the same verdict, until none does. */
export async function shrink(
  executor: Executor,
  subject: Subject,
  found: Failure,
  deadline: number,
): Promise<Shrunk> {
  const { problem, limits } = subject;
  const tried = new Set([keyOf(found.input)]);
  let failure = found;
  let budget = SHRINK_BUDGET;
  // After a success the same place in the list of steps is likelier to work than its start, which just failed.
  for (let resumeAt = 0; ; ) {
    let place = -1;
    let smaller: Failure | undefined;
    for (const text of stepsFrom(problem, failure.input)) {
      if (++place < resumeAt || tried.has(keyOf(text))) continue;
      if (budget <= 0 || performance.now() > deadline) return { failure, minimal: false };
      tried.add(keyOf(text));
      const parsed = parseInput(problem, text, "a step of shrinking");
      const result =
        parsed instanceof InputFault
          ? undefined
          : await findFailure(executor, subject, { text, value: parsed.value });
      budget -= 1 + Math.floor(text.length / BYTES_PER_COST);
      if (result?.verdict === "TLE") budget -= COST_PER_TIMED_OUT_SECOND * limits.timeSeconds;
      if (result?.verdict !== found.verdict) continue;
      smaller = result;
      break;
    }
    if (!smaller && resumeAt === 0) return { failure, minimal: problem.shrink !== undefined };
    const muchSmaller = !smaller || smaller.input.length < 0.7 * failure.input.length;
    resumeAt = muchSmaller ? 0 : place;
    failure = smaller ?? failure;
  }
}
