import { statSync } from "node:fs";
import { extname, resolve } from "node:path";
import { causeOf, FarioError } from "../errors.js";
import { sha256 } from "../system/hash.js";
import { MIB, readLimited, readUpTo } from "../system/read.js";
import { LANGUAGES, type LanguageId } from "./languages/languages.js";

export type ProgramKind = LanguageId | "executable";

export interface Program {
  kind: ProgramKind;
  hash: string;
  /** Read again when needed, so that a contest need not hold every submission in memory. */
  read(): Promise<Uint8Array>;
  /** Where it lies on this machine. Without a sandbox, an executable runs from there. */
  path?: string;
}

const MAX_SOURCE_BYTES = MIB;
const MAX_EXECUTABLE_BYTES = 64 * MIB;
/** These run as source, with our flags and the runtime's allowance, wherever the line says they are installed. */
const RUNTIME_SHEBANG = /^#![ \t]*\S*\/(?:env +(?:-S +)?)?(python(?:3[.\d]*)?|node)\s/;

const SOURCE_EXTENSIONS = Object.values(LANGUAGES).flatMap((language) => language.extensions);

/** What a file is, by its extension or else by its first bytes; undefined if it is no program. */
export function programKind(path: string): ProgramKind | undefined {
  const extension = extname(path).toLowerCase();
  const language = Object.values(LANGUAGES).find(({ extensions }) => extensions.includes(extension));
  if (language) return language.id;
  const start = readUpTo(path, 128).toString("latin1");
  const runtime = RUNTIME_SHEBANG.exec(start)?.[1];
  if (runtime) return runtime === "node" ? "javascript" : "python";
  const isObjectFile = start.charCodeAt(16) === 1;
  if (start.startsWith("#!") || (start.startsWith("\x7fELF") && !isObjectFile)) return "executable";
  if (process.platform === "linux") return undefined;
  return extension === ".exe" || (statSync(path).mode & 0o111) !== 0 ? "executable" : undefined;
}

export function loadProgram(path: string): Program {
  try {
    if (!statSync(path).isFile()) throw new Error("it is not a file");
  } catch (error) {
    throw new FarioError(`${path}: cannot be read: ${causeOf(error)}`);
  }
  const kind = programKind(path);
  if (!kind) {
    throw new FarioError(
      `${path}: not an executable, a script with a #! line, or source ending in ${SOURCE_EXTENSIONS.join(" ")}`,
    );
  }
  const limit = kind === "executable" ? MAX_EXECUTABLE_BYTES : MAX_SOURCE_BYTES;
  const hash = sha256(readLimited(path, limit));
  const read = async (): Promise<Uint8Array> => {
    const content = readLimited(path, limit);
    if (sha256(content) !== hash) throw new FarioError(`${path}: changed while it was being graded`);
    return content;
  };
  return { kind, hash, read, path: resolve(path) };
}

export function programOf(kind: ProgramKind, source: string): Program {
  return { kind, hash: sha256(source), read: async () => Buffer.from(source) };
}
