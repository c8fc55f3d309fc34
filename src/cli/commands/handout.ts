import { writeHandout } from "../../packages/handout/handout.js";
import { withTasks } from "../../packages/load.js";
import { EXIT } from "../contract.js";
import { namedOrRound } from "../input/problems.js";
import { printWritten } from "../output/print.js";
import type { ArgsOf } from "../usage/arguments.js";

export async function run(args: ArgsOf<"handout">): Promise<number> {
  const { problems, round, pack } = await namedOrRound(args);
  const options = { ...args, round, pack };
  printWritten(args, await withTasks(problems, args, (tasks) => writeHandout(tasks, options)));
  return EXIT.good;
}
