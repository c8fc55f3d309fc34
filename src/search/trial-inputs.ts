import type { Recipe } from "../../generators/family.js";
import { describeRecipe, ImpossibleRecipe, RefusedBySubtask } from "../problem/recipes.js";
import type { Task } from "../problem/task.js";
import type { Cases } from "./sources/cases.js";
import type { TrialInput } from "./subject.js";

const MOST_ATTEMPTS = 200;
/** How many inputs a generator is told of at a time, before they are wanted. */
const BATCH = 128;

/** An input, and how to make it again if a generator made it. */
export interface GeneratedInput extends TrialInput {
  recipe?: Recipe;
  seed?: string;
}

/** The input of each run, by its index. */
export type TrialInputs = (index: number) => Promise<GeneratedInput>;

/** For indices that are asked for in rising order, and stay under `end`. */
export function generated(
  task: Task,
  cases: Pick<Cases, "draw">,
  end = Number.POSITIVE_INFINITY,
): TrialInputs {
  let prefetched = 0;
  return async (index) => {
    prefetched = Math.max(prefetched, index);
    while (task.generators.prefetch && prefetched < Math.min(end, index + BATCH / 2)) {
      const length = Math.min(BATCH, end - prefetched);
      task.generators.prefetch(Array.from({ length }, (_, place) => cases.draw(prefetched + place, 0)));
      prefetched += length;
    }
    for (let attempt = 0; ; attempt++) {
      const { recipe, seed, large: inWorker } = cases.draw(index, attempt);
      try {
        const { data } = await task.generators.generate(recipe, seed, { inWorker });
        return { name: describeRecipe(recipe, seed), input: data, isLarge: inWorker, recipe, seed };
      } catch (error) {
        const mayPass = error instanceof ImpossibleRecipe || error instanceof RefusedBySubtask;
        if (!mayPass || attempt === MOST_ATTEMPTS) throw error;
      }
    }
  };
}
