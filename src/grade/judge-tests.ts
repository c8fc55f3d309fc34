import type { Pack } from "../pack/pack.js";
import type { Evaluated } from "../problem/evaluations/evaluation.js";
import type { Submission } from "../problem/submission.js";
import type { Executor } from "../run/executor.js";
import { mapLimited } from "../system/concurrency.js";
import type { Scoresheet } from "./scoresheet.js";

export interface JudgeOptions {
  /** How many submissions are being judged at once, this one included. */
  submissionsAtOnce?: number;
  /** Hears each test that is run, while its output is still there. */
  onEvaluated(test: number, evaluated: Evaluated): void;
  /** Is called after each test, whether it was run or skipped. */
  onStep?(): void;
}

/** Evaluates a submission on each test that can still change its score, and records the results on the sheet. */
export async function judgeTests(
  { task, tests }: Pack,
  submission: Submission,
  executor: Executor,
  sheet: Scoresheet,
  options: JudgeOptions,
): Promise<void> {
  await mapLimited(tests, sheet.windowOn(executor, options.submissionsAtOnce), async (test, index) => {
    if (!sheet.at(index)) {
      const evaluated = await task.evaluation.evaluate(submission, test, executor);
      options.onEvaluated(index, evaluated);
      sheet.record(index, evaluated.judged);
      evaluated.output?.discard();
    }
    options.onStep?.();
  });
}
