import { exportProblem } from "../../packages/export/export.js";
import { EXIT } from "../contract.js";
import { withProblem } from "../input/problems.js";
import { printWritten } from "../output/print.js";
import type { ArgsOf } from "../usage/arguments.js";
import { toLimitOptions } from "../usage/options.js";

export async function run(args: ArgsOf<"export">): Promise<number> {
  const options = { ...args, ...toLimitOptions(args) };
  printWritten(args, await withProblem(args, (task) => exportProblem(task, options)));
  return EXIT.good;
}
