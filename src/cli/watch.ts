import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { withHeaders } from "../run/assemble.js";
import { readSettings, type SettingsById } from "../run/languages/settings.js";
import { loadProgram, programKind } from "../run/program.js";
import { Data } from "../system/data.js";
import { ifPossible } from "../system/errors.js";
import { readStamp } from "../system/file-stamp.js";
import { isClutter } from "../system/names.js";
import { isFolder } from "../system/read.js";

/** Asking outlasts editors that save by replacing the file, and file systems that tell of no changes. */
const POLL_MS = 200;
const WATCHED_DEPTH = 3;

function hashFile(path: string, languages: SettingsById, include: readonly string[]): string {
  return programKind(path, languages)
    ? withHeaders(loadProgram(path, languages), include).hash
    : Data.at(path).hash;
}

/** Yields at once, and then the paths whose marks have changed and settled. A path has no mark while it is being saved. */
async function* watchMarks(markAll: () => Map<string, string | undefined>): AsyncGenerator<string[], never> {
  let used = markAll();
  yield [];
  for (let last = used; ; await sleep(POLL_MS)) {
    const now = markAll();
    const isSettled =
      now.size === last.size &&
      [...now].every(([path, mark]) => mark !== undefined && mark === last.get(path));
    const changed = [...new Set([...now.keys(), ...used.keys()])].filter(
      (path) => now.get(path) !== used.get(path),
    );
    last = now;
    if (!isSettled || changed.length === 0) continue;
    used = now;
    yield changed;
  }
}

/** A program changes with its local headers. */
export function watchSaves(
  paths: readonly string[],
  { languages, include = [] }: { languages?: string; include?: readonly string[] },
): AsyncGenerator<string[], never> {
  const settings = readSettings(languages);
  return watchMarks(
    () => new Map(paths.map((path) => [path, ifPossible(() => hashFile(path, settings, include))])),
  );
}

function listFiles(path: string, depth: number): string[] {
  if (!isFolder(path)) return [path];
  const names = depth === 0 ? [] : (ifPossible(() => readdirSync(path)) ?? []);
  return names
    .filter((name) => !isClutter(name) && name !== "node_modules")
    .flatMap((name) => listFiles(join(path, name), depth - 1));
}

/** Watches files, and those in folders, except for what the command itself writes. */
export function watchFolders(
  pathsNow: () => readonly string[],
  written: string,
): AsyncGenerator<string[], never> {
  return watchMarks(() => {
    const files = pathsNow().flatMap((path) => listFiles(resolve(path), WATCHED_DEPTH));
    return new Map(
      files.filter((path) => path !== resolve(written)).map((path) => [path, readStamp(path) ?? ""]),
    );
  });
}
