import { randomBytes } from "node:crypto";
import type { Recipe } from "../../generators/family.js";
import { limitsFor, type RunOptions } from "../grade/limits.js";
import { secretsOf, withLocalExecutor } from "../grade/with-executor.js";
import type { Test } from "../pack/pack.js";
import type { Problem } from "../problem/definition.js";
import { acceptInput } from "../problem/functions/input.js";
import { withJobPool } from "../problem/functions/job-pool.js";
import { solve } from "../problem/functions/solve.js";
import { type Executor, type SandboxKind, windowOf } from "../run/executor.js";
import { readSettings } from "../run/languages/settings.js";
import { loadProgram } from "../run/program.js";
import { mapLimited } from "../system/concurrency.js";
import { FarioError } from "../system/errors.js";
import { type CaseFilter, Cases } from "./cases.js";
import { addToCorpus, readCorpus } from "./corpus.js";
import { type Find, hunt } from "./hunt.js";
import { shrink } from "./shrink.js";
import { type Failure, findFailure, type Subject } from "./tester.js";

export interface FuzzOptions extends RunOptions, CaseFilter {
  /** A new one each time by default. */
  seed?: string | number;
  /** When to stop; after 10 seconds if neither is given. */
  timeSeconds?: number;
  runs?: number;
  /** The index of the first run, to come straight to a failure again. */
  from?: number;
  /** Stops at this many failing runs; 3 by default. */
  maxFailures?: number;
  minScore?: number;
  /** A folder whose tests are replayed first, and which new failures join. */
  corpus?: string;
  onRun?(runs: number): void;
}

export interface FuzzFailure extends Failure {
  expected: string;
  /** Its name in the corpus. */
  test?: string;
  /** For a fresh failure: its index, how it was made before shrinking, and whether shrinking finished. */
  run?: number;
  recipe?: Recipe;
  seed?: string;
  minimal?: boolean;
}

export interface FuzzResult {
  formatVersion: 1;
  problem: string;
  seed: string;
  sandbox: SandboxKind;
  /** Fresh inputs, and the names of the corpus's tests. */
  runs: number;
  replayed: string[];
  failures: FuzzFailure[];
}

const DEFAULT_SECONDS = 10;
const DEFAULT_MAX_FAILURES = 3;
/** Under a time budget, shrinking may take as long again, but at least this. */
const LEAST_SHRINKING_SECONDS = 20;

const deadlineIn = (seconds: number): number => performance.now() + seconds * 1000;

async function replay(executor: Executor, subject: Subject, tests: readonly Test[]): Promise<FuzzFailure[]> {
  const failures = await mapLimited(
    tests,
    windowOf(executor),
    async ({ name, input, answer, best, bound }) => {
      const solution = { output: answer, value: best, bound };
      const failure = await findFailure(executor, subject, {
        ...acceptInput(subject.problem, input),
        solution,
      });
      return failure ? [{ ...failure, expected: answer, test: name }] : [];
    },
  );
  return failures.flat();
}

async function shrinkFinds(executor: Executor, subject: Subject, finds: readonly Find[], deadline: number) {
  return mapLimited(
    finds,
    executor.jobs,
    async ({ index, recipe, seed, failure: found }): Promise<FuzzFailure> => {
      const { failure, minimal } =
        found.verdict === "CE"
          ? { failure: found, minimal: true }
          : await shrink(executor, subject, found, deadline);
      return {
        ...failure,
        expected: solve(subject.problem, failure.input).output,
        run: index,
        recipe,
        seed,
        minimal,
      };
    },
  );
}

/** Runs a program against the reference on seeded inputs, and shrinks the ones that it fails. */
export async function fuzz(
  problem: Problem,
  programPath: string,
  options: FuzzOptions = {},
): Promise<FuzzResult> {
  const {
    corpus,
    minScore,
    from = 0,
    runs = Number.POSITIVE_INFINITY,
    maxFailures = DEFAULT_MAX_FAILURES,
  } = options;
  if (minScore !== undefined && !problem.relative)
    throw new FarioError(`${problem.id} has no partial scores`);
  const seconds =
    options.timeSeconds ?? (options.runs === undefined ? DEFAULT_SECONDS : Number.POSITIVE_INFINITY);
  const seed = String(options.seed ?? randomBytes(4).toString("hex"));
  const cases = new Cases(problem, seed, options);
  const subject = {
    problem,
    program: loadProgram(programPath, readSettings(options.languages)),
    limits: limitsFor(problem, options),
    minScore,
  };
  const kept = corpus === undefined ? [] : await readCorpus(problem, corpus, options.jobs);

  return withLocalExecutor(options, secretsOf({ problem, folder: corpus }), async (executor) => {
    const failures = await replay(executor, subject, kept);
    const plan = {
      cases,
      from,
      to: from + runs,
      deadline: deadlineIn(seconds),
      wanted: maxFailures,
      onRun: options.onRun,
    };
    const hunted = await withJobPool(executor.jobs, (pool) => hunt(executor, pool, subject, plan));
    const deadline = deadlineIn(Math.max(seconds, LEAST_SHRINKING_SECONDS));
    const shrunk = await shrinkFinds(executor, subject, hunted.finds, deadline);
    for (const failure of shrunk.sort((a, b) => a.input.length - b.input.length)) {
      if (failures.some(({ input }) => input === failure.input)) continue;
      failure.test = kept.find(({ input }) => input === failure.input)?.name;
      if (corpus !== undefined && failure.verdict !== "CE") {
        failure.test ??= await addToCorpus(corpus, failure.input, failure.expected);
      }
      failures.push(failure);
    }
    const replayed = kept.map(({ name }) => name);
    return {
      formatVersion: 1,
      problem: problem.id,
      seed,
      sandbox: executor.sandbox,
      runs: hunted.runs,
      replayed,
      failures,
    };
  });
}
