import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Task } from "../problem/task.js";
import { Data } from "../system/data.js";
import { FarioError, messageOf } from "../system/errors.js";
import { isClutter } from "../system/names.js";
import { copyTree, type DataTree, recoverFolder, replaceFolder, writeTree } from "../system/write.js";
import { isSameTest, readAddedTests } from "./added-tests.js";
import { asBuilt, isTestFile } from "./built-pack.js";
import { type ListedTest, type Manifest, printManifest, readManifestFor } from "./manifest.js";
import { hasManifest, MANIFEST, type Pack } from "./pack.js";

const refusal = (folder: string, why: string): FarioError =>
  new FarioError(`${folder}: will not be overwritten, as ${why}; move it or choose another folder`);

/** Refuses a folder that holds tests which fario did not write. Returns its manifest, if it has one. */
function assertAsBuilt(task: Task, folder: string): Manifest | undefined {
  recoverFolder(folder);
  if (!existsSync(folder)) return undefined;
  const refuse = (why: string): FarioError => refusal(folder, why);
  if (!statSync(folder).isDirectory()) throw refuse("it is not a folder");
  if (!hasManifest(folder)) {
    if (readdirSync(folder).some((name) => !isClutter(name)))
      throw refuse("it is not a pack that fario built");
    return undefined;
  }
  let manifest: Manifest;
  try {
    manifest = readManifestFor(task, join(folder, MANIFEST));
  } catch (error) {
    throw refuse(`it is not as it was built (${messageOf(error)})`);
  }
  const hashes = new Map(
    manifest.tests.flatMap(({ name, inputHash, answerHash }) => [
      [`${name}.in`, inputHash],
      [`${name}.ans`, answerHash],
    ]),
  );
  for (const name of readdirSync(folder).filter(isTestFile)) {
    const hash = hashes.get(name);
    if (hash === undefined) throw refuse(`${name} is not in its manifest`);
    if (!asBuilt(Data.at(join(folder, name)), hash)) throw refuse(`${name} has changed since it was built`);
  }
  return manifest;
}

/**
 * A build may replace only what a build can make again. `from` is the manifest that it will follow, if any.
 * Returns the manifest that is there.
 */
export function assertRebuildable(task: Task, folder: string, from?: string): Manifest | undefined {
  const manifest = assertAsBuilt(task, folder);
  if (!manifest) return undefined;
  const isRemade = from !== undefined && Data.at(from).equals(Data.at(join(folder, MANIFEST)));
  const kept = readAddedTests(task);
  const isLost = (listed: ListedTest): boolean =>
    listed.catches !== undefined && !kept.some((added) => isSameTest(task, added, listed));
  const unique = manifest.tests.find((test) => isLost(test) || test.mended || test.adoptedFrom !== undefined);
  if (unique && !isRemade)
    throw refusal(folder, `tests or answers have been added to it or mended in it, such as ${unique.name}`);
  return manifest;
}

/** Replaces the folder's tests and manifest in one step, and carries over any other files in it. */
export function writePack(pack: Pack, folder: string): void {
  // The user may have edited it while the new tests were being made.
  assertAsBuilt(pack.task, folder);
  const files: DataTree = new Map([[MANIFEST, { content: printManifest(pack) }]]);
  for (const { name, input, answer } of pack.tests) {
    files.set(`${name}.in`, { content: input }).set(`${name}.ans`, { content: answer });
  }
  replaceFolder(folder, (fresh) => {
    for (const name of existsSync(folder) ? readdirSync(folder) : []) {
      if (isTestFile(name) || name === MANIFEST) continue;
      copyTree(join(folder, name), join(fresh, name));
    }
    writeTree(fresh, files);
  });
}
