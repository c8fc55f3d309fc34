import type { Problem } from "../problem/definition.js";
import type { RunLimits, SandboxChoice } from "../run/executor.js";
import { FarioError } from "../system/errors.js";

/** How programs are run. Limits are the problem's own unless given. */
export interface RunOptions {
  timeLimitSeconds?: number;
  memoryLimitMiB?: number;
  /** Whether a language with a garbage collector gets its runtime's needs added to the limit; it does by default. */
  runtimeAllowance?: boolean;
  /** The path of a JSON file that changes languages' flags, or adds languages. */
  languages?: string;
  /** `auto`, the default, uses bubblewrap where it works and warns where it does not. */
  sandbox?: SandboxChoice;
  /** Programs run at once; every core by default. */
  jobs?: number;
  warn?(message: string): void;
}

const MOST_SECONDS = 3600;
const MOST_MIB = 65_536;

export function limitsFor(problem: Problem, options: RunOptions): RunLimits {
  const timeSeconds = options.timeLimitSeconds ?? problem.limits.timeSeconds;
  const memoryMiB = options.memoryLimitMiB ?? problem.limits.memoryMiB;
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
