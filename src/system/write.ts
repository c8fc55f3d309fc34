import {
  chmodSync,
  chownSync,
  closeSync,
  cpSync,
  existsSync,
  fsyncSync,
  linkSync,
  mkdirSync,
  openSync,
  readdirSync,
  realpathSync,
  renameSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { Data } from "./data.js";
import { codeOf, FarioError, ifPossible, writingTo } from "./errors.js";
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

/** What a file holds, or a function that writes it to an open descriptor. */
type Content = string | Uint8Array | Data | ((fd: number) => void);

/** Some file systems report a full disk only now. Others cannot sync at all, which is no fault of the file. */
function sync(path: string): void {
  const fd = openSync(path, process.platform === "win32" ? "r+" : "r");
  try {
    fsyncSync(fd);
  } catch (error) {
    if (codeOf(error) !== "EINVAL" && codeOf(error) !== "ENOTSUP") throw error;
  } finally {
    closeSync(fd);
  }
}

function syncTree(folder: string): void {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.isDirectory()) syncTree(join(folder, entry.name));
    else if (entry.isFile()) sync(join(folder, entry.name));
  }
  ifPossible(() => sync(folder));
}

/** `writeFileSync` goes on after a short write, until all is written or the disk refuses. */
function writeContent(path: string, content: Content): void {
  const fd = openSync(path, "w");
  try {
    if (typeof content === "function") content(fd);
    else if (content instanceof Data) for (const piece of content.pieces()) writeFileSync(fd, piece);
    else writeFileSync(fd, content);
  } finally {
    closeSync(fd);
  }
}

/** Gives `use` a fresh path beside `target`, from which a rename can put it in place. */
function withStaging(target: string, use: (fresh: string) => void): void {
  const staging = makeTemporaryFolder(dirname(target));
  try {
    use(join(staging, "new"));
    ifPossible(() => sync(dirname(target)));
  } finally {
    removeTemporaryFolder(staging);
  }
}

/** Writes straight to a path that another program chose, and that may be in a folder where nothing else can be made. */
export function writeInPlace(path: string, content: Content): void {
  writingTo(path, () => {
    writeContent(path, content);
    if (statSync(path).isFile()) sync(path);
  });
}

/** The file is either as it was, or wholly new. A link to it, its owner and its mode are kept. */
export function writeAtomically(path: string, content: Content): void {
  writingTo(path, () => {
    const old = statSync(path, { throwIfNoEntry: false });
    // A device or a pipe must never be replaced by a file.
    if (old && !old.isFile()) return writeContent(path, content);
    const target = old ? realpathSync(path) : path;
    withStaging(target, (fresh) => {
      writeContent(fresh, content);
      sync(fresh);
      if (old) {
        ifPossible(() => chownSync(fresh, old.uid, old.gid));
        ifPossible(() => chmodSync(fresh, old.mode));
      }
      renameSync(fresh, target);
    });
  });
}

/** The same for a file that must not exist yet. */
export function createAtomically(path: string, content: Content): void {
  writingTo(path, () =>
    withStaging(path, (fresh) => {
      writeContent(fresh, content);
      sync(fresh);
      try {
        linkSync(fresh, path);
      } catch (error) {
        // A link never replaces a file, but not every file system has them.
        if (existsSync(path) || (codeOf(error) !== "EPERM" && codeOf(error) !== "ENOTSUP")) throw error;
        renameSync(fresh, path);
      }
    }),
  );
}

export const notOurs = (path: string): FarioError =>
  new FarioError(`${path}: exists and was not written by fario; move it or choose another path`);

/** Refuses a file that exists, unless it is empty or `signature` near its start shows that we wrote it. */
export function assertReplaceable(path: string, signature: string): void {
  if (!existsSync(path)) return;
  const start = readUpTo(path, 1024);
  if (start.length > 0 && !start.includes(signature)) {
    throw notOurs(path);
  }
}

/** For a folder that nobody else sees yet. */
export function writeTree(folder: string, files: DataTree): void {
  for (const [name, { content, executable, sameAs }] of files) {
    const path = join(folder, name);
    writingTo(path, () => {
      mkdirSync(dirname(path), { recursive: true });
      if (sameAs !== undefined && process.platform !== "win32")
        symlinkSync(relative(dirname(path), join(folder, sameAs)), path);
      else if (content instanceof Data) content.writeTo(path);
      else writeFileSync(path, content);
      if (executable) chmodSync(path, 0o755);
    });
  }
}

export function copyTree(from: string, to: string): void {
  cpSync(from, to, { recursive: true, verbatimSymlinks: true });
}

/** Has `fill` make the folder beside its place, and then has `install` move it there. */
function writeFolder(
  path: string,
  fill: (folder: string) => void,
  install: (fresh: string, folder: string) => void,
): void {
  const folder = existsSync(path) ? realpathSync(path) : resolve(path);
  writingTo(path, () =>
    withStaging(folder, (fresh) => {
      mkdirSync(fresh);
      fill(fresh);
      syncTree(fresh);
      install(fresh, folder);
    }),
  );
}

/** The folder appears whole or not at all. A rename replaces only an empty one, so nothing can be lost. */
export function createFolder(path: string, fill: (folder: string) => void): void {
  writeFolder(path, fill, renameSync);
}

const previousPath = (folder: string): string => join(dirname(folder), `.${basename(folder)}.fario-previous`);

/** Undoes a `replaceFolder` that was killed between its two renames. */
export function recoverFolder(path: string): void {
  const folder = resolve(path);
  if (!existsSync(folder) && existsSync(previousPath(folder))) renameSync(previousPath(folder), folder);
}

/** Swaps the new folder for the old one, so that one of them is always whole. */
export function replaceFolder(path: string, fill: (folder: string) => void): void {
  writeFolder(path, fill, (fresh, folder) => {
    const previous = previousPath(folder);
    // These end in the staging folder, which is removed even if this process is killed.
    const discardPrevious = (name: string): void => {
      if (existsSync(previous)) renameSync(previous, join(dirname(fresh), name));
    };
    discardPrevious("older");
    if (existsSync(folder)) renameSync(folder, previous);
    try {
      renameSync(fresh, folder);
    } finally {
      recoverFolder(folder);
    }
    discardPrevious("old");
  });
}
