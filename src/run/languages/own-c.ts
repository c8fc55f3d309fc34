import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DiskFull, hasRoomFor } from "../../system/disk.js";
import { FarioError } from "../../system/errors.js";
import { keyOf } from "../../system/hash.js";
import { cacheFolder, makeCacheWorkFolder, PACKAGE_ROOT } from "../../system/paths.js";
import { MIB } from "../../system/read.js";
import { removeTemporaryFolder } from "../../system/temporary.js";
import type { FileTree } from "../../system/write.js";
import { cached } from "./build-cache.js";
import { findOnPath } from "./tools.js";

export const C_COMPILERS = ["gcc", "cc", "clang"];

export const supportPath = (name: string): string =>
  join(PACKAGE_ROOT, "src", "run", "languages", "support", name);

/** Builds C of the toolkit's own on first use, and returns where it is kept. */
export async function buildOwnC(name: string, sources: readonly string[], flags: string[] = []) {
  if (process.platform !== "linux") throw new FarioError("this is not Linux");
  const key = keyOf(name, process.arch, ...sources.map((path) => readFileSync(path, "utf8")));
  const { folder } = await cached(key, async () => ({
    note: {},
    files: new Map([[name, { content: await compileOwnC(name, sources, flags) }]]),
  }));
  return join(folder, name);
}

async function compileOwnC(
  name: string,
  sources: readonly string[],
  flags: readonly string[],
): Promise<Buffer> {
  const compiler = findOnPath(C_COMPILERS);
  if (!compiler) throw new FarioError(`there is no C compiler to build the ${name} (apt install gcc)`);
  const work = makeCacheWorkFolder();
  try {
    const built = join(work, name);
    const args = ["-O2", "-o", built, ...sources.filter((path) => path.endsWith(".c")), ...flags];
    const { execa } = await import("execa");
    const { failed, stderr } = await execa(compiler, args, { reject: false, env: { TMPDIR: work } });
    if (failed && !hasRoomFor(MIB, work)) throw new DiskFull(cacheFolder());
    if (failed) throw new FarioError(`${compiler} could not build the ${name}: ${stderr.split("\n")[0]}`);
    return readFileSync(built);
  } finally {
    removeTemporaryFolder(work);
  }
}

/** A library for a runtime to load. Where none can be built there is no supervisor, and no memory limit. */
export async function supplyLibrary(name: string, file: string): Promise<FileTree> {
  try {
    const built = await buildOwnC(
      name,
      [supportPath(`${name}.c`)],
      ["-shared", "-fPIC", "-pthread", "-Wl,-z,nodelete", "-ldl"],
    );
    return new Map([[file, { content: readFileSync(built) }]]);
  } catch (error) {
    if (process.platform === "linux" && findOnPath(C_COMPILERS)) throw error;
    return new Map();
  }
}
