import { posix } from "node:path";
import type { RejectedSubmission } from "../../problem/submission.js";
import { isSourceOf, withSupplied } from "../../run/assemble.js";
import { PYPY } from "../../run/languages/python.js";
import { findTool } from "../../run/languages/toolchain.js";
import type { Program } from "../../run/program.js";
import type { PackageFolder } from "../common/folder.js";
import { MAIN_FILE } from "../common/programs.js";
import type { Config } from "./config.js";

export const codeOfKind = (kind: string): string => (kind === "python" || kind === "pypy" ? "python3" : kind);
export const kindOfCode = (code: string): string =>
  code.startsWith("python3") ? "python" : code.replace(/^(c|cpp)gmp$/, "$1");

const DATA_FILE = /(?<!(readme|license))\.(txt|in|dat|bin|json|csv)$/i;
/** What Debian's PyPy lacks. */
const NEEDS_CPYTHON = /^\s*(match \S.*:\s*$|(import|from) (numpy|scipy))/m;

/** By language id, the files of include/. */
export function includedFiles(folder: PackageFolder): Record<string, string[]> {
  const data = folder.walk("include").find((name) => DATA_FILE.test(name));
  if (data) throw folder.refusal(data, "submissions that read an included data file");
  return Object.fromEntries(
    folder.list("include").map((path) => [kindOfCode(posix.basename(path)), folder.walk(path)]),
  );
}

/** Kattis runs Python on PyPy, and time limits are set by that. */
async function onPypy(program: Program): Promise<Program> {
  if (program.kind !== "python" || program.settings || !findTool(PYPY)) return program;
  return !program.bundled && NEEDS_CPYTHON.test(Buffer.from(await program.read()).toString())
    ? program
    : { ...program, kind: "pypy" };
}

/** A submission as Kattis builds it: with the package's included code, whose `main` is where it starts. */
export async function asKattisSubmission(
  folder: PackageFolder,
  config: Config,
  written: Program,
): Promise<Program | RejectedSubmission> {
  const code = codeOfKind(written.kind);
  if (config.languages && !config.languages.map(kindOfCode).includes(kindOfCode(code)))
    return { compileError: `this problem takes only: ${config.languages.join(", ")}` };
  const program = await onPypy(written);
  const own = `include/${code}`;
  const homes = config.version !== "legacy" && folder.has(own) ? [own] : ["include/default", own];
  const files = new Map(
    homes.flatMap((home) =>
      folder
        .walk(home)
        .map(
          (name) =>
            [
              posix.relative(home, name),
              Buffer.from(config.withConstants(folder.bytes(name).toString("latin1")), "latin1"),
            ] as const,
        ),
    ),
  );
  if (program.kind === "executable")
    return folder.has("include")
      ? { compileError: "this problem is submitted as source, to be built with its included code" }
      : program;
  if (files.size === 0) return program;
  return withSupplied(program, files, {
    start: [...files.keys()].find((name) => MAIN_FILE.test(name) && isSourceOf(program, name)),
  });
}
