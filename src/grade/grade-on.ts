import type { Pack } from "../pack/pack.js";
import type { Totals } from "../problem/results.js";
import type { Unfit } from "../problem/task.js";
import { notRun, type RunLimits, runFairly, type SandboxKind } from "../run/executor.js";
import { inOwnName } from "../run/languages/as-written.js";
import type { Program } from "../run/program.js";
import { mapLimited } from "../system/concurrency.js";
import { type Detail, detailOf } from "./detail.js";
import { requestFor, type ScoreOptions } from "./limits.js";
import { Scoresheet } from "./scoresheet.js";
import { judgeRun, schemeOf, scoreTest, type TestResult, totalsOf } from "./test-result.js";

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

interface Conduct extends ScoreOptions, DetailOption {
  onTest?(result: TestResult): void;
  /** How many programs are being graded at once, this one included. */
  programs?: number;
}

export async function gradeOn(
  pack: Pack,
  { program, limits }: { program: Program | Unfit; limits: RunLimits },
  { scoring, allTests, onTest, details, programs }: Conduct,
): Promise<GradeResult> {
  const { task } = pack;
  const executor = await task.session.executor();
  const scheme = schemeOf(pack, scoring);
  const sheet = new Scoresheet(scheme.groups, allTests);
  const tests: TestResult[] = [];
  const detailsByTest = new Map<number, Detail>();
  let allowanceKiB = 0;
  let compileError: string | undefined;
  await mapLimited(pack.tests, sheet.windowOn(executor, programs), async (test, index) => {
    if (!sheet.at(index)) {
      const run =
        "compileError" in program
          ? notRun("CE", program.compileError)
          : inOwnName(await runFairly(executor, await requestFor(task, program, limits, test)), program);
      allowanceKiB = Math.max(allowanceKiB, run.allowanceKiB);
      if (run.failure === "CE") compileError = run.message;
      const judged = await judgeRun(task, test, run);
      if (details && run.failure !== "CE" && scoreTest(task, test, judged).score !== 100)
        detailsByTest.set(index, detailOf(task, test, run, details === "pictures"));
      sheet.record(index, judged);
      run.output.discard();
    }
    for (let next = sheet.at(tests.length); next; next = sheet.at(tests.length)) {
      const detail = next.verdict === "SKIP" ? undefined : detailsByTest.get(tests.length);
      tests.push({ ...scoreTest(task, pack.tests[tests.length], next), ...(detail && { detail }) });
      onTest?.(tests[tests.length - 1]);
    }
  });
  return {
    formatVersion: 1,
    problem: task.id,
    ...(await totalsOf(scheme, tests)),
    sandbox: executor.sandbox,
    limits: { timeSeconds: limits.timeSeconds, memoryMiB: limits.memoryMiB, allowanceKiB },
    unenforced: executor.unenforced,
    compileError,
    tests,
  };
}
