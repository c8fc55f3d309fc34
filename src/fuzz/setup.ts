// What `fuzz`, `stress` and `hack` all start from.
import { randomBytes } from "node:crypto";
import { loadSubmission } from "../grade/grade.js";
import { type RunOptions, type SanitizeOption, widenedFor } from "../grade/limits.js";
import { resolveLimits } from "../grade/time-limit.js";
import { isProgram, isRejected } from "../problem/submission.js";
import type { Task } from "../problem/task.js";
import { Deadline } from "../search/deadline.js";
import type { ShrinkableSource } from "../search/shrinker.js";
import { type CaseFilter, Cases } from "../search/sources/cases.js";
import { generatedAndShrunk } from "../search/sources/generated.js";
import type { Failure, Subject } from "../search/subject.js";
import { FarioError } from "../system/errors.js";

export interface SearchOptions extends RunOptions, SanitizeOption, CaseFilter {
  /** A new one each time by default. */
  seed?: string | number;
  /** When to stop. If neither is given, `hack` takes 30 seconds and the others 10. */
  timeSeconds?: number;
  runs?: number;
  minScore?: number;
  /** A folder whose tests are replayed first, and which new failures join. */
  corpus?: string;
  /** The path of a failing input, which is shrunk in place of any search. */
  fromInput?: string;
  onRun?(runs: number): void;
}

export interface SearchControls {
  /** Where loose files get their inputs from, in place of a problem's families. */
  sourceFor?(seed: string): ShrinkableSource;
  /** These let a command keep a failure before the search is over. */
  onFind?(failure: Failure, run: number): void;
  onSmaller?(best: Failure, original: Failure): void;
}

export interface Setup {
  subject: Subject;
  seed: string;
}

/** How long shrinking may go on after the search's time. The user's own `--time` is kept closely. */
const SECONDS_OVER = { given: 4, usual: 20 };

export async function setUp(task: Task, programPath: string, options: SearchOptions): Promise<Setup> {
  const { minScore } = options;
  if (minScore !== undefined && !task.scorer.relative && task.evaluation.judges.length === 0)
    throw new FarioError(`${task.info.id} has no partial scores`);
  task.session.hide(options.corpus);
  const program = await loadSubmission(task, programPath, [], options);
  if (!isProgram(program))
    throw new FarioError(
      `${programPath}: ${isRejected(program) ? program.compileError : "only a program can be tried on new inputs"}`,
    );
  const limits = widenedFor((await resolveLimits(task, options)).limits, options);
  return {
    subject: { task, program, limits, minScore },
    seed: String(options.seed ?? randomBytes(4).toString("hex")),
  };
}

export const sourceOf = (task: Task, seed: string, options: CaseFilter & SearchControls): ShrinkableSource =>
  options.sourceFor?.(seed) ?? generatedAndShrunk(task, new Cases(task, seed, options).draw);

/** When the search stops, and when the shrinking after it does. */
export function startClock(
  { session }: Task,
  { timeSeconds, runs, fromInput }: SearchOptions,
  usualSeconds: number,
): { searching: Deadline; shrinking: Deadline } {
  const searching = Deadline.in(
    session,
    timeSeconds ?? ((runs ?? fromInput) === undefined ? usualSeconds : undefined),
  );
  return {
    searching,
    shrinking: searching.extendedBy(SECONDS_OVER[timeSeconds === undefined ? "usual" : "given"]),
  };
}

export const nothingTried = (): FarioError =>
  new FarioError("nothing was tried: allow some runs and some time, or give a corpus that has tests");
