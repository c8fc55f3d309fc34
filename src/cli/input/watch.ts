import { existsSync, fstatSync, readdirSync, statSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { withHeaders } from "../../run/assemble.js";
import { readSettings, type SettingsById } from "../../run/languages/settings.js";
import { loadProgram, programKind } from "../../run/program.js";
import { Data } from "../../system/data.js";
import { ifPossible } from "../../system/errors.js";
import { stampOf } from "../../system/file-stamp.js";
import { isClutter } from "../../system/names.js";
import { isFolder } from "../../system/read.js";
import { isZipName } from "../../system/unzip.js";
import { printError, printNote } from "../output/print.js";

/** Asking outlasts editors that save by replacing the file, and file systems that tell of no changes. */
const POLL_MS = 200;
/** A large folder is asked less often, so that asking takes at most a tenth of the time. */
const REST_PER_POLL = 10;
/** A package's groups of tests nest. */
const WATCHED_DEPTH = 6;
const UNWATCHED = /^(node_modules|__pycache__)$|\.log$|~$/;

type Marks = Map<string, string | undefined>;

function hashFile(path: string, languages: SettingsById, include: readonly string[]): string {
  return programKind(path, languages)
    ? withHeaders(loadProgram(path, languages), include).hash
    : Data.at(path).hash;
}

/** Yields at once, and then the paths whose marks have changed and settled. A path has no mark while it is being saved. */
async function* watchMarks(markAll: () => Marks): AsyncGenerator<string[], never> {
  let used = markAll();
  yield [];
  for (let last = used, pause = POLL_MS; ; await sleep(pause)) {
    const started = performance.now();
    const now = markAll();
    pause = Math.max(POLL_MS, REST_PER_POLL * (performance.now() - started));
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

type ProgramOptions = { languages?: string; include?: readonly string[] };

function markPrograms(paths: readonly string[], { languages, include = [] }: ProgramOptions): Marks {
  const hashOf = (path: string): string => hashFile(path, readSettings(languages), include);
  return new Map(paths.map((path) => [path, ifPossible(() => hashOf(path))]));
}

function listFiles(path: string, depth: number): string[] {
  if (!isFolder(path)) return [path];
  const names = depth === 0 ? [] : (ifPossible(() => readdirSync(path)) ?? []);
  return names
    .filter((name) => !isClutter(name) && !UNWATCHED.test(name))
    .flatMap((name) => listFiles(join(path, name), depth - 1));
}

/** What the command prints may go to a file in a watched folder, and must not start it again. */
function markFiles(paths: readonly string[], written: readonly (string | undefined)[]): Marks {
  const own = written.flatMap((path) => (path === undefined ? [] : resolve(path)));
  const streams = [1, 2].map((descriptor) => ifPossible(() => fstatSync(descriptor, { bigint: true })));
  const marks: Marks = new Map();
  for (const path of paths.flatMap((each) => listFiles(resolve(each), WATCHED_DEPTH))) {
    const status = ifPossible(() => statSync(path, { bigint: true }));
    const isPrintedTo = streams.some((each) => each?.ino === status?.ino && each?.dev === status?.dev);
    if (status && !isPrintedTo && !own.some((each) => `${path}${sep}`.startsWith(`${each}${sep}`)))
      marks.set(path, stampOf(status));
  }
  return marks;
}

/** Where a problem's files are. A module or a format file has the others beside it. */
export const homeOf = (problem: string): string =>
  existsSync(problem) && !isFolder(problem) && !isZipName(problem) ? dirname(problem) : problem;

interface Watched extends ProgramOptions {
  /** A program changes with its local headers. */
  programs?: readonly string[];
  /** Files, and folders of them. */
  files(): readonly string[];
  /** What the command itself writes. */
  written(): readonly (string | undefined)[];
}

/** Does `work` at once, and then with the paths that have changed. `what` names them all for the user. */
export async function onEachSave(
  what: string,
  { programs = [], files, written, ...options }: Watched,
  work: (changed: string[]) => Promise<void>,
): Promise<never> {
  const saves = watchMarks(
    () => new Map([...markFiles(files(), [...written(), ...programs]), ...markPrograms(programs, options)]),
  );
  // What fails from the start is no matter of the next save.
  await work((await saves.next()).value);
  for (;;) {
    printNote(`watching ${what}; Ctrl-C stops`);
    await work((await saves.next()).value).catch(printError);
  }
}
