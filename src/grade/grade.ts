import { loadPack } from "../pack/load.js";
import type { Pack, Test } from "../pack/pack.js";
import { groupsOf, weigh } from "../problem/scoring.js";
import type { Task, Unfit } from "../problem/task.js";
import { withHeaders } from "../run/assemble.js";
import { notRun, type RunLimits, runFairly, type SandboxKind } from "../run/executor.js";
import { loadProgram, type Program } from "../run/program.js";
import { mapLimited } from "../system/concurrency.js";
import { FarioError } from "../system/errors.js";
import { limitsFor, type RunOptions, requestFor, type ScoreOptions } from "./limits.js";
import { Scoresheet } from "./scoresheet.js";
import { judgeRun, scoreTest, type TestResult, type Totals, totalsOf } from "./test-result.js";

export interface GradeOptions extends RunOptions, ScoreOptions {
  /** A folder from `build`, one problem's folder in it, or a plain folder of `*.in` files. */
  pack?: string;
  /** Only the tests with these names, weighed anew to total 100. */
  tests?: readonly string[];
  /** Hears each test's result, in the pack's order. */
  onTest?(result: TestResult): void;
}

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

/** A program as its problem will run it, with its local headers. */
export const loadSubmission = (task: Task, path: string): Promise<Program | Unfit> =>
  task.submit(withHeaders(loadProgram(path, task.session.languages)));

export async function gradeOn(
  pack: Pack,
  { program, limits }: { program: Program | Unfit; limits: RunLimits },
  { scoring, allTests, onTest }: ScoreOptions & Pick<GradeOptions, "onTest">,
): Promise<GradeResult> {
  const { task } = pack;
  const executor = await task.session.executor();
  const groups = groupsOf(task, pack.tests, scoring);
  const sheet = new Scoresheet(groups, allTests);
  const tests: TestResult[] = [];
  let allowanceKiB = 0;
  let compileError: string | undefined;
  await mapLimited(pack.tests, sheet.windowOn(executor), async (test, index) => {
    if (!sheet.at(index)) {
      const run =
        "compileError" in program
          ? notRun("CE", program.compileError)
          : await runFairly(executor, requestFor(task, program, limits, test));
      allowanceKiB = Math.max(allowanceKiB, run.allowanceKiB);
      if (run.failure === "CE") compileError = run.message;
      sheet.record(index, await judgeRun(task, test, run));
      run.output.discard();
    }
    for (let next = sheet.at(tests.length); next; next = sheet.at(tests.length)) {
      tests.push(scoreTest(task, pack.tests[tests.length], next));
      onTest?.(tests[tests.length - 1]);
    }
  });
  return {
    formatVersion: 1,
    problem: task.id,
    ...totalsOf(groups, tests),
    sandbox: executor.sandbox,
    limits: { timeSeconds: limits.timeSeconds, memoryMiB: limits.memoryMiB, allowanceKiB },
    unenforced: executor.unenforced,
    compileError,
    tests,
  };
}

function selectTests(pack: Pack, names: readonly string[]): Test[] {
  const unknown = names.find((name) => !pack.tests.some((test) => test.name === name));
  if (unknown !== undefined) throw new FarioError(`the pack has no test "${unknown}"`);
  return weigh(
    pack.task,
    pack.tests.filter(({ name }) => names.includes(name)),
  );
}

/** Runs an executable or a source file on a pack, and scores it. */
export async function grade(
  task: Task,
  programPath: string,
  options: GradeOptions = {},
): Promise<GradeResult> {
  const submission = { program: await loadSubmission(task, programPath), limits: limitsFor(task, options) };
  const pack = await loadPack(task, options.pack);
  if (!options.tests?.length) return gradeOn(pack, submission, options);
  return gradeOn({ ...pack, tests: selectTests(pack, options.tests) }, submission, {
    ...options,
    allTests: true,
  });
}
