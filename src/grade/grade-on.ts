import type { Pack } from "../pack/pack.js";
import type { Evaluated } from "../problem/evaluations/evaluation.js";
import { restoreSourceName } from "../problem/evaluations/source-name.js";
import type { Totals } from "../problem/results.js";
import type { Submission } from "../problem/submission.js";
import type { SandboxKind } from "../run/executor.js";
import type { Progress } from "../system/concurrency.js";
import { collectDetail } from "./detail.js";
import { type JudgeOptions, judgeTests } from "./judge-tests.js";
import type { ScoreOptions } from "./limits.js";
import { Scoresheet } from "./scoresheet.js";
import { chooseScheme, computeTotals, SKIPPED, scoreTest, type TestResult } from "./test-result.js";

export interface GradeResult extends Totals {
  formatVersion: 1;
  problem: string;
  sandbox: SandboxKind;
  /** `allowanceKiB` was added to the memory limit for the language's runtime. */
  limits: { timeSeconds: number; memoryMiB: number; allowanceKiB: number };
  /** The limits that this machine could not enforce. */
  unenforced: readonly string[];
  compileError?: string;
  tests: TestResult[];
}

export interface DetailOption {
  /** What each test that loses marks comes with. */
  details?: "text" | "pictures";
}

interface GradeOnOptions extends ScoreOptions, DetailOption, Pick<JudgeOptions, "submissionsAtOnce"> {
  onTest?(result: TestResult): void;
  onProgress?: Progress;
}

export async function gradeOn(
  pack: Pack,
  submission: Submission,
  options: GradeOnOptions,
): Promise<GradeResult> {
  const { scoring, allTests, onTest, details, submissionsAtOnce } = options;
  const { task } = pack;
  const { content, limits } = submission;
  const executor = await task.session.gradingExecutor();
  const scheme = chooseScheme(pack, scoring);
  const sheet = new Scoresheet(scheme.groups, allTests);
  const scored = new Map<number, TestResult>();
  const tests: TestResult[] = [];
  let allowanceKiB = 0;
  let compileError: string | undefined;

  const onEvaluated = (index: number, given: Evaluated): void => {
    const evaluated = restoreSourceName(given, content);
    const { judged, remembered } = evaluated;
    const result = { ...scoreTest(task, pack.tests[index], judged), remembered };
    allowanceKiB = Math.max(allowanceKiB, evaluated.allowanceKiB);
    if (judged.verdict === "CE") compileError = judged.message;
    else if (details && result.score !== 100)
      result.detail = collectDetail(task, pack.tests[index], evaluated, details === "pictures");
    scored.set(index, result);
  };
  // Results are given in the pack's order, as only then is it known which tests are skipped.
  const onStep = (): void => {
    for (let next = sheet.at(tests.length); next; next = sheet.at(tests.length)) {
      const result =
        (next !== SKIPPED && scored.get(tests.length)) || scoreTest(task, pack.tests[tests.length], next);
      tests.push(result);
      onTest?.(result);
      options.onProgress?.(tests.length, pack.tests.length);
    }
  };
  await judgeTests(pack, submission, executor, sheet, { submissionsAtOnce, onEvaluated, onStep });
  return {
    formatVersion: 1,
    problem: task.info.id,
    ...(await computeTotals(scheme, tests)),
    sandbox: executor.sandbox,
    limits: { timeSeconds: limits.timeSeconds, memoryMiB: limits.memoryMiB, allowanceKiB },
    unenforced: executor.unenforced,
    compileError,
    tests,
  };
}
