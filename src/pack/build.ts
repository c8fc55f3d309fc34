import { join } from "node:path";
import type { Problem } from "../problem/definition.js";
import { DEFAULT_SEED } from "../problem/functions/generate.js";
import { acceptInput, subtaskOf } from "../problem/functions/input.js";
import { withJobPool } from "../problem/functions/job-pool.js";
import type { Job } from "../problem/functions/jobs.js";
import { mapLimited, type Progress } from "../system/concurrency.js";
import { keyOf } from "../system/hash.js";
import { type Pack, SAMPLE, weigh } from "./pack.js";
import { planOf } from "./plan.js";
import { assertRebuildable, writePack } from "./write.js";

export interface BuildOptions {
  seed?: string | number;
  /** How many times its usual steps a solver's search may take. */
  effort?: number;
  /** Threads; every core by default. */
  jobs?: number;
  onProgress?: Progress;
}

/** From the test's name and not its place, so that adding a test changes no other. */
const testSeed = (packSeed: string, name: string): string => keyOf(packSeed, name).slice(0, 16);

/** Generates, validates and solves every test, in memory. */
export async function makePack(problem: Problem, options: BuildOptions = {}): Promise<Pack> {
  const { effort = 1 } = options;
  const seed = String(options.seed ?? DEFAULT_SEED);
  const samples = problem.samples.map((input, index) => {
    const name = problem.samples.length === 1 ? SAMPLE : `${SAMPLE}-${index + 1}`;
    return { name, input, subtask: SAMPLE };
  });
  const planned = planOf(problem).map(({ name, ...recipe }) => ({
    name,
    recipe,
    seed: testSeed(seed, name),
    subtask: recipe.subtask,
  }));
  const wanted = [...samples, ...planned];
  let done = 0;
  const tests = await withJobPool(options.jobs, (pool) =>
    mapLimited(wanted, pool.size, async (test) => {
      const job: Job = { ...test, effort, twice: true };
      const { input, solution } = await pool.run(problem, job);
      options.onProgress?.(++done, wanted.length);
      const subtask = test.subtask ?? subtaskOf(problem, acceptInput(problem, input).ranges).name;
      return {
        ...test,
        subtask,
        input,
        answer: solution?.output ?? "",
        best: solution?.value,
        bound: solution?.bound,
      };
    }),
  );
  return { problem, seed, tests: weigh(problem, tests) };
}

export interface BuiltPack {
  folder: string;
  /** The names of its tests. */
  tests: string[];
}

/** Writes the problem's pack to `<out>/<id>`. An earlier pack there stays whole until the new one is. */
export async function build(problem: Problem, out: string, options: BuildOptions = {}): Promise<BuiltPack> {
  const folder = join(out, problem.id);
  assertRebuildable(problem, folder);
  const pack = await makePack(problem, options);
  writePack(pack, folder);
  return { folder, tests: pack.tests.map(({ name }) => name) };
}
