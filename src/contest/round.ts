import { join } from "node:path";
import { BUILT_IN, loadProblem } from "../formats/load.js";
import { limitsFor, type RunOptions } from "../grade/limits.js";
import { findPackFolder, hasManifest, loadPack } from "../pack/load.js";
import { readManifest } from "../pack/manifest.js";
import { MANIFEST, type Pack } from "../pack/pack.js";
import type { Problem } from "../problem/definition.js";
import { acceptInput } from "../problem/functions/input.js";
import type { RunLimits } from "../run/executor.js";
import { FarioError } from "../system/errors.js";
import { sha256 } from "../system/hash.js";

/** One problem of a contest, with each test parsed and hashed once for all contestants. */
export interface Round {
  pack: Pack;
  limits: RunLimits;
  inputs: unknown[];
  inputHashes: string[];
}

export interface RoundOptions extends RunOptions {
  pack?: string;
  /** Ids or module paths. By default, the built-in problems that the pack has tests for. */
  problems?: readonly string[];
}

function isInPack(problem: Problem, pack: string): boolean {
  const folder = findPackFolder(problem, pack);
  if (folder !== pack) return folder !== undefined;
  return hasManifest(folder) && readManifest(join(folder, MANIFEST)).problem === problem.id;
}

async function chooseProblems({ pack, problems = [] }: RoundOptions): Promise<readonly Problem[]> {
  const named = await Promise.all(problems.map(loadProblem));
  const twice = named.find(({ id }, index) => named.findIndex((other) => other.id === id) < index);
  if (twice) throw new FarioError(`the problem ${twice.id} is named twice`);
  if (named.length > 0) return named;
  const found = pack === undefined ? BUILT_IN : BUILT_IN.filter((problem) => isInPack(problem, pack));
  if (found.length === 0)
    throw new FarioError(`${pack}: cannot tell which problem this is for; name it with --problem`);
  return found;
}

export async function loadRounds(options: RoundOptions): Promise<Round[]> {
  const rounds: Round[] = [];
  for (const problem of await chooseProblems(options)) {
    const limits = limitsFor(problem, options);
    const pack = await loadPack(problem, options);
    const inputs = pack.tests.map(({ input, path, name }) => acceptInput(problem, input, path ?? name).value);
    rounds.push({ pack, limits, inputs, inputHashes: pack.tests.map(({ input }) => sha256(input)) });
  }
  return rounds;
}
