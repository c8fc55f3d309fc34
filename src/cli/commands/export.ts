import { exportProblem } from "../../packages/export/export.js";
import { EXIT } from "../contract.js";
import { withProblem } from "../input/problems.js";
import { printWritten } from "../output/print.js";
import type { ArgsOf } from "../usage/arguments.js";

export async function run(args: ArgsOf<"export">): Promise<number> {
  printWritten(args, await withProblem(args, (task) => exportProblem(task, args)));
  return EXIT.good;
}
