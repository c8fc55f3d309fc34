import {
  accessSync,
  chmodSync,
  constants,
  existsSync,
  mkdirSync,
  readFileSync,
  writeFileSync,
} from "node:fs";
import { homedir } from "node:os";
import { dirname, isAbsolute, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { FarioError, writingTo } from "./errors.js";
import { makeTemporaryFolder } from "./temporary.js";

function findPackageRoot(): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, "package.json"))) folder = dirname(folder);
  return folder;
}

/** The same folder whether this runs from the source or from the bundle. */
export const PACKAGE_ROOT = findPackageRoot();

export const dataPath = (...parts: string[]): string => join(PACKAGE_ROOT, "data", ...parts);

export function toolkitVersion(): string {
  const manifest: { version: string } = JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8"));
  return manifest.version;
}

export function canExecute(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

function isNoexec(folder: string): boolean {
  const probe = join(folder, "executable-probe");
  if (process.platform !== "linux" || canExecute(probe)) return false;
  writeFileSync(probe, "");
  chmodSync(probe, 0o755);
  return !canExecute(probe);
}

interface Cache {
  folder: string;
  whyMoved?: string;
}

function findCache(): Cache {
  const base = process.env.XDG_CACHE_HOME;
  let fault: string | undefined;
  try {
    const folder = join(base && isAbsolute(base) ? base : join(homedir(), ".cache"), "fario-kit");
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    accessSync(folder, constants.W_OK);
    if (!isNoexec(folder)) return { folder };
    fault = `the cache, ${folder}, is on a noexec mount`;
  } catch {
    // A home that cannot be written is common in containers, and needs no remark.
  }
  const folder = makeTemporaryFolder();
  const cure = "set XDG_CACHE_HOME to a folder that programs can run from";
  if (isNoexec(folder))
    throw new FarioError(
      `${fault ? `${fault}, and so is` : "the cache would be on a noexec mount,"} ${dirname(folder)}; ${cure}`,
    );
  return { folder, whyMoved: fault && `${fault}, so nothing that is compiled is kept; ${cure}` };
}

let cache: Cache | undefined;

function theCache(): Cache {
  cache ??= findCache();
  return cache;
}

/** Where compiled programs are kept. Without a home that can hold them, that lasts for this process only. */
export const cacheFolder = (): string => theCache().folder;

/** A temporary folder from which a rename reaches the cache. These are kept apart, so that sweeping them is quick. */
export const makeCacheWorkFolder = (): string => makeTemporaryFolder(cacheWorkParent());

function cacheWorkParent(): string {
  const parent = join(cacheFolder(), "work");
  // Made here, it stays when empty, so another process cannot remove it from under us.
  writingTo(parent, () => mkdirSync(parent, { recursive: true }));
  return parent;
}

export const whyCacheMoved = (): string | undefined => theCache().whyMoved;

/** Whether `path` is `folder` or lies under it; neither is resolved through links. */
export function isWithin(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route !== ".." && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}
