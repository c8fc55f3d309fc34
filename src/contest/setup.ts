import type { RunOptions, ScoreOptions } from "../grade/limits.js";
import { chooseScheme } from "../grade/test-result.js";
import { resolveLimits } from "../grade/time-limit.js";
import { findPackFolder, loadPack } from "../pack/load.js";
import type { Pack } from "../pack/pack.js";
import type { Scheme } from "../problem/contents.js";
import type { Task } from "../problem/task.js";
import type { RunLimits } from "../run/executor.js";
import { FarioError } from "../system/errors.js";
import type { ProblemRules, Round } from "./round.js";
import { withoutVoidTests } from "./void.js";

/** One problem of a contest. */
export interface ProblemSetup {
  pack: Pack;
  limits: RunLimits;
  scheme: Scheme;
  void: string[];
  allTests?: boolean;
}

export interface SetupOptions extends RunOptions, ScoreOptions {
  pack?: string;
}

/** Beside other problems, a package keeps its own tests unless the folder of packs has some for it. */
export const packFor = ({ info, tests }: Task, pack?: string): string | undefined =>
  tests.kind === "given" && pack !== undefined && findPackFolder(info.id, pack) === undefined
    ? undefined
    : pack;

export function assertDistinct(tasks: readonly Task[]): void {
  const twice = tasks.map(({ info }) => info.id).find((id, place, ids) => ids.indexOf(id) < place);
  if (twice) throw new FarioError(`the problem ${twice} is named twice`);
}

/** A flag comes before the round file. */
export const withLimitsOf = <Options extends RunOptions>(
  rules: ProblemRules | undefined,
  options: Options,
): Options => ({
  ...options,
  timeLimitSeconds: options.timeLimitSeconds ?? rules?.timeSeconds,
  memoryLimitMiB: options.memoryLimitMiB ?? rules?.memoryMiB,
});

export async function loadSetups(
  tasks: readonly Task[],
  options: SetupOptions,
  round?: Round,
): Promise<ProblemSetup[]> {
  assertDistinct(tasks);
  // A mistake in any problem's void tests is found before a solution is timed for another.
  const packs: Pack[] = [];
  for (const [place, task] of tasks.entries()) {
    const voided = round?.rules[place].void ?? [];
    const given = round ? packFor(task, options.pack) : options.pack;
    const names = voided.map(({ name }) => name);
    packs.push(withoutVoidTests(await loadPack(task, given, names), voided));
  }
  const setups: ProblemSetup[] = [];
  for (const [place, pack] of packs.entries()) {
    const rules = round?.rules[place];
    setups.push({
      pack,
      limits: (await resolveLimits(pack.task, withLimitsOf(rules, options))).limits,
      scheme: chooseScheme(pack, options.scoring),
      void: rules?.void.map(({ name }) => name) ?? [],
      allTests: options.allTests,
    });
  }
  return setups;
}
