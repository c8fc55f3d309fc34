import { existsSync } from "node:fs";
import * as z from "zod/mini";
import { SAFE_NAME } from "../problem/problem.js";
import type { Task } from "../problem/task.js";
import { readStoredJson, toStoredJson } from "../system/stored-json.js";
import { writeAtomically } from "../system/write.js";
import { recipeSchema, storeRecipe } from "./manifest.js";
import type { Test } from "./pack.js";

const FORMAT_VERSION = 1;

const addedTestsSchema = z.object({
  formatVersion: z.literal(FORMAT_VERSION),
  tests: z.array(
    z.object({
      name: z.string().check(z.regex(SAFE_NAME)),
      subtask: z.optional(z.string()),
      catches: z.optional(z.string()),
      recipe: recipeSchema,
      seed: z.string(),
    }),
  ),
});

export type AddedTest = z.infer<typeof addedTestsSchema>["tests"][number];

const fileOf = ({ tests }: Task): string | undefined =>
  tests.kind === "planned" ? tests.addedTestsFile : undefined;

/** The tests that strengthening has found, which every pack of the problem gets. */
export function readAddedTests(task: Task): AddedTest[] {
  const path = fileOf(task);
  return path !== undefined && existsSync(path)
    ? readStoredJson(path, FORMAT_VERSION, addedTestsSchema).tests
    : [];
}

/** Returns the file's path, if the problem has a place for one and any test went there. */
export function keepAddedTests(task: Task, tests: readonly Test[]): string | undefined {
  const path = fileOf(task);
  const fresh = tests.flatMap(({ name, subtask, catches, recipe, seed = "" }) =>
    recipe ? [{ name, subtask, catches, recipe: storeRecipe(recipe), seed }] : [],
  );
  if (path === undefined || fresh.length === 0) return undefined;
  writeAtomically(
    path,
    toStoredJson({ formatVersion: FORMAT_VERSION, tests: [...readAddedTests(task), ...fresh] }),
  );
  return path;
}
