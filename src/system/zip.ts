import { appendFileSync } from "node:fs";
import { Zip, ZipDeflate, ZipPassThrough } from "fflate";
import { Data } from "./data.js";
import { createAtomically, type DataTree } from "./write.js";

const UNIX = 3;
const MOST_BYTES = 2 ** 32 - 1;
/** A fixed date, so that the same files always give the same bytes. */
const DATE = new Date(2005, 4, 8);

function listFolders(files: DataTree): Set<string> {
  return new Set(
    [...files.keys()].flatMap((path) =>
      [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index + 1)),
    ),
  );
}

function fill(fd: number, files: DataTree): void {
  let written = 0;
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    written += piece.length;
    if (written > MOST_BYTES) throw new Error("a zip holds at most 4 GiB; write a folder");
    appendFileSync(fd, piece);
  });
  // DOMjudge finds a solution of several files only by its folder's own entry.
  for (const name of listFolders(files)) {
    const entry = Object.assign(new ZipPassThrough(name), { os: UNIX, mtime: DATE, attrs: 0o40755 << 16 });
    zip.add(entry);
    entry.push(new Uint8Array(), true);
  }
  for (const [name, { content, executable }] of files) {
    const entry = Object.assign(new ZipDeflate(name), {
      os: UNIX,
      mtime: DATE,
      attrs: (executable ? 0o100755 : 0o100644) << 16,
    });
    zip.add(entry);
    for (const piece of (content instanceof Data ? content : Data.of(content)).pieces())
      entry.push(Uint8Array.from(piece));
    entry.push(new Uint8Array(), true);
  }
  zip.end();
}

/** Writes a new zip atomically, one piece at a time. */
export function writeZip(path: string, files: DataTree): void {
  createAtomically(path, (fd) => fill(fd, files));
}
