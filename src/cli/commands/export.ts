import { exportProblem } from "../../formats/export/export.js";
import type { ArgsOf } from "../arguments.js";
import { EXIT } from "../contract.js";
import { plain, printJson, printLine, printNote } from "../print.js";
import { withProblem } from "../problems.js";

export async function run(args: ArgsOf<"export">): Promise<number> {
  const options = { ...args, timeLimitSeconds: args.timeLimit, memoryLimitMiB: args.memoryLimit };
  const notes = await withProblem(args, (task) => exportProblem(task, options));
  for (const note of notes) printNote(`note: ${note}`);
  if (args.json) printJson({ out: args.out, notes });
  else printLine(plain(args.out));
  return EXIT.good;
}
