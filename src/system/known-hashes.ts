import { mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { keyOf } from "./hash.js";
import { cacheFolder } from "./paths.js";

/** A file that changes again within its clock's tick keeps its times, so a fresh one is not remembered. */
const settleMs = (ctimeNs: bigint): number => (ctimeNs % 10_000_000n === 0n ? 2500 : 50);

/** The hash of a large file, computed only if it has been touched since the last time. No user can set `ctime`. */
export function rememberedHash(path: string, compute: () => string): string {
  const { dev, ino, size, mtimeNs, ctimeNs, ctimeMs } = statSync(path, { bigint: true });
  const folder = join(cacheFolder(), "hashes");
  const note = join(folder, keyOf([dev, ino, size, mtimeNs, ctimeNs].join()));
  try {
    const known = readFileSync(note, "utf8");
    if (known.length === 64) return known;
  } catch {
    // It has not been seen before.
  }
  const settled = Date.now() - Number(ctimeMs) > settleMs(ctimeNs);
  const hash = compute();
  if (settled) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(note, hash);
  }
  return hash;
}
