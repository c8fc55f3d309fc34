import { resolve } from "node:path";
import type { PlannedFile, PlannedTest, Recipe } from "../../generators/family.js";
import { boundsOf } from "../../validators/bounds.js";
import { SAMPLE } from "../problem/problem.js";
import { subtaskOfRecipe } from "../problem/recipes.js";
import { type Task, tightestSubtask } from "../problem/task.js";
import type { Input } from "../problem/validation.js";
import { Data } from "../system/data.js";
import { FarioError } from "../system/errors.js";
import { keyOf } from "../system/hash.js";
import { plannedTests } from "./pack.js";
import { restoreInput, type StoredInput } from "./stored-input.js";

/** A test before it is made. One with no recipe, file or stored input is a sample. */
export interface Wanted {
  name: string;
  subtask?: string;
  recipe?: Recipe;
  seed?: string;
  file?: string;
  stored?: StoredInput;
  catches?: string;
}

export interface Unanswered extends Wanted {
  subtask: string;
  input: Data;
  /** The names that the parser read in it, the greatest value of each, and the bounds of its subtask that it sits on. */
  read?: { names: readonly string[]; greatest?: Readonly<Record<string, number>>; bounds: readonly string[] };
}

export const FOR_A_PACK = { cache: true, inWorker: true };

/** From the test's name and not its place, so that adding a test changes no other. */
export const testSeed = (packSeed: string, name: string): string => keyOf(packSeed, name).slice(0, 16);

export function toWanted(test: PlannedTest | PlannedFile, packSeed: string): Wanted {
  const { name, subtask } = test;
  if ("file" in test) return { name, subtask, file: test.file };
  const { name: _, ...recipe } = test;
  return { name, subtask, recipe, seed: testSeed(packSeed, name) };
}

export function sampleNames(task: Task): string[] {
  const { samples } = plannedTests(task);
  return samples.map((_, index) => (samples.length === 1 ? SAMPLE : `${SAMPLE}-${index + 1}`));
}

/** The samples and the setter's plan. */
export function listedTests(task: Task, packSeed: string): Wanted[] {
  const { plan = [] } = plannedTests(task);
  const samples = sampleNames(task).map((name) => ({ name, subtask: SAMPLE }));
  return [...samples, ...plan.map((test) => toWanted(test, packSeed))];
}

async function obtainInput(
  task: Task,
  { name, subtask, recipe, seed = "", file, stored }: Wanted,
): Promise<Input> {
  if (recipe) return task.generators.generate(recipe, seed, { ...FOR_A_PACK, name });
  const options = { ...FOR_A_PACK, subtask: subtaskOfRecipe({ subtask }) };
  if (stored) {
    const { base } = stored;
    const drawn = base && (await task.generators.generate(base.recipe, base.seed, { ...FOR_A_PACK, name }));
    return task.validator.accept(restoreInput(name, stored, drawn?.data), name, options);
  }
  if (file !== undefined)
    return task.validator.accept(Data.at(resolve(task.info.folder ?? "", file)), file, options);
  const sample = plannedTests(task).samples[sampleNames(task).indexOf(name)];
  if (sample === undefined) throw new FarioError(`${task.info.id} has no sample "${name}"`);
  return task.validator.accept(Data.of(sample), name, options);
}

export async function makeInput(task: Task, wanted: Wanted): Promise<Unanswered> {
  const input = await obtainInput(task, wanted);
  const { ranges = new Map() } = input;
  const bounds = boundsOf(
    ranges,
    task.info.subtasks.find(({ name }) => name === wanted.subtask),
  );
  return {
    ...wanted,
    subtask: wanted.subtask ?? tightestSubtask(task, input, wanted.name),
    input: input.data.kept(),
    read: {
      names: [...ranges.keys()],
      greatest: Object.fromEntries([...ranges].map(([name, { greatest }]) => [name, Number(greatest)])),
      bounds: [...bounds].flatMap(([bound, isTouched]) => (isTouched ? bound : [])),
    },
  };
}
