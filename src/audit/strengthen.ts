import { existsSync } from "node:fs";
import { join } from "node:path";
import { Cases } from "../fuzz/cases.js";
import { hunt } from "../fuzz/hunt.js";
import { findFailure, type Subject } from "../fuzz/tester.js";
import { answerTest } from "../pack/make.js";
import type { Pack, Test } from "../pack/pack.js";
import { writePack } from "../pack/write.js";
import type { ExampleSolution } from "../problem/contents.js";
import { weigh } from "../problem/scoring.js";
import { subtaskOf } from "../problem/task.js";
import type { RunLimits } from "../run/executor.js";
import { Data } from "../system/data.js";
import { writeDataAtomically } from "../system/write.js";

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

async function isCaughtBy(subject: Subject, tests: readonly Test[]): Promise<boolean> {
  for (const { name, input } of tests) if (await findFailure(subject, { name, input })) return true;
  return false;
}

/** Fuzzes each survivor, adds the first input that it fails to the pack in `folder`, and returns the new tests' names. */
export async function strengthen(
  pack: Pack,
  { folder, limits }: { folder: string; limits: RunLimits },
  survivors: readonly ExampleSolution[],
): Promise<string[]> {
  const { task } = pack;
  const added: Test[] = [];
  const grown = (): Pack => ({ ...pack, tests: weigh(task, [...pack.tests, ...added]) });
  for (const { name, program: written, expected } of survivors) {
    const program = await task.submit(written);
    if ("compileError" in program) continue;
    const losesMarksOnly = task.relative && expected.verdicts.every((verdict) => verdict === "AC");
    const subject = { task, program, limits, minScore: losesMarksOnly ? 100 : undefined };
    if (await isCaughtBy(subject, added)) continue;
    const cases = new Cases(task, `${pack.seed ?? ""}/${name}`, {});
    const { finds } = await hunt(subject, {
      cases,
      from: 0,
      to: STRENGTHEN_RUNS,
      deadline: Number.POSITIVE_INFINITY,
      wanted: 1,
    });
    for (const { recipe, seed, failure } of finds) {
      const input = await task.accept(Data.of(failure.input), name);
      const subtask = subtaskOf(task, input);
      const label = name.replace(/\.\w+$/, "").replace(/[^\w-]+/g, "-");
      const test = {
        name: unusedName(grown(), folder, `${subtask}-catches-${label}`),
        subtask,
        input: input.data.kept(),
        recipe,
        seed,
      };
      added.push({ ...(await answerTest(task, test, pack.effort)), weight: 0, catches: name });
    }
  }
  if (pack.seed !== undefined && added.length > 0) writePack(grown(), folder);
  for (const { name, input, answer } of pack.seed === undefined ? added : []) {
    writeDataAtomically(join(folder, `${name}.ans`), answer);
    writeDataAtomically(join(folder, `${name}.in`), input);
  }
  return added.map(({ name }) => name);
}
