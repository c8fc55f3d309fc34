import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { damagedCopies } from "../../audit/damage.js";
import { headlineOf } from "../../grade/test-result.js";
import type { Pack } from "../../pack/pack.js";
import { check } from "../../problem/functions/check.js";
import { validate } from "../../problem/functions/input.js";
import { FarioError } from "../../system/errors.js";

const TIMEOUT_MS = 120_000;
/** Damage is tried on this many tests, and the undamaged files on all. */
const TESTS_DAMAGED = 5;

/** Compiles a setter's own program, which is trusted, and returns the executable's path. */
export async function compileNative(
  compiler: string,
  folder: string,
  name: string,
  source: string,
  flags: string[],
) {
  const path = join(folder, name);
  writeFileSync(`${path}.cpp`, source);
  const args = ["-O2", "-std=c++17", ...flags, "-o", path, `${path}.cpp`];
  const { failed, stderr } = await execa(compiler, args, { reject: false, timeout: TIMEOUT_MS });
  if (failed)
    throw new FarioError(`the ${name} does not compile: ${headlineOf(stderr.replaceAll(`${folder}/`, ""))}`);
  return path;
}

function* trials({ tests }: Pack, part: "input" | "answer") {
  for (const [index, test] of tests.entries()) {
    yield { test, label: `the ${part} of ${test.name}`, text: test[part] };
    for (const [damage, text] of index < TESTS_DAMAGED ? damagedCopies(test[part]) : []) {
      yield { test, label: `the damaged ${part} of ${test.name} (${damage})`, text };
    }
  }
}

/** A validator in C++ can fall behind the module's parser, so an export compares the two. */
export async function crossCheckValidator(pack: Pack, validator: string): Promise<void> {
  for (const { label, text } of trials(pack, "input")) {
    const { exitCode, stderr } = await execa(validator, { input: text, reject: false, timeout: TIMEOUT_MS });
    const { valid } = validate(pack.problem, text);
    if (exitCode === (valid ? 42 : 43)) continue;
    throw new FarioError(
      `validator.cpp disagrees with the parser on ${label}, which is ${valid ? "valid" : "invalid"}` +
        `${stderr && ` (${headlineOf(stderr)})`}; mend it, or delete it to export without one`,
    );
  }
}

/** The same for a checker that was built for CMS, where the score is printed. */
export async function crossCheckChecker(pack: Pack, checker: string, folder: string): Promise<void> {
  const paths = ["input", "answer", "output"].map((name) => join(folder, name));
  for (const { test, label, text } of trials(pack, "answer")) {
    for (const [index, content] of [test.input, test.answer, text].entries())
      writeFileSync(paths[index], content);
    const { stdout, failed } = await execa(checker, paths, {
      reject: false,
      timeout: TIMEOUT_MS,
      stdin: "ignore",
    });
    const { score } = check(pack.problem, test.input, text, { answer: test.answer });
    if (!failed && score !== null && Math.abs(Number(stdout) * 100 - score) < 1e-6) continue;
    const theirs = failed ? "fails" : `gives ${Number(stdout) * 100}`;
    throw new FarioError(`the C++ checker ${theirs} on ${label}, where the module's gives ${score}`);
  }
}
