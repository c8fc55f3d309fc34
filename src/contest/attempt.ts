import { judgeTests } from "../grade/judge-tests.js";
import { Scoresheet } from "../grade/scoresheet.js";
import { SKIPPED } from "../grade/test-result.js";
import type { Evaluated, JudgedRun } from "../problem/evaluations/evaluation.js";
import type { Submission, SubmissionContent } from "../problem/submission.js";
import type { Executor } from "../run/executor.js";
import type { Progress } from "../system/concurrency.js";
import { mapLimited } from "../system/concurrency.js";
import type { Data } from "../system/data.js";
import type { ProblemSetup } from "./setup.js";

/** Submissions under way at once, at least: enough that some compile while others run. */
const SUBMISSIONS_AT_ONCE = 8;

/** One submission on one problem. Contestants who hand in the same bytes share it. */
export class Attempt {
  allowanceKiB = 0;
  private readonly sheet: Scoresheet;

  constructor(
    readonly setup: ProblemSetup,
    readonly content: SubmissionContent,
    private readonly executor: Executor,
  ) {
    this.sheet = new Scoresheet(setup.scheme.groups, setup.allTests);
  }

  judge(onStep: () => void): Promise<void> {
    const onEvaluated = (_: number, { allowanceKiB }: Evaluated): void => {
      this.allowanceKiB = Math.max(this.allowanceKiB, allowanceKiB);
    };
    return judgeTests(this.setup.pack, this.submission, this.executor, this.sheet, { onEvaluated, onStep });
  }

  /** For use once it has been judged. */
  runOn(test: number): JudgedRun {
    return this.sheet.at(test) ?? SKIPPED;
  }

  /** Outputs are not held in memory, so the test is evaluated again from its stored run. */
  async outputOn(test: number): Promise<Data | undefined> {
    const { task, tests } = this.setup.pack;
    return (await task.evaluation.evaluate(this.submission, tests[test], this.executor)).output;
  }

  private get submission(): Submission {
    return { content: this.content, limits: this.setup.limits };
  }
}

export async function judgeAll(
  attempts: readonly Attempt[],
  { jobs }: Executor,
  onProgress?: Progress,
): Promise<void> {
  const total = attempts.reduce((sum, { setup }) => sum + setup.pack.tests.length, 0);
  let done = 0;
  await mapLimited(attempts, Math.max(SUBMISSIONS_AT_ONCE, 2 * jobs), (attempt) =>
    attempt.judge(() => onProgress?.(++done, total)),
  );
}
