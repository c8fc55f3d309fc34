// The list of the tests that strengthening has found. It is committed, so it holds inputs and no seeds.
import { existsSync } from "node:fs";
import { dirname, join, parse, relative, resolve } from "node:path";
import * as z from "zod/mini";
import { SAFE_NAME } from "../problem/problem.js";
import { DEFAULT_SEED } from "../problem/recipes.js";
import type { Task } from "../problem/task.js";
import { InvalidInput } from "../problem/validation.js";
import { Data } from "../system/data.js";
import { FarioError } from "../system/errors.js";
import { readStoredJson, toStoredJson } from "../system/stored-json.js";
import { createAtomically, writeAtomically } from "../system/write.js";
import { makeInput, type Unanswered } from "./inputs.js";
import { type ListedTest, recipeSchema, storeRecipe } from "./manifest.js";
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
      // Only an earlier release wrote a seed in place of a file.
      seed: z.optional(z.string()),
      file: z.optional(z.string()),
    }),
  ),
});

export type AddedTest = z.infer<typeof addedTestsSchema>["tests"][number];

export const addedTestsPath = ({ tests }: Task): string | undefined =>
  tests.kind === "planned" ? tests.addedTestsFile : undefined;

function readList(task: Task): AddedTest[] {
  const path = addedTestsPath(task);
  return path !== undefined && existsSync(path)
    ? readStoredJson(path, FORMAT_VERSION, addedTestsSchema).tests
    : [];
}

const writeList = (path: string, tests: readonly AddedTest[]): void =>
  writeAtomically(path, toStoredJson({ formatVersion: FORMAT_VERSION, tests }));

/** Where the user gave no seed, an entry's starts in one way for a built pack, one for a plain folder, and one for mutants. */
const revealsSeed = ({ seed, catches }: AddedTest): boolean =>
  seed !== undefined &&
  ![`${DEFAULT_SEED}/${catches}/`, `/${catches}/`, "mutants 1/"].some((start) => seed.startsWith(start));

/** The tests that every pack of the problem gets. Beside a file, a recipe only tells where it came from. */
export function readAddedTests(task: Task): AddedTest[] {
  const tests = readList(task);
  if (tests.some(revealsSeed))
    task.session.warn(
      `${relative(".", addedTestsPath(task) ?? "")}: reveals the secret seed of the pack that was strengthened; if others have seen it, build from a new seed. \`fario audit --strengthen\` rewrites it without seeds`,
    );
  return tests.map((test) => (test.file === undefined ? test : { ...test, recipe: undefined }));
}

/** Whether a test of a manifest is this one. */
export function isSameTest(task: Task, added: AddedTest, listed: ListedTest): boolean {
  if (added.name !== listed.name) return false;
  if (added.file === undefined) return added.seed === listed.seed;
  return (
    added.file === listed.file ||
    Data.at(resolve(task.info.folder ?? "", added.file)).hash === listed.inputHash
  );
}

/** The problem may have changed since the test was found. It then goes to a subtask that it fits, or is left out. */
export async function makeAddedInput(task: Task, added: AddedTest): Promise<Unanswered | InvalidInput> {
  const hasSubtask = task.info.subtasks.some(({ name }) => name === added.subtask);
  try {
    return await makeInput(task, hasSubtask ? added : { ...added, subtask: undefined });
  } catch (error) {
    // The generator's own message would give the seed away.
    if (added.file === undefined && error instanceof FarioError)
      return new InvalidInput(added.name, { line: 0, column: 0, message: "its recipe makes no valid input" });
    if (!(error instanceof InvalidInput)) throw error;
    return hasSubtask ? makeAddedInput(task, { ...added, subtask: undefined }) : error;
  }
}

/** Saves an input in a folder with the list's name. Returns its path from the list. */
function saveInput(list: string, name: string, input: Data): string {
  const file = `${parse(list).name}/${name}-${input.hash.slice(0, 8)}.in`;
  if (!existsSync(join(dirname(list), file))) createAtomically(join(dirname(list), file), input);
  return file;
}

/** Lists the tests beside the module, if the problem has one. Returns them as they are listed. */
export function keepAddedTests(task: Task, tests: readonly Test[]): readonly Test[] {
  const path = addedTestsPath(task);
  if (path === undefined || tests.length === 0) return tests;
  const fresh = tests.map(({ name, subtask, catches, recipe, input }) => ({
    name,
    subtask,
    catches,
    recipe: recipe && storeRecipe(recipe),
    file: saveInput(path, name, input),
  }));
  writeList(path, [...readList(task), ...fresh]);
  task.session.warn(`the new tests are also listed in ${relative(".", path)}, so every build will have them`);
  return tests.map((test, place) => ({
    ...test,
    recipe: undefined,
    seed: undefined,
    file: fresh[place].file,
  }));
}

/** Gives a file to each test that is listed by its seed, where `inputOf` has its input. */
async function replaceSeeds(
  task: Task,
  inputOf: (added: AddedTest) => Promise<Data | undefined>,
): Promise<void> {
  const path = addedTestsPath(task);
  if (path === undefined) return;
  const tests = readList(task);
  const names: string[] = [];
  for (const added of tests.filter(({ file }) => file === undefined)) {
    const input = await inputOf(added);
    if (!input) continue;
    Object.assign(added, { seed: undefined, file: saveInput(path, added.name, input) });
    names.push(added.name);
  }
  if (names.length === 0) return;
  writeList(path, tests);
  task.session.warn(`${relative(".", path)}: now has files in place of seeds for ${names.join(", ")}`);
}

/** Brings an earlier release's list up to date. A pack's own copy of a test comes before what its seed makes now. */
export const replaceAllSeeds = (task: Task, tests: readonly Test[]): Promise<void> =>
  replaceSeeds(task, async (added) => {
    const built = tests.find(({ name, seed }) => name === added.name && seed === added.seed);
    const made = built ?? (await makeAddedInput(task, added));
    if (!(made instanceof InvalidInput)) return made.input;
    task.session.warn(`the added test ${made.message}; delete it from the list, with its seed`);
    return undefined;
  });

/** Before a pack is replaced, saves each added test of it that its seed no longer makes. */
export const rescueDriftedTests = (task: Task, folder: string, tests: readonly ListedTest[]): Promise<void> =>
  replaceSeeds(task, async (added) => {
    const listed = tests.find((each) => isSameTest(task, added, each));
    if (!listed) return undefined;
    const made = await makeAddedInput(task, added);
    if (!(made instanceof InvalidInput) && made.input.hash === listed.inputHash) return undefined;
    const path = join(folder, `${added.name}.in`);
    if (existsSync(path)) return Data.at(path);
    task.session.warn(
      `the added test ${added.name} is now another input, so it may no longer catch ${added.catches}`,
    );
    return undefined;
  });
