import { readdirSync } from "node:fs";
import { basename, join, posix } from "node:path";
import type { Outputs } from "../problem/submission.js";
import { MAX_OUTPUT_BYTES } from "../run/executor.js";
import { Data } from "../system/data.js";
import { isClutter } from "../system/names.js";
import { isFolder, MIB } from "../system/read.js";
import { isZipName, unzip } from "../system/unzip.js";

const ZIP_LIMITS = { bytes: 8192 * MIB, files: 200_000, fileBytes: MAX_OUTPUT_BYTES };

/** Every file of a folder or zip, or the one file that `path` is. A link in a zip could lead anywhere, so it is left out. */
export async function readOutputs(path: string): Promise<Outputs> {
  const read = (file: string): Data => Data.at(file, MAX_OUTPUT_BYTES);
  const isZip = !isFolder(path) && isZipName(path);
  if (!isFolder(path) && !isZip) return { path, files: new Map([[basename(path), read(path)]]) };
  const root = isZip ? await unzip(path, ZIP_LIMITS) : path;
  const files = new Map<string, Data>();
  const links: string[] = [];
  const walk = (folder: string): void => {
    for (const entry of readdirSync(join(root, folder), { withFileTypes: true })) {
      const name = posix.join(folder, entry.name);
      if (isClutter(entry.name)) continue;
      if (entry.isDirectory()) walk(name);
      else if (entry.isFile() || (!isZip && !isFolder(join(root, name))))
        files.set(name, read(join(root, name)));
      else links.push(name);
    }
  };
  walk(".");
  return { path, files, links };
}
