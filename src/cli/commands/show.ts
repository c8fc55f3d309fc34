import { FarioError } from "../../system/errors.js";
import { assertReplaceable, writeAtomically } from "../../system/write.js";
import type { ArgsOf } from "../arguments.js";
import { EXIT } from "../contract.js";
import { plain, printLine } from "../print.js";
import { withProblem } from "../problems.js";
import { readInput, readOutput } from "../sources.js";

/** Marks every picture as ours to replace, whichever module drew it. */
const SIGNATURE = "<!-- fario-kit picture, format version 1 -->";

export async function run(args: ArgsOf<"show">): Promise<number> {
  const svg = await withProblem(args, async (task) => {
    if (!task.draw) throw new FarioError(`${task.info.id} has no pictures: it has no \`draw\``);
    assertReplaceable(args.out, SIGNATURE);
    const input = await readInput(task, args.input);
    const output =
      args.output === undefined ? undefined : { name: args.output, data: await readOutput(args.output) };
    return task.draw(input, (await task.solver.solve(input, args.input)).output, output);
  });
  writeAtomically(args.out, svg.replace(/<svg[^>]*>/, `$&${SIGNATURE}`));
  printLine(plain(args.out));
  return EXIT.good;
}
