// The inputs of the plans that we make ourselves. Unlike a setter's, such a test may be left out.

import type { AutomaticTests } from "../problem/format/automatic-tests.js";
import { NoInputFound } from "../problem/format/declared.js";
import { ImpossibleRecipe, RefusedBySubtask } from "../problem/recipes.js";
import type { Task } from "../problem/task.js";
import { mapLimited } from "../system/concurrency.js";
import { FarioError, messageOf } from "../system/errors.js";
import { keyOf } from "../system/hash.js";
import { makeInput, testSeed, toWanted, type Unanswered, type Wanted } from "./inputs.js";
import { defaultPlan } from "./plan.js";

/** Goes into a manifest. It rises whenever a release plans other tests for the same problem. */
export const PLAN_VERSION = 2;

/** Seeds that are tried for a family's test, before it is done without. */
const MOST_DRAWS = 12;
/** A format that gives no input this often, before it has given one, has none. */
const MOST_FAILURES = 4;

/** Each family's inputs. One that repeats an input in `seen`, or that its subtask refuses, is drawn again. */
export async function makeFamilyInputs(
  task: Task,
  packSeed: string,
  seen: Set<string>,
): Promise<Unanswered[]> {
  const faults = new Map<string, string>();
  const attempt = async (test: Wanted, fallback?: Wanted): Promise<Unanswered | undefined> => {
    try {
      return await makeInput(task, test);
    } catch (error) {
      if (error instanceof RefusedBySubtask) return undefined;
      if (!(fallback && error instanceof FarioError)) throw error;
      // Nothing made the family work with other values than its defaults, so that is no reason to have no pack.
      if (!(error instanceof ImpossibleRecipe)) faults.set(test.recipe?.family ?? "", messageOf(error));
      return attempt(fallback);
    }
  };
  const wanted = defaultPlan(task).map(({ test, plain }) => ({
    test: toWanted(test, packSeed),
    plain: plain && toWanted(plain, packSeed),
  }));
  const firsts = await mapLimited(wanted, task.session.jobs, ({ test, plain }) => attempt(test, plain));
  const kept: Unanswered[] = [];
  // A recipe that has run dry is not tried at length again.
  const dry = new Set<string>();
  for (const [place, { test, plain }] of wanted.entries()) {
    let made = firsts[place];
    const isSpent = (): boolean => !made || seen.has(made.input.hash);
    for (let draw = 2; isSpent() && draw <= MOST_DRAWS && !dry.has(keyOf(test.recipe)); draw++) {
      const seed = testSeed(packSeed, `${test.name}/${draw}`);
      made = await attempt({ ...test, seed }, plain && { ...plain, seed });
    }
    if (!made || isSpent()) dry.add(keyOf(test.recipe));
    else {
      seen.add(made.input.hash);
      kept.push(made);
    }
  }
  for (const fault of faults.values())
    task.session.warn(`${fault}; the family's defaults are used in its place`);
  return kept;
}

/** A format's inputs for one subtask, the smallest first. */
export async function makeFormatInputs(
  task: Task,
  { subtask, tests, wanted }: AutomaticTests,
  packSeed: string,
  seen: Set<string>,
): Promise<Unanswered[]> {
  const kept: Unanswered[] = [];
  const failures: FarioError[] = [];
  let successes = 0;
  const attempt = async (test: Wanted): Promise<Unanswered | undefined> => {
    try {
      const made = await makeInput(task, test);
      successes++;
      return made;
    } catch (error) {
      if (!(error instanceof RefusedBySubtask || error instanceof NoInputFound)) throw error;
      if (error instanceof NoInputFound && successes === 0 && failures.length >= MOST_FAILURES) throw error;
      failures.push(error);
      return undefined;
    }
  };
  for (let next = 0; kept.length < wanted && next < tests.length; ) {
    const batch = tests.slice(next, next + wanted - kept.length).map((test) => toWanted(test, packSeed));
    next += batch.length;
    for (const made of await mapLimited(batch, task.session.jobs, attempt)) {
      if (made && !seen.has(made.input.hash)) kept.push(made);
      if (made) seen.add(made.input.hash);
    }
  }
  if (successes === 0 && failures[0] instanceof NoInputFound) throw failures[0];
  if (failures.length > successes)
    task.session.warn(
      `${task.info.id}: only ${successes} of ${failures.length + successes} automatic tests of subtask ${subtask} came out valid, so it may be weak; say more in the format, or add a family. One fault was: ${failures[0].message}`,
    );
  return kept.sort((a, b) => a.input.size - b.input.size);
}
