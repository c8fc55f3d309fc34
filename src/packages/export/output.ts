// A folder or a zip that is written once, and replaces nothing.
import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Task } from "../../problem/task.js";
import { FarioError } from "../../system/errors.js";
import { isWithin } from "../../system/paths.js";
import { isZipName } from "../../system/unzip.js";
import { createFolder, type DataTree, writeTree } from "../../system/write.js";
import { writeZip } from "../../system/zip.js";

const nearestExisting = (path: string): string =>
  existsSync(path) ? realpathSync(path) : nearestExisting(dirname(path));

export function assertFreshOutput(out: string, tasks: readonly Task[]): void {
  if (existsSync(out) && (isZipName(out) || !statSync(out).isDirectory() || readdirSync(out).length > 0))
    throw new FarioError(`${out}: exists, and will not be overwritten; remove it or choose another path`);
  const holdsIt = ({ tests, info: { folder } }: Task): boolean =>
    tests.kind === "given" && folder !== undefined && isWithin(folder, nearestExisting(resolve(out)));
  if (tasks.some(holdsIt))
    throw new FarioError(`${out}: is inside the package, which fario never writes into`);
}

export function writeOutput(out: string, files: DataTree): void {
  if (isZipName(out)) writeZip(out, files);
  else createFolder(out, (folder) => writeTree(folder, files));
}
