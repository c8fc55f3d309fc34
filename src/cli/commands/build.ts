import { join } from "node:path";
import { BUILT_IN, loadProblem } from "../../formats/load.js";
import { type BuiltPack, build } from "../../pack/build.js";
import { assertRebuildable } from "../../pack/write.js";
import type { ArgsOf } from "../arguments.js";
import { EXIT } from "../contract.js";
import { cleanUpOnInterrupt } from "../interrupt.js";
import { plain, printJson, printLine } from "../print.js";
import { withProgress } from "../progress.js";

export async function run(args: ArgsOf<"build">): Promise<number> {
  cleanUpOnInterrupt();
  const problems = args.problems?.length ? await Promise.all(args.problems.map(loadProblem)) : BUILT_IN;
  // A refusal comes before any pack is replaced.
  for (const problem of problems) assertRebuildable(problem, join(args.out, problem.id));
  const packs: BuiltPack[] = [];
  for (const problem of problems) {
    const pack = await withProgress(problem.id, (onProgress) =>
      build(problem, args.out, { ...args, onProgress }),
    );
    packs.push(pack);
    if (!args.json) printLine(plain(`${pack.folder}: ${pack.tests.length} tests`));
  }
  if (args.json) printJson({ packs });
  return EXIT.good;
}
