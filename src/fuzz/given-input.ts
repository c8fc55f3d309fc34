// Shrinking a failing input that the user already has.

import { PartFault } from "../problem/programs/part.js";
import type { Solver, Task } from "../problem/task.js";
import type { Shrinker } from "../search/shrinker.js";
import { shrinkerFor } from "../search/shrinker.js";
import { findFailure, HASTY_LIMITS, type Subject, type TrialInput } from "../search/subject.js";
import { Data } from "../system/data.js";
import { FarioError } from "../system/errors.js";
import type { Supply } from "./supply.js";

/** An editor may have left blank lines at the end, which no format would have. */
const trimmed = (input: string): string => `${input.trimEnd()}\n`;

function takingTrimmed({ steps, beyond, ...rest }: Shrinker): Shrinker {
  return {
    ...rest,
    steps: (input) => steps(trimmed(input)),
    beyond: beyond && {
      steps: (input) => beyond.steps(trimmed(input)),
      whyOutside: (input) => beyond.whyOutside(trimmed(input)),
    },
  };
}

/** Its one input is the given one. A generator or a format, as `other`, says how it may be shrunk. */
export function givenSupply(task: Task, given: TrialInput, other?: Supply): Supply {
  const learn = (inputs: readonly string[]): Promise<Shrinker | undefined> =>
    other?.shrinkerFor(inputs) ?? shrinkerFor(task, { draw: async () => [], floors: "given" }, inputs);
  return {
    trialInputs: () => async () => ({ ...given, isShared: true }),
    async shrinkerFor(inputs) {
      const shrinker = task.validator.declared ? undefined : await learn(inputs.map(trimmed));
      return shrinker ? takingTrimmed(shrinker) : learn(inputs);
    },
    repeats: async () => undefined,
  };
}

/** A crash or a timeout needs no answer. So if a brute force is too slow for the input, it is left out until the input is smaller. */
export async function withoutSlowReference(subject: Subject, given: TrialInput): Promise<Subject> {
  const { task } = subject;
  if (!task.solver.program) return subject;
  let tooSlowBytes: number | undefined;
  const solve: Solver["solve"] = async (input, name, options) => {
    try {
      if (tooSlowBytes === undefined || 2 * input.size <= tooSlowBytes)
        return await task.solver.solve(input, name, { ...options, limits: HASTY_LIMITS });
    } catch (error) {
      if (!(error instanceof PartFault && error.timedOut)) throw error;
      tooSlowBytes = input.size;
    }
    return { output: Data.EMPTY };
  };
  const hasty = { ...subject, task: { ...task, solver: { ...task.solver, solve } } };
  await solve(given.input, given.name);
  if (tooSlowBytes === undefined) return subject;
  // A checker may well fail for want of the answer.
  const failure = await findFailure(hasty, given).catch((error: unknown) =>
    error instanceof FarioError ? undefined : Promise.reject(error),
  );
  return failure && failure.verdict !== "WA" && failure.verdict !== "AC" ? hasty : subject;
}
