import { PartFault } from "../problem/programs/part.js";
import type { Solver } from "../problem/task.js";
import { HASTY_LIMITS, NO_ANSWER, type Subject } from "../search/subject.js";

/**
 * For a reference that may be a brute force. A crash or a timeout needs no answer, so an input that is too much for the
 * reference is tried without one. After it has timed out `patience` times, it is no longer asked for inputs of that size.
 */
export function withoutSlowReference({ task, ...subject }: Subject, patience = 3): Subject {
  const tooSlowBytes: number[] = [];
  const solve: Solver["solve"] = async (input, name, options) => {
    if (tooSlowBytes.filter((bytes) => 2 * input.size > bytes).length >= patience)
      return { output: NO_ANSWER };
    try {
      return await task.solver.solve(input, name, { ...options, limits: HASTY_LIMITS });
    } catch (error) {
      if (!(error instanceof PartFault && error.timedOut)) throw error;
      tooSlowBytes.push(input.size);
      task.session.warn(
        "the reference is too slow for some inputs, so those can show only a crash or a timeout",
      );
      return { output: NO_ANSWER };
    }
  };
  return { ...subject, task: { ...task, solver: { ...task.solver, solve } } };
}
