import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, resolve } from "node:path";

/** Finds the files that one source file refers to, given the other folders to look in. */
type Finder = (text: string, folder: string, searched: readonly string[]) => string[];

const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile();
const captures = (text: string, pattern: RegExp): string[] =>
  [...text.matchAll(pattern)].map((match) => match[1]);

function firstIn(folders: readonly string[], names: readonly string[]): string[] {
  const paths = folders.flatMap((folder) =>
    names.filter((name) => !isAbsolute(name)).map((name) => resolve(folder, name)),
  );
  return paths.filter(isFile).slice(0, 1);
}

const headers: Finder = (text, folder, searched) => [
  ...captures(text, /^\W{0,3}[ \t]*#[ \t]*include[ \t]*"([^"\n\0]+)"/gm).flatMap((name) =>
    firstIn([folder, ...searched], [name]),
  ),
  // A bare word is the standard library's, whatever lies beside the source.
  ...captures(text, /^[ \t]*#[ \t]*include[ \t]*<([^>\n\0]+)>/gm).flatMap((name) =>
    firstIn(/[./]/.test(name) ? searched : searched.slice(1), [name]),
  ),
];

const pythonModules: Finder = (text, _, searched) => {
  const lists = captures(text, /(?:^|[;:])[ \t]*import[ \t]+([\w., \t]+)/gm).flatMap((list) =>
    list.split(","),
  );
  const names = [...lists, ...captures(text, /(?:^|[;:])[ \t]*from[ \t]+([\w.]+)/gm)].map(
    (name) => name.trim().split(/[. \t]/)[0],
  );
  return names.filter(Boolean).flatMap((name) => {
    const [found] = firstIn(searched, [`${name}.py`, `${name}/__init__.py`]);
    if (found === undefined || basename(found) !== "__init__.py") return found ?? [];
    const inside = readdirSync(dirname(found), { recursive: true, encoding: "utf8" });
    return inside.filter((each) => each.endsWith(".py")).map((each) => join(dirname(found), each));
  });
};

const nodeModules: Finder = (text, folder) =>
  captures(text, /(?:from|import|require)\s*\(?\s*["'](\.\.?\/[^"'\n\0]+)["']/g).flatMap((name) =>
    firstIn(
      [folder],
      [name, name.replace(/js$/, "ts"), ...[".ts", ".js", "/index.ts", "/index.js"].map((end) => name + end)],
    ),
  );

const javaClasses: Finder = (text, folder) => {
  const declared = new Set(captures(text, /\b(?:class|interface|enum|record)\s+(\w+)/g));
  const mentioned = new Set(captures(text, /\b([A-Z]\w*)/g));
  return [...mentioned]
    .filter((name) => !declared.has(name))
    .flatMap((name) => firstIn([folder], [`${name}.java`]));
};

const FINDERS: Readonly<Record<string, Finder>> = {
  c: headers,
  cpp: headers,
  python: pythonModules,
  pypy: pythonModules,
  python2: pythonModules,
  javascript: nodeModules,
  typescript: nodeModules,
  java: javaClasses,
  rust: (text, folder) =>
    captures(text, /\bmod\s+(\w+)\s*;/g).flatMap((name) =>
      firstIn([folder], [`${name}.rs`, `${name}/mod.rs`]),
    ),
  pascal: (text, folder) =>
    captures(text, /\buses\s+([\w\s,]+);/gi)
      .flatMap((list) => list.split(",").map((name) => name.trim()))
      .flatMap((name) =>
        firstIn(
          [folder],
          [name, name.toLowerCase()].flatMap((stem) => [`${stem}.pas`, `${stem}.pp`]),
        ),
      ),
};

export const takesHeaders = (kind: string): boolean => FINDERS[kind] === headers;

/** The headers and sibling modules that a source needs, and that they need. `read` gives nothing for one to leave out. */
export function findCompanions(
  kind: string,
  sources: readonly string[],
  searched: readonly string[],
  read: (path: string) => Buffer | undefined,
): Map<string, Buffer> {
  const found = new Map<string, Buffer>();
  const wanted = new Set(sources);
  for (const path of wanted) {
    const content = read(path);
    if (!content) continue;
    found.set(path, content);
    for (const next of FINDERS[kind]?.(content.toString(), dirname(path), searched) ?? []) wanted.add(next);
  }
  return found;
}
