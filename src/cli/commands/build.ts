import { dirname, join } from "node:path";
import { BUILT_IN } from "../../builtin/builtin.js";
import { withoutVoidTests } from "../../contest/void.js";
import { type BuiltPack, buildPack } from "../../pack/build.js";
import { loadPack } from "../../pack/load.js";
import { readManifest } from "../../pack/manifest.js";
import { assertRebuildable } from "../../pack/write.js";
import { withTasks } from "../../packages/load.js";
import type { Problem } from "../../problem/problem.js";
import { checkRound, isReady } from "../../round/readiness.js";
import { FarioError } from "../../system/errors.js";
import { EXIT } from "../contract.js";
import { loadProblem, openRound } from "../input/problems.js";
import { packSummary } from "../output/pack-summary.js";
import { plain, printJson, printLine } from "../output/print.js";
import { withProgress } from "../output/progress.js";
import { printErrors, printReadiness } from "../tables/readiness-table.js";
import type { ArgsOf } from "../usage/arguments.js";
import { usageError } from "../usage/syntax.js";

async function chooseProblems({
  problems = [],
  manifest,
  linkRoot,
}: ArgsOf<"build">): Promise<readonly Problem[]> {
  if (manifest !== undefined && problems.length > 1)
    throw new FarioError("--manifest makes one pack, so name one problem");
  if (problems.length > 0)
    return Promise.all(problems.map((reference) => loadProblem(reference, { linkRoot })));
  if (manifest === undefined) return BUILT_IN;
  const { problem } = readManifest(manifest);
  const builtIn = BUILT_IN.filter(({ id }) => id === problem);
  if (builtIn.length === 0)
    throw new FarioError(
      `${manifest}: is for ${problem}; name its module too, as in: fario build MODULE --manifest ${manifest}`,
    );
  return builtIn;
}

/** A package has its own tests, which are only read. */
async function buildRound(args: ArgsOf<"build">, path: string): Promise<number> {
  const opened = await openRound({ linkRoot: args.linkRoot, round: path, pack: args.out }, args.problems);
  const { pack: out, round } = opened;
  if (args.manifest !== undefined)
    throw new FarioError("--manifest makes one pack, so give no round with it");
  if (out === undefined) throw new FarioError("give --out, or a `pack` in the round file");

  const packs: BuiltPack[] = [];
  const rows = await checkRound(opened, args, async (task, place) => {
    const { id } = task.info;
    const folder = task.tests.kind === "given" ? undefined : join(out, id);
    if (folder !== undefined)
      packs.push(await withProgress(id, (onProgress) => buildPack(task, folder, { ...args, onProgress })));
    return { pack: withoutVoidTests(await loadPack(task, folder), round.rules[place].void), faults: [] };
  });
  printErrors(rows);
  if (args.json) printJson({ packs, ready: isReady(rows), problems: rows });
  else printReadiness(rows, "built, and not yet audited");
  return rows.some(({ error }) => error !== undefined) ? EXIT.unusable : EXIT.good;
}

export async function run(args: ArgsOf<"build">): Promise<number> {
  if (args.round !== undefined) return buildRound(args, args.round);
  const { out, manifest } = args;
  if (out === undefined && manifest === undefined) throw usageError("Missing required argument: out");
  const folderOf = (id: string): string => (out === undefined ? dirname(manifest ?? "") : join(out, id));
  const packs: BuiltPack[] = [];
  await withTasks(await chooseProblems(args), args, async (tasks) => {
    // A refusal comes before any pack is replaced.
    if (!args.keepEdits) for (const task of tasks) assertRebuildable(task, folderOf(task.info.id), manifest);
    for (const task of tasks) {
      const pack = await withProgress(task.info.id, (onProgress) =>
        buildPack(task, folderOf(task.info.id), { ...args, from: manifest, onProgress }),
      );
      packs.push(pack);
      if (!args.json)
        printLine([plain(`${pack.folder}: ${pack.tests.length} tests`), ...packSummary(pack)].join("\n"));
    }
  });
  if (args.json) printJson({ packs });
  return EXIT.good;
}
