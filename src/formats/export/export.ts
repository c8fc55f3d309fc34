import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { zipSync } from "fflate";
import { readSolutions } from "../../audit/solutions.js";
import { loadPack } from "../../pack/load.js";
import type { Pack } from "../../pack/pack.js";
import type { Scoring } from "../../problem/problem.js";
import { subtaskArgs } from "../../problem/programs/validator.js";
import { groupsOf } from "../../problem/scoring.js";
import type { Task } from "../../problem/task.js";
import { takesHeaders } from "../../run/languages/companions.js";
import { languageOf } from "../../run/languages/configured.js";
import { findTool } from "../../run/languages/toolchain.js";
import type { Program } from "../../run/program.js";
import { FarioError } from "../../system/errors.js";
import { isZipName } from "../../system/unzip.js";
import { replaceFolder, writeTree } from "../../system/write.js";
import { writeZip } from "../../system/zip.js";
import { layOutCms } from "../cms/export.js";
import { layOutKattis } from "../kattis/export.js";
import { crossCheckChecker, crossCheckValidator, partOf } from "./cross-check.js";
import { checkerFor, pinningValidator, validatorFor } from "./judges-programs.js";
import type { Material } from "./material.js";
import { type Portable, portableOf } from "./portable.js";
import { readStatement } from "./statement.js";

export interface ExportOptions {
  format: "kattis" | "cms";
  /** A folder, or a file ending in .zip. */
  out: string;
  pack?: string;
  solutions?: string;
  scoring?: Scoring;
}

const canBuild = ({ kind }: Portable): boolean =>
  kind === "executable" || findTool(languageOf({ kind })) !== undefined;

async function linkedStatically(program: Program): Promise<Program> {
  return takesHeaders(program.kind)
    ? { ...program, settings: { flags: [...languageOf(program).flags, "-static", "-s"] } }
    : program;
}

/** Python runs a zip, and one may follow a #! line. */
function asOneScript({ files }: Portable): Uint8Array {
  const entries = [...files].map(([name, content], place) => [
    place === 0 ? "__main__.py" : name,
    Buffer.from(content),
  ]);
  return Buffer.concat([
    Buffer.from("#!/usr/bin/env python3\n"),
    zipSync(Object.fromEntries(entries), { mtime: new Date(2005, 4, 8) }),
  ]);
}

/** Builds the checker, holds it to the problem's own verdicts, and for CMS returns it as one executable. */
async function proveChecker(
  pack: Pack,
  checker: Portable,
  judge: "kattis" | "cms",
): Promise<Uint8Array | undefined> {
  const { task } = pack;
  const part =
    judge === "cms"
      ? partOf(task, checker, { protocol: judge }, linkedStatically)
      : partOf(task, checker, { protocol: judge, args: ["marks=100"] });
  await crossCheckChecker(pack, part);
  if (judge !== "cms") return undefined;
  if (checker.kind === "python") return asOneScript(checker);
  const program = await part.program();
  if (program.kind === "executable") return program.read();
  if (languageOf(program).runtime && program.kind !== "go") return undefined;
  const { folder, entry = "" } = await (await task.session.executor()).build(program);
  return readFileSync(join(folder, entry));
}

async function gather(task: Task, options: ExportOptions, note: Material["note"]): Promise<Material> {
  const judge = options.format === "cms" ? "cms" : "kattis";
  const [checker, ownValidator] = [await checkerFor(task, judge), await validatorFor(task)];
  const examples = readSolutions(task, options.solutions);
  const pack = await loadPack(task, options.pack);
  const validator = typeof ownValidator === "string" ? pinningValidator(pack) : ownValidator;
  if (typeof ownValidator === "string")
    note(`${ownValidator}, so the validator accepts only the exported inputs`);
  const isTried = canBuild(checker) && canBuild(validator);
  if (!isTried) note("a compiler is not installed, so the exported checker and validator were not tried");
  const checkerExecutable = isTried ? await proveChecker(pack, checker, judge) : undefined;
  if (isTried && validator === ownValidator) {
    await crossCheckValidator(
      pack,
      validator,
      subtaskArgs(task.validator?.protocol ?? "kattis", task.subtasks),
    );
  }
  return {
    pack,
    groups: groupsOf(task, pack.tests, options.scoring),
    solutions: await Promise.all(
      examples.map(async (example) => ({ ...example, portable: await portableOf(example.program) })),
    ),
    statement: readStatement(task, note),
    checker,
    checkerExecutable,
    validator,
    note,
  };
}

/** Writes a package for another judge, and returns what the user should know of it. */
export async function exportProblem(task: Task, options: ExportOptions): Promise<string[]> {
  const { format, out } = options;
  if (existsSync(out) && (isZipName(out) || !statSync(out).isDirectory() || readdirSync(out).length > 0)) {
    throw new FarioError(`${out}: exists, and will not be overwritten; remove it or choose another path`);
  }
  const notes: string[] = [];
  const note = (message: string): void => void notes.push(message);
  const material = await gather(task, options, note);
  const files = format === "cms" ? await layOutCms(material) : layOutKattis(material);
  if (task.relative) {
    note(
      `scores: the best ${task.relative.name} of each test is frozen as of now; beating it earns 100 and rescales nobody`,
    );
  }
  const name = basename(resolve(out)).replace(/\.zip$/i, "");
  if (format === "kattis" && !/^[a-z0-9]+$/.test(name))
    note(`Kattis wants a package's name in a-z and 0-9 only, unlike "${name}"`);
  if (format === "cms" && name !== task.id) note(`CMS expects this task's folder to be called "${task.id}"`);
  if (isZipName(out)) writeZip(out, files);
  else replaceFolder(out, (folder) => writeTree(folder, files));
  return notes;
}
