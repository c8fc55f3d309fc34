import { setTimeout as sleep } from "node:timers/promises";
import { withHeaders } from "../run/assemble.js";
import { readSettings, type SettingsById } from "../run/languages/settings.js";
import { loadProgram, programKind } from "../run/program.js";
import { Data } from "../system/data.js";
import { ifPossible } from "../system/errors.js";

/** Asking outlasts editors that save by replacing the file, and file systems that tell of no changes. */
const POLL_MS = 200;

function hashFile(path: string, languages: SettingsById, include: readonly string[]): string {
  return programKind(path, languages)
    ? withHeaders(loadProgram(path, languages), include).hash
    : Data.at(path).hash;
}

/** Yields at once, and then the files that have changed and settled. A program changes with its local headers. */
export async function* watchSaves(
  paths: readonly string[],
  { languages, include = [] }: { languages?: string; include?: readonly string[] },
): AsyncGenerator<string[], never> {
  const settings = readSettings(languages);
  // A file that is being saved cannot be read.
  const hashAll = () => paths.map((path) => ifPossible(() => hashFile(path, settings, include)));
  let used = hashAll();
  yield [];
  for (let last = used; ; await sleep(POLL_MS)) {
    const now = hashAll();
    const isSettled = now.every((hash, place) => hash !== undefined && hash === last[place]);
    const changed = paths.filter((_, place) => now[place] !== used[place]);
    last = now;
    if (!isSettled || changed.length === 0) continue;
    used = now;
    yield changed;
  }
}
