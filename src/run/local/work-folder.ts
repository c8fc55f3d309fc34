import { lstatSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Data } from "../../system/data.js";
import { makeCacheWorkFolder } from "../../system/paths.js";
import { writeTree } from "../../system/write.js";
import { handOver } from "../languages/build-host.js";
import { sandboxUser } from "../sandbox/bubblewrap.js";
import type { Machine } from "../sandbox/machine.js";

const MOST_LEFT_FILES = 1000;

/** A real folder for a process to work in, which starts with these files. */
export function makeWorkFolder(files: Readonly<Record<string, Data>>, { sandbox }: Machine): string {
  const folder = makeCacheWorkFolder();
  writeTree(folder, new Map(Object.entries(files).map(([name, content]) => [name, { content }])));
  handOver({ user: sandboxUser(sandbox) }, folder);
  return folder;
}

/** The regular files that a process left; undefined if they are too many or too large. A link is never followed. */
export function readLeftFiles(folder: string, mostBytes: number): Record<string, Data> | undefined {
  const left = new Map<string, Data>();
  const names = readdirSync(folder);
  let bytes = 0;
  for (const name of names) {
    const path = join(folder, name);
    const status = lstatSync(path);
    if (status.isDirectory()) names.push(...readdirSync(path).map((each) => `${name}/${each}`));
    bytes += status.isFile() ? status.size : 0;
    if (names.length > MOST_LEFT_FILES || bytes > mostBytes) return undefined;
    if (status.isFile()) left.set(name, Data.of(readFileSync(path)).kept());
  }
  return Object.fromEntries(left);
}
