import { loadPack } from "../pack/load.js";
import { type Pack, type Test, weigh } from "../pack/pack.js";
import type { Problem } from "../problem/definition.js";
import { acceptInput } from "../problem/functions/input.js";
import {
  type Executor,
  type Run,
  type RunLimits,
  type RunRequest,
  type SandboxKind,
  windowOf,
} from "../run/executor.js";
import { readSettings } from "../run/languages/settings.js";
import { loadProgram, type Program } from "../run/program.js";
import { mapLimited } from "../system/concurrency.js";
import { FarioError } from "../system/errors.js";
import { limitsFor, type RunOptions } from "./limits.js";
import { judgeRun, scoreTest, type TestResult, type Totals, totalsOf } from "./test-result.js";
import { secretsOf, withLocalExecutor } from "./with-executor.js";

export interface GradeOptions extends RunOptions {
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

/** A `TLE` that a busy machine may have caused is not believed until it happens alone. */
export async function runFairly(executor: Executor, request: RunRequest): Promise<Run> {
  const run = await executor.run(request);
  return run.doubtful ? executor.run({ ...request, alone: true }) : run;
}

export async function gradeOn(
  executor: Executor,
  pack: Pack,
  { program, limits }: { program: Program; limits: RunLimits },
  onTest?: GradeOptions["onTest"],
): Promise<GradeResult> {
  const { problem } = pack;
  const tests = new Array<TestResult>(pack.tests.length);
  let reported = 0;
  let allowanceKiB = 0;
  let compileError: string | undefined;
  await mapLimited(pack.tests, windowOf(executor), async (test, index) => {
    const run = await runFairly(executor, { program, input: test.input, limits });
    allowanceKiB = Math.max(allowanceKiB, run.allowanceKiB);
    if (run.failure === "CE") compileError = run.message;
    const input = acceptInput(problem, test.input, test.path ?? test.name).value;
    tests[index] = scoreTest(problem, test, input, judgeRun(problem, input, test.answer, run));
    for (; tests[reported]; reported++) onTest?.(tests[reported]);
  });
  return {
    formatVersion: 1,
    problem: problem.id,
    ...totalsOf(pack, tests),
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
  const selected = pack.tests.filter(({ name }) => names.includes(name));
  return weigh(pack.problem, selected);
}

/** Runs an executable or a source file on a pack, and scores it. */
export async function grade(
  problem: Problem,
  programPath: string,
  options: GradeOptions = {},
): Promise<GradeResult> {
  const submission = {
    program: loadProgram(programPath, readSettings(options.languages)),
    limits: limitsFor(problem, options),
  };
  const pack = await loadPack(problem, options);
  if (options.tests?.length) pack.tests = selectTests(pack, options.tests);
  return withLocalExecutor(options, secretsOf(pack), (executor) =>
    gradeOn(executor, pack, submission, options.onTest),
  );
}
