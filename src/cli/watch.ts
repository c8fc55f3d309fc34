import { setTimeout as sleep } from "node:timers/promises";
import { withHeaders } from "../run/assemble.js";
import type { SettingsById } from "../run/languages/settings.js";
import { loadProgram } from "../run/program.js";

/** Asking outlasts editors that save by replacing the file, and file systems that tell of no changes. */
const POLL_MS = 200;

function hashSource(path: string, languages: SettingsById): string | undefined {
  try {
    return withHeaders(loadProgram(path, languages)).hash;
  } catch {
    // It is being saved.
    return undefined;
  }
}

/** Yields at once, and then whenever the program or a local header of it has changed and settled. */
export async function* watchSaves(path: string, languages: SettingsById): AsyncGenerator<void> {
  let graded = withHeaders(loadProgram(path, languages)).hash;
  yield;
  for (let last: string | undefined; ; await sleep(POLL_MS)) {
    const now = hashSource(path, languages);
    if (now !== undefined && now === last && now !== graded) {
      graded = now;
      yield;
    }
    last = now;
  }
}
