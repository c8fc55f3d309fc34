import { SAMPLE } from "../problem/problem.js";
import { DEFAULT_SEED } from "../problem/recipes.js";
import { weigh } from "../problem/scoring.js";
import type { Task } from "../problem/task.js";
import { mapLimited } from "../system/concurrency.js";
import { listedTests, makeInput } from "./inputs.js";
import type { Pack, Test } from "./pack.js";
import { answerTest } from "./solve-test.js";

/** The samples that a pack would get now. */
export function makeSamples(
  task: Task,
  seed = DEFAULT_SEED,
  effort?: number,
): Promise<Omit<Test, "weight">[]> {
  const wanted = listedTests(task, seed).filter(({ subtask }) => subtask === SAMPLE);
  return mapLimited(wanted, task.session.jobs, async (each) =>
    answerTest(task, await makeInput(task, each), effort),
  );
}

/** Only the pack has what was mended in it, or adopted into it. */
export const canBeMadeAgain = ({ mended, adoptedFrom }: Pick<Test, "mended" | "adoptedFrom">): boolean =>
  !mended && adoptedFrom === undefined;

/** The pack with the problem's samples as they are now. */
export async function withCurrentSamples(pack: Pack): Promise<Pack> {
  const { task, seed, effort } = pack;
  const kept = pack.tests.filter((test) => test.subtask !== SAMPLE || !canBeMadeAgain(test));
  const samples = (await makeSamples(task, seed, effort)).map(
    (sample) => kept.find(({ name }) => name === sample.name) ?? sample,
  );
  const others = kept.filter((test) => !samples.includes(test));
  return { ...pack, tests: weigh(task.info, [...samples, ...others]) };
}
