import { join } from "node:path";
import type { Audit, AuditOptions } from "./audit/audit.js";
import type { ContestOptions as ContestRunOptions } from "./contest/contest.js";
import type { ContestResults } from "./contest/results.js";
import type { FuzzOptions, FuzzResult } from "./fuzz/fuzz.js";
import type { GradeOptions } from "./grade/grade.js";
import type { GradeResult } from "./grade/grade-on.js";
import type { HackOptions } from "./hack/hack.js";
import type { HackResult } from "./hack/result.js";
import * as api from "./index.js";
import type { BuiltPack, BuildOptions as PackOptions } from "./pack/build.js";
import type { OpenOptions } from "./packages/common/open.js";
import { findBuiltInProblems, openProblem, withTask, withTasks } from "./packages/load.js";
import type { StressOptions, StressResult } from "./packages/loose/stress.js";
import { type CheckResult, checkOutput } from "./problem/answers.js";
import type { SolveOptions } from "./problem/call-options.js";
import { withFormat } from "./problem/format/with-format.js";
import {
  type CheckOptions,
  chooseRecipe,
  type GenerateOptions,
  type Solution,
  toSolution,
} from "./problem/functions/sync.js";
import type { Problem } from "./problem/problem.js";
import type { SessionOptions } from "./problem/session.js";
import { withSession } from "./problem/session.js";
import type { Validation } from "./problem/validation.js";
import { Data } from "./system/data.js";
import { FarioError } from "./system/errors.js";

export type { OutputReader } from "../checkers/output-reader.js";
export type { GraphShape } from "../generators/blocks/graph-shapes.js";
export { type GraphOptions, listEdges, randomGraph, shuffleGraph } from "../generators/blocks/graphs.js";
export {
  randomBigInt,
  randomDistinct,
  randomPartition,
  randomPermutation,
  randomPrime,
  randomSkewed,
} from "../generators/blocks/numbers.js";
export { randomString } from "../generators/blocks/patterns.js";
export { randomPolygon } from "../generators/blocks/polygons.js";
export { printLines } from "../generators/blocks/print.js";
export { randomTree, type TreeShape } from "../generators/blocks/trees.js";
export {
  type Family,
  ImpossibleParameters,
  type Parameter,
  type PlannedFile,
  type PlannedTest,
} from "../generators/family.js";
export { collidingKeys, type HashTable } from "../generators/hacks/hash-tables.js";
export { type MergeOrder, mergeOrder, unbalancingOrder } from "../generators/hacks/orders.js";
export { carmichaelNumbers, strongPseudoprimes } from "../generators/hacks/pseudoprimes.js";
export { type Pivot, quicksortKiller } from "../generators/hacks/quicksort.js";
export { type PathKiller, shortestPathKiller } from "../generators/hacks/shortest-paths.js";
export { collidingStrings, type PolynomialHash, thueMorsePair } from "../generators/hacks/string-hashes.js";
export { createRandom, type Random } from "../generators/random.js";
export type { Graph } from "../validators/graphs.js";
export type { InputReader } from "../validators/input-reader.js";
export type { Subtask } from "../validators/subtask.js";
export type { FuzzFailure } from "./fuzz/failures.js";
export type { TestResult } from "./grade/test-result.js";
export { defineProblem, tolerance } from "./problem/definition.js";
export { check, generate, solve, validate } from "./problem/functions/sync.js";
export type { ProblemDefinition } from "./problem/problem.js";
export { type ProgramOptions, program } from "./problem/program-part.js";
export { tokens } from "./problem/tokens.js";
export type { Verdict } from "./run/executor.js";
export { FarioError } from "./system/errors.js";
export type {
  Audit,
  AuditOptions,
  BuiltPack,
  CheckOptions,
  CheckResult,
  ContestResults,
  FuzzOptions,
  FuzzResult,
  GradeOptions,
  GradeResult,
  HackOptions,
  HackResult,
  OpenOptions,
  Problem,
  Solution,
  SolveOptions,
  StressOptions,
  Validation,
};

export interface BuildOptions extends PackOptions, SessionOptions {}

export interface ContestOptions extends ContestRunOptions {
  /** By default, the built-in problems that the pack has tests for. */
  problems?: readonly Problem[];
  /** The path of a round file, which then names the problems. */
  round?: string;
}

// Each job loads when it is first called, as every problem module imports this file.

/** Takes a built-in problem's id, the path of a module or of its folder, a package, or a folder or zip of tests. */
export function loadProblem(reference: string, options?: OpenOptions): Promise<Problem> {
  return openProblem(reference, async () => api, options);
}

/** Writes the problem's pack to `<out>/<id>`. An earlier pack there stays whole until the new one is. */
export async function build(problem: Problem, out: string, options: BuildOptions = {}): Promise<BuiltPack> {
  const { buildPack } = await import("./pack/build.js");
  return withTask(problem, options, (task) => buildPack(task, join(out, task.info.id), options));
}

/** Runs an executable or a source file on a pack, and scores it. */
export async function grade(
  problem: Problem,
  programPath: string,
  options: GradeOptions = {},
): Promise<GradeResult> {
  const job = await import("./grade/grade.js");
  return withTask(problem, options, async (task) => (await job.grade(task, programPath, options)).result);
}

/** Runs a program against the reference on seeded inputs, and shrinks the ones that it fails. */
export async function fuzz(
  problem: Problem,
  programPath: string,
  options: FuzzOptions = {},
): Promise<FuzzResult> {
  const job = await import("./fuzz/fuzz.js");
  return withTask(problem, options, (task) => job.fuzz(task, programPath, options));
}

/** `fuzz`, with loose files in place of a problem. The generator may be a format file. */
export async function stress(
  programPath: string,
  referencePath: string | undefined,
  generatorPath: string | undefined,
  options: StressOptions = {},
): Promise<StressResult> {
  const job = await import("./packages/loose/stress.js");
  const files = { program: programPath, reference: referencePath, generator: generatorPath };
  return withSession(options, (session) => job.stress(session, files, options));
}

/** Searches for a valid input that a program fails, by known constructions and by climbing on its cost. */
export async function hack(
  problem: Problem,
  programPath: string,
  options: HackOptions = {},
): Promise<HackResult> {
  const job = await import("./hack/hack.js");
  return withTask(problem, options, (task) => job.hack(task, programPath, options));
}

/** Says how strong a pack is and, if asked, makes it stronger first. */
export async function audit(problem: Problem, options: AuditOptions = {}): Promise<Audit> {
  const job = await import("./audit/audit.js");
  return withTask(problem, options, async (task) => (await job.audit(task, options)).result);
}

/** Grades a folder or zip of contestants, and writes the results, scoreboard and report to `options.out`. */
export async function contest(folder: string, options: ContestOptions): Promise<ContestResults> {
  const { runAndReport } = await import("./report/contest-files.js");
  const { round: path, warn = () => {} } = options;
  if (path !== undefined && options.problems?.length)
    throw new FarioError("a round names the problems, so give no others");
  const opened =
    path === undefined
      ? undefined
      : await (await import("./round/round-file.js")).readRoundFile(path, loadProblem, warn);
  const problems =
    opened?.problems ?? (options.problems?.length ? options.problems : findBuiltInProblems(options.pack));
  const all = { ...options, round: opened?.round, pack: options.pack ?? opened?.pack };
  // The caller gets plain data, which it may keep and change.
  return structuredClone(await withTasks(problems, options, (tasks) => runAndReport(folder, tasks, all)));
}

/** `generate`, for a problem whose parts may be programs. */
export function generateAsync(
  problem: Problem,
  options: GenerateOptions & SessionOptions = {},
): Promise<string> {
  return withTask(problem, options, async (task) =>
    (
      await (
        await import("./search/scout.js")
      ).generateScouted(task, ...chooseRecipe(withFormat(problem), options), { cache: true })
    ).data.text(),
  );
}

/** `validate`, for a problem whose parts may be programs. */
export function validateAsync(
  problem: Problem,
  input: string | Uint8Array,
  options: { subtask?: string; name?: string } & SessionOptions = {},
): Promise<Validation> {
  return withTask(problem, options, (task) =>
    task.validator.validate(Data.of(input), options.name ?? "input", options.subtask),
  );
}

/** `solve`, for a problem whose parts may be programs. */
export function solveAsync(
  problem: Problem,
  input: string | Uint8Array,
  options: SolveOptions & SessionOptions = {},
): Promise<Solution> {
  return withTask(problem, options, async (task) => {
    const { data } = await task.validator.accept(Data.of(input), "input");
    return toSolution(await task.solver.solve(data, "the given input", options));
  });
}

/** `check`, for a problem whose parts may be programs. */
export function checkAsync(
  problem: Problem,
  input: string | Uint8Array,
  output: string,
  options: CheckOptions & SessionOptions = {},
): Promise<CheckResult> {
  return withTask(problem, options, async (task) => {
    const { data } = await task.validator.accept(Data.of(input), "input");
    const answer = options.answer === undefined ? undefined : Data.of(options.answer);
    return checkOutput(task, data, Data.of(output), { answer, best: options.best });
  });
}
