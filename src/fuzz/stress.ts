import type { Task } from "../problem/task.js";
import type { Case } from "./cases.js";
import { type FuzzOptions, type FuzzResult, fuzzOn, loadSubject } from "./fuzz.js";
import { generatedSupply } from "./supply.js";

export type StressRunOptions = Omit<FuzzOptions, "family" | "subtask" | "parameters"> & {
  /** The generator's arguments, in which `{seed}` and `{size}` are replaced; `{seed}` alone by default. */
  args?: readonly string[];
};

/** Each size has a few more runs than the one before, as a slow reference soon meets its match. */
const sizeOf = (index: number): number => 1 + Math.floor(Math.sqrt(index));

/** Fuzzes on a task whose one family is a generator that takes arguments. */
export async function stress(
  task: Task,
  programPath: string,
  options: StressRunOptions,
): Promise<FuzzResult> {
  const { args = ["{seed}"], maxFailures } = options;
  const casesOf = (seed: string) => ({
    draw: (index: number): Case => ({
      recipe: {
        family: task.generators.families[0].name,
        args: args.map((arg) => arg.replaceAll("{size}", String(sizeOf(index)))),
      },
      seed: `${seed}/${index}`,
      large: false,
    }),
  });
  return fuzzOn(await loadSubject(task, programPath, options), {
    ...options,
    supplyFor: (seed) => generatedSupply(task, casesOf(seed)),
    wantsBest: maxFailures === undefined,
  });
}
