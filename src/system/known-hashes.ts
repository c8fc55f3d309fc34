import { statSync } from "node:fs";
import { readNote, writeNote } from "./cache-notes.js";
import { stampOf } from "./file-stamp.js";
import { keyOf } from "./hash.js";

/** A file that changes again within its clock's tick keeps its times, so a fresh one is not remembered. */
const settleMs = (ctimeNs: bigint): number => (ctimeNs % 10_000_000n === 0n ? 2500 : 50);

/** The hash of a large file, computed only if it has been touched since the last time. */
export function rememberedHash(path: string, compute: () => string): string {
  const status = statSync(path, { bigint: true });
  const key = keyOf("hash", stampOf(status));
  const known = readNote(key);
  if (known !== undefined) return known;
  const settled = Date.now() - Number(status.ctimeMs) > settleMs(status.ctimeNs);
  const hash = compute();
  if (settled) writeNote(key, hash);
  return hash;
}
