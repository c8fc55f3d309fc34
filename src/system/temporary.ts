import { spawnSync } from "node:child_process";
import { lstatSync, mkdirSync, mkdtempSync, readdirSync, rmdirSync, rmSync, utimesSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { ifPossible, writingTo } from "./errors.js";
import { isRunning, OWN_TAG, PROCESS_TAG } from "./process-tag.js";

const PREFIX = ".fario-";
const NAME = new RegExp(`^\\${PREFIX}${PROCESS_TAG.source}-`);
/** A process on another machine is known to be alive only because it keeps touching its folders. */
const TOUCH_EVERY_MS = 20_000;
const ABANDONED_AFTER_MS = 10 * 60_000;

/** A folder that holds temporary ones. `created` is the highest folder that had to be made to get there. */
export interface TemporaryParent {
  path: string;
  created?: string;
}

const outstanding = new Map<string, TemporaryParent>();
const swept = new Set<string>();
let reportParent: ((parent: TemporaryParent) => void) | undefined;

process.on("exit", () => {
  for (const folder of [...outstanding.keys()].reverse()) removeTemporaryFolder(folder);
});

setInterval(() => {
  for (const folder of outstanding.keys()) ifPossible(() => utimesSync(folder, new Date(), new Date()));
}, TOUCH_EVERY_MS).unref();

function removeTree(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true });
  } catch {
    // A program may have locked its folders, or nested them deeper than a path can reach.
    spawnSync("chmod", ["-R", "u+rwx", folder]);
    spawnSync("rm", ["-rf", folder]);
  }
}

/** Removes the folders that were made on the way, as far as they are still empty. */
function removeCreated({ path, created }: TemporaryParent): void {
  if (created === undefined) return;
  ifPossible(() => {
    for (let folder = path; folder.length >= created.length; folder = dirname(folder)) rmdirSync(folder);
  });
}

function listTemporaryFolders(parent: string): string[] {
  return (ifPossible(() => readdirSync(parent)) ?? []).filter((name) => NAME.test(name));
}

/** Removes what killed commands left in a folder, and returns the names of the temporary folders still in use. */
export function sweepTemporaryFolders(parent: string): string[] {
  return listTemporaryFolders(parent).filter((name) => {
    const status = lstatSync(join(parent, name), { throwIfNoEntry: false });
    if (!status) return false;
    if (isRunning(name) ?? Date.now() - status.mtimeMs < ABANDONED_AFTER_MS) return true;
    if (status.uid === (process.getuid?.() ?? status.uid)) removeTree(join(parent, name));
    return false;
  });
}

/** A private folder, removed at exit at the latest. Make it beside its final place to rename it there. */
export function makeTemporaryFolder(inside = tmpdir(), label = ""): string {
  const path = resolve(inside);
  return writingTo(inside, () => {
    const parent = { path, created: mkdirSync(path, { recursive: true }) };
    if (!swept.has(path) || parent.created !== undefined) reportParent?.(parent);
    if (!swept.has(path)) sweepTemporaryFolders(path);
    swept.add(path);
    const folder = mkdtempSync(join(path, `${PREFIX}${OWN_TAG}-${label}`));
    outstanding.set(folder, parent);
    return folder;
  });
}

export function removeTemporaryFolder(folder: string): void {
  const parent = outstanding.get(folder);
  outstanding.delete(folder);
  removeTree(folder);
  if (parent) removeCreated(parent);
}

/** Tells another thread where this one keeps temporary folders, in case it has to be stopped by force. */
export function reportTemporaryParents(report: (parent: TemporaryParent) => void): void {
  reportParent = report;
}

/** Removes every temporary folder that any thread of this process made in these places. */
export function removeOwnTemporaryFolders(parents: readonly TemporaryParent[]): void {
  for (const parent of parents.toReversed()) {
    const own = listTemporaryFolders(parent.path).filter((name) => name.startsWith(`${PREFIX}${OWN_TAG}-`));
    for (const name of own) removeTree(join(parent.path, name));
    removeCreated(parent);
  }
}
