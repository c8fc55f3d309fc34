import { accessSync, constants, existsSync, mkdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, isAbsolute, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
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

let cache: string | undefined;

/** Where compiled programs are kept. Without a writable home, that lasts for this process only. */
export function cacheFolder(): string {
  if (cache) return cache;
  try {
    const base = process.env.XDG_CACHE_HOME;
    cache = join(base && isAbsolute(base) ? base : join(homedir(), ".cache"), "fario-kit");
    mkdirSync(cache, { recursive: true, mode: 0o700 });
    accessSync(cache, constants.W_OK);
  } catch {
    cache = makeTemporaryFolder();
  }
  return cache;
}

/** Whether `path` is `folder` or lies under it; neither is resolved through links. */
export function isWithin(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route !== ".." && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}
