import { resolve } from "node:path";
import type { Recipe } from "../../generators/family.js";
import { SAMPLE } from "../problem/problem.js";
import { DEFAULT_SEED, describeRecipe, RefusedBySubtask, subtaskOfRecipe } from "../problem/recipes.js";
import { groupTests, weigh } from "../problem/scoring.js";
import { type Task, tightestSubtask } from "../problem/task.js";
import type { Input } from "../problem/validation.js";
import { mapLimited, type Progress } from "../system/concurrency.js";
import { Data } from "../system/data.js";
import { FarioError } from "../system/errors.js";
import { keyOf } from "../system/hash.js";
import { answered, type Pack, plannedTests, type Test } from "./pack.js";
import { defaultPlan } from "./plan.js";

export interface MakeOptions {
  seed?: string | number;
  /** How many times its usual steps a solver's search may take. */
  effort?: number;
  onProgress?: Progress;
}

/** A test before it is made. One with neither a recipe nor a file is a sample. */
export interface Wanted {
  name: string;
  subtask?: string;
  recipe?: Recipe;
  seed?: string;
  file?: string;
}

type Unanswered = Wanted & Pick<Test, "subtask" | "input"> & Pick<Input, "ranges">;

const FOR_A_PACK = { cache: true, inWorker: true };
/** Seeds that the default plan tries for a test, before it does without. */
const MOST_DRAWS = 12;

/** From the test's name and not its place, so that adding a test changes no other. */
const testSeed = (packSeed: string, name: string): string => keyOf(packSeed, name).slice(0, 16);

function sampleNames(task: Task): string[] {
  const { samples } = plannedTests(task);
  return samples.map((_, index) => (samples.length === 1 ? SAMPLE : `${SAMPLE}-${index + 1}`));
}

function obtainInput(task: Task, { name, subtask, recipe, seed = "", file }: Wanted): Promise<Input> {
  if (recipe) return task.generators.generate(recipe, seed, { ...FOR_A_PACK, name });
  const options = { ...FOR_A_PACK, subtask: subtaskOfRecipe({ subtask }) };
  if (file !== undefined)
    return task.validator.accept(Data.at(resolve(task.info.folder ?? "", file)), file, options);
  const sample = plannedTests(task).samples[sampleNames(task).indexOf(name)];
  if (sample === undefined) throw new FarioError(`${task.info.id} has no sample "${name}"`);
  return task.validator.accept(Data.of(sample), name, options);
}

export async function makeInput(task: Task, wanted: Wanted): Promise<Unanswered> {
  const input = await obtainInput(task, wanted);
  return {
    ...wanted,
    subtask: wanted.subtask ?? tightestSubtask(task, input, wanted.name),
    input: input.data.kept(),
    ranges: input.ranges,
  };
}

export async function answerTest(
  task: Task,
  test: Unanswered,
  effort?: number,
): Promise<Omit<Test, "weight">> {
  const { name, recipe, seed = "", input } = test;
  const origin = !recipe ? name : task.validator.hasParser ? describeRecipe(recipe, seed) : `test ${name}`;
  return { ...test, ...answered(await task.solver.solve(input, origin, { ...FOR_A_PACK, effort })) };
}

/** The default plan's inputs. One that repeats an earlier one, or that its subtask refuses, is drawn again. */
async function distinctInputs(
  task: Task,
  wanted: readonly Wanted[],
  packSeed: string,
): Promise<Unanswered[]> {
  const attempt = (test: Wanted): Promise<Unanswered | undefined> =>
    makeInput(task, test).catch((error: unknown) => {
      if (error instanceof RefusedBySubtask) return undefined;
      throw error;
    });
  const seen = new Set<string>();
  const kept: Unanswered[] = [];
  // A recipe that has run dry is not tried at length again.
  const dry = new Set<string>();
  for (const [place, first] of (await mapLimited(wanted, task.session.jobs, attempt)).entries()) {
    const { name, recipe } = wanted[place];
    let test = first;
    const isSpent = (): boolean => !test || (recipe !== undefined && seen.has(test.input.hash));
    for (let draw = 2; isSpent() && draw <= MOST_DRAWS && !dry.has(keyOf(recipe)); draw++) {
      test = await attempt({ ...wanted[place], seed: testSeed(packSeed, `${name}/${draw}`) });
    }
    if (!test || isSpent()) dry.add(keyOf(recipe));
    else {
      seen.add(test.input.hash);
      kept.push(test);
    }
  }
  return kept;
}

function warnOfEmptySubtasks(task: Task, tests: readonly Test[]): void {
  const { plan } = plannedTests(task);
  const scored = groupTests(task.info, tests, "sum").map(({ name }) => name);
  for (const { name, marks } of task.info.subtasks) {
    if (plan ? marks === 0 || scored.includes(name) : tests.some(({ subtask }) => subtask === name)) continue;
    task.session.warn(
      plan
        ? `${task.info.id}: the plan has no test for subtask ${name}, so its marks go to the others`
        : `${task.info.id}: the families make no input of its own for subtask ${name}, so its marks go to the others; write a plan`,
    );
  }
}

/** A bound under a name that the parser never reads holds nothing back. */
function warnOfUnreadBounds(task: Task, read: ReadonlySet<string>): void {
  if (!task.validator.hasParser || task.validator.program) return;
  const governed = task.generators.families.flatMap(({ parameters = {} }) =>
    Object.values(parameters).map(({ governs }) => governs),
  );
  for (const { name, min, max } of task.info.subtasks) {
    const unread = Object.keys({ ...min, ...max }).filter(
      (value) => !read.has(value) && !governed.includes(value),
    );
    for (const value of unread)
      task.session.warn(
        `${task.info.id}: subtask ${name} bounds "${value}", which \`parse\` never reads (it reads: ${[...read].join(", ")})`,
      );
  }
}

/** Generates, validates and solves every test. */
export async function makePack(
  task: Task,
  { seed: given, effort, onProgress }: MakeOptions = {},
): Promise<Pack> {
  const { plan } = plannedTests(task);
  const seed = String(given ?? DEFAULT_SEED);
  const planned = (plan ?? defaultPlan(task)).map((test): Wanted => {
    const { name, subtask } = test;
    if ("file" in test) return { name, subtask, file: test.file };
    const { name: _, ...recipe } = test;
    return { name, subtask, recipe, seed: testSeed(seed, name) };
  });
  const wanted = [...sampleNames(task).map((name) => ({ name, subtask: SAMPLE })), ...planned];
  if (wanted.length === 0) throw new FarioError(`${task.info.id} has no tests: its plan is empty`);
  const twice = wanted.find(({ name }, place) => wanted.findIndex((other) => other.name === name) < place);
  if (twice) throw new FarioError(`${task.info.id}: the test name "${twice.name}" is a sample's already`);
  const drafts: (Wanted | Unanswered)[] = plan ? wanted : await distinctInputs(task, wanted, seed);
  const read = new Set<string>();
  let done = 0;
  const tests = await mapLimited(drafts, task.session.jobs, async (draft) => {
    const { ranges, ...made } = "input" in draft ? draft : await makeInput(task, draft);
    for (const name of ranges?.keys() ?? []) read.add(name);
    const test = await answerTest(task, made, effort);
    onProgress?.(++done, drafts.length);
    return test;
  });
  if (tests.length === 0)
    throw new FarioError(`${task.info.id} has no tests: no subtask accepts what its families make`);
  const weighed = weigh(task.info, tests);
  warnOfEmptySubtasks(task, weighed);
  warnOfUnreadBounds(task, read);
  return { task, seed, effort, tests: weighed };
}
