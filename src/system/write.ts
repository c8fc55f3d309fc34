import {
  chmodSync,
  existsSync,
  mkdirSync,
  realpathSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { Data } from "./data.js";
import { causeOf, FarioError } from "./errors.js";
import { readUpTo } from "./read.js";
import { makeTemporaryFolder, removeTemporaryFolder } from "./temporary.js";

export interface FileContent<Content = string | Uint8Array> {
  content: Content;
  executable?: boolean;
  /** The path, within the same tree, of a file with the same content to link to. */
  sameAs?: string;
}

/** Files by their path within a folder, with forward slashes. */
export type FileTree = Map<string, FileContent>;
/** The same, where files may be too large to hold. */
export type DataTree = Map<string, FileContent<string | Uint8Array | Data>>;

export function writeDataAtomically(path: string, data: Data): void {
  let staging: string | undefined;
  try {
    mkdirSync(dirname(path), { recursive: true });
    staging = makeTemporaryFolder(dirname(path));
    data.writeTo(join(staging, "new"));
    renameSync(join(staging, "new"), path);
  } catch (error) {
    throw new FarioError(`${path}: cannot be written: ${causeOf(error)}`);
  } finally {
    if (staging) removeTemporaryFolder(staging);
  }
}

export async function writeAtomically(path: string, content: string | Uint8Array): Promise<void> {
  const { default: writeFileAtomic } = await import("write-file-atomic");
  try {
    mkdirSync(dirname(path), { recursive: true });
    await writeFileAtomic(
      path,
      typeof content === "string" ? content : Buffer.from(content.buffer, content.byteOffset, content.length),
    );
  } catch (error) {
    throw new FarioError(`${path}: cannot be written: ${causeOf(error)}`);
  }
}

/** Refuses a file that exists, unless it is empty or `signature` near its start shows that we wrote it. */
export function assertReplaceable(path: string, signature: string): void {
  if (!existsSync(path)) return;
  const start = readUpTo(path, 1024);
  if (start.length > 0 && !start.includes(signature)) {
    throw new FarioError(`${path}: exists and was not written by fario; move it or choose another path`);
  }
}

const previousOf = (folder: string): string => join(dirname(folder), `.${basename(folder)}.fario-previous`);

/** Undoes a `replaceFolder` that was killed between its two renames. */
export function recoverFolder(path: string): void {
  const folder = resolve(path);
  if (!existsSync(folder) && existsSync(previousOf(folder))) renameSync(previousOf(folder), folder);
}

export function writeTree(folder: string, files: DataTree): void {
  for (const [name, { content, executable, sameAs }] of files) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    if (sameAs !== undefined && process.platform !== "win32")
      symlinkSync(relative(dirname(path), join(folder, sameAs)), path);
    else if (content instanceof Data) content.writeTo(path);
    else writeFileSync(path, content);
    if (executable) chmodSync(path, 0o755);
  }
}

/** Has `fill` make the new folder beside the old one and then swaps them, so that one is always whole. */
export function replaceFolder(path: string, fill: (folder: string) => void): void {
  const folder = existsSync(path) ? realpathSync(path) : resolve(path);
  let staging: string | undefined;
  try {
    mkdirSync(dirname(folder), { recursive: true });
    staging = makeTemporaryFolder(dirname(folder));
    const fresh = join(staging, "new");
    mkdirSync(fresh);
    fill(fresh);
    rmSync(previousOf(folder), { recursive: true, force: true });
    if (existsSync(folder)) renameSync(folder, previousOf(folder));
    renameSync(fresh, folder);
    rmSync(previousOf(folder), { recursive: true, force: true });
  } catch (error) {
    recoverFolder(folder);
    throw new FarioError(`${path}: cannot be written: ${causeOf(error)}`);
  } finally {
    if (staging) removeTemporaryFolder(staging);
  }
}
