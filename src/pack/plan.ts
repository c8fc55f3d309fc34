import type { ParameterValues } from "../../generators/family.js";
import { highestValue, lowestValue, type PlannedTest } from "../../generators/family.js";
import type { Subtask } from "../../validators/subtask.js";
import { FORMAT_FAMILY } from "../problem/format/declared.js";
import type { FamilyInfo, Task } from "../problem/task.js";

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

/** A test, and the one to make in its place if the family cannot make that. */
export interface DefaultTest {
  test: PlannedTest;
  plain?: PlannedTest;
}

/** Each parameter but the size goes through its least, a middling and its greatest value, each in a rhythm of its own. */
function varyParameters({ parameters = {} }: FamilyInfo, subtask: Subtask, turn: number): ParameterValues {
  const others = Object.entries(parameters).filter(([name]) => name !== "n");
  return Object.fromEntries(
    others.map(([name, parameter], place) => {
      const [min, max] = [lowestValue(parameter, subtask), highestValue(parameter, subtask)];
      const values = [max, min, min + Math.floor(Math.sqrt(max - min)), Math.floor((min + max) / 2)];
      return [name, values[(turn + place * (1 + Math.floor(turn / values.length))) % values.length]];
    }),
  );
}

/** At full size: the other parameters as they are by default, and then each of them at either end. */
function listEnds({ parameters = {} }: FamilyInfo, subtask: Subtask): ParameterValues[] {
  return Object.entries(parameters).flatMap(([name, parameter]) => {
    const ends = [
      lowestValue(parameter, subtask),
      ...(parameter.default === undefined ? [] : [highestValue(parameter, subtask)]),
    ];
    return name === "n" || ends[0] === highestValue(parameter, subtask)
      ? []
      : ends.map((value) => ({ [name]: value }));
  });
}

/** For a problem without a plan: each family at several sizes in each subtask, with its other parameters varied. */
export function defaultPlan({ info: { subtasks }, generators, validator }: Task): DefaultTest[] {
  const families = generators.families.filter(({ name }) => !validator.declared || name !== FORMAT_FAMILY);
  const each = Math.max(3, Math.round(TESTS_IN_A_PACK / subtasks.length / families.length));
  return subtasks.flatMap((subtask, place) =>
    families.flatMap((family, familyPlace) => {
      const size = family.parameters?.n;
      let sizes: (number | undefined)[] = new Array(each).fill(undefined);
      if (size) {
        const [min, max] = [lowestValue(size, subtask), highestValue(size, subtask)];
        // Sizes that a tighter subtask allows are left to it.
        const below = place > 0 ? highestValue(size, subtasks[place - 1]) : max;
        sizes = sizeLadder(below < max ? Math.max(min, below + 1) : min, max, each);
      }
      const variations = [
        ...sizes.slice(1).map((_, rung) => varyParameters(family, subtask, rung + familyPlace + place)),
        {},
        ...(place === subtasks.length - 1 ? listEnds(family, subtask) : []),
      ];
      return variations.map((varied, index) => {
        const n = sizes[Math.min(index, each - 1)];
        const parameters = n === undefined ? undefined : { n };
        const plain = {
          name: `${subtask.name}-${family.name}-${index + 1}`,
          family: family.name,
          parameters,
          subtask: subtask.name,
        };
        return Object.keys(varied).length > 0
          ? { test: { ...plain, parameters: { ...parameters, ...varied } }, plain }
          : { test: plain };
      });
    }),
  );
}
