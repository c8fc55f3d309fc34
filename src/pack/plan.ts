import { highestValue, type PlannedTest } from "../../generators/family.js";
import type { Problem } from "../problem/definition.js";

const TESTS_IN_A_PACK = 30;

/** The least size, then sizes that grow geometrically, and the greatest for the last third. */
function sizeLadder(min: number, max: number, rungs: number): number[] {
  const rising = Math.ceil((2 * rungs) / 3);
  return Array.from({ length: rungs }, (_, rung) => {
    if (rung === 0) return min;
    return rung >= rising ? max : min + Math.ceil((max - min) / 2 ** (rising - rung));
  });
}

/** The problem's own plan, or else each family at several sizes in each subtask. */
export function planOf(problem: Problem): readonly PlannedTest[] {
  if (problem.plan) return problem.plan;
  const { subtasks, families } = problem;
  const each = Math.max(3, Math.round(TESTS_IN_A_PACK / subtasks.length / families.length));
  return subtasks.flatMap((subtask, place) =>
    families.flatMap((family) => {
      const size = family.parameters?.n;
      let sizes: (number | undefined)[] = new Array(each).fill(undefined);
      if (size) {
        const max = highestValue(size, subtask);
        // Sizes that a tighter subtask allows are left to it.
        const below = place > 0 ? highestValue(size, subtasks[place - 1]) : max;
        sizes = sizeLadder(below < max ? below + 1 : size.min, max, each);
      }
      return sizes.map((n, index) => ({
        name: `${subtask.name}-${family.name}-${index + 1}`,
        family: family.name,
        parameters: n === undefined ? undefined : { n },
        subtask: subtask.name,
      }));
    }),
  );
}
