import { readFileSync } from "node:fs";
import { posix } from "node:path";
import type { Protocol } from "../../problem/program-part.js";
import { readBundle } from "../../run/assemble.js";
import type { Bundle } from "../../run/languages/bundle.js";
import { takesHeaders } from "../../run/languages/companions.js";
import { languageOf } from "../../run/languages/configured.js";
import { findTool } from "../../run/languages/toolchain.js";
import type { Program } from "../../run/program.js";
import { dataPath } from "../../system/paths.js";

/** A program that another judge can build with no help: one folder, and no search path. */
export interface Portable {
  kind: string;
  /** The first is where it starts. */
  files: Map<string, string | Uint8Array>;
}

export interface Adaptation {
  role: "checker" | "validator" | "interactor";
  speaks: Protocol;
  judge: Protocol;
  args: readonly string[];
  /** What the program gives points out of, or 0 where they mean nothing, and the least score that passes. */
  outOf?: number;
  minScore?: number;
  /** What it writes after the first pass is to be the second one's input. */
  runsTwice?: boolean;
}

const INCLUDE = /^([ \t]*#[ \t]*include[ \t]*)(["<])([^">\n]+)[">]/gm;
/** In angle brackets these mean the system's, though the setter has a file of the same name. */
const STANDARD_HEADER =
  /^(assert|ctype|errno|float|inttypes|limits|math|memory|search|signal|std\w+|strings?|time|unistd|values)\.h$/;
const COMPILED = /\.(c|cc|cpp|cxx|c\+\+)$/i;

export const mainFile = ({ files }: Portable): string => [...files.keys()][0];

/** How a `build` script of ours starts the compiler, by language id. */
export const COMPILERS: Readonly<Record<string, string>> = { c: "cc -O2", cpp: "c++ -O2 -std=gnu++20" };

export const canBuild = ({ kind }: Portable): boolean =>
  kind === "executable" || findTool(languageOf({ kind })) !== undefined;

/** Puts headers beside the sources, and makes each #include say so. */
function flattened({ files, sources, includes }: Bundle): Portable["files"] {
  const names = new Map<string, string>();
  for (const path of new Set([...sources, ...files.keys()])) {
    // A judge compiles whatever looks like a source.
    let name = posix.basename(path) + (COMPILED.test(path) && !sources.includes(path) ? ".inc" : "");
    while ([...names.values()].includes(name)) name = `other-${name}`;
    names.set(path, name);
  }
  return new Map(
    [...names].map(([path, name]) => {
      const text = Buffer.from(files.get(path) ?? [])
        .toString("latin1")
        .replace(INCLUDE, (line, start, quote, wanted) => {
          if (quote === "<" && STANDARD_HEADER.test(wanted)) return line;
          const folders = quote === '"' ? [posix.dirname(path), ...includes] : includes;
          const found = folders.map((folder) => names.get(posix.join(folder, wanted))).find(Boolean);
          return found ? `${start}"${found}"` : line;
        });
      return [name, Buffer.from(text, "latin1")];
    }),
  );
}

export async function makePortable(program: Program): Promise<Portable> {
  const bundle = await readBundle(program, posix.basename((program.path ?? "main").replaceAll("\\", "/")));
  const ordered = [...new Set([...bundle.sources, ...bundle.files.keys()])];
  const files = takesHeaders(program.kind)
    ? flattened(bundle)
    : new Map(ordered.map((name) => [name, bundle.files.get(name) ?? ""]));
  return { kind: program.kind, files };
}

const adapterText = (name: string): string => readFileSync(dataPath("export", name), "utf8");

/** Pastes our headers in, so that the source is one file that stands alone. */
export function standAlone(name: string, source: string): Portable {
  const text = source.replace(
    /^#include "(fario_(?:input|checker|format\w*|big_integer)\.h)"/gm,
    (_, header) => adapterText(header),
  );
  return { kind: "cpp", files: new Map([[name, text]]) };
}

/** The program behind an adapter to the judge's protocol; undefined in a language that has none. */
export function adapted(
  portable: Portable,
  { role, speaks, judge, args, outOf = 100, minScore = 100, runsTwice }: Adaptation,
): Portable | undefined {
  const [[main, source], ...rest] = portable.files;
  const text = Buffer.from(source)
    .toString("latin1")
    .replace(/^\xef\xbb\xbf/, "");
  const own = (content: string): Buffer => Buffer.from(content, "latin1");
  if (takesHeaders(portable.kind)) {
    const defines = [
      `#define FARIO_SPEAKS "${speaks}"`,
      `#define FARIO_JUDGE "${judge}"`,
      `#define FARIO_ARGS ${args.map((arg) => `${JSON.stringify(arg)},`).join(" ")}`,
      `#define FARIO_${role.toUpperCase()}`,
      `#define FARIO_RUNS_TWICE ${runsTwice ? 1 : 0}`,
      `#define FARIO_OUT_OF ${outOf}`,
      `#define FARIO_MIN_SCORE ${minScore}`,
    ];
    const start = Buffer.from(`${defines.join("\n")}\n${adapterText("fario_adapter.h")}\n`);
    return {
      ...portable,
      files: new Map([[`${role}${posix.extname(main)}`, Buffer.concat([start, own(text)])], ...rest]),
    };
  }
  if (!/^(python|pypy)$/.test(portable.kind)) return undefined;
  const settings = `SPEAKS, JUDGE, ROLE = "${speaks}", "${judge}", "${role}"\nOUT_OF, MIN_SCORE = ${outOf}, ${minScore}\nRUNS_TWICE = ${runsTwice ? "True" : "False"}\nOWN_ARGS = ${JSON.stringify(args)}`;
  const files = new Map([
    ["main.py", `#!/usr/bin/env python3\n${settings}\n${adapterText("fario_adapter.py")}`],
    ["fario_program.py", own(text)],
    ...rest,
  ]);
  return { kind: "python", files };
}
