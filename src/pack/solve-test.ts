import { describeRecipe } from "../problem/recipes.js";
import type { Task } from "../problem/task.js";
import { FOR_A_PACK, type Unanswered } from "./inputs.js";
import { answered, type Test } from "./pack.js";
import { withWrittenAnswer } from "./written-answers.js";

export async function solveTest(
  task: Task,
  test: Unanswered,
  effort?: number,
): Promise<Omit<Test, "weight">> {
  const { name, recipe, seed = "", input } = test;
  const origin = !recipe ? name : task.validator.hasParser ? describeRecipe(recipe, seed) : `test ${name}`;
  return {
    ...test,
    ...answered(task, input, await task.solver.solve(input, origin, { ...FOR_A_PACK, effort })),
  };
}

export const answerTest = async (
  task: Task,
  test: Unanswered,
  effort?: number,
): Promise<Omit<Test, "weight">> => withWrittenAnswer(task, await solveTest(task, test, effort));
