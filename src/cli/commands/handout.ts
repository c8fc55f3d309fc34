import { writeHandout } from "../../packages/handout/handout.js";
import { withTasks } from "../../packages/load.js";
import type { ArgsOf } from "../arguments.js";
import { EXIT } from "../contract.js";
import { toLimitOptions, toSessionOptions } from "../options.js";
import { printWritten } from "../print.js";
import { namedOrRound } from "../problems.js";

export async function run(args: ArgsOf<"handout">): Promise<number> {
  const { problems, round, pack } = await namedOrRound(args);
  const options = { ...args, ...toLimitOptions(args), round, pack };
  printWritten(
    args,
    await withTasks(problems, toSessionOptions(args), (tasks) => writeHandout(tasks, options)),
  );
  return EXIT.good;
}
