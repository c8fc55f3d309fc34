import { exportProblem } from "../../formats/export/export.js";
import { loadProblem } from "../../formats/load.js";
import type { ArgsOf } from "../arguments.js";
import { EXIT } from "../contract.js";
import { cleanUpOnInterrupt } from "../interrupt.js";
import { plain, printJson, printLine, printNote, warn } from "../print.js";

export async function run(args: ArgsOf<"export">): Promise<number> {
  cleanUpOnInterrupt();
  const notes = await exportProblem(await loadProblem(args.problem), { ...args, warn });
  for (const note of notes) printNote(`note: ${note}`);
  if (args.json) printJson({ out: args.out, notes });
  else printLine(plain(args.out));
  return EXIT.good;
}
