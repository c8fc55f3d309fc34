import { findBuiltInProblems, openProblem, withTask } from "../formats/load.js";
import type { Problem } from "../problem/problem.js";
import type { Task } from "../problem/task.js";
import { type SessionArgs, toSessionOptions } from "./options.js";

export const loadProblem = (reference: string): Promise<Problem> =>
  openProblem(reference, () => import("../index.js"));

/** Opens the command's problem, and closes whatever it started. */
export async function withProblem<Result>(
  args: SessionArgs & { problem: string },
  use: (task: Task) => Promise<Result>,
): Promise<Result> {
  const problem = await loadProblem(args.problem);
  return withTask(problem, toSessionOptions(args), use);
}

export async function contestProblems({
  problem = [],
  pack,
}: {
  problem?: string[];
  pack?: string;
}): Promise<readonly Problem[]> {
  return problem.length > 0 ? Promise.all(problem.map(loadProblem)) : findBuiltInProblems(pack);
}
