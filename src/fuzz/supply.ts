import { nextSecondAfter } from "../problem/programs/generator.js";
import type { Task } from "../problem/task.js";
import { drawSamples, SAMPLES, type Shrinker, shrinkerFor } from "../search/shrinker.js";
import type { Cases } from "../search/sources/cases.js";
import { type GeneratedInput, generated, type TrialInputs } from "../search/trial-inputs.js";
import type { Find } from "./hunt.js";

/** Where a search gets its inputs, and how it may shrink them. */
export interface Supply {
  /** For indices that stay under `end`. */
  trialInputs(end: number): TrialInputs;
  shrinkerFor(inputs: readonly string[]): Promise<Shrinker | undefined>;
  /** Whether its seed gives a find's input again. It is undefined where no seed made it. */
  repeats(find: Find, foundAt: number): Promise<boolean | undefined>;
}

/** An input this long does not come twice by chance. */
const SURELY_NO_CHANCE_BYTES = 100;
const MOST_KEPT_BYTES = 1 << 14;

async function isRepeatable(
  { generators }: Task,
  { recipe, seed = "", failure }: Find,
  foundAt: number,
): Promise<boolean> {
  if (!recipe) return false;
  if (await generators.mayReadClock?.(recipe.family)) await nextSecondAfter(foundAt);
  const isSame = async (): Promise<boolean> =>
    (await generators.generate(recipe, seed)).data.text() === failure.input;
  return (await isSame()) && (failure.input.length > SURELY_NO_CHANCE_BYTES || isSame());
}

export function generatedSupply(task: Task, cases: Pick<Cases, "draw">): Supply {
  // The first inputs are also the samples that a format is learnt from, so the small ones are made only once.
  const kept = new Map<number, GeneratedInput>();
  const trialInputs = (end: number): TrialInputs => {
    const generate = generated(task, cases, end);
    return async (index) => {
      const drawn = kept.get(index) ?? (await generate(index));
      if (index >= SAMPLES || drawn.input.size > MOST_KEPT_BYTES) return drawn;
      const shared = { ...drawn, isShared: true };
      kept.set(index, shared);
      return shared;
    };
  };
  let samples: Promise<string[]> | undefined;
  const draw = (): Promise<string[]> => {
    samples ??= drawSamples(trialInputs(SAMPLES), task.session.jobs);
    return samples;
  };
  return {
    trialInputs,
    shrinkerFor: (inputs) => shrinkerFor(task, { draw, floors: "seen" }, inputs),
    repeats: (find, foundAt) => isRepeatable(task, find, foundAt),
  };
}
