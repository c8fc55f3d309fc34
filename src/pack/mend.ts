// Takes tests that were mended by hand into a built pack. Each keeps its name, its subtask and its marks.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { asUtf8 } from "../problem/line-ends.js";
import { subtaskOfRecipe } from "../problem/recipes.js";
import type { Answer, Task } from "../problem/task.js";
import { mapLimited } from "../system/concurrency.js";
import { Data } from "../system/data.js";
import { FarioError } from "../system/errors.js";
import { writeAtomically } from "../system/write.js";
import { asBuilt } from "./built-pack.js";
import { fileAndWeigh } from "./filing.js";
import { type ListedTest, printManifest, readManifestFor, toTest } from "./manifest.js";
import { answered, MANIFEST, type Test } from "./pack.js";
import { chooseAnswer } from "./plain-pack.js";

interface Mended {
  test: Test;
  /** The files whose content is not yet what the manifest will say. */
  rewritten: [path: string, content: Data][];
}

/** An answer that was written by hand stays as it is, or is refused. */
async function mendedAnswer(task: Task, input: Data, solved: Answer, path: string): Promise<Answer> {
  const chosen = await chooseAnswer(task, input, solved, path);
  if (chosen === solved && task.scorer.relative)
    throw new FarioError(`${path}: this answer is worse than the solver's; delete it to take that one`);
  return { ...chosen, output: asUtf8(Data.at(path)) };
}

async function mendTest(task: Task, folder: string, listed: ListedTest, effort?: number): Promise<Mended> {
  const { name, subtask, weight, inputHash, answerHash } = listed;
  const [inputPath, answerPath] = [".in", ".ans"].map((ending) => join(folder, name + ending));
  if (!existsSync(inputPath))
    throw new FarioError(
      `${inputPath}: this file is missing; to take a test out of a contest, make it void in a round file`,
    );
  const file = Data.at(inputPath);
  const builtInput = asBuilt(file, inputHash);
  const builtAnswer = existsSync(answerPath) ? asBuilt(Data.at(answerPath), answerHash) : undefined;
  if (builtInput && builtAnswer)
    return { test: { ...toTest(listed), input: builtInput, answer: builtAnswer }, rewritten: [] };

  const { data: input } = await task.validator.accept(builtInput ?? file, inputPath, {
    subtask: subtaskOfRecipe({ subtask }),
  });
  const solved = await task.solver.solve(input, inputPath, { effort });
  const isAnswerMended = !builtAnswer && existsSync(answerPath);
  const answer = isAnswerMended ? await mendedAnswer(task, input, solved, answerPath) : solved;
  const test = { name, subtask, weight, mended: true, input: input.kept(), ...answered(task, input, answer) };
  const files: Mended["rewritten"] = [
    [inputPath, test.input],
    [answerPath, test.answer],
  ];
  return {
    test,
    rewritten: files.filter(([path, content]) => !existsSync(path) || !Data.at(path).equals(content)),
  };
}

/** Returns all its tests. Nothing is written unless every mended test is valid. */
export async function keepEdits(task: Task, folder: string): Promise<Test[]> {
  const manifestPath = join(folder, MANIFEST);
  const { seed, effort, planVersion, tests: listed } = readManifestFor(task, manifestPath);
  const mended = await mapLimited(listed, task.session.jobs, (each) => mendTest(task, folder, each, effort));
  const tests = await fileAndWeigh(
    task,
    mended.map(({ test }) => test),
  );
  // The manifest goes last, so a command that is cut short can simply be given again.
  for (const [path, content] of mended.flatMap(({ rewritten }) => rewritten)) writeAtomically(path, content);
  writeAtomically(manifestPath, printManifest({ task, seed, effort, planVersion, tests }));
  return tests;
}
