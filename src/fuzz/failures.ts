import type { Recipe } from "../../generators/family.js";
import { transcribe } from "../grade/transcribe.js";
import { confirm } from "../search/confirm.js";
import type { JuryFault } from "../search/jury-fault.js";
import type { Pool } from "../search/pool.js";
import { describeJuryFault } from "../search/show-jury-fault.js";
import { type ShrinkPlan, type Shrunk, shrink, testerOf } from "../search/shrink.js";
import type { ShrinkableSource, Shrinker } from "../search/shrinker.js";
import { answerOf, type Failure, findFailure, type Subject } from "../search/subject.js";
import { mapLimited } from "../system/concurrency.js";
import { Data, describeInput } from "../system/data.js";
import type { SearchControls } from "./setup.js";

export interface ExplainedFailure extends Failure {
  expected: string;
  /** What the program said (>) and heard (<), where it talks with an interactor. */
  transcript?: string;
  /** How the input goes below the least that was seen, so that the task may not allow it. */
  outside?: string;
}

export interface FuzzFailure extends ExplainedFailure {
  /** Its name in the corpus. */
  test?: string;
  /** For a fresh failure: its index, how it was made before shrinking, and whether shrinking finished. */
  run?: number;
  recipe?: Recipe;
  seed?: string;
  minimal?: boolean;
  /** The input before shrinking. */
  original?: string;
  /** It was shrunk by a format that was inferred, and nothing has confirmed that it is valid. */
  inferred?: boolean;
  /** The generator made the same input again from the same seed. */
  repeats?: boolean;
  /** A failure on a smaller input, which is `outside`. */
  smaller?: ExplainedFailure;
  /** The least that the generator made of some value which is now lower, as its range seems to start near 0. */
  loweredBelow?: string;
}

export type Shrinking = Pick<ShrinkPlan, "deadline" | "effort"> & Pick<SearchControls, "onSmaller">;

/** Adds the answer, if judging did without it, and the dialogue. */
export async function explain(subject: Subject, failure: Failure): Promise<ExplainedFailure> {
  const { task, program, limits } = subject;
  const input = Data.of(failure.input);
  const name = describeInput(input);
  const expected = failure.expected ?? (await answerOf(task, { name, input })).output.text();
  const transcript =
    failure.verdict === "CE"
      ? undefined
      : await transcribe(task, { content: program, limits }, { name, input, answer: Data.of(expected) });
  return { ...failure, expected, transcript };
}

/**
 * The smallest failure within what was seen, and one outside it if that is smaller. The bold way comes first: it is quick,
 * and often ends within. If not, the careful way goes on from where the bold one left.
 */
async function shrinkWithinSeen(
  subject: Subject,
  found: Failure,
  shrinker: Shrinker | undefined,
  plan: ShrinkPlan,
): Promise<Shrunk & { smaller?: Failure }> {
  const tester = testerOf(subject);
  if (!shrinker?.beyond) return shrink(tester, found, shrinker, plan);
  const { steps, whyOutside } = shrinker.beyond;
  const isWithin = ({ input }: Failure): boolean => whyOutside(input) === undefined;
  let lastWithin = found;
  const onSmaller = (best: Failure): void => {
    if (isWithin(best)) lastWithin = best;
    plan.onSmaller?.(lastWithin);
  };
  const bold = await shrink(tester, found, { ...shrinker, steps }, { ...plan, onSmaller });
  if (bold.failure === lastWithin || !isWithin(found)) return bold;
  const careful = await shrink(tester, lastWithin, shrinker, plan);
  return bold.failure.input.length < careful.failure.input.length
    ? { ...careful, smaller: bold.failure }
    : careful;
}

/** A failure, shrunk where there is a shrinker, with all that a user is shown of it. */
export async function shrinkAndExplain(
  subject: Subject,
  found: Failure,
  shrinker: Shrinker | undefined,
  { onSmaller, ...shrinking }: Shrinking,
): Promise<FuzzFailure> {
  const { task } = subject;
  const juryFaults: JuryFault[] = [];
  const { minimal, smaller, ...shrunk } = await shrinkWithinSeen(subject, found, shrinker, {
    ...shrinking,
    onSmaller: (best) => onSmaller?.(best, found),
    onJuryFault: (fault) => juryFaults.push(fault),
  });
  // Among hundreds of steps, a program that fails by chance is sure to fail some.
  const rerun = () =>
    findFailure(subject, { name: "the shrunk input", input: Data.of(shrunk.failure.input) });
  const confirmed =
    shrunk.failure === found
      ? found
      : await confirm(task.session, { failure: shrunk.failure, rerun }, shrinking.deadline);
  const failure = confirmed ?? found;
  const fault = juryFaults.at(-1);
  if (fault)
    task.session.warn(
      `a step of shrinking was passed over: ${await describeJuryFault(task, fault, async () => shrinker, shrinking.deadline)}`,
    );
  const marked = async (each: Failure): Promise<ExplainedFailure> => ({
    ...(await explain(subject, each)),
    outside: shrinker?.beyond?.whyOutside(each.input),
  });
  const { hasParser, declared, program } = task.validator;
  // With an inferred shrinker, a declared format is the one that was inferred from samples, and proves nothing.
  const isValidated = program !== undefined || (hasParser && !declared);
  return {
    ...(await marked(failure)),
    flaky: failure.flaky ?? found.flaky,
    minimal: (minimal && confirmed !== undefined) || found.verdict === "CE",
    original: found.input,
    inferred: (shrinker?.inferred && !isValidated && (failure !== found || hasParser)) || undefined,
    smaller: smaller && (await marked(smaller)),
    loweredBelow: shrinker?.leastValuePassed?.(failure.input)?.toString(),
  };
}

/** Those that are surely allowed come first, and then the smallest. */
export const byMerit = (a: FuzzFailure, b: FuzzFailure): number =>
  Number(a.outside !== undefined) - Number(b.outside !== undefined) || a.input.length - b.input.length;

/** Shrinks what a search found, and sees whether each can be made again. */
export async function shrinkAll(
  subject: Subject,
  source: ShrinkableSource,
  { entries }: Pool,
  shrinking: Shrinking,
): Promise<FuzzFailure[]> {
  const { session } = subject.task;
  const { deadline } = shrinking;
  const finds = entries.flatMap(({ failure, ...entry }) => (failure ? [{ ...entry, failure }] : []));
  const inputs = finds.filter(({ failure }) => failure.verdict !== "CE").map(({ failure }) => failure.input);
  const shrinker = inputs.length > 0 ? await deadline.race(source.shrinkerFor(inputs), undefined) : undefined;
  if (!shrinker && inputs.length > 0 && !deadline.hasPassed)
    session.warn("the inputs' format could not be inferred, so they are not shrunk");
  const shrunk = await mapLimited(finds, session.jobs + 1, async (find) => {
    const { index, recipe, seed, failure } = find;
    const [explained, repeats] = await Promise.all([
      shrinkAndExplain(subject, failure, shrinker, shrinking),
      failure.verdict === "CE" ||
        (source.isRepeatable && deadline.race(source.isRepeatable(find), undefined)),
    ]);
    return { ...explained, run: index, recipe, seed, repeats };
  });
  return shrunk.sort(byMerit);
}
