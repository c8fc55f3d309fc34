// Shrinking a failing input that the user already has.

import { inputLimitOf } from "../problem/functions/parser.js";
import { type ShrinkableSource, type Shrinker, type ShrinkerFor, shrinkerFor } from "../search/shrinker.js";
import { answerOf, findFailure, NO_ANSWER, type Subject, type TrialInput } from "../search/subject.js";
import { Data } from "../system/data.js";
import { FarioError } from "../system/errors.js";
import { type SearchControls, type SearchOptions, sourceOf } from "./setup.js";
import { withoutSlowReference } from "./slow-reference.js";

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

/** The reference is waited for, unless the program fails in a way that needs no answer. */
async function subjectFor(subject: Subject, given: TrialInput): Promise<Subject> {
  if (!subject.task.solver.program) return subject;
  const hasty = withoutSlowReference(subject, 1);
  const trial = { ...given };
  // A fault of the reference is shown when the search meets it.
  const answer = await answerOf(hasty.task, trial).catch(() => undefined);
  return answer?.output === NO_ANSWER && (await findFailure(hasty, trial)) ? hasty : subject;
}

/** A source whose one input is the file `fromInput`. Where the task can draw inputs, those show how it may be shrunk. */
export async function openGivenInput(
  subject: Subject,
  options: SearchOptions & SearchControls,
  seed: string,
): Promise<{ subject: Subject; source: ShrinkableSource; effort: number } | undefined> {
  const name = options.fromInput;
  if (name === undefined) return undefined;
  const { task } = subject;
  const { data: input } = await task.validator.accept(Data.at(name, inputLimitOf(task.info.limits)), name);
  if (input.size === 0) throw new FarioError(`${name}: is empty`);
  const given = { name, input, about: name, isShared: true };
  const learn: ShrinkerFor = (inputs) =>
    task.generators.families.length > 0
      ? sourceOf(task, seed, options).shrinkerFor(inputs)
      : shrinkerFor(task, { draw: async () => [], floors: "given" }, inputs);
  const source: ShrinkableSource = {
    next: () => [{ kind: "given", make: async () => ({ ...given }) }].values(),
    async shrinkerFor(inputs) {
      const shrinker = task.validator.hasParser ? undefined : await learn(inputs.map(trimmed));
      return shrinker ? takingTrimmed(shrinker) : learn(inputs);
    },
  };
  return { subject: await subjectFor(subject, given), source, effort: EFFORT };
}
