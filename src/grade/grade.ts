import { loadPack } from "../pack/load.js";
import type { Pack, Test } from "../pack/pack.js";
import { weigh } from "../problem/scoring.js";
import type { Task, Unfit } from "../problem/task.js";
import { withHeaders } from "../run/assemble.js";
import type { RunLimits } from "../run/executor.js";
import { loadProgram, type Program } from "../run/program.js";
import { FarioError } from "../system/errors.js";
import { type DetailOption, type GradeResult, gradeOn } from "./grade-on.js";
import { type RunOptions, requestFor, type SanitizeOption, type ScoreOptions, widenedFor } from "./limits.js";
import { sanitized } from "./sanitize.js";
import type { TestResult } from "./test-result.js";
import { settleLimits } from "./time-limit.js";

export interface GradeOptions extends RunOptions, SanitizeOption, ScoreOptions {
  /** A folder from `build`, one problem's folder in it, or a plain folder of `*.in` files. */
  pack?: string;
  /** Only the tests with these names, weighed anew to total 100. */
  tests?: readonly string[];
  /** Hears each test's result, in the pack's order. */
  onTest?(result: TestResult): void;
}

/** A program as its problem will run it, with its local headers. */
export async function loadSubmission(
  task: Task,
  path: string,
  { sanitize }: SanitizeOption,
): Promise<Program | Unfit> {
  const program = await task.submit(withHeaders(loadProgram(path, task.session.languages)));
  return sanitize && !("compileError" in program) ? sanitized(program, path) : program;
}

function selectTests(pack: Pack, names: readonly string[]): Test[] {
  const unknown = names.find((name) => !pack.tests.some((test) => test.name === name));
  if (unknown !== undefined) throw new FarioError(`the pack has no test "${unknown}"`);
  return weigh(
    pack.task,
    pack.tests.filter(({ name }) => names.includes(name)),
  );
}

/** A second run, as listening in slows the two programs. */
async function transcriptOf(
  task: Task,
  program: Program,
  limits: RunLimits,
  test: Test,
): Promise<string | undefined> {
  const request = await requestFor(task, program, limits, test);
  if (!request.interactor) return undefined;
  return (
    await (
      await task.session.executor()
    ).run({ ...request, interactor: { ...request.interactor, transcribed: true } })
  ).transcript;
}

export interface Graded {
  result: GradeResult;
  /** The tests that were run. */
  pack: Pack;
}

/** Runs an executable or a source file on a pack, and scores it. */
export async function grade(
  task: Task,
  programPath: string,
  options: GradeOptions & DetailOption,
): Promise<Graded> {
  const program = await loadSubmission(task, programPath, options);
  const limits = widenedFor((await settleLimits(task, options)).limits, options);
  const pack = await loadPack(task, options.pack);
  if (!options.tests?.length) return { pack, result: await gradeOn(pack, { program, limits }, options) };

  const tests = selectTests(pack, options.tests);
  const result = await gradeOn(
    { ...pack, tests, scheme: undefined },
    { program, limits },
    { ...options, details: options.details ?? "text", allTests: true },
  );
  for (const [place, test] of result.tests.entries()) {
    if (test.score !== 100 && !("compileError" in program))
      test.transcript = await transcriptOf(task, program, limits, tests[place]);
  }
  return { pack: { ...pack, tests }, result };
}
