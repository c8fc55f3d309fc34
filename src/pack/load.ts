import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { originOf } from "../formats/load.js";
import type { Problem } from "../problem/definition.js";
import { FarioError } from "../system/errors.js";
import { isClutter } from "../system/names.js";
import { recoverFolder } from "../system/write.js";
import { MANIFEST, type Pack } from "./pack.js";

export interface PackOptions {
  /** A folder from `build`, one problem's folder in it, or a plain folder of `*.in` files. */
  pack?: string;
  jobs?: number;
  warn?(message: string): void;
}

const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;

export const hasManifest = (folder: string): boolean => existsSync(join(folder, MANIFEST));

/** The folder that holds this problem's tests, if `path` is one or has one under the problem's id. */
export function findPackFolder(problem: Problem, path: string): string | undefined {
  const own = join(path, problem.id);
  recoverFolder(path);
  if (!isFolder(path)) throw new FarioError(`${path}: there is no such folder`);
  recoverFolder(own);
  const holdsTests = (folder: string): boolean =>
    hasManifest(folder) || readdirSync(folder).some((name) => /\.in$/i.test(name) && !isClutter(name));
  return [own, path].find((folder) => isFolder(folder) && holdsTests(folder));
}

/** Without a folder: the shipped pack, or for a problem of one's own the pack that `build` would write. */
export async function loadPack(problem: Problem, { pack, jobs, warn }: PackOptions = {}): Promise<Pack> {
  const path = pack ?? originOf(problem)?.shippedPack;
  if (path === undefined) return (await import("./build.js")).makePack(problem, { jobs });
  const folder = findPackFolder(problem, path);
  if (!folder) throw new FarioError(`${path}: holds no *.in files, and no ${problem.id} folder that does`);
  if (hasManifest(folder)) return (await import("./built-pack.js")).readBuiltPack(problem, folder, warn);
  return (await import("./plain-pack.js")).readPlainPack(problem, folder, jobs);
}
