import { limitsFor, type RunOptions, type ScoreOptions } from "../grade/limits.js";
import { loadPack } from "../pack/load.js";
import type { Pack } from "../pack/pack.js";
import { type Group, groupsOf } from "../problem/scoring.js";
import type { Task } from "../problem/task.js";
import type { RunLimits } from "../run/executor.js";
import { FarioError } from "../system/errors.js";

/** One problem of a contest. */
export interface Round {
  pack: Pack;
  limits: RunLimits;
  groups: Group[];
  allTests?: boolean;
}

export interface RoundOptions extends RunOptions, ScoreOptions {
  pack?: string;
}

export async function loadRounds(tasks: readonly Task[], options: RoundOptions): Promise<Round[]> {
  const twice = tasks.find(({ id }, index) => tasks.findIndex((other) => other.id === id) < index);
  if (twice) throw new FarioError(`the problem ${twice.id} is named twice`);
  const rounds: Round[] = [];
  for (const task of tasks) {
    const limits = limitsFor(task, options);
    const pack = await loadPack(task, options.pack);
    rounds.push({
      pack,
      limits,
      groups: groupsOf(task, pack.tests, options.scoring),
      allTests: options.allTests,
    });
  }
  return rounds;
}
