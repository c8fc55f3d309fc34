import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { hold, trimCache } from "../../system/cache-limit.js";
import { Data } from "../../system/data.js";
import { cacheFolder } from "../../system/paths.js";
import { writeAtomically } from "../../system/write.js";

const pathOf = (key: string): string => join(cacheFolder(), `made-${key}`);

/** Whether a validator or checker has accepted this very call before. */
export const hasPassed = (key: string): boolean => existsSync(pathOf(key));

export const notePassed = (key: string): void => writeFileSync(pathOf(key), "");

/** What `make` gave for this key, in any process: it is why a rebuild reruns only what changed. */
export async function remembered(key: string, make: () => Promise<Data>): Promise<Data> {
  const path = pathOf(key);
  if (!existsSync(path)) {
    const made = await make();
    writeAtomically(path, made);
    made.discard();
    trimCache();
  }
  hold(path);
  return Data.at(path);
}
