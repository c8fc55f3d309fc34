import { type DetailOption, type GradeResult, gradeOn } from "../grade/grade-on.js";
import type { ScoreOptions } from "../grade/limits.js";
import { chooseScheme, firstErrorLine } from "../grade/test-result.js";
import type { ResolvedLimits } from "../grade/time-limit.js";
import type { Pack } from "../pack/pack.js";
import type { ExampleSolution } from "../problem/contents.js";
import type { SubtaskResult } from "../problem/results.js";
import { groupTests, scoringTests } from "../problem/scoring.js";
import type { Verdict } from "../run/executor.js";
import { mapLimited, type Progress } from "../system/concurrency.js";
import { isWrong, unmetExpectation } from "./expectations.js";
import { isTooSlow, type Tried, withTimeMargin } from "./timing.js";

export interface SolutionAudit {
  name: string;
  mistake?: string;
  expected: string;
  wrong: boolean;
  score: number | null;
  verdict: Verdict;
  subtasks: SubtaskResult[];
  /** Why it did not compile, or could not be run. */
  message?: string;
  asExpected: boolean;
  /** How it differs, when it does. */
  unexpected?: string;
  /** One row of the matrix: its verdict on each test, and the scoring tests that took marks from it. */
  verdicts: Verdict[];
  caughtBy: string[];
  /** How many of its tests were run now, and how many were remembered from an earlier command. */
  runs: { made: number; reused: number };
}

export interface Trial extends Tried {
  row: SolutionAudit;
}

/** Grades each example, and holds it to what it declares. */
export function trySolutions(
  pack: Pack,
  examples: readonly ExampleSolution[],
  { limits, timed }: ResolvedLimits,
  options: ScoreOptions & DetailOption & { onProgress?: Progress },
): Promise<Trial[]> {
  const { task } = pack;
  const scheme = chooseScheme(pack, options.scoring);
  const isOwnScheme = scheme === pack.scheme;
  const counted = scoringTests(scheme.groups);
  const subtaskGroups = groupTests(task.info, pack.tests, "sum");
  const stopsAtOnce =
    scheme.groups.every(({ scoring, marks }) => scoring !== "sum" || marks === 0) && !options.allTests;
  let done = 0;
  const onTest = (): void => options.onProgress?.(++done, examples.length * pack.tests.length);
  const atOnce = task.session.jobs + 1;
  // An accepted solution needs every test, so nothing that it runs ahead is wasted.
  const wrongAtOnce = Math.min(atOnce, examples.filter(({ expected }) => isWrong(expected)).length);
  return mapLimited(examples, atOnce, async (example) => {
    const { name, program, expected, mistake } = example;
    // Where few runs are too slow, timing them at once is cheaper than running one again.
    const submission = {
      content: await task.evaluation.builder.build(program),
      limits: stopsAtOnce && isTooSlow(example) ? withTimeMargin(task, limits) : limits,
    };
    const unmetBy = (graded: GradeResult): string | undefined =>
      isOwnScheme && expected.unmetBy
        ? expected.unmetBy(graded)
        : unmetExpectation(expected, graded, scheme.groups, subtaskGroups);
    let result =
      (isOwnScheme && !options.allTests && timed.get(name)) ||
      (await gradeOn(pack, submission, {
        ...options,
        onTest,
        submissionsAtOnce: isWrong(expected) ? wrongAtOnce : 1,
      }));
    // What it declares may lie among the tests that were skipped.
    if (unmetBy(result) && isWrong(expected) && result.tests.some(({ verdict }) => verdict === "SKIP")) {
      result = await gradeOn(pack, submission, { ...options, allTests: true });
    }
    const { score, verdict, subtasks, tests, compileError } = result;
    const caught = tests.filter(
      (test, place) =>
        counted.has(place) && test.verdict !== "SKIP" && test.score !== null && test.score < 100,
    );
    const reused = tests.filter(({ remembered }) => remembered).length;
    const made = tests.filter((test) => test.verdict !== "SKIP").length - reused;
    const row = {
      name,
      mistake,
      expected: expected.text,
      wrong: isWrong(expected),
      score,
      verdict,
      subtasks,
      message: compileError
        ? firstErrorLine(compileError)
        : tests.find((test) => test.verdict === "JE")?.message,
      asExpected: unmetBy(result) === undefined,
      unexpected: unmetBy(result),
      verdicts: tests.map((test) => test.verdict),
      caughtBy: caught.map((test) => test.name),
      runs: { made, reused },
    };
    return { example, result, row };
  });
}
