import { basename } from "node:path";
import { isSourceOf, withSupplied } from "../../run/assemble.js";
import { languageOf } from "../../run/languages/configured.js";
import type { Program } from "../../run/program.js";
import { MIB, readLimited } from "../../system/read.js";
import type { Session } from "../session.js";
import type { Task, Unfit } from "../task.js";

/** Adds the problem's grader and headers for the submission's language. */
export async function withGrader(
  program: Program,
  { id, graders }: Pick<Task, "id" | "graders">,
  { languages }: Session,
): Promise<Program | Unfit> {
  const paths = graders[program.kind] ?? (program.kind === "pypy" ? graders.python : undefined);
  if (paths) {
    const files = new Map(paths.map((path) => [basename(path), readLimited(path, 4 * MIB)]));
    const start = [...files.keys()].find((name) => isSourceOf(program, name));
    // A grader imports it by this name, in which most languages allow no dash. A Java file is named by its class.
    const stem = start === undefined && program.kind === "java" ? undefined : id.replaceAll("-", "_");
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
