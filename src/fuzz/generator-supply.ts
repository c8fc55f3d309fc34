import type { Task } from "../problem/task.js";
import { generatedSupply, type Supply } from "./supply.js";

/** Each size has a few more runs than the one before, as a slow reference soon meets its match. */
const sizeOf = (index: number): number => 1 + Math.floor(Math.sqrt(index));

/** For a task whose one family is a program. `{seed}` and `{size}` are replaced in its arguments. */
export function generatorSupply(task: Task, seed: string, args: readonly string[] = ["{seed}"]): Supply {
  return generatedSupply(task, {
    draw: (index) => ({
      recipe: {
        family: task.generators.families[0].name,
        args: args.map((arg) => arg.replaceAll("{size}", String(sizeOf(index)))),
      },
      seed: `${seed}/${index}`,
      large: false,
    }),
  });
}
