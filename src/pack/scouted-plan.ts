// Fits a format's plan to the rules that the format does not know.
import type { PlannedTest } from "../../generators/family.js";
import { BYTES } from "../../generators/format/shapes.js";
import type { AutomaticTests } from "../problem/format/automatic-tests.js";
import type { DeclaredFormat } from "../problem/format/declared.js";
import type { Task } from "../problem/task.js";
import { hasOwnRules, SCOUTED_BYTES, Scout } from "../search/scout.js";
import { mapLimited } from "../system/concurrency.js";

/** If so many of its first tests pass, the rule is taken to say little that the format does not. */
const FIRST_TRIED = 12;

/** A test that is refused at a small size gets shapes that pass. If there are none it stays small, where drawing it again is cheap. */
export async function scoutPlan(
  task: Task,
  declared: DeclaredFormat,
  automatic: AutomaticTests,
): Promise<AutomaticTests> {
  const { subtask, tests } = automatic;
  if (!hasOwnRules(task, subtask)) return automatic;
  const { jobs } = task.session;
  const scout = new Scout(task, declared, subtask);
  const first = await mapLimited(tests.slice(0, FIRST_TRIED), jobs, ({ args = [] }) => scout.mayPass(args));
  if (first.every(Boolean)) return automatic;
  const adapted = async ([turn, test]: [number, PlannedTest]): Promise<PlannedTest> => {
    const { name, args = [] } = test;
    if (await scout.mayPass(args)) return test;
    const remedied = await scout.remedy(args, turn);
    return remedied
      ? { ...test, name: `${name}-adapted`, args: remedied }
      : { ...test, name: `${name}-kept-small`, args: [...args, `${BYTES}=${SCOUTED_BYTES}`] };
  };
  return { ...automatic, tests: await mapLimited([...tests.entries()], jobs, adapted) };
}
