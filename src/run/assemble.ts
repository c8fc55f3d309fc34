import { realpathSync } from "node:fs";
import { basename, dirname, extname, relative, resolve, sep } from "node:path";
import { FarioError } from "../system/errors.js";
import { isClutter } from "../system/names.js";
import { isWithin } from "../system/paths.js";
import { MIB, readLimited, readUpTo } from "../system/read.js";
import { type Bundle, unpackBundle } from "./languages/bundle.js";
import { findCompanions, takesHeaders } from "./languages/companions.js";
import { languageOf } from "./languages/configured.js";
import { bundled, type Program } from "./program.js";

const MAX_COMPANION_BYTES = 4 * MIB;
const MOST_COMPANIONS = 1000;
const HEADER_START_BYTES = 1 << 14;
const HEADER = /\.(h|hh|hpp|hxx)$/i;
const INCLUDABLE = /\.(h|hh|hpp|hxx|c|cc|cpp|cxx|inc|inl|ipp|tpp)$/i;

/** A directive, or a statement. The tests and answers that lie near a solution have neither. */
const HEADER_TEXT = /^[ \t]*#[ \t]*(include|pragma|define|if)|[;{}][ \t\r]*$/m;

export interface Surroundings {
  /** Further sources of the same program. */
  sources?: readonly string[];
  /** Folders to search, after the source's own. */
  searched?: readonly string[];
  /** Whether a file may be taken, by its real path. */
  allows?(path: string): boolean;
}

const slashed = (path: string): string => path.replaceAll(sep, "/");

function looksLikeHeader(path: string): boolean {
  const start = readUpTo(path, HEADER_START_BYTES);
  return !start.includes(0) && start.toString("latin1", 0, 2) !== "#!" && HEADER_TEXT.test(start.toString());
}

function commonFolder(paths: readonly string[]): string {
  let folder = dirname(paths[0]);
  while (!paths.every((path) => isWithin(folder, path))) folder = dirname(folder);
  return folder;
}

/** A program with the files that its source refers to. One that refers to none stays as it is. */
export function withCompanions(
  program: Program,
  { sources = [], searched = [], allows }: Surroundings,
): Program {
  const { path, kind } = program;
  if (path === undefined || kind === "executable") return program;
  const all = [path, ...sources.map((source) => resolve(source))];
  const folders = [dirname(path), ...searched.map((folder) => resolve(folder))];
  let count = 0;
  const found = findCompanions(kind, all, folders, (each) => {
    if (++count > MOST_COMPANIONS)
      throw new FarioError(`${path}: refers to more than ${MOST_COMPANIONS} files`);
    if (all.includes(each)) return readLimited(each, MAX_COMPANION_BYTES);
    // A program that was compiled there may have a standard header's name.
    if (extname(each) === "" && readUpTo(each, HEADER_START_BYTES).includes(0)) return undefined;
    return (allows?.(realpathSync(each)) ?? true) ? readLimited(each, MAX_COMPANION_BYTES) : undefined;
  });
  if (found.size === 1) return program;
  const paths = [...found.keys()];
  const root = commonFolder(paths);
  const holderOf = (each: string): string =>
    folders.filter((folder) => isWithin(folder, each)).sort((a, b) => b.length - a.length)[0];
  // Python finds modules beside the program, and not through the folders that were searched.
  const nameOf = (each: string): string => {
    if (!/^py/.test(kind)) return slashed(relative(root, each));
    const isInPackage = paths.includes(resolve(dirname(each), "__init__.py")) && isWithin(folders[0], each);
    return slashed(relative(isInPackage ? folders[0] : (holderOf(each) ?? root), each));
  };
  const includes = folders
    .filter((folder) => isWithin(root, folder))
    .map((folder) => slashed(relative(root, folder)) || ".");
  return bundled(program, {
    files: new Map([...found].map(([each, content]) => [nameOf(each), content])),
    sources: (kind === "java" ? paths : all).map(nameOf),
    includes: takesHeaders(kind) ? [...new Set(includes)] : [],
  });
}

/** A submission with its local headers, and those of the `included` folders. Only code is taken, and from elsewhere only headers. */
export function withHeaders(program: Program, included: readonly string[]): Program {
  const { path, kind } = program;
  if (path === undefined || !takesHeaders(kind)) return program;
  const folders = [dirname(path), ...included].map((folder) => realpathSync(folder));
  const allows = (each: string): boolean => {
    const holders = folders.filter((folder) => isWithin(folder, each));
    if (holders.length === 0) return HEADER.test(each);
    if (extname(each) !== "") return INCLUDABLE.test(each);
    const isInPlainSight = holders.some((folder) => !relative(folder, each).split(sep).some(isClutter));
    return isInPlainSight && looksLikeHeader(each);
  };
  return withCompanions(program, { searched: included, allows });
}

export async function readBundle(program: Program, name: string): Promise<Bundle> {
  const content = await program.read();
  return program.bundled
    ? unpackBundle(content)
    : { files: new Map([[name, content]]), sources: [name], includes: [] };
}

export const isSourceOf = (program: Pick<Program, "kind" | "settings">, name: string): boolean =>
  languageOf(program.kind === "pypy" ? { kind: "python" } : program).extensions.includes(
    extname(name).toLowerCase(),
  );

/**
 * A submission with the files that its problem supplies, which win over its own. `start` is the one of them where
 * the program starts, if any is. The submission is called `stem`, if given, so that a grader can import it.
 */
export async function withSupplied(
  program: Program,
  supplied: ReadonlyMap<string, Uint8Array>,
  { start, stem }: { start?: string; stem?: string },
): Promise<Program> {
  const own = await readBundle(program, basename(program.path ?? "main"));
  const [written, ...others] = own.sources;
  const folder = written.slice(0, written.lastIndexOf("/") + 1);
  const main = stem === undefined ? written : `${folder}${stem}${extname(start ?? written)}`;
  const files = new Map([...own.files].map(([name, content]) => [name === written ? main : name, content]));
  for (const [name, content] of supplied) files.set(folder + name, content);
  const added = [...supplied.keys()].filter((name) => isSourceOf(program, name)).map((name) => folder + name);
  const sources = [...(start === undefined ? [] : [folder + start]), main, ...others, ...added];
  const includes = takesHeaders(program.kind) ? [folder.slice(0, -1) || ".", ...own.includes] : [];
  return bundled(program, { files, sources: [...new Set(sources)], includes: [...new Set(includes)] });
}
