import type { ProgramPart, ProgramSpec } from "../../problem/program-part.js";
import { splitCommand } from "../package/command.js";
import type { PackageFolder } from "../package/folder.js";
import type { ValidatorRun } from "../package/listed-validator.js";
import { ownPart } from "../package/programs.js";
import type { Settings, Subtasks } from "./settings.js";

const GRADER_LANGUAGES = { cpp: "cpp", java: "java", pas: "pascal", py: "python" };

/** A command may name a program by its source, by what is built from that, or with no extension. */
export function findSource(folder: PackageFolder, command: string): string | undefined {
  const stem = command.replace(/\.(exe|cpp|py|sh)$/, "");
  return [".sh", ".py", ".cpp"].map((extension) => stem + extension).find((path) => folder.has(path));
}

export function ownProgram(folder: PackageFolder, spec: ProgramSpec): ProgramPart {
  return ownPart(folder, spec, { takes: "everything" });
}

export function judgeProgram(folder: PackageFolder, stem: string): ProgramPart {
  const path = findSource(folder, stem);
  if (!path) throw folder.fault(`${stem}.cpp`, "this file is missing, and problem.json asks for it");
  return ownProgram(folder, { path, protocol: "cms" });
}

/** By language id, the grader and the headers that go with it. */
export function findGraders(folder: PackageFolder, { graderName }: Settings): Record<string, string[]> {
  if (graderName === undefined) return {};
  const entries = Object.entries(GRADER_LANGUAGES).flatMap(([extension, id]) => {
    const grader = `grader/${extension}/${graderName}.${extension}`;
    const headers = folder.list(`grader/${extension}`).filter((path) => /\.h$|lib\.pas$/.test(path));
    return folder.has(grader) ? [[id, [grader, ...headers]] as const] : [];
  });
  if (entries.length === 0)
    throw folder.fault(
      `grader/cpp/${graderName}.cpp`,
      "this file is missing, and has_grader is not false in problem.json",
    );
  for (const [, paths] of entries) for (const path of paths) folder.path(path);
  return Object.fromEntries(entries.map(([id, paths]) => [id, [...paths]]));
}

/** The validators' runs for a test that is in these subtasks. */
export function listValidations(
  folder: PackageFolder,
  given: Subtasks,
  subtasks: readonly string[],
): ValidatorRun[] {
  const { global_validators: global = [], subtask_sensitive_validators: sensitive = [] } = given;
  const commands = subtasks.flatMap((name) =>
    [...global, ...sensitive, ...(given.subtasks[name].validators ?? [])].map((each) =>
      each.replaceAll("{subtask}", name),
    ),
  );
  return [...new Set(commands)].map((command) => {
    const [name = "", ...args] = splitCommand(command);
    const path = findSource(folder, `validator/${name}`) ?? `validator/${name}`;
    return { validator: ownProgram(folder, { path }), args };
  });
}
