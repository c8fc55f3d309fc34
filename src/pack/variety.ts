import { answerClassifier, solverSource } from "../search/answer-classes.js";
import { groupBy } from "../system/group.js";
import type { Pack } from "./pack.js";

/** One class of answer, and the tests of a pack that have it. */
export interface AnswerShare {
  answer: string;
  /** It is one answer, such as NO, and not a kind of answer, such as "a number". */
  fixed: boolean;
  tests: number;
  /** From 0 to 1. */
  share: number;
  largestInput: { test: string; bytes: number };
}

/** The commonest class first. It is empty where a test has no answer of its own, as in an interactive problem. */
export function varietyOf({ task, tests }: Pick<Pack, "task" | "tests">): AnswerShare[] {
  if (task.evaluation.checker.kind === "none") return [];
  const classify = answerClassifier(
    solverSource(task),
    tests.map(({ answer }) => answer),
  );
  const classified = tests.map((test) => ({ test, ...classify(test.answer) }));
  const shares = [...groupBy(classified, ({ name }) => name)].map(([answer, members]) => {
    const [{ test: largest, isFixed }] = members.toSorted((a, b) => b.test.input.size - a.test.input.size);
    return {
      answer,
      fixed: isFixed,
      tests: members.length,
      share: members.length / tests.length,
      largestInput: { test: largest.name, bytes: largest.input.size },
    };
  });
  return shares.sort((a, b) => b.tests - a.tests);
}
