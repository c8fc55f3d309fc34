import { chownSync, lstatSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { Data } from "../../system/data.js";
import { writingTo } from "../../system/errors.js";
import { makeCacheWorkFolder } from "../../system/paths.js";
import { handOver } from "../languages/build-host.js";
import { sandboxUser } from "../sandbox/bubblewrap.js";
import type { Machine } from "../sandbox/machine.js";

const MOST_LEFT_FILES = 10_000;

/** A program may give a file a name that is not UTF-8. */
const pathIn = (folder: string, name: string): Buffer =>
  Buffer.concat([Buffer.from(`${folder}/`), Buffer.from(name, "latin1")]);

/** A real folder for a process to work in, which starts with these files and folders. */
export function makeWorkFolder(entries: Readonly<Record<string, Data>>, { sandbox }: Machine): string {
  const folder = makeCacheWorkFolder();
  const user = sandboxUser(sandbox);
  handOver({ user }, folder);
  writingTo(folder, () => {
    // A folder's name sorts before those of its files.
    for (const name of Object.keys(entries).sort()) {
      const path = pathIn(folder, name);
      if (name.endsWith("/")) mkdirSync(path);
      else writeFileSync(path, entries[name].bytes());
      if (user !== undefined) chownSync(path, user, user);
    }
  });
  return folder;
}

/** The folders and regular files that a process left; undefined if they are too many or too large. A link is never followed. */
export function readLeftFiles(folder: string, mostBytes: number): Record<string, Data> | undefined {
  const left = new Map<string, Data>();
  const names = readdirSync(folder, "latin1");
  let bytes = 0;
  for (const name of names) {
    const path = pathIn(folder, name);
    const status = lstatSync(path);
    if (status.isDirectory()) {
      left.set(`${name}/`, Data.EMPTY);
      for (const each of readdirSync(path, "latin1")) names.push(`${name}/${each}`);
    }
    bytes += status.isFile() ? status.size : 0;
    if (names.length > MOST_LEFT_FILES || bytes > mostBytes) return undefined;
    if (status.isFile()) left.set(name, Data.of(readFileSync(path)).kept());
  }
  return Object.fromEntries(left);
}
