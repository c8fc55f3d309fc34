// Shrinking a failing input that the user already has.

import { inputLimitOf } from "../problem/functions/parser.js";
import { PartFault } from "../problem/programs/part.js";
import type { Solver } from "../problem/task.js";
import { type ShrinkableSource, type Shrinker, type ShrinkerFor, shrinkerFor } from "../search/shrinker.js";
import { findFailure, HASTY_LIMITS, type Subject, type TrialInput } from "../search/subject.js";
import { Data } from "../system/data.js";
import { FarioError } from "../system/errors.js";
import type { SearchOptions } from "./setup.js";

/** A large input costs much of the usual budget before it is small, and it is all that there is to shrink. */
const EFFORT = 5;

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

/** A crash or a timeout needs no answer. So if a brute force is too slow for the input, it is left out until the input is smaller. */
async function withoutSlowReference(subject: Subject, given: TrialInput): Promise<Subject> {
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
  const failure = await findFailure(hasty, { ...given }).catch((error: unknown) =>
    error instanceof FarioError ? undefined : Promise.reject(error),
  );
  return failure && failure.verdict !== "WA" && failure.verdict !== "AC" ? hasty : subject;
}

/** A source whose one input is the file `fromInput`. Where the task can draw inputs, `drawn` says how it may be shrunk. */
export async function openGivenInput(
  subject: Subject,
  { fromInput: name }: SearchOptions,
  drawn: () => Pick<ShrinkableSource, "shrinkerFor">,
): Promise<{ subject: Subject; source: ShrinkableSource; effort: number } | undefined> {
  if (name === undefined) return undefined;
  const { task } = subject;
  const { data: input } = await task.validator.accept(Data.at(name, inputLimitOf(task.info.limits)), name);
  if (input.size === 0) throw new FarioError(`${name}: is empty`);
  const given = { name, input, about: name, isShared: true };
  const learn: ShrinkerFor = (inputs) =>
    task.generators.families.length > 0
      ? drawn().shrinkerFor(inputs)
      : shrinkerFor(task, { draw: async () => [], floors: "given" }, inputs);
  const source: ShrinkableSource = {
    next: () => [{ kind: "given", make: async () => ({ ...given }) }].values(),
    async shrinkerFor(inputs) {
      const shrinker = task.validator.hasParser ? undefined : await learn(inputs.map(trimmed));
      return shrinker ? takingTrimmed(shrinker) : learn(inputs);
    },
  };
  return { subject: await withoutSlowReference(subject, given), source, effort: EFFORT };
}
