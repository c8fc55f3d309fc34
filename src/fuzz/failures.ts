import type { Recipe } from "../../generators/family.js";
import { nextSecondAfter } from "../problem/programs/generator.js";
import { familyNamed } from "../problem/recipes.js";
import type { Task } from "../problem/task.js";
import { mapLimited } from "../system/concurrency.js";
import { Data } from "../system/data.js";
import type { Cases } from "./cases.js";
import type { Find } from "./hunt.js";
import { shrink } from "./shrink.js";
import { SAMPLES, type Shrinker, shrinkerFor } from "./shrinker.js";
import { describeInput, type Failure, type Subject } from "./tester.js";
import { generated } from "./trial-inputs.js";

export interface FuzzFailure extends Failure {
  expected: string;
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
}

/** Under a time budget, shrinking may take as long again, but at least this. */
const LEAST_SHRINKING_SECONDS = 20;
/** An input this long does not come twice by chance. */
const SURELY_NO_CHANCE_BYTES = 100;

export const deadlineIn = (seconds: number): number => performance.now() + seconds * 1000;

async function isRepeatable(
  task: Task,
  { recipe, seed = "", failure }: Find,
  foundAt: number,
): Promise<boolean> {
  if (!recipe) return false;
  if (familyNamed(task.info.id, task.generators.families, recipe.family).takesArgs)
    await nextSecondAfter(foundAt);
  const isSame = async (): Promise<boolean> =>
    (await task.generators.generate(recipe, seed)).data.text() === failure.input;
  return (await isSame()) && (failure.input.length > SURELY_NO_CHANCE_BYTES || isSame());
}

async function shrinkFind(
  subject: Subject,
  find: Find,
  shrinker: Shrinker | undefined,
  deadline: number,
): Promise<FuzzFailure> {
  const { task } = subject;
  const { index, recipe, seed, failure: found } = find;
  const { failure, minimal } =
    found.verdict === "CE"
      ? { failure: found, minimal: true }
      : await shrink(subject, found, shrinker, deadline);
  const input = Data.of(failure.input);
  const { output } = await task.solver.solve(input, describeInput(input));
  const inferred =
    shrinker?.inferred && !task.validator.hasParser && !task.validator.program && failure !== found;
  return {
    ...failure,
    expected: output.text(),
    run: index,
    recipe,
    seed,
    minimal,
    original: found.input,
    inferred: inferred || undefined,
  };
}

/** Shrinks what a hunt found, and sees whether each can be made again. The smallest come first. */
export async function shrinkAll(
  subject: Subject,
  cases: Pick<Cases, "draw">,
  finds: readonly Find[],
  seconds: number,
): Promise<FuzzFailure[]> {
  const { task } = subject;
  const foundAt = Date.now();
  const inputs = finds.filter(({ failure }) => failure.verdict !== "CE").map(({ failure }) => failure.input);
  const shrinker = await shrinkerFor(task, generated(task, cases, SAMPLES), inputs);
  if (!shrinker && inputs.length > 0)
    task.session.warn("the inputs' format could not be inferred, so they are not shrunk");
  const deadline = deadlineIn(Math.max(seconds, LEAST_SHRINKING_SECONDS));
  const shrunk = await mapLimited(finds, task.session.jobs + 1, async (find) => ({
    ...(await shrinkFind(subject, find, shrinker, deadline)),
    repeats: find.failure.verdict === "CE" || (await isRepeatable(task, find, foundAt)),
  }));
  return shrunk.sort((a, b) => a.input.length - b.input.length);
}
