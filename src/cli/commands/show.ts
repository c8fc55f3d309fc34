import { existsSync } from "node:fs";
import { extname } from "node:path";
import { suggestion } from "../../../validators/nearest-name.js";
import { loadPack } from "../../pack/load.js";
import type { Test } from "../../pack/pack.js";
import type { Task } from "../../problem/task.js";
import { FarioError } from "../../system/errors.js";
import { assertReplaceable, writeAtomically } from "../../system/write.js";
import { EXIT, STDIN } from "../contract.js";
import { withProblem } from "../input/problems.js";
import { readInput, readOutput } from "../input/sources.js";
import { plain, printLine } from "../output/print.js";
import type { ArgsOf } from "../usage/arguments.js";

/** Marks every picture as ours to replace, whichever module drew it. */
const SIGNATURE = "<!-- fario-kit picture, format version 1 -->";

/** A file comes before a test of the same name. */
async function findTest(
  task: Task,
  { input: name, pack }: ArgsOf<"show">,
): Promise<Pick<Test, "input" | "answer">> {
  if (name === STDIN || existsSync(name) || extname(name) === ".in") {
    const input = await readInput(task, name);
    return { input, answer: (await task.solver.solve(input, name)).output };
  }
  const { tests } = await loadPack(task, pack);
  const test = tests.find((each) => each.name === name);
  if (test) return test;
  const names = tests.map((each) => each.name);
  throw new FarioError(
    `${name}: there is no such file, and the pack has no such test${suggestion(name, names)}`,
  );
}

export async function run(args: ArgsOf<"show">): Promise<number> {
  const svg = await withProblem(args, async (task) => {
    if (!task.draw) throw new FarioError(`${task.info.id} has no pictures: it has no \`draw\``);
    assertReplaceable(args.out, SIGNATURE);
    const { input, answer } = await findTest(task, args);
    const output =
      args.output === undefined ? undefined : { name: args.output, data: await readOutput(args.output) };
    return task.draw(input, answer, output);
  });
  writeAtomically(args.out, svg.replace(/<svg[^>]*>/, `$&${SIGNATURE}`));
  printLine(plain(args.out));
  return EXIT.good;
}
