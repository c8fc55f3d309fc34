import { assertNoComparison } from "../../packages/archive/options.js";
import type { OpenOptions } from "../../packages/common/open.js";
import { findBuiltInProblems, openProblem, withTask } from "../../packages/load.js";
import type { Problem } from "../../problem/problem.js";
import type { SessionOptions } from "../../problem/session.js";
import type { Task } from "../../problem/task.js";
import type { RoundFile } from "../../round/round-file.js";
import { isFolder } from "../../system/read.js";
import { warn } from "../output/print.js";
import { usageError } from "../usage/syntax.js";

export const loadProblem = (reference: string, options: OpenOptions): Promise<Problem> =>
  openProblem(reference, () => import("../../index.js"), options);

/** Opens the command's problem, and closes whatever it started. */
export async function withProblem<Result>(
  args: SessionOptions & OpenOptions & { problem: string },
  use: (task: Task) => Promise<Result>,
): Promise<Result> {
  return withTask(await loadProblem(args.problem, args), args, use);
}

export async function contestProblems(
  args: OpenOptions & { problem?: string[]; pack?: string },
): Promise<readonly Problem[]> {
  const { problem = [], pack } = args;
  if (problem.length > 0) return Promise.all(problem.map((reference) => loadProblem(reference, args)));
  assertNoComparison("each built-in problem", args);
  return findBuiltInProblems(pack);
}

/** `named` are the problems that the command was given besides. */
export async function openRound(
  args: OpenOptions & { round: string; pack?: string },
  named: readonly string[] = [],
): Promise<RoundFile> {
  if (named.length > 0) throw usageError("--round names the problems, so give no others");
  const { readRoundFile } = await import("../../round/round-file.js");
  const opened = await readRoundFile(args.round, (reference) => loadProblem(reference, args), warn);
  return { ...opened, pack: args.pack ?? opened.pack };
}

/** For a statement or a handout: the problems that the command names, or those of its round file. */
export async function namedOrRound(
  args: OpenOptions & { problems?: string[]; round?: string; pack?: string },
): Promise<Partial<RoundFile> & { problems: readonly Problem[] }> {
  const { problems = [], round, pack } = args;
  if (round === undefined) return { pack, problems: await contestProblems({ ...args, problem: problems }) };
  const opened = await openRound({ ...args, round }, problems);
  // Statements are drafted before the packs are built.
  return {
    ...opened,
    pack: pack ?? (opened.pack !== undefined && isFolder(opened.pack) ? opened.pack : undefined),
  };
}
