import type { RunOptions, ScoreOptions } from "../grade/limits.js";
import { chooseScheme } from "../grade/test-result.js";
import { resolveLimits } from "../grade/time-limit.js";
import { loadPack } from "../pack/load.js";
import type { Pack } from "../pack/pack.js";
import type { Scheme } from "../problem/contents.js";
import type { Task } from "../problem/task.js";
import type { RunLimits } from "../run/executor.js";
import { FarioError } from "../system/errors.js";

/** One problem of a contest. */
export interface ProblemSetup {
  pack: Pack;
  limits: RunLimits;
  scheme: Scheme;

  allTests?: boolean;
}

export interface SetupOptions extends RunOptions, ScoreOptions {
  pack?: string;
}

export async function loadSetups(tasks: readonly Task[], options: SetupOptions): Promise<ProblemSetup[]> {
  const twice = tasks.map(({ info }) => info.id).find((id, place, ids) => ids.indexOf(id) < place);
  if (twice) throw new FarioError(`the problem ${twice} is named twice`);
  const setups: ProblemSetup[] = [];
  for (const task of tasks) {
    const { limits } = await resolveLimits(task, options);
    const pack = await loadPack(task, options.pack);
    setups.push({
      pack,
      limits,
      scheme: chooseScheme(pack, options.scoring),
      allTests: options.allTests,
    });
  }
  return setups;
}
