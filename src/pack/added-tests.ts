import { existsSync } from "node:fs";
import { dirname, join, parse, relative } from "node:path";
import * as z from "zod/mini";
import { SAFE_NAME } from "../problem/problem.js";
import type { Task } from "../problem/task.js";
import { readStoredJson, toStoredJson } from "../system/stored-json.js";
import { createAtomically, writeAtomically } from "../system/write.js";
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
      recipe: z.optional(recipeSchema),
      seed: z.optional(z.string()),
      file: z.optional(z.string()),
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

/** An input that no recipe makes goes into a file of its own, in a folder with the list's name. */
function withOwnFile(test: Test, list: string): Test {
  if (test.recipe) return test;
  const folder = parse(list).name;
  const file = `${folder}/${test.name}-${test.input.hash.slice(0, 8)}.in`;
  if (!existsSync(join(dirname(list), file))) createAtomically(join(dirname(list), file), test.input);
  return { ...test, file };
}

/** Lists the tests beside the module, if the problem has one. Returns them as they are listed. */
export function keepAddedTests(task: Task, tests: readonly Test[]): readonly Test[] {
  const path = fileOf(task);
  if (path === undefined || tests.length === 0) return tests;
  const kept = tests.map((test) => withOwnFile(test, path));
  const fresh = kept.map(({ name, subtask, catches, recipe, seed, file }) => ({
    name,
    subtask,
    catches,
    recipe: recipe && storeRecipe(recipe),
    seed,
    file,
  }));
  writeAtomically(
    path,
    toStoredJson({ formatVersion: FORMAT_VERSION, tests: [...readAddedTests(task), ...fresh] }),
  );
  task.session.warn(`the new tests are also listed in ${relative(".", path)}, so every build will have them`);
  return kept;
}
