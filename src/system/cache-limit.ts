import { lstatSync, readdirSync, renameSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { FarioError, ifPossible } from "./errors.js";
import { cacheFolder, makeCacheWorkFolder } from "./paths.js";
import { MIB } from "./read.js";
import { removeTemporaryFolder } from "./temporary.js";

const DEFAULT_MIB = 4096;
const ENTRY = /^(build|made|blob)-/;
const BLOCK_BYTES = 4096;
const MINUTE = 60_000;
/** A process renews what it holds this often, and nothing is removed until it has missed a few turns. */
const RENEW_MS = 10 * MINUTE;
const IN_USE_MS = 3 * RENEW_MS;
const TRIM_EVERY_MS = 10 * MINUTE;

const held = new Set<string>();

export function noteUse(path: string): void {
  try {
    // Touching a large file makes its hash be computed again, so it is done seldom.
    if (Date.now() - lstatSync(path).mtimeMs > RENEW_MS / 2) utimesSync(path, new Date(), new Date());
  } catch {
    // It only goes sooner.
  }
}

/** Keeps an entry for as long as this process lives. */
export function hold(path: string): void {
  if (held.size === 0) setInterval(() => held.forEach(noteUse), RENEW_MS).unref();
  if (!held.has(path)) noteUse(path);
  held.add(path);
}

function limitBytes(): number {
  const given = process.env.FARIO_CACHE_MIB || String(DEFAULT_MIB);
  if (!/^\d+$/.test(given)) throw new FarioError(`FARIO_CACHE_MIB must be a whole number, not "${given}"`);
  return Number(given) * MIB;
}

function measureBytes(path: string): number {
  const status = lstatSync(path);
  if (!status.isDirectory()) return Math.max(BLOCK_BYTES, status.size);
  return readdirSync(path).reduce((sum, name) => sum + measureBytes(join(path, name)), BLOCK_BYTES);
}

/** Removes the least recently used entries until the cache is within its limit. It is for whoever has just added one. */
export function trimCache(): void {
  const folder = cacheFolder();
  const stamp = join(folder, "trimmed");
  if (Date.now() - (lstatSync(stamp, { throwIfNoEntry: false })?.mtimeMs ?? 0) < TRIM_EVERY_MS) return;
  const limit = limitBytes();
  ifPossible(() => writeFileSync(stamp, ""));
  const bin = makeCacheWorkFolder();
  try {
    const entries = readdirSync(folder)
      .filter((name) => ENTRY.test(name))
      .map((name) => ({
        name,
        bytes: measureBytes(join(folder, name)),
        used: lstatSync(join(folder, name)).mtimeMs,
      }));
    let total = entries.reduce((sum, { bytes }) => sum + bytes, 0);
    for (const { name, bytes, used } of entries.sort((a, b) => a.used - b.used)) {
      if (total <= limit || Date.now() - used < IN_USE_MS) break;
      // Moved first, so that nobody finds half of it.
      renameSync(join(folder, name), join(bin, name));
      total -= bytes;
    }
  } catch {
    // Another process is changing the cache, and the next trim will do.
  } finally {
    removeTemporaryFolder(bin);
  }
}
