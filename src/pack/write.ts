import { cpSync, existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Problem } from "../problem/definition.js";
import { FarioError, messageOf } from "../system/errors.js";
import { isClutter } from "../system/names.js";
import { type FileTree, recoverFolder, replaceFolder, writeTree } from "../system/write.js";
import { isTestFile, readBuiltPack } from "./built-pack.js";
import { hasManifest } from "./load.js";
import { printManifest } from "./manifest.js";
import { MANIFEST, type Pack } from "./pack.js";

/** A build may replace only what a build can make again. */
export function assertRebuildable(problem: Problem, folder: string): void {
  recoverFolder(folder);
  if (!existsSync(folder)) return;
  const refuse = (why: string): FarioError =>
    new FarioError(`${folder}: will not be overwritten, as ${why}; move it or choose another folder`);
  if (!statSync(folder).isDirectory()) throw refuse("it is not a folder");
  if (!hasManifest(folder)) {
    if (readdirSync(folder).some((name) => !isClutter(name)))
      throw refuse("it is not a pack that fario built");
    return;
  }
  let pack: Pack;
  try {
    pack = readBuiltPack(problem, folder);
  } catch (error) {
    throw refuse(`it is not as it was built (${messageOf(error).split(". Build it")[0]})`);
  }
  if (pack.tests.some((test) => test.catches !== undefined || test.adoptedFrom !== undefined)) {
    throw refuse("tests or answers have been added to it");
  }
}

/** Replaces the folder's tests and manifest in one step, and carries over any other files in it. */
export function writePack(pack: Pack, folder: string): void {
  const files: FileTree = new Map([[MANIFEST, { content: printManifest(pack) }]]);
  for (const { name, input, answer } of pack.tests) {
    files.set(`${name}.in`, { content: input }).set(`${name}.ans`, { content: answer });
  }
  replaceFolder(folder, (fresh) => {
    for (const name of existsSync(folder) ? readdirSync(folder) : []) {
      if (isTestFile(name) || name === MANIFEST) continue;
      cpSync(join(folder, name), join(fresh, name), { recursive: true, verbatimSymlinks: true });
    }
    writeTree(fresh, files);
  });
}
