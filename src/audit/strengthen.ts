import { existsSync } from "node:fs";
import { join } from "node:path";
import { Cases } from "../fuzz/cases.js";
import { hunt } from "../fuzz/hunt.js";
import { findFailure, type Subject } from "../fuzz/tester.js";
import { type Pack, type Test, weigh } from "../pack/pack.js";
import { writePack } from "../pack/write.js";
import { acceptInput, subtaskOf } from "../problem/functions/input.js";
import { withJobPool } from "../problem/functions/job-pool.js";
import { solve } from "../problem/functions/solve.js";
import type { Executor, RunLimits } from "../run/executor.js";
import { writeAtomically } from "../system/write.js";
import type { ExampleSolution } from "./solutions.js";

/** A count and not a time, so that the same pack always gains the same tests. */
const STRENGTHEN_RUNS = 4000;

function unusedName(pack: Pack, folder: string, wanted: string): string {
  const taken = (name: string): boolean =>
    pack.tests.some((test) => test.name === name) ||
    [".in", ".ans", ".out"].some((end) => existsSync(join(folder, name + end)));
  let name = wanted;
  for (let copy = 2; taken(name); copy++) name = `${wanted}-${copy}`;
  return name;
}

async function isCaughtBy(executor: Executor, subject: Subject, tests: readonly Test[]): Promise<boolean> {
  for (const { input } of tests)
    if (await findFailure(executor, subject, acceptInput(subject.problem, input))) return true;
  return false;
}

/** Fuzzes each survivor, adds the first input that it fails to the pack in `folder`, and returns the new tests. */
export async function strengthen(
  executor: Executor,
  pack: Pack,
  { folder, limits }: { folder: string; limits: RunLimits },
  survivors: readonly ExampleSolution[],
): Promise<Test[]> {
  const { problem } = pack;
  const added: Test[] = [];
  for (const { name, program, expected } of survivors) {
    const losesMarksOnly = problem.relative && expected.verdicts.every((verdict) => verdict === "AC");
    const subject = {
      problem,
      program,
      limits,
      minScore: losesMarksOnly ? 100 : undefined,
    };
    if (await isCaughtBy(executor, subject, added)) continue;
    const cases = new Cases(problem, `${pack.seed ?? ""}/${name}`, {});
    const plan = { cases, from: 0, to: STRENGTHEN_RUNS, deadline: Number.POSITIVE_INFINITY, wanted: 1 };
    const { finds } = await withJobPool(executor.jobs, (pool) => hunt(executor, pool, subject, plan));
    for (const { recipe, seed, failure } of finds) {
      const { input } = failure;
      const subtask = subtaskOf(problem, acceptInput(problem, input).ranges).name;
      const { output: answer, value: best, bound } = solve(problem, input);
      const label = name.replace(/\.\w+$/, "").replace(/[^\w-]+/g, "-");
      const test = {
        name: unusedName(pack, folder, `${subtask}-catches-${label}`),
        subtask,
        weight: 0,
        input,
        answer,
      };
      added.push({ ...test, best, bound, recipe, seed, catches: name });
      pack.tests = weigh(problem, [...pack.tests, added[added.length - 1]]);
    }
  }
  if (pack.seed !== undefined && added.length > 0) writePack(pack, folder);
  for (const { name, input, answer } of pack.seed === undefined ? added : []) {
    await writeAtomically(join(folder, `${name}.ans`), answer);
    await writeAtomically(join(folder, `${name}.in`), input);
  }
  return added;
}
