// The lines with which a judge's `build` and `run` scripts handle a program of ours.
import { posix } from "node:path";
import { shellCommand } from "../../system/names.js";
import { COMPILERS, type Portable } from "./portable.js";

/** `build` is run in the script's folder, and `run` finds that folder in `$here`. */
export interface ScriptLines {
  build: string;
  run: string;
}

const INTERPRETERS: Readonly<Record<string, string>> = {
  python: "python3",
  pypy: "python3",
  javascript: "node",
};

/** `paths` are the program's files, the main one first. It is undefined in a language that we cannot start. */
export function scriptLines(
  kind: Portable["kind"],
  paths: readonly string[],
  executable: string,
): ScriptLines | undefined {
  const [main] = paths;
  const folder = posix.dirname(main);
  const here = (path: string): string => `"$here"/${shellCommand([path])}`;
  const matching = (pattern: RegExp): string => shellCommand(paths.filter((path) => pattern.test(path)));
  if (Object.hasOwn(INTERPRETERS, kind)) return { build: "", run: `${INTERPRETERS[kind]} ${here(main)}` };
  if (Object.hasOwn(COMPILERS, kind))
    return {
      build: `${COMPILERS[kind]} -o ${executable} ${matching(/\.(c|cc|cpp|cxx)$/)} -lm\n`,
      run: here(executable),
    };
  if (kind === "java")
    return {
      build: `javac -encoding UTF-8 ${matching(/\.java$/)}\n`,
      run: `java -cp ${here(folder)} ${shellCommand([posix.parse(main).name])}`,
    };
  if (kind === "executable") return { build: `chmod +x ${shellCommand([main])}\n`, run: here(main) };
  if (kind !== "scripted") return undefined;
  const ownBuild = paths.includes(posix.join(folder, "build")) ? "chmod +x build && ./build && " : "";
  return { build: `(cd ${folder} && ${ownBuild}chmod +x run)\n`, run: here(posix.join(folder, "run")) };
}

export const SCRIPT_START = '#!/bin/sh\n# Written by fario.\nhere=$(cd "$(dirname "$0")" && pwd)\n';

export const isOurScript = ({ files }: Portable): boolean =>
  Buffer.from(files.get("run") ?? "")
    .toString()
    .startsWith(SCRIPT_START);

/** A program that is only these scripts, so far. */
export const scriptFiles = (build: string, run: string): Portable["files"] =>
  new Map([
    ["run", SCRIPT_START + run],
    ["build", `#!/bin/sh\nset -e\n${build}chmod +x run\n`],
  ]);
