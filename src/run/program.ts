import { statSync } from "node:fs";
import { extname, resolve } from "node:path";
import { causeOf, FarioError } from "../system/errors.js";
import { sha256 } from "../system/hash.js";
import { MIB, readLimited, readUpTo } from "../system/read.js";
import { type Bundle, packBundle } from "./languages/bundle.js";
import { LANGUAGES } from "./languages/languages.js";
import { FIRST_LINE_BYTES, languageNamedBy } from "./languages/scripts.js";
import { isAddition, type Settings, type SettingsById } from "./languages/settings.js";

export interface Program {
  /** A language's id, or "executable". */
  kind: string;
  /** Absent under the language's defaults. */
  settings?: Settings;
  /** Its bytes are a packed `Bundle`, and not one file. */
  bundled?: boolean;
  hash: string;
  /** Read again when needed, so that a contest need not hold every submission in memory. */
  read(): Promise<Uint8Array>;
  /** Where it lies on this machine. Without a sandbox, an executable runs from there. */
  path?: string;
}

const MAX_SOURCE_BYTES = MIB;
const MAX_EXECUTABLE_BYTES = 64 * MIB;

/** An added language may take an extension from a built-in one. */
function extensionsByLanguage(languages: SettingsById): { id: string; extensions: readonly string[] }[] {
  const added = [...languages].flatMap(([id, settings]) =>
    isAddition(settings) ? [{ id, extensions: settings.extensions }] : [],
  );
  return [...added, ...LANGUAGES];
}

export const sourceExtensions = (languages: SettingsById): string[] =>
  extensionsByLanguage(languages).flatMap(({ extensions }) => extensions);

/** What a file is, by its extension or else by its first bytes; undefined if it is no program. */
export function programKind(path: string, languages: SettingsById): string | undefined {
  const extension = extname(path).toLowerCase();
  const language = extensionsByLanguage(languages).find(({ extensions }) => extensions.includes(extension));
  if (language && language.id !== "python") return language.id;
  const bytes = readUpTo(path, FIRST_LINE_BYTES);
  const named = languageNamedBy(bytes);
  if (language) return named === "pypy" ? named : language.id;
  if (named) return named;
  const start = bytes.toString("latin1");
  const isObjectFile = start.charCodeAt(16) === 1;
  if (start.startsWith("#!") || (start.startsWith("\x7fELF") && !isObjectFile)) return "executable";
  if (process.platform === "linux") return undefined;
  return extension === ".exe" || (statSync(path).mode & 0o111) !== 0 ? "executable" : undefined;
}

export function loadProgram(path: string, languages: SettingsById, knownKind?: string): Program {
  try {
    if (!statSync(path).isFile()) throw new Error("it is not a file");
  } catch (error) {
    throw new FarioError(`${path}: cannot be read: ${causeOf(error)}`);
  }
  const kind = knownKind ?? programKind(path, languages);
  if (!kind) {
    throw new FarioError(
      `${path}: not an executable, a script with a #! line, or source ending in ${sourceExtensions(languages).join(" ")}`,
    );
  }
  const limit = kind === "executable" ? MAX_EXECUTABLE_BYTES : MAX_SOURCE_BYTES;
  const hash = sha256(readLimited(path, limit));
  const read = async (): Promise<Uint8Array> => {
    const content = readLimited(path, limit);
    if (sha256(content) !== hash) throw new FarioError(`${path}: changed while it was being graded`);
    return content;
  };
  return { kind, settings: languages.get(kind), hash, read, path: resolve(path) };
}

export function fromSource({ kind, settings }: Pick<Program, "kind" | "settings">, source: string): Program {
  return { kind, settings, hash: sha256(source), read: async () => Buffer.from(source) };
}

export function bundled(
  { kind, settings, path }: Pick<Program, "kind" | "settings" | "path">,
  bundle: Bundle,
): Program {
  const content = packBundle(bundle);
  return { kind, settings, path, bundled: true, hash: sha256(content), read: async () => content };
}
