import { readSolutions } from "../../audit/solutions.js";
import { gradeOn } from "../../grade/grade-on.js";
import type { Pack } from "../../pack/pack.js";
import type { ExampleSolution } from "../../problem/contents.js";
import type { RunLimits } from "../../run/executor.js";
import { takesHeaders } from "../../run/languages/companions.js";
import { mapLimited } from "../../system/concurrency.js";
import type { Example } from "./material.js";
import { portableOf } from "./portable.js";

const isAccepted = ({ expected }: ExampleSolution): boolean => expected.verdicts.join() === "AC";

/**
 * The example solutions. With `limits`, those that another judge can be trusted to agree on are graded, so that each is
 * filed under what it really gets: C and C++, and Python and Java where nothing else is accepted.
 */
export async function examplesOf(
  pack: Pack,
  folder: string | undefined,
  limits: RunLimits | undefined,
  note: (message: string) => void,
): Promise<Example[]> {
  const { task } = pack;
  const { solutions, leftOut } = await readSolutions(task, folder);
  for (const { name, reason } of leftOut) note(`${name} is left out, as ${reason}`);
  const hasNative = solutions.some((each) => isAccepted(each) && takesHeaders(each.program.kind));
  const isChecked = (each: ExampleSolution): boolean =>
    takesHeaders(each.program.kind) ||
    (!hasNative && isAccepted(each) && /^(python|pypy|java)$/.test(each.program.kind));
  return mapLimited(solutions, task.session.jobs + 1, async (each) => ({
    ...each,
    portable: await portableOf(each.program),
    result:
      limits && isChecked(each)
        ? await gradeOn(pack, { program: await task.submit(each.program), limits }, {})
        : undefined,
  }));
}
