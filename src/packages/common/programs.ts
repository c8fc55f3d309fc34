import { extname, posix, relative } from "node:path";
import { type ProgramPart, type ProgramSpec, partFor } from "../../problem/program-part.js";
import { isSourceOf, withCompanions } from "../../run/assemble.js";
import { unpackBundle } from "../../run/languages/bundle.js";
import { takesHeaders } from "../../run/languages/companions.js";
import type { SettingsById } from "../../run/languages/settings.js";
import { bundled, loadProgram, type Program, programKind } from "../../run/program.js";
import { FarioError } from "../../system/errors.js";
import { groupBy } from "../../system/group.js";
import { sha256 } from "../../system/hash.js";
import { HOW_TO_SHARE, type PackageFolder } from "./folder.js";

/**
 * What C++ from another compiler may need: an earlier standard; the headers that other headers used to bring in; or to be
 * without POSIX's, which take names such as `link` and `index`.
 */
const OLDER_CPP = [
  ["-std=gnu++11"],
  ["algorithm", "cstdint", "cstdio", "cstring", "functional", "limits"].flatMap((header) => [
    "-include",
    header,
  ]),
  ["-std=gnu++17", "-D_UNISTD_H", "-D_STRINGS_H"],
];

export class UnknownLanguage extends FarioError {
  constructor(
    place: string,
    readonly reason: string,
  ) {
    super(`${place}: ${reason}`);
  }
}

/** How a package's judge puts a program together. */
export interface Assembly {
  /** Its language's id, where the package says. */
  kind?: string;
  /** The file of a folder where it starts. */
  entry?: string;
  /** What a single file takes of those beside it and in `searched`; nothing by default. */
  takes?: "headers" | "everything";
  searched?: readonly string[];
  /** Changes each file's text, which is given as Latin-1 so that no byte is lost. */
  edit?(text: string): string;
}

export const MAIN_FILE = /(^|\/)(main|__main__)\.\w+$/i;

/** Old packages seldom say which Python they mean. */
function isPython2(source: string): boolean {
  const named = /^#!.*\b(python|pypy)(\d?)/.exec(source);
  if (named?.[2]) return named[2] === "2";
  const code = source.replace(
    /"""[\s\S]*?"""|'''[\s\S]*?'''|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|#.*/g,
    (found) => (found.startsWith("#") ? "" : '""'),
  );
  if (/\bf""|\b(xrange|raw_input)\s*=/.test(code)) return false;
  return named?.[1] === "pypy" || /(^|[:;])[ \t]*print[ \t]+[\w"[>-]|\b(raw_input|xrange)\(/m.test(code);
}

const isForSpiderMonkey = (source: string): boolean =>
  /(?<![.\w])readline\(\)/.test(source) && !/\b(require|import)\b/.test(source);

function detectLanguage(folder: PackageFolder, name: string, languages: SettingsById): string | undefined {
  const kind =
    { ".py2": "python2", ".py3": "python", ".C": "cpp" }[extname(name)] ??
    programKind(folder.path(name), languages);
  const mayBePython =
    kind === "python" ||
    kind === "pypy" ||
    (kind === "executable" && /^#!.*py(thon|py)/.test(folder.startOf(name, 100)));
  return mayBePython && isPython2(folder.text(name)) ? "python2" : kind;
}

function unknownLanguage(folder: PackageFolder, name: string, files: readonly string[]): UnknownLanguage {
  const extension = files.map((each) => extname(each)).find(Boolean);
  const reason = extension
    ? `no language is known for ${extension} files; --languages can add one`
    : "it is in no known language";
  return new UnknownLanguage(posix.join(folder.label, name), reason);
}

function loadFolder(
  folder: PackageFolder,
  name: string,
  languages: SettingsById,
  assembly: Assembly,
): Program {
  const paths = folder.walk(name);
  const files = new Map(paths.map((path) => [posix.relative(name, path), folder.bytes(path)]));
  const path = folder.path(name);
  if (files.has("build") || files.has("run"))
    return bundled({ kind: "scripted", path }, { files, sources: ["run"], includes: [] });
  const byKind = [...groupBy(paths, (each) => detectLanguage(folder, each, languages))].filter(
    ([kind]) => kind !== undefined && kind !== "executable",
  );
  const has = (kind: string): string | undefined => byKind.find(([each]) => each === kind)?.[0];
  const kind =
    assembly.kind ??
    has("cpp") ??
    has("python2") ??
    byKind.sort((a, b) => b[1].length - a[1].length).at(0)?.[0];
  const language = { kind: kind ?? "", settings: languages.get(kind ?? "") };
  const sources = [...files.keys()].filter((each) => kind !== undefined && isSourceOf(language, each));
  if (sources.length === 0 && paths.length === 1) return loadFile(folder, paths[0], languages, assembly);
  if (sources.length === 0) throw unknownLanguage(folder, name, paths);
  const isEntry = (each: string): boolean =>
    each === assembly.entry || each === `${assembly.entry?.replaceAll(".", "/")}${extname(each)}`;
  const start =
    sources.find(isEntry) ??
    sources.find((each) => MAIN_FILE.test(each)) ??
    sources.find((each) => !each.endsWith("__init__.py")) ??
    sources[0];
  return bundled(
    { ...language, path },
    { files, sources: [...new Set([start, ...sources])], includes: takesHeaders(language.kind) ? ["."] : [] },
  );
}

function loadFile(
  folder: PackageFolder,
  name: string,
  languages: SettingsById,
  { kind: given, takes, searched = [] }: Assembly,
): Program {
  const kind = given ?? detectLanguage(folder, name, languages);
  if (!kind) throw unknownLanguage(folder, name, [name]);
  if (kind === "javascript" && isForSpiderMonkey(folder.text(name)))
    throw new UnknownLanguage(
      posix.join(folder.label, name),
      "it is for SpiderMonkey's shell, and not for Node",
    );
  const program = loadProgram(folder.path(name), languages, kind);
  if (!takes || kind === "executable" || (takes === "headers" && !takesHeaders(kind))) return program;
  // A broken link would otherwise show only as a module that is missing.
  const used = new Set(
    folder
      .text(name)
      .match(/^\s*(?:#\s*include|import|from)\b.*/gm)
      ?.join(" ")
      .match(/\w+/g),
  );
  for (const sibling of folder.list(posix.dirname(name)))
    if (used.has(posix.parse(sibling).name)) folder.path(sibling);
  return withCompanions(program, {
    searched: searched.filter((each) => folder.isFolder(each)).map((each) => folder.path(each)),
    allows(path) {
      if (folder.mayUse(path)) return true;
      throw folder.fault(
        name,
        `it refers to ${relative(folder.root, path)}, which is outside the package; ${HOW_TO_SHARE}`,
      );
    },
  });
}

async function edited(program: Program, edit: (text: string) => string): Promise<Program> {
  const change = (bytes: Uint8Array): Buffer =>
    Buffer.from(edit(Buffer.from(bytes).toString("latin1")), "latin1");
  if (!program.bundled) {
    const original = await program.read();
    const content =
      program.kind === "executable" && original[0] !== "#".charCodeAt(0) && original.includes(0)
        ? original
        : change(original);
    if (Buffer.compare(content, original) === 0) return program;
    // An executable with a path may be run from there.
    return {
      ...program,
      path: program.kind === "executable" ? undefined : program.path,
      hash: sha256(content),
      read: async () => content,
    };
  }
  const bundle = unpackBundle(await program.read());
  return bundled(program, {
    ...bundle,
    files: new Map([...bundle.files].map(([name, bytes]) => [name, change(bytes)])),
  });
}

/** C++ that does not compile is tried again with each of these flags, unless the user has chosen its flags. */
export const withOlderCpp = (program: Program, olderFlags = OLDER_CPP): Program =>
  program.kind === "cpp" && !program.settings ? { ...program, settings: { olderFlags } } : program;

/** A program of the package, which is a file or a folder. */
export async function loadOwn(
  folder: PackageFolder,
  name: string,
  languages: SettingsById,
  assembly: Assembly = {},
): Promise<Program> {
  const loaded = (folder.isFolder(name) ? loadFolder : loadFile)(folder, name, languages, assembly);
  const program = withOlderCpp(loaded);
  return assembly.edit ? edited(program, assembly.edit) : program;
}

/** The same as a part of its problem. It is not read until it is needed. */
export const ownPart = (folder: PackageFolder, spec: ProgramSpec, assembly?: Assembly): ProgramPart =>
  partFor({ load: (languages) => loadOwn(folder, spec.path, languages, assembly), ...spec });
