import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { checkInteger, checkTokens } from "../../../checkers/exact.js";
import type { Pack } from "../../pack/pack.js";
import type { Problem } from "../../problem/definition.js";
import { FarioError } from "../../system/errors.js";
import { dataPath } from "../../system/paths.js";
import { MIB, readLimited } from "../../system/read.js";
import { originOf } from "../load.js";

/** The path of one of the files beside a problem, if it has that one. */
export function besideProblem(problem: Problem, name: string): string | undefined {
  const folder = originOf(problem)?.folder;
  return folder !== undefined && existsSync(join(folder, name)) ? join(folder, name) : undefined;
}

/** Pastes our headers in, so that the source is one file that stands alone. */
function standAlone(source: string): string {
  return source.replace(/^#include "(fario_(?:input|checker)\.h)"/gm, (_, name) =>
    readFileSync(dataPath("export", name), "utf8"),
  );
}

const readSource = (path: string): string => standAlone(readLimited(path, MIB).toString());

export function checkerSource(problem: Problem): string {
  const own = besideProblem(problem, "checker.cpp");
  if (own) return readSource(own);
  if (!problem.relative && problem.check === checkTokens)
    return readSource(dataPath("export", "token_checker.cpp"));
  if (!problem.relative && problem.check === checkInteger)
    return readSource(dataPath("export", "integer_checker.cpp"));
  throw new FarioError(
    `${problem.id} has a checker of its own, which other judges cannot run without Node; ` +
      "write it again as checker.cpp beside the module (see docs/own-problem.md)",
  );
}

function fnv1a(text: string): bigint {
  let hash = 0xcbf29ce484222325n;
  for (const byte of Buffer.from(text)) hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  return hash;
}

/** The safe stand-in for a missing validator: it accepts the inputs that ours has accepted, and no others. */
export function pinningValidatorSource({ tests }: Pack): string {
  const hashes = tests.map(({ input }) => `0x${fnv1a(input).toString(16)}ULL`).join(",\n    ");
  return standAlone(`#include "fario_input.h"

void validate(Input& input) {
  const unsigned long long known[] = {\n    ${hashes}};
  unsigned long long hash = 0xcbf29ce484222325ULL;
  for (int byte; (byte = std::getchar()) != EOF;) hash = (hash ^ byte) * 0x100000001b3ULL;
  for (unsigned long long each : known)
    if (each == hash) return;
  input.fail("this is not one of the inputs that were validated at export");
}
`);
}

export function validatorSource(problem: Problem): string | undefined {
  const own = besideProblem(problem, "validator.cpp");
  return own && readSource(own);
}
