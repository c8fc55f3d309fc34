import type { ParameterValues, PlannedTest } from "./family.js";

/** A recipe that the search against wrong solutions chose, and how many tests it gets. */
export interface SearchedRecipe {
  subtask: string;
  family: string;
  tests: number;
  parameters: ParameterValues;
}

/** The tests of one subtask, each named `<subtask>-<family>-<number>`. */
export function searchedTests(subtask: string, recipes: readonly SearchedRecipe[]): PlannedTest[] {
  const counts = new Map<string, number>();
  return recipes
    .filter((recipe) => recipe.subtask === subtask)
    .flatMap(({ family, parameters, tests }) =>
      Array.from({ length: tests }, () => {
        counts.set(family, (counts.get(family) ?? 0) + 1);
        return { name: `${subtask}-${family}-${counts.get(family)}`, family, parameters, subtask };
      }),
    );
}
