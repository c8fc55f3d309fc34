import { readdirSync } from "node:fs";
import { join } from "node:path";
import { asUtf8 } from "../problem/line-ends.js";
import { SAMPLE } from "../problem/problem.js";
import { isBetter } from "../problem/relative.js";
import { type Answer, subtaskInName, type Task, tightestSubtask } from "../problem/task.js";
import type { Input } from "../problem/validation.js";
import { mapLimited } from "../system/concurrency.js";
import { Data } from "../system/data.js";
import { FarioError } from "../system/errors.js";
import { byName, isClutter } from "../system/names.js";
import { fileAndWeigh } from "./filing.js";
import { answered, type Pack, type Test } from "./pack.js";

export interface TestFiles {
  name: string;
  input: string;
  answer?: string;
}

/** The `*.in` files of a folder, each with its `*.ans` or `*.out` in any letter case. */
export function listTestFiles(folder: string): TestFiles[] {
  const names = readdirSync(folder).filter((name) => !isClutter(name));
  const byLowerExtension = new Map(
    names.map((name) => [name.replace(/\.\w+$/, (end) => end.toLowerCase()), name]),
  );
  const pathOf = (name: string): string | undefined => {
    const found = byLowerExtension.get(name);
    return found && join(folder, found);
  };
  return names
    .filter((name) => /\.in$/i.test(name))
    .sort(byName)
    .map((file) => {
      const name = file.slice(0, -3);
      return { name, input: join(folder, file), answer: pathOf(`${name}.ans`) ?? pathOf(`${name}.out`) };
    });
}

/** The reference's answer, or the given one where that is as good. A wrong one is the pack's fault. */
export async function chooseAnswer(task: Task, input: Data, solved: Answer, path: string): Promise<Answer> {
  const given = asUtf8(Data.at(path));
  if (task.evaluation.checker.kind === "none" || given.equals(solved.output))
    return { ...solved, output: given };
  const { verdict, message, value } = await task.evaluation.checker.check(
    { name: path, input, answer: solved.output },
    given,
  );
  if (verdict !== "AC") throw new FarioError(`${path}: this answer is wrong: ${message}`);
  const { relative } = task.scorer;
  if (!relative || value === undefined || solved.value === undefined) return solved;
  return isBetter(relative, solved.value, value) ? solved : { output: given, value, bound: solved.bound };
}

/** The subtask that a test is named after, as `build` names them, and else the tightest that it fits. */
function fileTest(task: Task, input: Input, name: string, path: string): string {
  if (/^(\d+[-_.])?sample/i.test(name)) return SAMPLE;
  const named = subtaskInName(task, name);
  if (named !== undefined && input.fits.includes(named)) return named;
  const subtask = tightestSubtask(task, input, name);
  if (named !== undefined && named !== subtask)
    task.session.warn(`${path}: does not fit the subtask ${named}, so it counts in ${subtask}`);
  return subtask;
}

/** Reads a folder of inputs. Missing answers are computed, and given ones are checked. */
export async function readPlainPack(task: Task, folder: string): Promise<Pack> {
  const readTest = async ({
    name,
    input: path,
    answer: answerPath,
  }: TestFiles): Promise<Omit<Test, "weight">> => {
    const input = await task.validator.accept(Data.at(path), path, { cache: true });
    const solving = task.solver.solve(input.data, path, { cache: true, inWorker: true });
    const answer = answerPath
      ? await chooseAnswer(task, input.data, await solving, answerPath)
      : await solving;
    const subtask = fileTest(task, input, name, path);
    return { name, path, subtask, input: input.data.kept(), ...answered(task, input.data, answer) };
  };
  return {
    task,
    folder,
    tests: await fileAndWeigh(task, await mapLimited(listTestFiles(folder), task.session.jobs, readTest)),
  };
}
