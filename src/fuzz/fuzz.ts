import { randomBytes } from "node:crypto";
import { loadSubmission } from "../grade/grade.js";
import { type RunOptions, type SanitizeOption, widenedFor } from "../grade/limits.js";
import { resolveLimits } from "../grade/time-limit.js";
import type { Test } from "../pack/pack.js";
import { isProgram, isRejected } from "../problem/submission.js";
import type { Task } from "../problem/task.js";
import { requestsInFlight, type SandboxKind } from "../run/executor.js";
import { mapLimited } from "../system/concurrency.js";
import { Data } from "../system/data.js";
import { FarioError } from "../system/errors.js";
import { type CaseFilter, Cases } from "./cases.js";
import { addToCorpus, readCorpus } from "./corpus.js";
import { deadlineIn, type FuzzFailure, shrinkAll } from "./failures.js";
import { hunt } from "./hunt.js";
import { findFailure, type Subject, toTrialInput } from "./tester.js";
import { generated } from "./trial-inputs.js";
import { Variety } from "./variety.js";

export interface FuzzOptions extends RunOptions, SanitizeOption, CaseFilter {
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

interface Search extends Omit<FuzzOptions, keyof CaseFilter> {
  casesOf(seed: string): Pick<Cases, "draw">;
  /** Failures to shrink, of which only the smallest is reported. */
  rivals?: { wanted: number; within: number };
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
  /** Nothing failed, but every fresh input was the same one. */
  inconclusive?: boolean;
}

const DEFAULT_SECONDS = 10;
const DEFAULT_MAX_FAILURES = 3;

async function replay(subject: Subject, tests: readonly Test[]): Promise<FuzzFailure[]> {
  const failures = await mapLimited(tests, requestsInFlight(subject.task.session), async (test) => {
    const failure = await findFailure(subject, toTrialInput(test));
    return failure ? [{ ...failure, expected: test.answer.text(), test: test.name }] : [];
  });
  return failures.flat();
}

/** Runs a program against the reference on seeded inputs, and shrinks the ones that it fails. */
export const fuzz = (task: Task, programPath: string, options: FuzzOptions = {}): Promise<FuzzResult> =>
  fuzzOn(task, programPath, { ...options, casesOf: (seed) => new Cases(task, seed, options) });

export async function fuzzOn(task: Task, programPath: string, options: Search): Promise<FuzzResult> {
  const {
    corpus,
    minScore,
    onRun,
    rivals,
    from = 0,
    runs = Number.POSITIVE_INFINITY,
    maxFailures = DEFAULT_MAX_FAILURES,
  } = options;
  if (minScore !== undefined && !task.scorer.relative && task.evaluation.judges.length === 0)
    throw new FarioError(`${task.info.id} has no partial scores`);
  const seconds =
    options.timeSeconds ?? (options.runs === undefined ? DEFAULT_SECONDS : Number.POSITIVE_INFINITY);
  const seed = String(options.seed ?? randomBytes(4).toString("hex"));
  const cases = options.casesOf(seed);
  const program = await loadSubmission(task, programPath, [], options);
  if (!isProgram(program))
    throw new FarioError(
      `${programPath}: ${isRejected(program) ? program.compileError : "only a program can be fuzzed"}`,
    );
  const subject = {
    task,
    program,
    limits: widenedFor((await resolveLimits(task, options)).limits, options),
    minScore,
  };
  task.session.hide(corpus);
  const kept = corpus === undefined ? [] : await readCorpus(task, corpus);
  const { sandbox } = await task.session.executor();

  const failures = await replay(subject, kept);
  const draw = generated(task, cases, from + runs);
  const variety = new Variety();
  const hunted = await hunt(subject, {
    async trialInputs(index) {
      const drawn = await draw(index);
      variety.see(drawn.input);
      return drawn;
    },
    from,
    to: from + runs,
    deadline: deadlineIn(seconds),
    wanted: maxFailures,
    ...rivals,
    onRun,
  });
  if (hunted.runs === 0 && kept.length === 0)
    throw new FarioError("nothing was tried: allow some runs and some time, or give a corpus that has tests");
  if (variety.warning && hunted.finds.length === 0) task.session.warn(variety.warning);
  const shrunk = await shrinkAll(subject, cases, hunted.finds, seconds);
  for (const failure of rivals ? shrunk.slice(0, 1) : shrunk) {
    if (failures.some(({ input }) => input === failure.input)) continue;
    const data = Data.of(failure.input);
    failure.test = kept.find(({ input }) => input.equals(data))?.name;
    if (corpus !== undefined && failure.verdict !== "CE") failure.test ??= addToCorpus(corpus, failure);
    failures.push(failure);
  }
  return {
    formatVersion: 1,
    problem: task.info.id,
    seed,
    sandbox,
    runs: hunted.runs,
    inconclusive: (failures.length === 0 && variety.isConstant) || undefined,
    replayed: kept.map(({ name }) => name),
    failures,
  };
}
