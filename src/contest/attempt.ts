import { judgeTests } from "../grade/judge-tests.js";
import { Scoresheet } from "../grade/scoresheet.js";
import { SKIPPED } from "../grade/test-result.js";
import type { Evaluated, JudgedRun } from "../problem/evaluations/evaluation.js";
import type { Submission, SubmissionContent } from "../problem/submission.js";
import type { Executor } from "../run/executor.js";
import type { RememberingExecutor } from "../run/store/remembering-executor.js";
import { mapLimited, type Progress } from "../system/concurrency.js";
import type { Data } from "../system/data.js";
import { Packed } from "../system/packed.js";
import type { ProblemSetup } from "./setup.js";

/** Submissions under way at once, at least: enough that some compile while others run. */
const SUBMISSIONS_AT_ONCE = 8;

/** One submission on one problem. Contestants who hand in the same bytes share it. */
export class Attempt {
  allowanceKiB = 0;
  readonly compilers = new Set<string>();
  private judged?: Packed<JudgedRun[]>;

  constructor(
    readonly setup: ProblemSetup,
    readonly content: SubmissionContent,
    private readonly executor: Executor,
  ) {}

  async judge(onStep: () => void, executor = this.executor): Promise<void> {
    const { pack, scheme, allTests } = this.setup;
    const sheet = new Scoresheet(scheme.groups, allTests);
    const onEvaluated = (_: number, { allowanceKiB, compiler }: Evaluated): void => {
      this.allowanceKiB = Math.max(this.allowanceKiB, allowanceKiB);
      if (compiler !== undefined) this.compilers.add(compiler);
    };
    await judgeTests(pack, this.submission, executor, sheet, { onEvaluated, onStep });
    this.judged = new Packed(pack.tests.map((_, test) => sheet.at(test) ?? SKIPPED));
  }

  /** One for each test, once it has been judged. */
  runs(): JudgedRun[] {
    return this.judged?.unpack() ?? [];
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

/** Those that are `rejudged` reuse no stored run. */
export async function judgeAll(
  attempts: readonly Attempt[],
  rejudged: ReadonlySet<Attempt>,
  executor: RememberingExecutor,
  onProgress?: Progress,
): Promise<void> {
  const total = attempts.reduce((sum, { setup }) => sum + setup.pack.tests.length, 0);
  let done = 0;
  await mapLimited(attempts, Math.max(SUBMISSIONS_AT_ONCE, 2 * executor.jobs), (attempt) =>
    attempt.judge(
      () => onProgress?.(++done, total),
      rejudged.has(attempt) ? executor.forgetting() : executor,
    ),
  );
}
