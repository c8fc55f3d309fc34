import type { Scoring } from "../problem/problem.js";
import type { SessionOptions } from "../problem/session.js";
import type { Task } from "../problem/task.js";
import type { RunLimits } from "../run/executor.js";
import { FarioError } from "../system/errors.js";

/** How programs are run. Limits are the problem's own unless given. */
export interface RunOptions extends SessionOptions {
  timeLimitSeconds?: number;
  memoryLimitMiB?: number;
  /** Whether a language with a garbage collector gets its runtime's needs added to the limit; it does by default. */
  runtimeAllowance?: boolean;
}

export interface SanitizeOption {
  /** Builds C or C++ with the address and undefined-behaviour sanitizers, and widens the limits that are not given. */
  sanitize?: boolean;
}

export interface ScoreOptions {
  /** Replaces the problem's own way to score each subtask. */
  scoring?: Scoring;
  /** Also runs the tests that can no longer change the score. */
  allTests?: boolean;
}

const MOST_SECONDS = 3600;
const MOST_MIB = 65_536;

export function limitsFor({ info: { limits } }: Task, options: RunOptions): RunLimits {
  const timeSeconds = options.timeLimitSeconds ?? limits.timeSeconds;
  const memoryMiB = options.memoryLimitMiB ?? limits.memoryMiB;
  if (!(timeSeconds > 0 && timeSeconds <= MOST_SECONDS)) {
    throw new FarioError(
      `the time limit must be above 0 and at most ${MOST_SECONDS} seconds, not ${timeSeconds}`,
    );
  }
  if (!(memoryMiB >= 1 && memoryMiB <= MOST_MIB)) {
    throw new FarioError(`the memory limit must be from 1 to ${MOST_MIB} MiB, not ${memoryMiB}`);
  }
  return { timeSeconds, memoryMiB, runtimeAllowance: options.runtimeAllowance ?? true };
}

/** What the sanitizers cost is not the program's fault. */
export function widenedFor(limits: RunLimits, options: RunOptions & SanitizeOption): RunLimits {
  if (!options.sanitize) return limits;
  return {
    ...limits,
    timeSeconds: options.timeLimitSeconds ?? 5 * limits.timeSeconds,
    memoryMiB: options.memoryLimitMiB ?? 4 * limits.memoryMiB + 128,
  };
}
