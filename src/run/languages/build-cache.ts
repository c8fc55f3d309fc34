import { chmodSync, existsSync, lstatSync, mkdirSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { hold, trimCache } from "../../system/cache-limit.js";
import { readSealed, seal } from "../../system/cache-notes.js";
import { Data } from "../../system/data.js";
import { ifPossible, writingTo } from "../../system/errors.js";
import { keyOf } from "../../system/hash.js";
import { cacheFolder, makeCacheWorkFolder } from "../../system/paths.js";
import { removeTemporaryFolder } from "../../system/temporary.js";
import { type DataTree, writeTree } from "../../system/write.js";

const NOTE_FILE = "note";

export interface Note {
  entry?: string;
  compileError?: string;
  allowanceKiB?: number;
}

export interface BuildResult {
  note: Note;
  files?: DataTree;
  /** A result that another try might not repeat is used but not kept. */
  isTransient?: boolean;
}

export interface Cached extends Note, Pick<BuildResult, "isTransient"> {
  folder: string;
}

const entryPath = (key: string): string => join(cacheFolder(), `build-${key}`);

/** Changes when a file of the folder is changed, added, lost or no longer executable. */
function fingerprint(folder: string): string {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
  return keyOf(
    names.map((name) => {
      const status = lstatSync(join(folder, name));
      return [name, status.mode & 0o777, status.isFile() && Data.at(join(folder, name)).hash];
    }),
  );
}

/** Undefined for an entry that is missing or damaged. */
export function findCached(key: string): Cached | undefined {
  const entry = entryPath(key);
  const folder = join(entry, "files");
  const files = ifPossible(() => fingerprint(folder));
  const text = files && readSealed(keyOf(key, files), join(entry, NOTE_FILE));
  if (!text) return undefined;
  hold(entry);
  const note: Note = JSON.parse(text);
  return { ...note, folder };
}

function store(key: string, { note, files = new Map() }: BuildResult): void {
  const staging = makeCacheWorkFolder();
  try {
    const folder = join(staging, "files");
    mkdirSync(folder);
    writeTree(folder, files);
    // Whatever the umask, the sandbox's user has to read them; the cache folder itself is private.
    for (const name of readdirSync(staging, { recursive: true, encoding: "utf8" }))
      chmodSync(join(staging, name), 0o755);
    writeFileSync(join(staging, NOTE_FILE), seal(keyOf(key, fingerprint(folder)), JSON.stringify(note)));
    if (existsSync(entryPath(key)) && !findCached(key)) removeTemporaryFolder(entryPath(key));
    renameSync(staging, entryPath(key));
  } catch (error) {
    // Another process may have got there first.
    if (!findCached(key)) throw error;
  } finally {
    removeTemporaryFolder(staging);
  }
}

/** What `make` gave for this key, in any process. An entry appears whole or not at all. */
export async function cached(key: string, make: () => Promise<BuildResult>): Promise<Cached> {
  const entry = entryPath(key);
  const found = findCached(key);
  if (found) return found;
  const made = await make();
  if (!made.isTransient) {
    writingTo(entry, () => store(key, made));
    hold(entry);
    trimCache();
  }
  return { ...made.note, isTransient: made.isTransient, folder: join(entry, "files") };
}
