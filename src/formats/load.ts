import { existsSync, statSync } from "node:fs";
import { basename, dirname, extname, join, resolve } from "node:path";
import { mobile } from "../builtin/mobile.js";
import { monkey } from "../builtin/monkey.js";
import { river } from "../builtin/river.js";
import { defineProblem, type Problem, UNNAMED } from "../problem/definition.js";
import { FarioError, messageOf } from "../system/errors.js";
import { dataPath } from "../system/paths.js";

export const BUILT_IN: readonly Problem[] = [mobile, monkey, river];

export interface Origin {
  /** What `loadProblem` takes to load it again, as another thread must. */
  reference: string;
  /** Holds its statement, example solutions, and the validator and checker for export. */
  folder: string;
  shippedPack?: string;
}

const origins = new WeakMap<Problem, Origin>(
  BUILT_IN.map((problem) => [
    problem,
    {
      reference: problem.id,
      folder: dataPath("problems", problem.id),
      shippedPack: dataPath("packs", problem.id),
    },
  ]),
);

/** Undefined for a problem that a program defined in place. */
export const originOf = (problem: Problem): Origin | undefined => origins.get(problem);

const MODULE_EXTENSIONS = [".ts", ".mts", ".cts", ".js", ".mjs", ".cjs"];

function findModule(reference: string): string {
  const inFolder = MODULE_EXTENSIONS.map((extension) => join(reference, `problem${extension}`));
  const path = [reference, ...inFolder].find(
    (each) => MODULE_EXTENSIONS.includes(extname(each)) && existsSync(each) && statSync(each).isFile(),
  );
  if (path) return resolve(path);
  const ids = BUILT_IN.map(({ id }) => id).join(", ");
  throw new FarioError(`unknown problem "${reference}": give ${ids}, or the path of a problem module`);
}

async function importProblem(path: string): Promise<Problem> {
  const [{ createJiti }, api] = await Promise.all([import("jiti"), import("../index.js")]);
  // The module gets this very copy of the toolkit, installed beside it or not.
  const jiti = createJiti(path, { virtualModules: { "fario-kit": api }, fsCache: false, moduleCache: false });
  const exported: { default?: Problem } = await jiti.import(path);
  const definition = exported.default;
  if (!definition?.limits) throw new FarioError("its default export must be defineProblem({ ... })");
  if (definition.id !== UNNAMED) return defineProblem(definition);
  const stem = basename(path, extname(path));
  const id = (stem === UNNAMED ? basename(dirname(path)) : stem)
    .replace(/[^\w-]+/g, "-")
    .replace(/^[_-]+/, "");
  return defineProblem({ ...definition, id, title: definition.title === UNNAMED ? id : definition.title });
}

/** Takes a built-in problem's id, the path of a problem module, or a folder that holds `problem.ts`. */
export async function loadProblem(reference: string): Promise<Problem> {
  const builtIn = BUILT_IN.find(({ id }) => id === reference.toLowerCase());
  if (builtIn) return builtIn;
  const path = findModule(reference);
  try {
    const problem = await importProblem(path);
    origins.set(problem, { reference: path, folder: dirname(path) });
    return problem;
  } catch (error) {
    throw new FarioError(`${reference}: cannot be loaded: ${messageOf(error).split("\nRequire stack")[0]}`);
  }
}
