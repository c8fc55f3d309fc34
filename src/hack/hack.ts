import { randomBytes } from "node:crypto";
import type { Recipe } from "../../generators/family.js";
import { loadSubmission } from "../grade/grade.js";
import type { RunOptions } from "../grade/limits.js";
import { resolveLimits } from "../grade/time-limit.js";
import { isProgram, isRejected } from "../problem/submission.js";
import type { Task } from "../problem/task.js";
import type { Failure, Subject } from "../search/subject.js";
import { closingAfter } from "../system/closing.js";
import type { Progress } from "../system/concurrency.js";
import { Data } from "../system/data.js";
import { FarioError } from "../system/errors.js";
import { Prober } from "./prober.js";
import { openSpace, search } from "./search.js";
import type { Space } from "./space.js";

export interface HackOptions extends RunOptions {
  /** A new one each time by default. */
  seed?: string | number;
  /** How long to search; 30 seconds by default. */
  timeSeconds?: number;
}

export interface HackResult {
  formatVersion: 1;
  problem: string;
  seed: string;
  found: boolean;
  /** `AC` where nothing was found. */
  verdict: Failure["verdict"];
  message: string;
  /** The input that breaks the program, or else the one that it was slowest on. */
  input: string;
  /** The program's CPU time on that input, and its limit. */
  slowestSeconds: number;
  timeLimitSeconds: number;
  runs: number;
  /** Where the input comes from, in words, and how `generate` makes it again, if it can. */
  about: string;
  recipe?: Recipe;
  recipeSeed?: string;
  /** The format that was guessed from a package's tests. */
  inferredFormat?: string;
}

export interface HackControls {
  onProgress?: Progress;
  /** Is given the best so far, if the command is interrupted. */
  onInterrupt?(result: HackResult): void;
}

const DEFAULT_SECONDS = 30;

function toResult(
  { task, limits }: Subject,
  { best, runs }: Prober,
  { inferredFormat }: Space,
  seed: string,
): HackResult | undefined {
  if (!best) return undefined;
  const { candidate, failure, input, seconds } = best;
  const isRepeatable = candidate.text === undefined && inferredFormat === undefined;
  return {
    formatVersion: 1,
    problem: task.info.id,
    seed,
    found: failure !== undefined,
    verdict: failure?.verdict ?? "AC",
    message: failure?.message ?? "",
    input: input.text(),
    slowestSeconds: seconds,
    timeLimitSeconds: limits.timeSeconds,
    runs,
    about: candidate.about,
    ...(isRepeatable && { recipe: candidate.recipe, recipeSeed: candidate.seed }),
    inferredFormat,
  };
}

/** Searches for a valid input that the program fails, and that the problem's own solution does not. */
export async function hackSubject(
  subject: Subject,
  seed: string,
  seconds: number,
  { onProgress, onInterrupt }: HackControls = {},
): Promise<HackResult> {
  const { session, info, validator } = subject.task;
  const deadline = performance.now() + 1000 * seconds;
  const space = await openSpace(subject, seed);
  if (space.inferredFormat !== undefined && !validator.program)
    session.warn(
      `${info.id} has no validator, so only a format that was inferred from its tests says that an input is valid`,
    );
  const prober = new Prober(subject, space);
  let isOver = false;
  const keeper = {
    async close() {
      const result = isOver ? undefined : toResult(subject, prober, space, seed);
      if (result) onInterrupt?.(result);
    },
  };
  const onTurn = (): void =>
    onProgress?.(
      Math.min(Math.ceil(seconds), Math.round(seconds - (deadline - performance.now()) / 1000)),
      Math.ceil(seconds),
    );
  await closingAfter(keeper, () =>
    search(subject, space, prober, { seed, deadline, onTurn }).finally(() => {
      isOver = true;
    }),
  );
  if (prober.referenceFault !== undefined)
    session.warn(
      `some inputs were passed over, as the problem's own solution fails them under these limits. The first: ${prober.referenceFault}`,
    );
  if (prober.refused > prober.runs)
    session.warn(
      `${prober.refused} of the inputs that were drawn were not valid, and only ${prober.runs} could be tried`,
    );
  const result = toResult(subject, prober, space, seed);
  if (!result) throw new FarioError("no input could be tried in that time");
  return result;
}

export async function hack(
  task: Task,
  programPath: string,
  options: HackOptions & HackControls = {},
): Promise<HackResult> {
  const program = await loadSubmission(task, programPath, [], {});
  if (!isProgram(program))
    throw new FarioError(
      `${programPath}: ${isRejected(program) ? program.compileError : "only a program can be hacked"}`,
    );
  const { limits } = await resolveLimits(task, options);
  const seed = String(options.seed ?? randomBytes(4).toString("hex"));
  return hackSubject({ task, program, limits }, seed, options.timeSeconds ?? DEFAULT_SECONDS, options);
}

export async function findHack(subject: Subject, seed: string, seconds: number) {
  const { found, input, recipe, recipeSeed, about } = await hackSubject(subject, seed, seconds);
  return found ? { name: about, input: Data.of(input), recipe, seed: recipeSeed } : undefined;
}
