import type { Recipe } from "../../generators/family.js";
import { transcribe } from "../grade/transcribe.js";
import { type ShrinkPlan, type Shrunk, shrink } from "../search/shrink.js";
import type { Shrinker } from "../search/shrinker.js";
import { describeInput, type Failure, type Subject } from "../search/subject.js";
import { mapLimited } from "../system/concurrency.js";
import { Data } from "../system/data.js";
import type { Find } from "./hunt.js";
import type { Supply } from "./supply.js";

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

export interface Shrinking extends Omit<ShrinkPlan, "onRun"> {
  /** Hears the best so far of a find, after each run. */
  onRun?(find: Find, best: Failure): void;
}

export const deadlineIn = (seconds: number): number => performance.now() + seconds * 1000;

/** Adds the answer, which is found unless it is `known`, and the dialogue. */
export async function explain(subject: Subject, failure: Failure, known?: Data): Promise<ExplainedFailure> {
  const { task, program, limits } = subject;
  const input = Data.of(failure.input);
  const name = describeInput(input);
  const answer = known ?? (await task.solver.solve(input, name)).output;
  const transcript =
    failure.verdict === "CE"
      ? undefined
      : await transcribe(task, { content: program, limits }, { name, input, answer });
  return { ...failure, expected: answer.text(), transcript };
}

/**
 * The smallest failure within what was seen, and one outside it if that is smaller. The bold way comes first: it is quick,
 * and often ends within. If not, the careful way goes on from where the bold one left.
 */
async function shrinkWithinSeen(
  subject: Subject,
  find: Find,
  shrinker: Shrinker,
  { onRun, ...plan }: Shrinking,
): Promise<Shrunk & { smaller?: Failure }> {
  const { beyond } = shrinker;
  const carefulPlan = { ...plan, onRun: (best: Failure) => onRun?.(find, best) };
  if (!beyond) return shrink(subject, find.failure, shrinker, carefulPlan);
  const isWithin = ({ input }: Failure): boolean => beyond.whyOutside(input) === undefined;
  let [last, lastWithin] = [find.failure, find.failure];
  const bold = await shrink(
    subject,
    find.failure,
    { ...shrinker, steps: beyond.steps },
    {
      ...plan,
      onRun(best) {
        if (best !== last && isWithin(best)) lastWithin = best;
        last = best;
        onRun?.(find, lastWithin);
      },
    },
  );
  if (isWithin(bold.failure) || !isWithin(find.failure)) return bold;
  const careful = await shrink(subject, lastWithin, shrinker, carefulPlan);
  return bold.failure.input.length < careful.failure.input.length
    ? { ...careful, smaller: bold.failure }
    : careful;
}

async function shrinkFind(
  subject: Subject,
  find: Find,
  shrinker: Shrinker | undefined,
  shrinking: Shrinking,
): Promise<FuzzFailure> {
  const { hasParser, declared, program } = subject.task.validator;
  // A format that is shrunk by a guess is itself that guess.
  const isValidated = program !== undefined || (hasParser && !declared);
  const { index, recipe, seed, failure: found } = find;
  const { failure, minimal, smaller } =
    shrinker && found.verdict !== "CE"
      ? await shrinkWithinSeen(subject, find, shrinker, shrinking)
      : { failure: found, minimal: found.verdict === "CE", smaller: undefined };
  const marked = async (each: Failure): Promise<ExplainedFailure> => ({
    ...(await explain(subject, each)),
    outside: shrinker?.beyond?.whyOutside(each.input),
  });
  return {
    ...(await marked(failure)),
    run: index,
    recipe,
    seed,
    minimal,
    original: found.input,
    inferred: (shrinker?.inferred && !isValidated && (failure !== found || hasParser)) || undefined,
    smaller: smaller && (await marked(smaller)),
    loweredBelow: shrinker?.leastValuePassed?.(failure.input)?.toString(),
  };
}

/** Those that are surely allowed come first, and then the smallest. */
export const byMerit = (a: FuzzFailure, b: FuzzFailure): number =>
  Number(a.outside !== undefined) - Number(b.outside !== undefined) || a.input.length - b.input.length;

/** Shrinks what a hunt found, and sees whether each can be made again. */
export async function shrinkAll(
  subject: Subject,
  supply: Supply,
  finds: readonly Find[],
  shrinking: Shrinking,
): Promise<FuzzFailure[]> {
  const { session } = subject.task;
  const foundAt = Date.now();
  const inputs = finds.filter(({ failure }) => failure.verdict !== "CE").map(({ failure }) => failure.input);
  const shrinker = inputs.length > 0 ? await supply.shrinkerFor(inputs) : undefined;
  if (!shrinker && inputs.length > 0)
    session.warn("the inputs' format could not be inferred, so they are not shrunk");
  const shrunk = await mapLimited(finds, session.jobs + 1, async (find) => ({
    ...(await shrinkFind(subject, find, shrinker, shrinking)),
    repeats: find.failure.verdict === "CE" || (await supply.repeats(find, foundAt)),
  }));
  return shrunk.sort(byMerit);
}
