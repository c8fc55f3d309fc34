import type { Recipe } from "../../generators/family.js";
import type { Problem } from "../problem/definition.js";

export const MANIFEST = "manifest.json";
/** The group of the tests that weigh nothing. */
export const SAMPLE = "sample";

export interface Test {
  name: string;
  subtask: string;
  /** Its marks, of the problem's 100. */
  weight: number;
  input: string;
  answer: string;
  /** For a relatively scored problem: the answer's value, and one that no output can beat. */
  best?: number;
  bound?: number;
  /** Where the input is, when it is in a file. */
  path?: string;
  recipe?: Recipe;
  seed?: string;
  /** The wrong solution that this test was added to catch. */
  catches?: string;
  /** The contestant whose output became the answer. */
  adoptedFrom?: string;
}

export interface Pack {
  problem: Problem;
  tests: Test[];
  /** Absent for a pack that exists only in memory. */
  folder?: string;
  /** Absent for a plain folder of inputs. */
  seed?: string;
}

/**
 * Shares each subtask's marks evenly among its tests. The marks of a subtask without tests go to the
 * others in proportion, and samples count only when there is nothing else.
 */
export function weigh<Weighed extends { subtask: string }>(
  problem: Problem,
  tests: readonly Weighed[],
): (Weighed & { weight: number })[] {
  const counts = new Map<string, number>();
  for (const { subtask } of tests) counts.set(subtask, (counts.get(subtask) ?? 0) + 1);
  const present = problem.subtasks.filter(({ name }) => counts.has(name));
  const total = present.reduce((sum, { marks }) => sum + marks, 0);
  return tests.map((test) => {
    const marks = present.find(({ name }) => name === test.subtask)?.marks ?? 0;
    const weight = total === 0 ? 100 / tests.length : (marks * 100) / total / (counts.get(test.subtask) ?? 1);
    return { ...test, weight };
  });
}
