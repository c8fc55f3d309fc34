import { loadProblem } from "../../formats/load.js";
import { drawTest } from "../../problem/functions/draw.js";
import { solveParsed } from "../../problem/functions/solve.js";
import { assertReplaceable, writeAtomically } from "../../system/write.js";
import type { ArgsOf } from "../arguments.js";
import { EXIT } from "../contract.js";
import { plain, printLine } from "../print.js";
import { readInput, readOutput } from "../sources.js";

/** Marks every picture as ours to replace, whichever module drew it. */
const SIGNATURE = "<!-- fario-kit picture, format version 1 -->";

export async function run(args: ArgsOf<"show">): Promise<number> {
  const problem = await loadProblem(args.problem);
  assertReplaceable(args.out, SIGNATURE);
  const { value } = await readInput(problem, args.input);
  const output =
    args.output === undefined ? undefined : { name: args.output, text: await readOutput(args.output) };
  const svg = drawTest(problem, value, solveParsed(problem, value, args.input).output, output);
  await writeAtomically(args.out, svg.replace(/<svg[^>]*>/, `$&${SIGNATURE}`));
  printLine(plain(args.out));
  return EXIT.good;
}
