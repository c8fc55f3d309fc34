import { existsSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { BUILT_IN } from "../../builtin/builtin.js";
import { SAFE_NAME } from "../../problem/problem.js";
import { FarioError } from "../../system/errors.js";
import { dataPath } from "../../system/paths.js";
import { copyTree, createFolder } from "../../system/write.js";

/** Writes a small working problem into a new folder, and returns the path of its module. */
export function scaffold(folder: string, template: "format" | "functions" | "programs"): string {
  const name = basename(resolve(folder));
  if (!SAFE_NAME.test(name))
    throw new FarioError(`"${name}" cannot name a problem: use letters, digits, - and _`);
  if (BUILT_IN.some(({ id }) => id === name.toLowerCase()))
    throw new FarioError(`${name} is a built-in problem`);
  if (existsSync(folder)) throw new FarioError(`${folder}: exists, and will not be overwritten`);
  createFolder(folder, (fresh) => copyTree(dataPath("templates", template), fresh));
  return join(folder, "problem.ts");
}
