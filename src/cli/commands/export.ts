import { exportProblem } from "../../packages/export/export.js";
import type { ArgsOf } from "../arguments.js";
import { EXIT } from "../contract.js";
import { toLimitOptions } from "../options.js";
import { printWritten } from "../print.js";
import { withProblem } from "../problems.js";

export async function run(args: ArgsOf<"export">): Promise<number> {
  const options = { ...args, ...toLimitOptions(args) };
  printWritten(args, await withProblem(args, (task) => exportProblem(task, options)));
  return EXIT.good;
}
