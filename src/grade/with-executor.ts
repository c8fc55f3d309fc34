import { originOf } from "../formats/load.js";
import type { Pack } from "../pack/pack.js";
import type { Executor } from "../run/executor.js";
import { LocalExecutor } from "../run/local/local-executor.js";
import { closingAfter } from "../system/closing.js";
import type { RunOptions } from "./limits.js";

/** The folders that hold a problem's answers and solvers. */
export function secretsOf({ problem, folder }: Pick<Pack, "problem" | "folder">): string[] {
  return [folder, originOf(problem)?.folder].filter((path) => path !== undefined);
}

export async function withLocalExecutor<Result>(
  options: RunOptions,
  hidden: readonly string[],
  use: (executor: Executor) => Promise<Result>,
): Promise<Result> {
  return closingAfter(await LocalExecutor.open({ ...options, hidden }), use);
}
