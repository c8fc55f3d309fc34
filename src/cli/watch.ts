import { setTimeout as sleep } from "node:timers/promises";
import type { Session } from "../problem/session.js";
import { withHeaders } from "../run/assemble.js";
import { loadProgram } from "../run/program.js";

/** Asking outlasts editors that save by replacing the file, and file systems that tell of no changes. */
const POLL_MS = 200;

type Surroundings = Pick<Session, "languages" | "include">;

const hashProgram = (path: string, { languages, include }: Surroundings): string =>
  withHeaders(loadProgram(path, languages), include).hash;

function hashSource(path: string, surroundings: Surroundings): string | undefined {
  try {
    return hashProgram(path, surroundings);
  } catch {
    // It is being saved.
    return undefined;
  }
}

/** Yields at once, and then whenever the program or a local header of it has changed and settled. */
export async function* watchSaves(path: string, surroundings: Surroundings): AsyncGenerator<void> {
  let graded = hashProgram(path, surroundings);
  yield;
  for (let last: string | undefined; ; await sleep(POLL_MS)) {
    const now = hashSource(path, surroundings);
    if (now !== undefined && now === last && now !== graded) {
      graded = now;
      yield;
    }
    last = now;
  }
}
