import { readdirSync } from "node:fs";
import { join } from "node:path";
import { decodeText } from "../../validators/input-text.js";
import type { Problem } from "../problem/definition.js";
import { readInputFile, subtaskOf } from "../problem/functions/input.js";
import { type JobPool, withJobPool } from "../problem/functions/job-pool.js";
import { isBetter, judge } from "../problem/functions/judge.js";
import { type Solution, solveParsed } from "../problem/functions/solve.js";
import { OUTPUT_LIMIT_BYTES } from "../run/executor.js";
import { mapLimited } from "../system/concurrency.js";
import { FarioError } from "../system/errors.js";
import { byName, isClutter } from "../system/names.js";
import { readLimited } from "../system/read.js";
import { type Pack, SAMPLE, type Test, weigh } from "./pack.js";

/** Threads take a while to start, so they are called in only once solving has proved slow. */
const SLOW_SOLVE_MS = 100;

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

/** An answer or output that a user saved, in whichever encoding. */
const readOutputFile = (path: string): string => decodeText(readLimited(path, OUTPUT_LIMIT_BYTES)).text;

/** The reference's solution, or the given answer where that is as good. A wrong one is the pack's fault. */
function settleAnswer(problem: Problem, input: unknown, solution: Solution, path: string): Solution {
  const given = readOutputFile(path);
  const { verdict, message, value } = judge(problem, input, given, solution.output);
  if (verdict !== "AC") throw new FarioError(`${path}: this answer is wrong: ${message}`);
  const { relative } = problem;
  if (!relative || value === undefined || solution.value === undefined) return solution;
  return isBetter(relative, solution.value, value)
    ? solution
    : { output: given, value, bound: solution.bound };
}

/** Reads a folder of inputs. Missing answers are computed, and given ones are checked. */
export async function readPlainPack(problem: Problem, folder: string, jobs?: number): Promise<Pack> {
  let useThreads = false;
  let slowSolves = 0;
  const readTest = async (pool: JobPool, files: TestFiles): Promise<Omit<Test, "weight">> => {
    const { name, input: path } = files;
    const { text: input, value, ranges } = readInputFile(problem, path);
    const started = performance.now();
    let solution = useThreads
      ? (await pool.run(problem, { input, name: path, effort: 1 })).solution
      : undefined;
    solution ??= solveParsed(problem, value, path);
    if (performance.now() - started > SLOW_SOLVE_MS) useThreads ||= ++slowSolves > 1;
    if (files.answer) solution = settleAnswer(problem, value, solution, files.answer);
    const subtask = /^(\d+[-_.])?sample/i.test(name) ? SAMPLE : subtaskOf(problem, ranges).name;
    return {
      name,
      path,
      subtask,
      input,
      answer: solution.output,
      best: solution.value,
      bound: solution.bound,
    };
  };
  const tests = await withJobPool(jobs, (pool) =>
    mapLimited(listTestFiles(folder), pool.size, (files) => readTest(pool, files)),
  );
  return { problem, folder, tests: weigh(problem, tests) };
}
