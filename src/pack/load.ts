import { readdirSync } from "node:fs";
import { join } from "node:path";
import { weigh } from "../problem/scoring.js";
import type { Task } from "../problem/task.js";
import { FarioError } from "../system/errors.js";
import { whileLocked } from "../system/lock.js";
import { isClutter } from "../system/names.js";
import { isFolder } from "../system/read.js";
import { recoverFolder } from "../system/write.js";
import { hasManifest, type Pack, shippedPackOf } from "./pack.js";

/** The folder that holds this problem's tests, if `path` is one or has one under the problem's id. */
export function findPackFolder(id: string, path: string): string | undefined {
  const own = join(path, id);
  recoverFolder(path);
  if (!isFolder(path)) throw new FarioError(`${path}: there is no such folder`);
  recoverFolder(own);
  const holdsTests = (folder: string): boolean =>
    hasManifest(folder) || readdirSync(folder).some((name) => /\.in$/i.test(name) && !isClutter(name));
  return [own, path].find((folder) => isFolder(folder) && holdsTests(folder));
}

/**
 * `given` is a folder from `build`, one problem's folder in it, or a plain folder of `*.in` files. Without one:
 * a package's own tests, the shipped pack, or else the pack that `build` would write. The tests named in `voided` need not be up to date.
 */
export async function loadPack(task: Task, given?: string, voided: readonly string[] = []): Promise<Pack> {
  const path = given ?? shippedPackOf(task);
  if (path === undefined && task.tests.kind === "given") {
    const { tests, scheme } = await task.tests.read();
    if (tests.length === 0) throw new FarioError(`${task.info.id} has no tests`);
    return { task, scheme, tests: weigh(task.info, tests) };
  }
  if (path === undefined) {
    const { makePack } = await import("./make.js");
    return task.session.withProgress("making tests", (onProgress) => makePack(task, { onProgress }));
  }
  const folder = findPackFolder(task.info.id, path);
  if (!folder) throw new FarioError(`${path}: holds no *.in files, and no ${task.info.id} folder that does`);
  task.session.hide(folder);
  if (!hasManifest(folder)) return (await import("./plain-pack.js")).readPlainPack(task, folder);
  const pack = await (await import("./built-pack.js")).readBuiltPack(task, folder);
  const outOfDate = await (await import("./freshness.js")).whyOutOfDate(pack, folder, voided);
  if (outOfDate !== undefined) task.session.warn(outOfDate);
  return { ...pack, outOfDate };
}

/** For what contestants will see, whose samples are the problem's own even where the pack's are out of date. */
export async function loadPackToPublish(task: Task, given?: string): Promise<Pack> {
  const pack = await loadPack(task, given);
  return pack.outOfDate === undefined ? pack : (await import("./samples.js")).withCurrentSamples(pack);
}

/** For a command that reads a pack and then changes it. */
export function whileChangingPack<Result>(
  task: Task,
  given: string,
  work: () => Promise<Result>,
): Promise<Result> {
  const folder = findPackFolder(task.info.id, given) ?? given;
  return whileLocked(folder, { beside: hasManifest(folder), warn: task.session.warn }, work);
}
