import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, resolve } from "node:path";
import { type Zippable, zipSync } from "fflate";
import { readSolutions } from "../../audit/solutions.js";
import { loadPack, type PackOptions } from "../../pack/load.js";
import type { Pack } from "../../pack/pack.js";
import type { Problem } from "../../problem/definition.js";
import { CPP } from "../../run/languages/compiled.js";
import { findTool } from "../../run/languages/toolchain.js";
import { FarioError } from "../../system/errors.js";
import { makeTemporaryFolder, removeTemporaryFolder } from "../../system/temporary.js";
import { type FileTree, replaceFolder, writeAtomically, writeTree } from "../../system/write.js";
import { layOutCms } from "../cms/export.js";
import { layOutKattis } from "../kattis/export.js";
import { compileNative, crossCheckChecker, crossCheckValidator } from "./cross-check.js";
import type { Material } from "./material.js";
import { checkerSource, validatorSource } from "./native.js";
import { readStatement } from "./statement.js";

export interface ExportOptions extends PackOptions {
  format: "kattis" | "cms";
  /** A folder, or a file ending in .zip. */
  out: string;
  solutions?: string;
}

const UNIX = 3;

function zip(files: FileTree): Uint8Array {
  const entries: Zippable = {};
  for (const [name, { content, executable }] of files) {
    entries[name] = [Buffer.from(content), { os: UNIX, attrs: (executable ? 0o100755 : 0o100644) << 16 }];
  }
  // A fixed date, so that the same pack always exports to the same bytes.
  return zipSync(entries, { mtime: new Date(2005, 4, 8) });
}

/** Builds the C++ programs, holds them to the module's verdicts, and returns the checker for CMS. */
async function proveNative(
  compiler: string,
  pack: Pack,
  sources: Pick<Material, "checker" | "validator">,
  link: string[],
) {
  const folder = makeTemporaryFolder();
  try {
    const checker = await compileNative(compiler, folder, "checker", sources.checker, [
      "-DFARIO_CMS",
      ...link,
    ]);
    await crossCheckChecker(pack, checker, folder);
    if (sources.validator !== undefined) {
      await crossCheckValidator(
        pack,
        await compileNative(compiler, folder, "validator", sources.validator, []),
      );
    }
    return readFileSync(checker);
  } finally {
    removeTemporaryFolder(folder);
  }
}

/** Writes a package for another judge, and returns what the user should know of it. */
export async function exportProblem(problem: Problem, options: ExportOptions): Promise<string[]> {
  const { format, out } = options;
  const asZip = /\.zip$/i.test(out);
  if (existsSync(out) && (asZip || !statSync(out).isDirectory() || readdirSync(out).length > 0)) {
    throw new FarioError(`${out}: exists, and will not be overwritten; remove it or choose another path`);
  }
  const notes: string[] = [];
  const note = (message: string): void => void notes.push(message);
  const sources = { checker: checkerSource(problem), validator: validatorSource(problem) };
  const solutions = readSolutions(problem, options.solutions);
  const pack = await loadPack(problem, options);
  const compiler = findTool(CPP);
  if (!compiler) note("g++ is not installed, so the exported checker and validator were not tried");
  const cmsChecker = compiler
    ? await proveNative(compiler, pack, sources, format === "cms" ? ["-static", "-s"] : [])
    : undefined;
  const material = { pack, solutions, ...sources, cmsChecker, statement: readStatement(problem, note), note };
  const files = format === "cms" ? await layOutCms(material) : layOutKattis(material);
  if (problem.relative) {
    note(
      `scores: the best ${problem.relative.name} of each test is frozen as of now; beating it earns 100 and rescales nobody`,
    );
  }
  const name = basename(resolve(out)).replace(/\.zip$/i, "");
  if (format === "kattis" && !/^[a-z0-9]+$/.test(name))
    note(`Kattis wants a package's name in a-z and 0-9 only, unlike "${name}"`);
  if (format === "cms" && name !== problem.id)
    note(`CMS expects this task's folder to be called "${problem.id}"`);
  if (asZip) await writeAtomically(out, zip(files));
  else replaceFolder(out, (folder) => writeTree(folder, files));
  return notes;
}
