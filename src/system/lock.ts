import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { keyOf } from "./hash.js";
import { PROCESS_TAG } from "./process-tag.js";
import { makeTemporaryFolder, removeTemporaryFolder, sweepTemporaryFolders } from "./temporary.js";

const RETRY_MS = 100;

export interface LockOptions {
  /** Keeps the lock beside the folder and not in it, for a folder that is replaced whole. */
  beside?: boolean;
  warn(message: string): void;
}

/**
 * Does `work` while no other command that locks this folder does its own. Each contender makes a temporary folder, and
 * holds the lock if it then sees no other. So a lock ends with its process, and no two can take over a stale one.
 */
export async function whileLocked<Result>(
  folder: string,
  { beside, warn }: LockOptions,
  work: () => Promise<Result>,
): Promise<Result> {
  const real = existsSync(folder) ? realpathSync(folder) : resolve(folder);
  const home = beside ? dirname(real) : real;
  const label = `lock-${keyOf(beside && basename(real)).slice(0, 8)}-`;
  for (let attempt = 0; ; attempt++) {
    const own = makeTemporaryFolder(home, label);
    try {
      const rival = sweepTemporaryFolders(home).find(
        (name) => name.includes(label) && join(home, name) !== own,
      );
      if (rival === undefined) return await work();
      if (attempt === 1)
        warn(
          `${folder}: waiting for another command (process ${PROCESS_TAG.exec(rival)?.[2]}) to finish with it`,
        );
    } finally {
      removeTemporaryFolder(own);
    }
    // At random, so that two which stepped back together do not meet again.
    await sleep(RETRY_MS * (1 + Math.random()));
  }
}
