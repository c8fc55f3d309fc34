import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, extname, join, parse, resolve } from "node:path";
import type { TransformOptions, TransformResult } from "jiti";
import { defineProblem } from "../../problem/definition.js";
import { declaredFormatOf, withFormat } from "../../problem/format/with-format.js";
import { originOf, withOrigin } from "../../problem/origin.js";
import { type Problem, UNNAMED } from "../../problem/problem.js";
import { findCompanions } from "../../run/languages/companions.js";
import { readNote, writeNote } from "../../system/cache-notes.js";
import { FarioError, messageOf } from "../../system/errors.js";
import { keyOf, sha256 } from "../../system/hash.js";
import { toolkitVersion } from "../../system/paths.js";
import { completeModule, FORMAT_FILE } from "./folder-parts.js";

/** What a module gets when it imports "fario-kit". It is handed down, as the API stands above everything here. */
export type ApiLoader = () => Promise<object>;

const MODULE_EXTENSIONS = [".ts", ".mts", ".cts", ".js", ".mjs", ".cjs"];

export function findModule(reference: string): string | undefined {
  const inFolder = MODULE_EXTENSIONS.map((extension) => join(reference, `problem${extension}`));
  const path = [reference, ...inFolder].find(
    (each) => MODULE_EXTENSIONS.includes(extname(each)) && existsSync(each) && statSync(each).isFile(),
  );
  return path && resolve(path);
}

/** These names say nothing of the problem, so its folder's is taken. */
const isUnnamed = (path: string): boolean => parse(path).name === UNNAMED || basename(path) === FORMAT_FILE;

export const idOf = (path: string): string =>
  (isUnnamed(path) ? basename(dirname(path)) : parse(path).name)
    .replace(/[^\w-]+/g, "-")
    .replace(/^[_-]+/, "") || UNNAMED;

export const addedTestsFileOf = (path: string): string =>
  join(dirname(path), `${isUnnamed(path) ? "" : `${parse(path).name}.`}added-tests.json`);

async function importProblem(path: string, loadApi: ApiLoader): Promise<Problem> {
  const [{ createJiti }, api] = await Promise.all([import("jiti"), loadApi()]);
  // Starting jiti's compiler takes longer than the rest of a short command. Its own cache is not checked for damage.
  function transform(options: TransformOptions): TransformResult {
    // Only `import.meta` and errors put a file's path into its code, so a copy elsewhere can share the rest.
    const { filename = "", source } = options;
    const place = /\bmeta\b/.test(source) ? filename : basename(filename);
    const key = keyOf("transform", toolkitVersion(), { ...options, filename: place });
    const known = readNote(key);
    if (known !== undefined) return { code: known };
    const code = createJiti(path, { fsCache: false }).transform(options);
    if (!code.includes("__JITI_ERROR__")) writeNote(key, code);
    return { code };
  }
  const jiti = createJiti(path, {
    // The module gets this very copy of the toolkit, installed beside it or not.
    virtualModules: { "fario-kit": api },
    fsCache: false,
    moduleCache: false,
    transform,
  });
  const exported: { default?: Problem } = await jiti.import(path);
  const definition = exported.default;
  if (!definition?.limits) throw new FarioError("its default export must be defineProblem({ ... })");
  if (definition.id !== UNNAMED) return defineProblem(definition);
  const id = idOf(path);
  return defineProblem({ ...definition, id, title: definition.title === UNNAMED ? id : definition.title });
}

/** `reference` is what the user called it. */
export async function openModule(path: string, reference: string, loadApi: ApiLoader): Promise<Problem> {
  const { problem, sources } = await loadModule(path, reference, loadApi);
  // A module may export a package that it has opened.
  if (originOf(problem)?.open) return problem;
  const folder = dirname(path);
  const { problem: completed, ...found } = completeModule(problem, path);
  const whole = withFormat(completed, folder);
  const format = declaredFormatOf(whole);
  const hashes = [...sources.values()].map(sha256);
  const sourceHash = keyOf(toolkitVersion(), format ? [...hashes, sha256(format.text)] : hashes);
  return withOrigin(whole, {
    reference: path,
    folder,
    modulePaths: [...sources.keys()],
    sourceHash,
    addedTestsFile: addedTestsFileOf(path),
    ...found,
  });
}

async function loadModule(
  path: string,
  reference: string,
  loadApi: ApiLoader,
): Promise<{ problem: Problem; sources: Map<string, Buffer> }> {
  try {
    const sources = findCompanions("typescript", [path], [], (each) => readFileSync(each));
    return { sources, problem: await importProblem(path, loadApi) };
  } catch (error) {
    throw new FarioError(`${reference}: cannot be loaded: ${messageOf(error).split("\nRequire stack")[0]}`);
  }
}
