// An exported group has one way to run a validator, though its tests may come from several subtasks.
import type { Pack, Test } from "../../../pack/pack.js";
import { SAMPLE } from "../../../problem/problem.js";
import type { Group } from "../../../problem/scoring.js";
import { mapLimited } from "../../../system/concurrency.js";
import type { Source } from "./sources.js";
import type { Runs } from "./wrapped.js";

/** Tests that the package validates alike. */
export interface Folder {
  /** The samples have none. */
  group?: Group;
  tests: readonly Test[];
}

export const textOf = (runs: Runs): string => JSON.stringify(runs);

/** The subtasks whose rules may suit a folder, the best first. `undefined` stands for the rules of no subtask. */
function candidateSubtasks({ task }: Pack, { group, tests }: Folder): (string | undefined)[] {
  const { subtasks } = task.info;
  const present = subtasks.filter(({ name }) => tests.some(({ subtask }) => subtask === name));
  const own = subtasks.find(({ name }) => name === group?.name) ?? (present.length === 1 && present[0]);
  // A validator that takes its bounds as arguments needs some for every input.
  const loosest = subtasks
    .slice(-1)
    .filter(({ validatorArgs }) => validatorArgs && task.tests.kind === "planned");
  return [...(own ? [own] : []), ...loosest, undefined, ...subtasks.toReversed()].map((each) => each?.name);
}

/** The name of the first test that does not pass these runs. */
export async function firstRefused(
  { task }: Pack,
  refusal: Source["refusal"],
  tests: readonly Test[],
  runs: Runs,
): Promise<string | undefined> {
  const calls = tests.flatMap((test) => runs.map((args) => ({ test, args })));
  const refusals = await mapLimited(calls, 4 * task.session.jobs, async ({ test, args }) =>
    refusal?.(test.input, test.name, args),
  );
  return calls.find((_, place) => refusals[place] !== undefined)?.test.name;
}

/** The tightest runs that all of a folder's tests pass. A string names a test for which there are none. */
export async function chooseRuns(pack: Pack, source: Source, folder: Folder): Promise<Runs | string> {
  const ways = candidateSubtasks(pack, folder).flatMap((subtask) => source.waysFor(subtask));
  let refused: string | undefined;
  for (const runs of new Map(ways.map((way) => [textOf(way), way])).values()) {
    const name = await firstRefused(pack, source.refusal, folder.tests, runs);
    if (name === undefined) return runs;
    refused ??= name;
  }
  return refused ?? [];
}

/** The subtasks that have a test which is nowhere validated in its own way. */
export function subtasksLosingRuns(
  { task, tests }: Pack,
  source: Source,
  chosen: ReadonlyMap<Folder, Runs>,
): string[] {
  const losesRuns = (name: string): boolean => {
    const needed = source
      .waysFor(name)
      .flat()
      .map((args) => textOf([args]));
    const faithful = [...chosen].filter(([, runs]) =>
      needed.every((text) => runs.some((args) => textOf([args]) === text)),
    );
    const kept = new Set(faithful.flatMap(([folder]) => folder.tests));
    return tests.some((test) => test.subtask === name && !kept.has(test));
  };
  return task.info.subtasks.map(({ name }) => name).filter((name) => name !== SAMPLE && losesRuns(name));
}
