import { highestValue, lowestValue, type PlannedTest } from "../../generators/family.js";
import type { Task } from "../problem/task.js";

const TESTS_IN_A_PACK = 30;

/** The least size, then different sizes spread evenly over the orders of magnitude, and the greatest for the last third. */
function sizeLadder(min: number, max: number, rungs: number): number[] {
  const rising = Math.ceil((2 * rungs) / 3);
  const span = max - min + 1;
  const sizes = [min];
  for (let rung = 1; rung < rungs; rung++) {
    // By square roots, which give the same last bit on every engine.
    let [size, root] = [1, span];
    for (
      let share = Math.min(1, rung / rising), step = 0;
      step < 12;
      step++, root = Math.sqrt(root), share *= 2
    ) {
      if (share >= 1) [size, share] = [size * root, share - 1];
    }
    sizes.push(Math.min(max, Math.max(sizes[rung - 1] + 1, min - 1 + Math.round(size))));
  }
  return sizes;
}

/** For a problem without a plan: each family at several sizes in each subtask. */
export function defaultPlan({ info: { subtasks }, generators: { families } }: Task): PlannedTest[] {
  const each = Math.max(3, Math.round(TESTS_IN_A_PACK / subtasks.length / families.length));
  return subtasks.flatMap((subtask, place) =>
    families.flatMap((family) => {
      const size = family.parameters?.n;
      let sizes: (number | undefined)[] = new Array(each).fill(undefined);
      if (size) {
        const [min, max] = [lowestValue(size, subtask), highestValue(size, subtask)];
        // Sizes that a tighter subtask allows are left to it.
        const below = place > 0 ? highestValue(size, subtasks[place - 1]) : max;
        sizes = sizeLadder(below < max ? Math.max(min, below + 1) : min, max, each);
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
