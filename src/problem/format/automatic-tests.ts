import type { PlannedTest } from "../../../generators/family.js";
import { planTests } from "../../../generators/format/plan.js";
import type { Problem } from "../problem.js";
import { type DeclaredFormat, FORMAT_FAMILY } from "./declared.js";

/** The tests that a format gives one subtask. */
export interface AutomaticTests {
  subtask: string;
  /** The most telling first. Those past `wanted` stand in for any that are refused, or come out the same. */
  tests: PlannedTest[];
  wanted: number;
}

const MOST_TESTS = 100;
/** However few tests are wanted, they are chosen from this many, which between them touch the bounds. */
export const LEAST_DRAWN = 16;
const CANDIDATES_PER_TEST = 3;
/** The last subtask is the whole problem, where the most can go wrong. */
const LAST_SHARE = 2.5;

export function planAutomaticTests(problem: Problem, declared: DeclaredFormat): AutomaticTests[] {
  const { subtasks, samples, automatic } = problem;
  if (automatic === 0) return [];
  const budget = automatic ?? MOST_TESTS - samples.length;
  const each = Math.max(1, Math.floor(budget / (subtasks.length - 1 + LAST_SHARE)));
  return subtasks.map((subtask, place) => {
    const wanted = place < subtasks.length - 1 ? each : Math.max(1, budget - each * place);
    const tests = planTests(
      declared.outline(subtask),
      CANDIDATES_PER_TEST * Math.max(wanted, LEAST_DRAWN),
    ).map(({ label, args }) => ({
      name: subtasks.length > 1 && !label.startsWith(`${subtask.name}-`) ? `${subtask.name}-${label}` : label,
      family: FORMAT_FAMILY,
      args,
      subtask: subtask.name,
    }));
    return { subtask: subtask.name, tests, wanted };
  });
}
