import type { RunOptions } from "../grade/limits.js";
import { resolveLimits } from "../grade/time-limit.js";
import { loadPackToPublish } from "../pack/load.js";
import { type Pack, shippedPackOf } from "../pack/pack.js";
import { makeSamples } from "../pack/samples.js";
import { groupTests, isShownToContestants } from "../problem/scoring.js";
import type { Task } from "../problem/task.js";
import type { Particulars } from "./sheet.js";

/** A subtask without tests gives its marks to the others, so the marks are the pack's. */
export function particularsOf({ task, tests }: Pack, limits: Particulars["limits"]): Particulars {
  const groups = groupTests(task.info, tests);
  return {
    limits,
    samples: tests.filter(isShownToContestants),
    subtasks: task.info.subtasks.flatMap((subtask) => {
      const marks = groups.find(({ name }) => name === subtask.name)?.marks ?? 0;
      return marks > 0 ? [{ ...subtask, marks }] : [];
    }),
  };
}

/** Where no pack has been built, only the samples are made, so that a statement is redrawn at once. */
export async function findParticulars(
  task: Task,
  options: RunOptions & { pack?: string },
): Promise<Particulars> {
  const { limits } = await resolveLimits(task, options);
  const { tests, info } = task;
  if (tests.kind === "given" || (options.pack ?? shippedPackOf(task)) !== undefined)
    return particularsOf(await loadPackToPublish(task, options.pack), limits);
  return {
    limits,
    samples: await makeSamples(task),
    subtasks: info.scoring === "pass-fail" ? [] : info.subtasks.filter(({ marks }) => marks > 0),
  };
}
