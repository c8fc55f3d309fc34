import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { cleanText, decodeText } from "../../validators/input-text.js";
import type { Problem } from "../problem/definition.js";
import { acceptInput } from "../problem/functions/input.js";
import { isBetter, judge } from "../problem/functions/judge.js";
import { OUTPUT_LIMIT_BYTES } from "../run/executor.js";
import { FarioError } from "../system/errors.js";
import { sha256 } from "../system/hash.js";
import { isClutter } from "../system/names.js";
import { readLimited } from "../system/read.js";
import { readManifest } from "./manifest.js";
import { MANIFEST, type Pack, type Test, weigh } from "./pack.js";

export const isTestFile = (name: string): boolean => /\.(in|ans)$/i.test(name) && !isClutter(name);

function changed(path: string, how: string): FarioError {
  return new FarioError(
    `${path}: the pack has changed since it was built: ${how}. ` +
      `Build it afresh in another folder, or delete its ${MANIFEST} to use the files as they are`,
  );
}

/** The manifest's figures decide scores, so each is held against what the files themselves say. */
function assertConsistent(problem: Problem, tests: readonly Test[], manifestPath: string): void {
  if (tests.length === 0) throw changed(manifestPath, "it lists no tests");
  const expected = weigh(problem, tests);
  for (const [index, { name, weight, input, answer, best, bound }] of tests.entries()) {
    if (Math.abs(weight - expected[index].weight) > 1e-9) {
      throw changed(manifestPath, `${name} weighs ${weight}, not ${expected[index].weight}`);
    }
    if (!problem.relative) continue;
    const { value } = judge(problem, acceptInput(problem, input, name).value, answer, "");
    if (
      value === undefined ||
      value !== best ||
      (bound !== undefined && isBetter(problem.relative, value, bound))
    ) {
      throw changed(manifestPath, `the best or the bound of ${name} does not match its answer`);
    }
  }
}

/** Reads a folder that has a manifest, and refuses it if it is not what was built. */
export function readBuiltPack(problem: Problem, folder: string, warn?: (message: string) => void): Pack {
  const manifestPath = join(folder, MANIFEST);
  const manifest = readManifest(manifestPath);
  if (manifest.problem !== problem.id) {
    throw new FarioError(`${manifestPath}: this is a pack for ${manifest.problem}, not for ${problem.id}`);
  }
  const unlisted = new Set(readdirSync(folder).filter(isTestFile));
  const respaced: string[] = [];
  const readPinned = (name: string, hash: string): string => {
    const path = join(folder, name);
    if (!unlisted.delete(name))
      throw changed(path, existsSync(path) ? "it is listed twice" : "this file is missing");
    const bytes = readLimited(path, OUTPUT_LIMIT_BYTES);
    if (sha256(bytes) === hash) return bytes.toString();
    const clean = cleanText(decodeText(bytes));
    if (sha256(clean) !== hash) throw changed(path, "this file's hash differs from the manifest's");
    respaced.push(path);
    return clean;
  };
  const tests = manifest.tests.map(({ inputHash, answerHash, optimal: _optimal, gap: _gap, ...test }) => ({
    ...test,
    path: join(folder, `${test.name}.in`),
    input: readPinned(`${test.name}.in`, inputHash),
    answer: readPinned(`${test.name}.ans`, answerHash),
  }));
  for (const name of unlisted) throw changed(join(folder, name), "this file is not in the manifest");
  assertConsistent(problem, tests, manifestPath);
  if (respaced.length > 0) {
    const more = respaced.length > 1 ? ` and ${respaced.length - 1} more` : "";
    warn?.(`${respaced[0]}${more}: spacing or encoding changed since the pack was built; reading as built`);
  }
  return { problem, folder, seed: manifest.seed, tests };
}
