import { renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { hold, noteUse, trimCache } from "./cache-limit.js";
import { readNote, writeNote } from "./cache-notes.js";
import { Data } from "./data.js";
import { ifPossible, writingTo } from "./errors.js";
import { cacheFolder } from "./paths.js";

const blobPath = (hash: string): string => join(cacheFolder(), `blob-${hash}`);

/** The cached bytes that have this hash; undefined if they are missing or damaged. */
export function findBlob(hash: string): Data | undefined {
  noteUse(blobPath(hash));
  return ifPossible(() => {
    const data = Data.at(blobPath(hash));
    return data.hash === hash ? data : undefined;
  });
}

/** Moves data into the cache. It need not be synced, as it is checked whenever it is found. */
export function storeBlob(data: Data): Data {
  const { hash } = data;
  const path = blobPath(hash);
  if (!findBlob(hash)) {
    const copy = data.copy();
    writingTo(path, () => {
      rmSync(path, { recursive: true, force: true });
      renameSync(copy.path ?? "", path);
    });
    trimCache();
  }
  data.discard();
  return Data.at(path, data.size, hash);
}

/** What `make` gave for this key, in any process: it is why a rebuild reruns only what changed. */
export async function remembered(key: string, make: () => Promise<Data>): Promise<Data> {
  const hash = readNote(key);
  const found = hash === undefined ? undefined : findBlob(hash);
  const data = found ?? storeBlob(await make());
  if (!found) writeNote(key, data.hash);
  if (data.path) hold(data.path);
  return data;
}
