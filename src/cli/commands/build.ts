import { dirname, join } from "node:path";
import { BUILT_IN } from "../../builtin/builtin.js";
import { withTasks } from "../../formats/load.js";
import { type BuiltPack, buildPack } from "../../pack/build.js";
import { readManifest } from "../../pack/manifest.js";
import { assertRebuildable } from "../../pack/write.js";
import type { Problem } from "../../problem/problem.js";
import { FarioError } from "../../system/errors.js";
import type { ArgsOf } from "../arguments.js";
import { EXIT } from "../contract.js";
import { toSessionOptions } from "../options.js";
import { plain, printJson, printLine } from "../print.js";
import { loadProblem } from "../problems.js";
import { withProgress } from "../progress.js";

async function chooseProblems({
  problems = [],
  from,
  linkRoot,
}: ArgsOf<"build">): Promise<readonly Problem[]> {
  if (from !== undefined && problems.length > 1)
    throw new FarioError("--from makes one pack, so name one problem");
  if (problems.length > 0)
    return Promise.all(problems.map((reference) => loadProblem(reference, { linkRoot })));
  if (from === undefined) return BUILT_IN;
  const { problem } = readManifest(from);
  const builtIn = BUILT_IN.filter(({ id }) => id === problem);
  if (builtIn.length === 0)
    throw new FarioError(
      `${from}: is for ${problem}; name its module too, as in: fario build MODULE --from ${from}`,
    );
  return builtIn;
}

export async function run(args: ArgsOf<"build">): Promise<number> {
  const { out, from } = args;
  if (out === undefined && from === undefined)
    throw new FarioError("Missing required argument: out (see fario --help)");
  const folderOf = (id: string): string => (out === undefined ? dirname(from ?? "") : join(out, id));
  const packs: BuiltPack[] = [];
  await withTasks(await chooseProblems(args), toSessionOptions(args), async (tasks) => {
    // A refusal comes before any pack is replaced.
    for (const task of args.keepEdits ? [] : tasks) assertRebuildable(task, folderOf(task.info.id), from);
    for (const task of tasks) {
      const pack = await withProgress(task.info.id, (onProgress) =>
        buildPack(task, folderOf(task.info.id), { ...args, onProgress }),
      );
      packs.push(pack);
      if (!args.json) printLine(plain(`${pack.folder}: ${pack.tests.length} tests`));
    }
  });
  if (args.json) printJson({ packs });
  return EXIT.good;
}
