import { withTasks } from "../../packages/load.js";
import { writeStatements } from "../../statement/write.js";
import { EXIT } from "../contract.js";
import { namedOrRound } from "../input/problems.js";
import { printWritten } from "../output/print.js";
import type { ArgsOf } from "../usage/arguments.js";

/** Returns the folders that the problems are read from. */
async function drawOnce(args: ArgsOf<"statement">): Promise<string[]> {
  const { problems, round, pack } = await namedOrRound(args);
  return withTasks(problems, args, async (tasks) => {
    printWritten(args, await writeStatements(tasks, { ...args, round, pack }));
    return [...tasks.flatMap(({ info }) => info.folder ?? []), ...(pack === undefined ? [] : [pack])];
  });
}

export async function run(args: ArgsOf<"statement">): Promise<number> {
  let folders = await drawOnce(args);
  if (!args.watch) return EXIT.good;
  const { onEachSave } = await import("../input/watch.js");
  const watched = {
    files: () => [...folders, ...(args.round === undefined ? [] : [args.round])],
    written: () => [args.out],
  };
  return onEachSave("the problems' files", watched, async (changed) => {
    if (changed.length > 0) folders = await drawOnce(args);
  });
}
