import { printable } from "../../../validators/quote.js";
import { adopt } from "../../contest/adopt.js";
import { withTasks } from "../../packages/load.js";
import { EXIT } from "../contract.js";
import { contestProblems } from "../input/problems.js";
import { printJson, printLine } from "../output/print.js";
import type { ArgsOf } from "../usage/arguments.js";

export async function run(args: ArgsOf<"adopt">): Promise<number> {
  const problems = await contestProblems(args);
  const adopted = await withTasks(problems, args, (tasks) => adopt(args.results, tasks, args.pack));
  const lines = adopted.map(
    ({ problem, test, contestant, before, after }) =>
      `${problem} ${test}: ${before} became ${after}, from ${contestant}`,
  );
  if (args.json) printJson({ adopted });
  else printLine(lines.map(printable).join("\n") || "nothing in these results beats the pack's answers");
  return EXIT.good;
}
