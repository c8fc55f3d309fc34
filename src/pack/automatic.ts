// The inputs of the plans that we make ourselves. Unlike a setter's, such a test may be left out.

import type { AutomaticTests } from "../problem/format/automatic-tests.js";
import { NoInputFound } from "../problem/format/declared.js";
import { ImpossibleRecipe, RefusedBySubtask } from "../problem/recipes.js";
import type { Task } from "../problem/task.js";
import type { Candidate, Goal, Source } from "../search/model.js";
import { search } from "../search/search.js";
import type { TrialInput } from "../search/subject.js";
import type { Tally } from "../search/tally.js";
import { FarioError } from "../system/errors.js";
import { keyOf } from "../system/hash.js";
import { makeInput, testSeed, toWanted, type Unanswered, type Wanted } from "./inputs.js";
import { defaultPlan } from "./plan.js";

/** Goes into a manifest. It rises whenever a release plans other tests for the same problem. */
export const PLAN_VERSION = 3;

/** Seeds that are tried for a family's test, before it is done without. */
const MOST_DRAWS = 12;

type Draft = TrialInput & { test: Unanswered };

/** Each planned test is a kind of its own, so none is left out for the sake of another's refusal. */
const candidateOf = ({ name }: Wanted, make: () => Promise<Unanswered>): Candidate<Draft> => ({
  kind: name,
  make: () => make().then((test) => ({ name, input: test.input, test })),
});

/** The first `count` inputs that are valid and not yet `seen`. */
async function findInputs(
  { session }: Task,
  source: Source<Draft>,
  count: number,
  seen: Set<string>,
): Promise<{ tests: Unanswered[]; tally: Tally }> {
  const goal: Goal<Draft> = { keeps: () => true, isDone: ({ entries }) => entries.length >= count };
  const { pool, tally } = await search(session, { label: "drawing tests", sources: [source], goal, seen });
  return { tests: pool.entries.map(({ test }) => test), tally };
}

/** Each family's inputs. One that repeats an input in `seen`, or that its subtask refuses, is drawn again. */
export async function makeFamilyInputs(
  task: Task,
  packSeed: string,
  seen: Set<string>,
): Promise<Unanswered[]> {
  const faults = new Map<string, string>();
  const make = (test: Wanted, fallback?: Wanted): Promise<Unanswered> =>
    makeInput(task, test).catch((error: unknown) => {
      if (error instanceof RefusedBySubtask || !(error instanceof FarioError)) throw error;
      // A family that fails with its own defaults is broken, and not merely refused.
      if (!fallback) throw new FarioError(error.message);
      if (!(error instanceof ImpossibleRecipe)) faults.set(test.recipe?.family ?? "", error.message);
      return make(fallback);
    });
  const plan = defaultPlan(task);
  // A recipe that has run dry is not tried at length again.
  const dry = new Set<string>();
  const source: Source<Draft> = {
    *next({ index }) {
      if (index >= plan.length) return;
      const [test, plain] = [toWanted(plan[index].test, packSeed), plan[index].plain];
      for (let draw = 1; draw === 1 || (draw <= MOST_DRAWS && !dry.has(keyOf(test.recipe))); draw++) {
        const seed = draw === 1 ? test.seed : testSeed(packSeed, `${test.name}/${draw}`);
        yield candidateOf(test, () =>
          make({ ...test, seed }, plain && { ...toWanted(plain, packSeed), seed }),
        );
      }
      dry.add(keyOf(test.recipe));
    },
  };
  const { tests } = await findInputs(task, source, plan.length, seen);
  for (const fault of faults.values())
    task.session.warn(`${fault}; the family's defaults are used in its place`);
  return tests;
}

/** A format's inputs for one subtask, in the order of its plan. */
export async function makeFormatInputs(
  task: Task,
  { subtask, tests: plan, wanted }: AutomaticTests,
  packSeed: string,
  seen: Set<string>,
): Promise<Unanswered[]> {
  const source: Source<Draft> = {
    *next({ index }) {
      if (index < plan.length)
        yield candidateOf(plan[index], () => makeInput(task, toWanted(plan[index], packSeed)));
    },
  };
  const { tests, tally } = await findInputs(task, source, wanted, seen);
  const { tried, refused, refusals } = tally;
  if (tried === 0 && refusals[0] instanceof NoInputFound) throw refusals[0];
  if (refused > tried)
    task.session.warn(
      `${task.info.id}: only ${tried} of ${refused + tried} automatic tests of subtask ${subtask} came out valid, so it may be weak; say more in the format, or add a family. One fault was: ${refusals[0].message}`,
    );
  return tests;
}
