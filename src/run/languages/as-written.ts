import { basename } from "node:path";
import type { Run } from "../executor.js";
import type { Program } from "../program.js";
import { languageOf } from "./configured.js";

/** A program of one file is built under our name for it. This gives its own name back in what a compiler or runtime said. */
export function renameSource(
  said: string,
  program: Pick<Program, "kind" | "settings" | "bundled" | "path">,
  file = program.path,
): string {
  if (file === undefined || program.bundled || program.kind === "executable") return said;
  // A Java file is named after its class.
  if (program.kind === "java") return said.replace(/^[\w$]+\.java(?=:\d)/gm, () => basename(file));
  const { extensions, sourceName } = languageOf(program);
  return said.replace(/(?:\.\/|\/fario\/\w+\/)?\bmain(\.\w+)\b/g, (found, extension) =>
    extensions.includes(extension) || sourceName("").endsWith(extension) ? basename(file) : found,
  );
}

export const inOwnName = (run: Run, program: Program): Run =>
  run.failure
    ? {
        ...run,
        message: renameSource(run.message, program),
        stderr: run.stderr && renameSource(run.stderr, program),
      }
    : run;
