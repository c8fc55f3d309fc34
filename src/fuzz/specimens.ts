import type { Recipe } from "../../generators/family.js";
import { describeRecipe } from "../problem/recipes.js";
import { ImpossibleRecipe, RefusedBySubtask, type Task } from "../problem/task.js";
import type { Cases } from "./cases.js";
import type { Specimen } from "./tester.js";

const MOST_ATTEMPTS = 200;
/** How many inputs a generator is told of at a time, before they are wanted. */
const BATCH = 128;

/** An input, and how to make it again if a generator made it. */
export interface Drawn extends Specimen {
  recipe?: Recipe;
  seed?: string;
}

/** The input of each run, by its index. */
export type Specimens = (index: number) => Promise<Drawn>;

/** For indices that are asked for in rising order, and stay under `end`. */
export function generated(task: Task, cases: Pick<Cases, "draw">, end = Number.POSITIVE_INFINITY): Specimens {
  let foreseen = 0;
  return async (index) => {
    foreseen = Math.max(foreseen, index);
    while (task.foresee && foreseen < Math.min(end, index + BATCH / 2)) {
      const length = Math.min(BATCH, end - foreseen);
      task.foresee(Array.from({ length }, (_, place) => cases.draw(foreseen + place, 0)));
      foreseen += length;
    }
    for (let attempt = 0; ; attempt++) {
      const { recipe, seed, large: heavy } = cases.draw(index, attempt);
      try {
        const { data } = await task.generate(recipe, seed, { heavy });
        return { name: describeRecipe(recipe, seed), input: data, heavy, recipe, seed };
      } catch (error) {
        const mayPass = error instanceof ImpossibleRecipe || error instanceof RefusedBySubtask;
        if (!mayPass || attempt === MOST_ATTEMPTS) throw error;
      }
    }
  };
}
