import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { noteUse } from "./cache-limit.js";
import { ifPossible } from "./errors.js";
import { keyOf } from "./hash.js";
import { cacheFolder } from "./paths.js";

/** Puts a checksum before a text. It covers the key too, so that one entry cannot pass for another. */
export const seal = (key: string, text: string): string => `${keyOf(key, text)}\n${text}`;

/** The text that was sealed in a file; undefined if the file is missing or damaged. */
export function readSealed(key: string, path: string): string | undefined {
  const stored = ifPossible(() => readFileSync(path, "utf8"));
  const text = stored?.slice(stored.indexOf("\n") + 1);
  return text !== undefined && stored === seal(key, text) ? text : undefined;
}

const notePath = (key: string): string => join(cacheFolder(), `made-note-${key}`);

/** A short text that any process left in the cache under this key. */
export function readNote(key: string): string | undefined {
  const text = readSealed(key, notePath(key));
  if (text !== undefined) noteUse(notePath(key));
  return text;
}

/** A note that cannot be written, or is cut short, only costs its work again. */
export function writeNote(key: string, text: string): void {
  ifPossible(() => {
    rmSync(notePath(key), { recursive: true, force: true });
    writeFileSync(notePath(key), seal(key, text));
  });
}
