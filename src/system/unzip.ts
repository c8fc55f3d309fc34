import { isUtf8 } from "node:buffer";
import { createWriteStream, mkdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { crc32 } from "node:zlib";
import type { Entry } from "yauzl";
import { quote } from "../../validators/quote.js";
import { DiskFull, hasRoomFor } from "./disk.js";
import { causeOf, codeOf, FarioError } from "./errors.js";
import { MIB } from "./read.js";
import { makeTemporaryFolder, removeTemporaryFolder } from "./temporary.js";

export interface ZipLimits {
  bytes: number;
  files: number;
  /** For any one file. */
  fileBytes?: number;
}

/** What is wrong with an archive itself, as opposed to the machine that unpacks it. */
export class BadZip extends FarioError {
  constructor(
    path: string,
    readonly reason: string,
  ) {
    super(`${path}: ${reason}`);
  }
}

export const isZipName = (name: string): boolean => /\.zip$/i.test(name);

const MACHINE_FAULTS = /^(ENOSPC|EDQUOT|EACCES|EMFILE|EROFS|EIO)$/;
const [FILE_TYPE, LINK] = [0o170000, 0o120000];
const MOST_DEPTH = 64;
const LONGEST_LINK = 4096;

const modeOf = (entry: Entry): number => entry.externalFileAttributes >>> 16;

function assertInside(name: string): void {
  if (/^(\/|[a-z]:)|\0/i.test(name) || name.split("/").includes(".."))
    throw new Error(`the path ${quote(name)} leaves its folder`);
}

async function unpack(path: string, folder: string, limits: ZipLimits): Promise<void> {
  const { default: yauzl } = await import("yauzl");
  // Sizes are held to what the entries declare, so the limits can be checked before anything is written.
  const zip = await yauzl.openPromise(path, { decodeStrings: false, autoClose: false });
  try {
    if (zip.entryCount > limits.files)
      throw new Error(`it holds more than the limit of ${limits.files} files`);
    const entries: [string, Entry][] = [];
    let bytes = 0;
    for await (const entry of zip.eachEntry()) {
      const { generalPurposeBitFlag, fileNameRaw, extraFields } = entry;
      // Many archivers write UTF-8 without saying so.
      const flags = generalPurposeBitFlag | (isUtf8(fileNameRaw) ? 0x800 : 0);
      const name = yauzl.getFileNameLowLevel(flags, fileNameRaw, extraFields, false);
      assertInside(name);
      if (entry.isEncrypted()) throw new Error("it is encrypted");
      bytes += entry.uncompressedSize;
      if (bytes > limits.bytes)
        throw new Error(`it unpacks to more than the limit of ${limits.bytes / MIB} MiB`);
      if (entry.uncompressedSize > (limits.fileBytes ?? limits.bytes))
        throw new Error(
          `${quote(name)} is larger than the limit of ${(limits.fileBytes ?? limits.bytes) / MIB} MiB`,
        );
      if (name.split("/").length > MOST_DEPTH)
        throw new Error(`its folders are nested more than ${MOST_DEPTH} deep`);
      entries.push([name, entry]);
    }
    if (!hasRoomFor(bytes, folder)) throw new DiskFull(`${path}, unpacked in ${dirname(folder)}`);
    // Every folder is made first, so that nothing can be written through a link.
    for (const [name] of entries)
      mkdirSync(join(folder, name.endsWith("/") ? name : dirname(name)), { recursive: true });
    for (const [name, entry] of entries.filter(([each]) => !each.endsWith("/"))) {
      const content = await zip.openReadStreamPromise(entry);
      if ((modeOf(entry) & FILE_TYPE) === LINK && entry.uncompressedSize <= LONGEST_LINK) {
        symlinkSync(await text(content), join(folder, name));
        continue;
      }
      let checksum = 0;
      const summed = async function* (pieces: AsyncIterable<Buffer>) {
        for await (const piece of pieces) {
          checksum = crc32(piece, checksum);
          yield piece;
        }
      };
      const mode = modeOf(entry) & 0o111 ? 0o755 : 0o644;
      await pipeline(content, summed, createWriteStream(join(folder, name), { flags: "wx", mode }));
      if (checksum !== entry.crc32) throw new Error(`${quote(name)} is damaged`);
    }
  } finally {
    zip.close();
  }
}

/** Unpacks into a temporary folder. Links are made as they are, so a reader must see where they lead. */
export async function unzip(path: string, limits: ZipLimits): Promise<string> {
  const folder = makeTemporaryFolder();
  try {
    await unpack(path, folder, limits);
    return folder;
  } catch (error) {
    removeTemporaryFolder(folder);
    if (error instanceof DiskFull) throw error;
    const code = codeOf(error) ?? "";
    const reason = `cannot be unpacked: ${code === "EEXIST" ? "it holds one path twice" : causeOf(error)}`;
    throw MACHINE_FAULTS.test(code) ? new FarioError(`${path}: ${reason}`) : new BadZip(path, reason);
  }
}
