import { basename, resolve } from "node:path";
import { isSourceOf, withSupplied } from "../../run/assemble.js";
import { languageOf } from "../../run/languages/configured.js";
import type { Program } from "../../run/program.js";
import { MIB, readLimited } from "../../system/read.js";
import type { Builder } from "../evaluations/evaluation.js";
import type { RejectedSubmission } from "../submission.js";
import type { PartContext } from "./part.js";

/** A grader imports the submission by the problem's name, in which most languages allow no dash. */
export const moduleName = (id: string): string => id.replaceAll("-", "_");

/** Adds the problem's grader and headers for the submission's language. */
async function addGrader(
  program: Program,
  { id, session: { languages } }: PartContext,
  { graders, pythonModule }: Omit<Builder, "build">,
): Promise<Program | RejectedSubmission> {
  const paths = graders[program.kind] ?? (program.kind === "pypy" ? graders.python : undefined);
  if (paths) {
    const files = new Map(paths.map((path) => [basename(path), readLimited(path, 4 * MIB)]));
    const start = [...files.keys()].find((name) => isSourceOf(program, name));
    // A Java file is named by its class.
    const usualStem = start === undefined && program.kind === "java" ? undefined : moduleName(id);
    const stem = /^py/.test(program.kind) ? pythonModule : usualStem;
    return withSupplied(program, files, { start, stem });
  }
  const graded = Object.entries(graders)
    .map(([kind, files]) => ({ kind, settings: languages.get(kind), files }))
    .filter((language) => language.files.some((name) => isSourceOf(language, name)));
  if (graded.length === 0) return program;
  const names = graded.map((language) => languageOf(language).name).join(", ");
  return {
    compileError: `${id} is submitted as source to be built with its grader, and has one only for ${names}`,
  };
}

/** `graders` has paths from the problem's folder. `adapt` changes each program first, as its judge would. */
export function graderBuilder(
  home: PartContext,
  given: Builder["graders"] = {},
  { adapt = (program: Program) => program, pythonModule = moduleName(home.id) } = {},
): Builder {
  const graders = Object.fromEntries(
    Object.entries(given).map(([kind, paths]) => [kind, paths.map((path) => resolve(home.folder, path))]),
  );
  const supplied = { graders, pythonModule };
  return { ...supplied, build: (program) => addGrader(adapt(program), home, supplied) };
}
