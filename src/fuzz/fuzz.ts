import { randomBytes } from "node:crypto";
import { loadSubmission } from "../grade/grade.js";
import { type RunOptions, type SanitizeOption, widenedFor } from "../grade/limits.js";
import { resolveLimits } from "../grade/time-limit.js";
import type { Test } from "../pack/pack.js";
import { isProgram, isRejected } from "../problem/submission.js";
import type { Task } from "../problem/task.js";
import { requestsInFlight, type SandboxKind } from "../run/executor.js";
import { type CaseFilter, Cases } from "../search/sources/cases.js";
import { findFailure, type Subject, toTrialInput } from "../search/subject.js";
import { Variety } from "../search/variety.js";
import { mapLimited } from "../system/concurrency.js";
import { Data } from "../system/data.js";
import { FarioError } from "../system/errors.js";
import { addToCorpus, readCorpus } from "./corpus.js";
import type { Shrinking } from "./failures.js";
import { byMerit, deadlineIn, explain, type FuzzFailure, shrinkAll } from "./failures.js";
import type { Find, HuntPlan } from "./hunt.js";
import { hunt } from "./hunt.js";
import type { Supply } from "./supply.js";
import { generatedSupply } from "./supply.js";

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

/** For a command that shows a failure, and keeps it, before the search is over. */
export interface FuzzControls {
  onFind?(find: Find): void;
  onShrinkingRun?: Shrinking["onRun"];
}

export interface Search extends Omit<FuzzOptions, keyof CaseFilter>, FuzzControls {
  supplyFor(seed: string): Supply;
  /** One failure is reported. If it shrinks badly, a few more are tried in its place. */
  wantsBest?: boolean;
  shrinkingEffort?: number;
}

export interface FuzzResult {
  formatVersion: 1;
  problem: string;
  seed: string;
  sandbox: SandboxKind;
  /** Fresh inputs, and the names of the corpus's tests. */
  runs: number;
  replayed: string[];
  /** When no fresh input failed: how many of them were different, and the size of the largest. */
  distinct?: number;
  largestBytes?: number;
  failures: FuzzFailure[];
  /** Nothing failed, but every fresh input was the same one. */
  inconclusive?: boolean;
}

const DEFAULT_SECONDS = 10;
const DEFAULT_MAX_FAILURES = 3;
/** Under a time budget, shrinking may take as long again, but at least this. */
const LEAST_SHRINKING_SECONDS = 20;
/** An input of this many tokens is read at a glance. */
const FEW_TOKENS = 8;
/** How many more failures may be tried, and in how many runs. One that the task may not allow is worth a longer search. */
const RIVALS = { wanted: 2, runs: 60, runsIfOutside: 400 };

const isGoodEnough = ({ verdict, input, outside, smaller }: FuzzFailure): boolean =>
  verdict === "CE" ||
  (outside === undefined && (smaller?.input ?? input).trim().split(/\s+/).length <= FEW_TOKENS);

async function replay(subject: Subject, tests: readonly Test[]): Promise<FuzzFailure[]> {
  const failures = await mapLimited(tests, requestsInFlight(subject.task.session), async (test) => {
    const failure = await findFailure(subject, toTrialInput(test));
    return failure ? [{ ...(await explain(subject, failure, test.answer)), test: test.name }] : [];
  });
  return failures.flat();
}

export async function loadSubject(
  task: Task,
  programPath: string,
  options: RunOptions & SanitizeOption & Pick<FuzzOptions, "minScore">,
): Promise<Subject> {
  const { minScore } = options;
  if (minScore !== undefined && !task.scorer.relative && task.evaluation.judges.length === 0)
    throw new FarioError(`${task.info.id} has no partial scores`);
  const program = await loadSubmission(task, programPath, [], options);
  if (!isProgram(program))
    throw new FarioError(
      `${programPath}: ${isRejected(program) ? program.compileError : "only a program can be fuzzed"}`,
    );
  return {
    task,
    program,
    limits: widenedFor((await resolveLimits(task, options)).limits, options),
    minScore,
  };
}

/** Hunts for failures and shrinks them. */
async function findShrunk(
  subject: Subject,
  supply: Supply,
  variety: Variety,
  search: Search,
): Promise<{ runs: number; shrunk: FuzzFailure[] }> {
  const { from = 0, runs = Number.POSITIVE_INFINITY, wantsBest, onRun, onFind } = search;
  const seconds =
    search.timeSeconds ?? (search.runs === undefined ? DEFAULT_SECONDS : Number.POSITIVE_INFINITY);
  const draw = supply.trialInputs(from + runs);
  const plan: HuntPlan = {
    async trialInputs(index) {
      const drawn = await draw(index);
      variety.see(drawn.input);
      return drawn;
    },
    from,
    to: from + runs,
    deadline: deadlineIn(seconds),
    wanted: wantsBest ? 1 : (search.maxFailures ?? DEFAULT_MAX_FAILURES),
    onRun,
    onFind,
  };
  const hunted = await hunt(subject, plan);
  const shrinking = {
    deadline: deadlineIn(Math.max(seconds, LEAST_SHRINKING_SECONDS)),
    effort: search.shrinkingEffort,
    onRun: search.onShrinkingRun,
  };
  const shrunk = await shrinkAll(subject, supply, hunted.finds, shrinking);
  const [first] = shrunk;
  if (!wantsBest || !first || isGoodEnough(first)) return { runs: hunted.runs, shrunk };

  const next = from + hunted.runs;
  const floors = first.outside === undefined ? undefined : (await supply.shrinkerFor([first.input]))?.beyond;
  const rivals = await hunt(subject, {
    trialInputs: plan.trialInputs,
    from: next,
    to: Math.min(plan.to, next + (floors ? RIVALS.runsIfOutside : RIVALS.runs)),
    deadline: shrinking.deadline,
    wanted: RIVALS.wanted,
    ignores: (input) => floors?.whyOutside(input) !== undefined,
    // The failure that is in hand must not be lost to a fault of the reference or the generator.
  }).catch((error: unknown) =>
    error instanceof FarioError ? { runs: 0, finds: [] } : Promise.reject(error),
  );
  const [best] = [first, ...(await shrinkAll(subject, supply, rivals.finds, shrinking))].sort(byMerit);
  const smaller = best.smaller ?? (best !== first && first.outside !== undefined ? first : undefined);
  return { runs: hunted.runs + rivals.runs, shrunk: [{ ...best, smaller }] };
}

/** Runs a program against the reference on seeded inputs, and shrinks the ones that it fails. */
export async function fuzz(
  task: Task,
  programPath: string,
  options: FuzzOptions & FuzzControls = {},
): Promise<FuzzResult> {
  return fuzzOn(await loadSubject(task, programPath, options), {
    ...options,
    supplyFor: (seed) => generatedSupply(task, new Cases(task, seed, options)),
  });
}

export async function fuzzOn(subject: Subject, search: Search): Promise<FuzzResult> {
  const { task } = subject;
  const { corpus } = search;
  const seed = String(search.seed ?? randomBytes(4).toString("hex"));
  const supply = search.supplyFor(seed);
  task.session.hide(corpus);
  const kept = corpus === undefined ? [] : await readCorpus(task, corpus);
  const { sandbox } = await task.session.executor();

  const failures = await replay(subject, kept);
  const variety = new Variety();
  const { runs, shrunk } = await findShrunk(subject, supply, variety, search);
  if (runs === 0 && kept.length === 0)
    throw new FarioError("nothing was tried: allow some runs and some time, or give a corpus that has tests");
  if (variety.warning && shrunk.length === 0) task.session.warn(variety.warning);
  for (const failure of shrunk) {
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
    runs,
    // How many more inputs are drawn after a failure depends on the jobs.
    ...(shrunk.length === 0 && { distinct: variety.distinct, largestBytes: variety.largestBytes }),
    inconclusive: (failures.length === 0 && variety.isConstant) || undefined,
    replayed: kept.map(({ name }) => name),
    failures,
  };
}
