import { existsSync, readdirSync } from "node:fs";
import { join, relative } from "node:path";
import { cleanText, decodeText } from "../../validators/input-text.js";
import { asPlainText } from "../problem/line-ends.js";
import { isBetter } from "../problem/relative.js";
import type { Task } from "../problem/task.js";
import { Data } from "../system/data.js";
import { FarioError } from "../system/errors.js";
import { isClutter, shellCommand } from "../system/names.js";
import { fileAndWeigh } from "./filing.js";
import { readManifestFor, toTest } from "./manifest.js";
import { MANIFEST, type Pack, type Test } from "./pack.js";

export const isTestFile = (name: string): boolean => /\.(in|ans)$/i.test(name) && !isClutter(name);

function changed(path: string, how: string, advice = "Build it afresh in another folder"): FarioError {
  return new FarioError(`${path}: the pack has changed since it was built: ${how}. ${advice}`);
}

export function buildCommand({ info }: Task, ...flags: string[]): string {
  const problem = info.reference === undefined ? "PROBLEM" : relative(".", info.reference);
  return shellCommand(["fario", "build", problem, ...flags]);
}

/** The manifest's figures decide scores, so each is held against what the files themselves say. */
async function assertConsistent(
  task: Task,
  tests: readonly Test[],
  expected: readonly Test[],
  manifestPath: string,
): Promise<void> {
  if (tests.length === 0) throw changed(manifestPath, "it lists no tests");
  for (const [index, test] of tests.entries()) {
    const { name, weight, best, bound } = test;
    if (Math.abs(weight - expected[index].weight) > 1e-9) {
      throw changed(
        manifestPath,
        `${name} weighs ${weight}, not ${expected[index].weight}`,
        `If you have changed the subtasks' marks, use: ${buildCommand(task, "--manifest", manifestPath, "--refresh")}. For other changes to them, build it again`,
      );
    }
    if (!task.scorer.relative) continue;
    const { value } = await task.evaluation.checker.check(test, test.answer);
    if (
      value === undefined ||
      value !== best ||
      (bound !== undefined && isBetter(task.scorer.relative, value, bound))
    ) {
      throw changed(manifestPath, `the best or the bound of ${name} does not match its answer`);
    }
  }
}

/** The file as it was built, if no more than its spacing or encoding has changed since. */
export function asBuilt(file: Data, hash: string): Data | undefined {
  if (file.hash === hash) return file;
  const plain = asPlainText(file);
  if (plain.hash === hash) return plain.kept();
  const clean = Data.of(cleanText(decodeText(file.bytes()).text));
  return clean.hash === hash ? clean.kept() : undefined;
}

/** Reads a folder that has a manifest, and refuses it if it is not what was built. */
export async function readBuiltPack(task: Task, folder: string): Promise<Pack> {
  const manifestPath = join(folder, MANIFEST);
  const { seed, effort, planVersion, tests: listed } = readManifestFor(task, manifestPath);
  const unlisted = new Set(readdirSync(folder).filter(isTestFile));
  if (unlisted.size === 0 && listed.length > 0) {
    const command = shellCommand(["--manifest", manifestPath]);
    throw new FarioError(
      `${folder}: holds only its manifest; make the tests with: fario build <problem> ${command}`,
    );
  }
  const respaced: string[] = [];
  const readPinned = (name: string, hash: string): Data => {
    const path = join(folder, name);
    if (!unlisted.delete(name))
      throw changed(path, existsSync(path) ? "it is listed twice" : "this file is missing");
    const file = Data.at(path);
    const data = asBuilt(file, hash);
    if (!data)
      throw changed(
        path,
        "this file's hash differs from the manifest's",
        `To keep your change, with the test in its subtask: ${buildCommand(task, "--manifest", manifestPath, "--keep-edits")}`,
      );
    if (data !== file) respaced.push(path);
    return data;
  };
  const tests = listed.map((test) => ({
    ...toTest(test),
    path: join(folder, `${test.name}.in`),
    input: readPinned(`${test.name}.in`, test.inputHash),
    answer: readPinned(`${test.name}.ans`, test.answerHash),
  }));
  for (const name of unlisted) throw changed(join(folder, name), "this file is not in the manifest");
  const filed = await fileAndWeigh(task, tests);
  await assertConsistent(task, tests, filed, manifestPath);
  if (respaced.length > 0) {
    const more = respaced.length > 1 ? ` and ${respaced.length - 1} more` : "";
    task.session.warn(
      `${respaced[0]}${more}: spacing or encoding changed since the pack was built; reading as built`,
    );
  }
  return {
    task,
    folder,
    seed,
    effort,
    planVersion,
    tests: tests.map((test, place) => ({ ...filed[place], weight: test.weight })),
  };
}
