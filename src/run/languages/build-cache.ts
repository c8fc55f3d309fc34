import { chmodSync, existsSync, readdirSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import * as z from "zod/mini";
import { hold, trimCache } from "../../system/cache-limit.js";
import { cacheFolder } from "../../system/paths.js";
import { makeTemporaryFolder, removeTemporaryFolder } from "../../system/temporary.js";
import { type DataTree, writeTree } from "../../system/write.js";

const FORMAT_VERSION = 1;

const noteSchema = z.object({
  formatVersion: z.literal(FORMAT_VERSION),
  entry: z.optional(z.string()),
  compileError: z.optional(z.string()),
  allowanceKiB: z.optional(z.number()),
});

export type Note = Omit<z.infer<typeof noteSchema>, "formatVersion">;

export interface Made {
  note: Note;
  files?: DataTree;
  /** A result that another try might not repeat is used but not kept. */
  fleeting?: boolean;
}

export interface Cached extends Note {
  folder: string;
}

function readEntry(entry: string): Cached | undefined {
  try {
    const note = noteSchema.parse(JSON.parse(readFileSync(join(entry, "note.json"), "utf8")));
    hold(entry);
    return { ...note, folder: join(entry, "files") };
  } catch {
    return undefined;
  }
}

const entryOf = (key: string): string => join(cacheFolder(), `build-${key}`);

export const findCached = (key: string): Cached | undefined => readEntry(entryOf(key));

/** What `make` gave for this key, in any process. An entry appears whole or not at all. */
export async function cached(key: string, make: () => Promise<Made>): Promise<Cached> {
  const entry = entryOf(key);
  const found = readEntry(entry);
  if (found) return found;
  const { note, files = new Map(), fleeting } = await make();
  const folder = join(entry, "files");
  if (fleeting) return { ...note, folder };
  const staging = makeTemporaryFolder(cacheFolder());
  try {
    writeTree(join(staging, "files"), files);
    writeTree(
      staging,
      new Map([["note.json", { content: JSON.stringify({ formatVersion: FORMAT_VERSION, ...note }) }]]),
    );
    // Whatever the umask, the sandbox's user has to read them; the cache folder itself is private.
    for (const name of readdirSync(staging, { recursive: true, encoding: "utf8" })) {
      chmodSync(join(staging, name), 0o755);
    }
    if (existsSync(entry) && !readEntry(entry)) removeTemporaryFolder(entry);
    renameSync(staging, entry);
  } catch (error) {
    // Another process got there first.
    if (!readEntry(entry)) throw error;
  } finally {
    removeTemporaryFolder(staging);
  }
  trimCache();
  return readEntry(entry) ?? { ...note, folder };
}
