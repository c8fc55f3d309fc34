// Where a format declares the subtasks, a test counts in every one whose rule it meets.
import { SAMPLE } from "../problem/problem.js";
import { weigh } from "../problem/scoring.js";
import type { Task } from "../problem/task.js";
import { InvalidInput } from "../problem/validation.js";
import { readNote, writeNote } from "../system/cache-notes.js";
import { mapLimited } from "../system/concurrency.js";
import { keyOf } from "../system/hash.js";
import { plannedTests, type Test } from "./pack.js";

type Unweighed = Pick<Test, "name" | "subtask" | "input" | "alsoIn">;

export const countsWhereItFits = ({ validator: { declared }, tests }: Task): boolean =>
  tests.kind === "planned" && declared !== undefined && declared.format.subtasks.length > 0;

/** One that is no longer valid fits none, and the pack's check reports it. */
async function subtasksFitting({ validator }: Task, { input, name }: Unweighed): Promise<readonly string[]> {
  try {
    return (await validator.accept(input, name, { cache: true })).fits;
  } catch (error) {
    if (error instanceof InvalidInput) return [];
    throw error;
  }
}

/** That is worked out from the format as it is now, so no manifest has it. The cache does. */
export async function fileAndWeigh<Each extends Unweighed>(
  task: Task,
  tests: readonly Each[],
): Promise<(Each & { weight: number })[]> {
  if (!countsWhereItFits(task)) return weigh(task.info, tests);
  const inputsKey = await plannedTests(task).inputsKey();
  const key =
    inputsKey &&
    keyOf(
      "subtasks",
      inputsKey,
      tests.map(({ input }) => input.hash),
    );
  const known = key && readNote(key);
  const fits: (readonly string[])[] = known
    ? JSON.parse(known)
    : await mapLimited(tests, task.session.jobs, (test) => subtasksFitting(task, test));
  if (key && !known) writeNote(key, JSON.stringify(fits));
  return weigh(
    task.info,
    tests.map((test, place) => ({
      ...test,
      alsoIn: test.subtask === SAMPLE ? undefined : fits[place].filter((name) => name !== test.subtask),
    })),
  );
}
