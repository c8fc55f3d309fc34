import { SAMPLE } from "../problem/problem.js";
import { DEFAULT_SEED } from "../problem/recipes.js";
import { groupTests } from "../problem/scoring.js";
import type { Task } from "../problem/task.js";
import { InvalidInput } from "../problem/validation.js";
import type { JuryFault } from "../search/jury-fault.js";
import { describeJuryFault, showingJuryFault } from "../search/show-jury-fault.js";
import type { ShrinkerFor } from "../search/shrinker.js";
import { Cases } from "../search/sources/cases.js";
import { generatedAndShrunk } from "../search/sources/generated.js";
import { blamingJury } from "../search/subject.js";
import { mapLimited, type Progress } from "../system/concurrency.js";
import { FarioError } from "../system/errors.js";
import { type AddedTest, makeAddedInput, readAddedTests } from "./added-tests.js";
import { makeFamilyInputs, PLAN_VERSION } from "./automatic.js";
import { fileAndWeigh } from "./filing.js";
import { type FormatTestOptions, makeFormatTests } from "./format-tests.js";
import type { Unanswered, Wanted } from "./inputs.js";
import { makeInput, sampleNames, toWanted } from "./inputs.js";
import { MAX_SIZE } from "./max-size.js";
import { type Pack, plannedTests, type Test } from "./pack.js";
import { answerTest } from "./solve-test.js";

export interface MakeOptions {
  seed?: string | number;
  /** How many times its usual steps a solver's search may take. */
  effort?: number;
  /** In MB, the most that a format's automatic tests may take with their answers; 50 by default. */
  maxSize?: number;
  onProgress?: Progress;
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
        `${task.info.id}: subtask ${name} bounds "${value}", which ${task.validator.declared ? "the format" : "`parse`"} never reads (it reads: ${[...read].join(", ")})`,
      );
  }
}

async function makeAddedInputs(task: Task, tests: readonly AddedTest[]): Promise<Unanswered[]> {
  const made = await mapLimited(tests, task.session.jobs, (added) => makeAddedInput(task, added));
  return made.flatMap((each, place) => {
    if (!(each instanceof InvalidInput)) return [each];
    task.session.warn(
      `the added test ${tests[place].name} is left out, as it is no longer valid: ${each.message}`,
    );
    return [];
  });
}

/** The samples, the tests that we plan, the setter's, and those that strengthening added. Some are not made yet. */
async function draftTests(
  task: Task,
  options: Omit<FormatTestOptions, "samples" | "names">,
): Promise<{ drafts: (Wanted | Unanswered)[]; isAutomatic: boolean }> {
  const { seed } = options;
  const { plan, automatic } = plannedTests(task);
  const samples = sampleNames(task).map((name) => ({ name, subtask: SAMPLE }));
  const added = await makeAddedInputs(task, readAddedTests(task));
  const own = [...(plan ?? []).map((test) => toWanted(test, seed)), ...added];
  const isAutomatic = !plan || automatic !== undefined;
  if (!isAutomatic && samples.length + own.length === 0)
    throw new FarioError(`${task.info.id} has no tests: its plan is empty`);
  const names = [...samples, ...own].map(({ name }) => name);
  const twice = names.find((name, place) => names.indexOf(name) < place);
  if (twice !== undefined)
    throw new FarioError(
      `${task.info.id}: the test name "${twice}" is ${twice.startsWith(SAMPLE) ? "a sample's already" : "used twice"}`,
    );
  if (!isAutomatic) return { drafts: [...samples, ...own], isAutomatic };
  const made = await mapLimited(samples, task.session.jobs, (sample) => makeInput(task, sample));
  made.push(...(await makeFormatTests(task, { ...options, samples: made, names })));
  const seen = new Set(made.map(({ input }) => input.hash));
  if (!plan) made.push(...(await makeFamilyInputs(task, seed, seen)));
  return { drafts: [...made, ...own], isAutomatic };
}

/** Generates, validates and solves every test. */
export async function makePack(
  task: Task,
  { seed: given, effort, maxSize = MAX_SIZE.usual, onProgress }: MakeOptions = {},
): Promise<Pack> {
  const seed = String(given ?? DEFAULT_SEED);
  const namesRead = new Set<string>();
  const shrinkerFor: ShrinkerFor = (inputs) =>
    generatedAndShrunk(task, new Cases(task, seed, {}).draw).shrinkerFor(inputs);
  const describeFault = (fault: JuryFault): Promise<string> => describeJuryFault(task, fault, shrinkerFor);
  const { drafts, isAutomatic } = await draftTests(task, { seed, maxSize, describeFault }).catch(
    showingJuryFault(task, shrinkerFor),
  );
  let done = 0;
  const tests = await mapLimited(drafts, task.session.jobs, async (draft) => {
    const { read, ...made } = "input" in draft ? draft : await makeInput(task, draft);
    for (const name of read?.names ?? []) namesRead.add(name);
    // The setter has the file of any test that was not generated.
    const test = await answerTest(task, made, effort).catch(made.recipe && blamingJury(made.input));
    onProgress?.(++done, drafts.length);
    return test;
  }).catch(showingJuryFault(task, shrinkerFor));
  if (tests.length === 0)
    throw new FarioError(
      `${task.info.id} has no tests: ${task.validator.declared ? "it has no automatic ones, and none of its own" : "no subtask accepts what its families make"}`,
    );
  const weighed = await fileAndWeigh(task, tests);
  warnOfEmptySubtasks(task, weighed);
  warnOfUnreadBounds(task, namesRead);
  return { task, seed, effort, planVersion: isAutomatic ? PLAN_VERSION : undefined, tests: weighed };
}
