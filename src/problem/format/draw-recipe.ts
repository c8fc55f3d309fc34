import type { Recipe } from "../../../generators/family.js";
import { createRandom } from "../../../generators/random.js";
import { subtaskNamed } from "../lookup.js";
import type { Problem } from "../problem.js";
import { impossible, isImpossible, resolveValues, subtaskOfRecipe } from "../recipes.js";
import type { DeclaredFormat } from "./declared.js";

/** The input that a recipe of the format's family gives. */
export function drawRecipe(
  problem: Pick<Problem, "id" | "families" | "subtasks">,
  declared: DeclaredFormat,
  recipe: Recipe,
  seed: string,
): Uint8Array {
  const values = resolveValues(problem, recipe);
  const subtask = subtaskNamed(problem, subtaskOfRecipe(recipe));
  try {
    return declared.draw(createRandom(seed), values, recipe.args, subtask);
  } catch (error) {
    throw isImpossible(error) ? impossible(problem.id, recipe, error) : error;
  }
}
