import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { hasManifest, type Test } from "../pack/pack.js";
import { readPlainPack } from "../pack/plain-pack.js";
import type { Task } from "../problem/task.js";
import { FarioError } from "../system/errors.js";
import { sha256 } from "../system/hash.js";
import { writeAtomically } from "../system/write.js";
import type { FuzzFailure } from "./failures.js";

/** A corpus is a plain folder of tests, so `grade --pack` takes it too. */
export async function readCorpus(task: Task, folder: string): Promise<Test[]> {
  if (!existsSync(folder)) return [];
  if (!statSync(folder).isDirectory()) throw new FarioError(`${folder}: a corpus must be a folder`);
  if (hasManifest(folder)) throw new FarioError(`${folder}: is a built pack, which a corpus would change`);
  return (await readPlainPack(task, folder)).tests;
}

/** Saves an input and its answer under a name that nothing else has, and returns the name. */
export function addToCorpus(folder: string, { input, expected, original, inferred }: FuzzFailure): string {
  const stem = `case-${sha256(input).slice(0, 12)}`;
  let name = stem;
  for (let copy = 2; [".in", ".ans", ".original"].some((end) => existsSync(join(folder, name + end))); copy++)
    name = `${stem}-${copy}`;
  // The input goes last, as it is what makes the pair a test.
  writeAtomically(join(folder, `${name}.ans`), expected);
  if (inferred && original !== undefined) writeAtomically(join(folder, `${name}.original`), original);
  writeAtomically(join(folder, `${name}.in`), input);
  return name;
}
