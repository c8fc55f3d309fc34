import { posix } from "node:path";
import { type ProgramPart, type ProgramSpec, partFor } from "../../problem/program-part.js";
import { withFlags } from "../../run/languages/configured.js";
import type { PackageFolder } from "../common/folder.js";
import { loadOwn } from "../common/programs.js";
import type { Settings } from "./settings.js";

const GRADER_LANGUAGES = { cpp: "cpp", java: "java", pas: "pascal", py: "python" };

/** What a Makefile builds an .exe from, and last the .exe itself. */
const BUILT = [".cpp", ".cc", ".c", ".pas", ".exe"];
const SCRIPTS = [".sh", ".py"];

const findWith = (folder: PackageFolder, stem: string, extensions: readonly string[]): string | undefined =>
  extensions.map((extension) => stem + extension).find((path) => folder.has(path) && !folder.isFolder(path));

/** A name with an extension means that very file, or the source of that .exe. */
export const findNamed = (folder: PackageFolder, path: string): string | undefined =>
  path.endsWith(".exe")
    ? findWith(folder, path.slice(0, -".exe".length), BUILT)
    : findWith(folder, path, [""]);

/** A name without one means a script before a program that is built. */
export const findRunnable = (folder: PackageFolder, stem: string): string | undefined =>
  findWith(folder, stem, [...SCRIPTS, ...BUILT]);

/** The standard decides the order in which `cout << rnd.next() << rnd.next()` draws, and so what a generator prints. */
function standardInMakefile(folder: PackageFolder, source: string): string | undefined {
  const makefile = posix.join(posix.dirname(source), "Makefile");
  const text = folder.has(makefile) ? folder.text(makefile).replace(/#.*/g, "") : "";
  const [only, ...others] = new Set(text.match(/-std=(gnu|c)\+\+\w+/g));
  return others.length === 0 ? only : undefined;
}

export function ownProgram(folder: PackageFolder, spec: ProgramSpec): ProgramPart {
  const { path } = spec;
  // TPS gives a script to bash, whatever its first line says.
  const forBash = {
    kind: "executable",
    edit: (text: string) => `#!/usr/bin/env bash\n${text.replace(/^#!.*\n/, "")}`,
  };
  return partFor({
    ...spec,
    async load(languages) {
      const program = await loadOwn(
        folder,
        path,
        languages,
        path.endsWith(".sh") ? forBash : { takes: "everything" },
      );
      const standard = program.kind === "cpp" && !languages.has("cpp") && standardInMakefile(folder, path);
      return standard ? withFlags(program, [standard]) : program;
    },
  });
}

/** TPS runs the .exe of a checker or a manager, so a script counts only where there is nothing to build. */
export function judgeProgram(folder: PackageFolder, stem: string): ProgramPart {
  const path = findWith(folder, stem, [...BUILT, ...SCRIPTS]);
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
