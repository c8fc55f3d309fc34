import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { weigh } from "../problem/scoring.js";
import type { Task } from "../problem/task.js";
import { mapLimited } from "../system/concurrency.js";
import { Data } from "../system/data.js";
import { FarioError } from "../system/errors.js";
import { answerTest, type MakeOptions, makeInput, makePack } from "./make.js";
import { type Manifest, readManifestFor, testOf } from "./manifest.js";
import type { Pack, Test } from "./pack.js";
import { assertRebuildable, writePack } from "./write.js";

export interface BuildOptions extends MakeOptions {
  /** The path of a manifest, whose very pack is made again. */
  from?: string;
}

export interface BuiltPack {
  folder: string;
  /** The names of its tests. */
  tests: string[];
}

/** A file that lies beside the manifest and is still right. An adopted answer can come from nowhere else. */
function surviving(from: string, name: string, hash: string): Data | undefined {
  const path = join(dirname(from), name);
  const data = existsSync(path) ? Data.at(path) : undefined;
  return data?.hash === hash ? data : undefined;
}

async function remakeTest(
  task: Task,
  listed: Manifest["tests"][number],
  { from = "", effort }: BuildOptions,
): Promise<Test> {
  const { name, inputHash, answerHash, adoptedFrom, adoptedAnswer } = listed;
  const differs = (what: string, cause: string): FarioError =>
    new FarioError(`${from}: the ${what} of ${name} does not come out as it was built: ${cause}`);
  const made = await makeInput(task, testOf(listed));
  if (made.input.hash !== inputHash)
    throw differs("input", `its ${listed.recipe ? "generator" : "text"} has changed`);
  let answer = adoptedAnswer === undefined ? undefined : Data.of(adoptedAnswer);
  if (adoptedFrom !== undefined) answer ??= surviving(from, `${name}.ans`, answerHash);
  answer ??= (await answerTest(task, made, effort)).answer;
  if (answer.hash !== answerHash && adoptedFrom === undefined)
    answer = task.formerAnswer?.(made.input, effort) ?? answer;
  if (answer.hash === answerHash) return { ...testOf(listed), input: made.input, answer };
  if (adoptedFrom !== undefined)
    throw differs("answer", `it was adopted from ${adoptedFrom}, so keep its file`);
  throw differs(
    "answer",
    `the solution has changed${task.relative ? ", or --effort was other than now" : ""}`,
  );
}

async function remakePack(task: Task, from: string, options: BuildOptions): Promise<Pack> {
  if (options.seed !== undefined) throw new FarioError("a manifest has its own seed, so give none with it");
  const manifest = readManifestFor(task, from);
  const effort = manifest.effort ?? options.effort;
  let done = 0;
  const tests = await mapLimited(manifest.tests, task.session.jobs, async (listed) => {
    const test = await remakeTest(task, listed, { from, effort });
    options.onProgress?.(++done, manifest.tests.length);
    return test;
  });
  return { task, seed: manifest.seed, effort: manifest.effort, tests: weigh(task, tests) };
}

/** Writes the problem's pack to `folder`. An earlier pack there stays whole until the new one is. */
export async function buildPack(task: Task, folder: string, options: BuildOptions = {}): Promise<BuiltPack> {
  const { from } = options;
  if (task.contents)
    throw new FarioError(
      `${task.id} is a package, whose tests are its own; \`fario export\` writes them out`,
    );
  task.session.hide(folder);
  assertRebuildable(task, folder, from);
  const pack = await (from === undefined ? makePack(task, options) : remakePack(task, from, options));
  writePack(pack, folder);
  return { folder, tests: pack.tests.map(({ name }) => name) };
}
