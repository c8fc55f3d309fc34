// The automatic tests of a problem that has a format. What the search chose is remembered, like a run.
import type { ExampleSolution } from "../problem/contents.js";
import type { AutomaticTests } from "../problem/format/automatic-tests.js";
import type { DeclaredFormat } from "../problem/format/declared.js";
import type { Task } from "../problem/task.js";
import { Deadline } from "../search/deadline.js";
import { isSearchable } from "../search/exploring/exploration.js";
import type { JuryFault } from "../search/jury-fault.js";
import { remembered, storeBlob } from "../system/cache-blobs.js";
import { readNote, writeNote } from "../system/cache-notes.js";
import { mapLimited } from "../system/concurrency.js";
import { FarioError } from "../system/errors.js";
import { keyOf } from "../system/hash.js";
import { PLAN_VERSION } from "./automatic.js";
import { makeInput, type Unanswered } from "./inputs.js";
import { plannedTests } from "./pack.js";
import { chooseSubtaskTests } from "./subtask-tests.js";

/** The search counts its runs. This only stops a solution that is far slower than its count of steps says. */
const MOST_SECONDS = 240;
/** Each is compiled and run, so a pool of a hundred would take minutes. */
const MOST_WRONG_SOLUTIONS = 20;
/** A longer input is quicker to read from the cache than to draw and validate again. */
const LEAST_CACHED_BYTES = 100_000;

export interface FormatTestOptions {
  seed: string;
  maxSize: number;
  samples: readonly Unanswered[];
  /** Of the samples and of the setter's own tests. */
  names: readonly string[];
  describeFault(fault: JuryFault): Promise<string>;
}

interface Choice {
  tests: (Omit<Unanswered, "input"> & { isCached: boolean })[];
  warnings: string[];
}

/** Those that a small input can show to be wrong. */
async function wrongSolutions(task: Task): Promise<ExampleSolution[]> {
  if (!isSearchable(task)) return [];
  const { solutions } = await task.solutions().catch((error: unknown) => {
    if (!(error instanceof FarioError)) throw error;
    task.session.warn(`the pack is built without the wrong solutions: ${error.message}`);
    return { solutions: [] };
  });
  const failsOtherwise = ({ expected: { verdicts } }: ExampleSolution): boolean =>
    verdicts.length === 0 || verdicts.includes("WA") || verdicts.includes("RE");
  return solutions.filter(failsOtherwise).slice(0, MOST_WRONG_SOLUTIONS);
}

async function chooseTests(
  task: Task,
  declared: DeclaredFormat,
  plans: readonly AutomaticTests[],
  wrong: readonly ExampleSolution[],
  { seed, maxSize, samples, names, describeFault }: FormatTestOptions,
): Promise<Unanswered[]> {
  const { session, info } = task;
  const deadline = Deadline.in(session, MOST_SECONDS);
  const tests: Unanswered[] = [];
  const faults: JuryFault[] = [];
  // A sample's answer is seldom longer than its input, or than a line.
  let room = 1e6 * maxSize - samples.reduce((sum, { input }) => sum + 2 * input.size + 1000, 0);
  for (const [place, plan] of plans.entries()) {
    const testsLeft = plans.slice(place).reduce((sum, { wanted }) => sum + wanted, 0);
    const chosen = await chooseSubtaskTests(task, declared, plan, {
      seed,
      mostBytes: Math.floor((room * plan.wanted) / testsLeft),
      earlier: [...samples, ...tests],
      names: [...names, ...tests.map(({ name }) => name)],
      wrong,
      deadline,
    });
    tests.push(...chosen.tests);
    room -= chosen.bytes;
    if (chosen.fault) faults.push(chosen.fault);
  }
  if (faults.length > 0)
    session.warn(`${await describeFault(faults[0])}\nthe pack has no test that the solution fails on`);
  if (deadline.hasPassed)
    session.warn(
      `${info.id}: the search for tests was stopped after ${MOST_SECONDS} s, as the solution or the validator is slow; the pack is weaker, and a new search, as with another seed, would choose other tests`,
    );
  return tests;
}

async function rememberingSearch(
  task: Task,
  key: string,
  search: () => Promise<Unanswered[]>,
): Promise<Unanswered[]> {
  const { session } = task;
  const known = readNote(key);
  if (known !== undefined) {
    const { tests, warnings }: Choice = JSON.parse(known);
    warnings.forEach(session.warn);
    return mapLimited(tests, session.jobs + 1, async ({ isCached, ...test }) => {
      if (!isCached) return makeInput(task, test);
      const make = async () => (await makeInput(task, test)).input;
      return { ...test, input: await remembered(keyOf(key, test.name), make) };
    });
  }
  const warnedBefore = session.warnings.length;
  const tests = await search();
  const choice: Choice = {
    tests: tests.map(({ input, ...test }) => ({ ...test, isCached: input.size >= LEAST_CACHED_BYTES })),
    warnings: session.warnings.slice(warnedBefore),
  };
  for (const [place, test] of tests.entries())
    if (choice.tests[place].isCached) writeNote(keyOf(key, test.name), storeBlob(test.input.copy()).hash);
  writeNote(key, JSON.stringify(choice));
  return tests;
}

export async function makeFormatTests(task: Task, options: FormatTestOptions): Promise<Unanswered[]> {
  const {
    validator: { declared },
    solver,
    evaluation,
    info,
  } = task;
  const { seed, maxSize, samples, names } = options;
  const { automatic, inputsKey } = plannedTests(task);
  const plans = (automatic?.() ?? []).map((plan) => ({
    ...plan,
    tests: plan.tests.filter(({ name }) => !names.includes(name)),
  }));
  if (!declared || plans.length === 0) return [];
  const wrong = await wrongSolutions(task);
  const parts = await Promise.all([
    inputsKey(),
    solver.key(),
    ...evaluation.judges.map((judge) => judge.keyOf({})),
  ]);
  const hashes = [
    ...samples.map(({ input }) => input.hash),
    ...wrong.map(({ name, program }) => [name, program.hash]),
  ];
  const key = parts.includes(undefined)
    ? undefined
    : keyOf(
        "search",
        PLAN_VERSION,
        parts,
        hashes,
        plans,
        names,
        seed,
        maxSize,
        info.id,
        info.limits,
        evaluation.checker.kind,
      );

  const search = () => chooseTests(task, declared, plans, wrong, options);
  return key === undefined ? search() : rememberingSearch(task, key, search);
}
