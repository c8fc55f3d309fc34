import { randomBytes } from "node:crypto";
import type { Recipe } from "../../generators/family.js";
import { loadSubmission } from "../grade/grade.js";
import type { RunOptions } from "../grade/limits.js";
import { settleLimits } from "../grade/time-limit.js";
import type { Test } from "../pack/pack.js";
import type { Task } from "../problem/task.js";
import { type SandboxKind, windowOf } from "../run/executor.js";
import { mapLimited } from "../system/concurrency.js";
import { Data } from "../system/data.js";
import { FarioError } from "../system/errors.js";
import { type CaseFilter, Cases } from "./cases.js";
import { addToCorpus, readCorpus } from "./corpus.js";
import { type Find, hunt } from "./hunt.js";
import { shrink } from "./shrink.js";
import { type Failure, findFailure, nameOf, type Subject } from "./tester.js";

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

async function replay(subject: Subject, tests: readonly Test[]): Promise<FuzzFailure[]> {
  const failures = await mapLimited(
    tests,
    windowOf(subject.task.session),
    async ({ name, input, answer, best, bound }) => {
      const failure = await findFailure(subject, {
        name,
        input,
        answer: { output: answer, value: best, bound },
      });
      return failure ? [{ ...failure, expected: answer.text(), test: name }] : [];
    },
  );
  return failures.flat();
}

async function shrinkFind(
  subject: Subject,
  { index, recipe, seed, failure: found }: Find,
  deadline: number,
): Promise<FuzzFailure> {
  const { failure, minimal } =
    found.verdict === "CE" ? { failure: found, minimal: true } : await shrink(subject, found, deadline);
  const input = Data.of(failure.input);
  const { output } = await subject.task.solve(input, nameOf(input));
  return { ...failure, expected: output.text(), run: index, recipe, seed, minimal };
}

/** Runs a program against the reference on seeded inputs, and shrinks the ones that it fails. */
export async function fuzz(task: Task, programPath: string, options: FuzzOptions = {}): Promise<FuzzResult> {
  const {
    corpus,
    minScore,
    onRun,
    from = 0,
    runs = Number.POSITIVE_INFINITY,
    maxFailures = DEFAULT_MAX_FAILURES,
  } = options;
  if (minScore !== undefined && !task.relative && !("spec" in task.checker))
    throw new FarioError(`${task.id} has no partial scores`);
  const seconds =
    options.timeSeconds ?? (options.runs === undefined ? DEFAULT_SECONDS : Number.POSITIVE_INFINITY);
  const seed = String(options.seed ?? randomBytes(4).toString("hex"));
  const cases = new Cases(task, seed, options);
  const program = await loadSubmission(task, programPath);
  if ("compileError" in program) throw new FarioError(`${programPath}: ${program.compileError}`);
  const subject = { task, program, limits: (await settleLimits(task, options)).limits, minScore };
  task.session.hide(corpus);
  const kept = corpus === undefined ? [] : await readCorpus(task, corpus);
  const { sandbox } = await task.session.executor();

  const failures = await replay(subject, kept);
  const hunted = await hunt(subject, {
    cases,
    from,
    to: from + runs,
    deadline: deadlineIn(seconds),
    wanted: maxFailures,
    onRun,
  });
  const deadline = deadlineIn(Math.max(seconds, LEAST_SHRINKING_SECONDS));
  const shrunk = await mapLimited(hunted.finds, task.session.jobs, (find) =>
    shrinkFind(subject, find, deadline),
  );
  for (const failure of shrunk.sort((a, b) => a.input.length - b.input.length)) {
    if (failures.some(({ input }) => input === failure.input)) continue;
    const data = Data.of(failure.input);
    failure.test = kept.find(({ input }) => input.equals(data))?.name;
    if (corpus !== undefined && failure.verdict !== "CE")
      failure.test ??= await addToCorpus(corpus, failure.input, failure.expected);
    failures.push(failure);
  }
  return {
    formatVersion: 1,
    problem: task.id,
    seed,
    sandbox,
    runs: hunted.runs,
    replayed: kept.map(({ name }) => name),
    failures,
  };
}
