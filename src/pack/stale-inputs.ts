// Holds a built pack's inputs to the problem's validator and generators as they are now. What is found is kept in the cache.
import { subtaskOfRecipe } from "../problem/recipes.js";
import type { Task } from "../problem/task.js";
import { InvalidInput } from "../problem/validation.js";
import { readNote, writeNote } from "../system/cache-notes.js";
import { mapLimited } from "../system/concurrency.js";
import { FarioError } from "../system/errors.js";
import { keyOf } from "../system/hash.js";
import { makeInput } from "./inputs.js";
import { type Pack, plannedTests, type Test } from "./pack.js";

/** What is known of one test. */
interface Finding {
  /** Why it is not valid. */
  fault?: string;
  /** Whether its recipe still makes it. Absent until that has been tried. */
  isRemade?: boolean;
}

export interface StaleInputs {
  /** Why each test that is no longer valid is not. */
  faults: string[];
  /** A test whose recipe now makes another input. */
  redrawn?: Test;
}

type Findings = Record<string, Finding | undefined>;

const idOf = ({ name, subtask, input }: Test): string => `${name} ${subtask} ${input.hash}`;

async function noteKey({ task, seed }: Pack): Promise<string | undefined> {
  const key = await plannedTests(task).inputsKey();
  return key && keyOf("inputs", task.info.id, key, seed);
}

/** Records that a pack's inputs have just been made and validated. */
export async function noteFreshInputs(pack: Pack): Promise<void> {
  const key = await noteKey(pack);
  const findings = Object.fromEntries(pack.tests.map((test) => [idOf(test), { isRemade: true }]));
  if (key !== undefined) writeNote(key, JSON.stringify(findings));
}

async function validate(task: Task, test: Test): Promise<Finding> {
  try {
    await task.validator.accept(test.input, test.name, { cache: true, subtask: subtaskOfRecipe(test) });
    return {};
  } catch (error) {
    if (!(error instanceof InvalidInput)) throw error;
    return { fault: error.message };
  }
}

async function isRemade(task: Task, test: Test): Promise<boolean> {
  try {
    const { input } = await makeInput(task, test);
    const isSame = input.equals(test.input);
    input.discard();
    return isSame;
  } catch (error) {
    // A family that is gone, or parameters that it now refuses.
    if (error instanceof FarioError && !isGeneratorProgram(task, test)) return false;
    throw error;
  }
}

const isGeneratorProgram = ({ generators }: Task, { recipe }: Test): boolean =>
  generators.families.some(({ name, takesArgs }) => name === recipe?.family && takesArgs !== undefined);

/** `tests` are those that count, the smallest first. */
export async function findStaleInputs(pack: Pack, tests: readonly Test[]): Promise<StaleInputs> {
  const { task } = pack;
  const key = await noteKey(pack);
  const findings: Findings = JSON.parse((key && readNote(key)) ?? "{}");
  let hasLearnt = false;
  const learn = async (label: string, some: readonly Test[], find: (test: Test) => Promise<Finding>) => {
    if (some.length === 0) return;
    hasLearnt = true;
    let done = 0;
    await task.session.withProgress(label, (onProgress) =>
      mapLimited(some, task.session.jobs, async (test) => {
        findings[idOf(test)] = await find(test);
        onProgress(++done, some.length);
      }),
    );
  };

  const unknown = tests.filter((test) => !findings[idOf(test)]);
  await learn("validating the pack", unknown, (test) => validate(task, test));
  const faults = tests.flatMap((test) => findings[idOf(test)]?.fault ?? []);

  // An added test is there for its very input.
  const drawn = tests.filter(({ recipe, catches }) => recipe && catches === undefined);
  let redrawn = drawn.find((test) => findings[idOf(test)]?.isRemade === false);
  // Where nothing can be remembered, making every test again each time would cost a whole build.
  const untried = drawn.slice(0, key ? undefined : 1).filter((test) => !findings[idOf(test)]?.isRemade);
  await learn("checking the pack's inputs", faults.length > 0 || redrawn ? [] : untried, async (test) => {
    if (redrawn) return {};
    const finding = { isRemade: await isRemade(task, test) };
    if (!finding.isRemade) redrawn ??= test;
    return finding;
  });
  if (key !== undefined && hasLearnt) writeNote(key, JSON.stringify(findings));
  return { faults, redrawn };
}
