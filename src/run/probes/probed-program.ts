import { readFileSync } from "node:fs";
import { join } from "node:path";
import { decodeText } from "../../../validators/input-text.js";
import { PACKAGE_ROOT } from "../../system/paths.js";
import { readBundle } from "../assemble.js";
import { buildOwnC } from "../languages/own-c.js";
import { withSyntaxTree } from "../languages/syntax-tree.js";
import type { LocalExecutor } from "../local/local-executor.js";
import { bundled, type Program } from "../program.js";
import { addCProbes } from "./c-probes.js";
import { addPythonProbes } from "./python-probes.js";
import { type Site, SiteList } from "./sites.js";

const FOLDER = join(PACKAGE_ROOT, "src", "run", "probes");
const DESCRIPTORS = join(FOLDER, "..", "sandbox", "supervisor", "descriptors.h");
const OBJECT = "fario_probes.o";

const PROBED_LANGUAGES = ["c", "cpp", "python", "pypy"];

/**
 * A program that tells what its own statements and comparisons did, and that can be told to get one of them wrong. So one
 * build stands for all of its mutants. The compiler's counters cannot tell its lines from those of the standard library.
 */
export interface ProbedProgram {
  program: Program;
  sites: readonly Site[];
}

async function addProbes(
  original: Program,
  written: Program,
  withComparisons: boolean,
): Promise<ProbedProgram> {
  const isPython = original.kind.startsWith("py");
  const { files, sources, includes } = await readBundle(original, `main.${isPython ? "py" : original.kind}`);
  const own = await readBundle(written, "main");
  const text = Buffer.from(own.files.get(own.sources[0]) ?? []);
  const [main] = [...files].find(([, content]) => text.equals(content)) ?? sources;
  const source = decodeText(files.get(main) ?? new Uint8Array()).text;
  const list = new SiteList();
  const probed = await withSyntaxTree(source, isPython, (root) =>
    isPython ? addPythonProbes(source, root, list) : addCProbes(source, root, list, withComparisons),
  );
  const prelude = readFileSync(join(FOLDER, isPython ? "probes.py" : "probes.h"), "utf8");
  files.set(main, Buffer.from(prelude + probed));
  // PyPy has no fork server, and CPython gives the same answers.
  if (isPython)
    return { program: bundled({ kind: "python" }, { files, sources, includes }), sites: list.sites };
  const object = await buildOwnC("probes.o", [join(FOLDER, "probes.c"), DESCRIPTORS], ["-c", "-fPIC"]);
  files.set(OBJECT, readFileSync(object));
  return {
    program: bundled(original, { files, sources: [...sources, OBJECT], includes }),
    sites: list.sites,
  };
}

/** Undefined if it cannot be built so. Only one file is probed: the first of the program as it was `written`, without any grader. */
export async function withProbes(
  original: Program,
  executor: LocalExecutor,
  written = original,
): Promise<ProbedProgram | undefined> {
  if (!PROBED_LANGUAGES.includes(original.kind) || executor.machine.whyNoSupervisor) return undefined;
  for (const withComparisons of [true, false]) {
    const probed = await addProbes(original, written, withComparisons);
    if ((await executor.build(probed.program)).compileError === undefined) return probed;
  }
  return undefined;
}
