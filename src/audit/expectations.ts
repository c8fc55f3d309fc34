import type { GradeResult } from "../grade/grade-on.js";
import type { TestResult } from "../grade/test-result.js";
import type { Expectation } from "../problem/results.js";
import { type Group, scoringTests } from "../problem/scoring.js";
import type { Verdict } from "../run/executor.js";
import { FarioError } from "../system/errors.js";
import { showScore } from "../system/figures.js";

const VERDICTS: readonly Verdict[] = ["AC", "WA", "TLE", "MLE", "OLE", "RE", "CE"];
const DECLARATION = /^(\w+(?: or \w+)*)(?:, score (\d+(?:\.\d+)?)(?: to (\d+(?:\.\d+)?))?)?$/i;

/** Whether a strong pack must take marks from it. */
export const isWrong = ({ verdicts, maxScore }: Expectation): boolean =>
  !verdicts.includes("AC") || maxScore < 100;

export function parseExpectation(text: string, where: string): Expectation {
  const [, names = "?", min, max = min] = DECLARATION.exec(text) ?? [];
  const verdicts = names
    .toUpperCase()
    .split(" OR ")
    .map((name) => VERDICTS.find((verdict) => verdict === name));
  if (!verdicts.every((verdict) => verdict !== undefined)) {
    throw new FarioError(
      `${where}: expected something like "expect: WA", "expect: WA, score 40" or "expect: TLE, score 30 to 40"`,
    );
  }
  return { verdicts, minScore: Number(min ?? 0), maxScore: Number(max ?? 100), text };
}

/** One score is compared as it is shown, so that a third of the marks can be declared. */
export const allowsScore = ({ minScore, maxScore }: Expectation, score: number): boolean =>
  (score >= minScore && score <= maxScore) ||
  (minScore === maxScore && Number(showScore(score)) === minScore);

/** `counted` are those of the tests that can cost marks. */
function isMet(
  expected: Expectation,
  tests: readonly TestResult[],
  counted: readonly TestResult[],
  score: number | null,
): boolean {
  const { verdicts } = expected;
  if (score === null || !allowsScore(expected, score)) return false;
  if (verdicts.length === 0) return score < 100 && tests.every(({ verdict }) => verdict !== "CE");
  if (tests.every(({ verdict }) => verdict === "AC")) return verdicts.includes("AC");
  return counted.some(({ verdict }) => verdict !== "AC" && verdicts.includes(verdict));
}

/** How a graded solution differs from what it declared, if it does. Samples weigh nothing, so they catch nothing. */
export function unmetExpectation(
  expected: Expectation,
  result: GradeResult,
  groups: readonly Group[],
  subtaskGroups: readonly Group[],
): string | undefined {
  const { tests, score, verdict } = result;
  const counted = [...scoringTests(groups)].map((test) => tests[test]);
  if (!isMet(expected, tests, counted, score)) {
    const otherScore = score === null || allowsScore(expected, score) ? "" : `, score ${showScore(score)}`;
    return `should be ${expected.text}, but is ${verdict}${otherScore}`;
  }
  for (const each of expected.subtasks ?? []) {
    const own =
      subtaskGroups.find(({ name }) => name === each.subtask)?.tests.map((test) => tests[test]) ?? [];
    const marks = result.subtasks.find(({ name }) => name === each.subtask)?.score ?? each.minScore;
    if (own.length === 0 || isMet(each, own, own, marks)) continue;
    const seen = own.find((test) => test.verdict !== "AC")?.verdict ?? "AC";
    return `should be ${each.text} on subtask ${each.subtask}, but is ${seen} there, for ${showScore(marks)} marks`;
  }
}
