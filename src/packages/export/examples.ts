import { basename, resolve } from "node:path";
import { declaredExpectation, readSolutions } from "../../audit/solutions.js";
import { isTooSlow } from "../../audit/timing.js";
import { type GradeResult, gradeOn } from "../../grade/grade-on.js";
import { chooseScheme } from "../../grade/test-result.js";
import type { Pack } from "../../pack/pack.js";
import type { ExampleSolution } from "../../problem/contents.js";
import { loadPart } from "../../problem/programs/part.js";
import type { Task } from "../../problem/task.js";
import type { RunLimits } from "../../run/executor.js";
import { takesHeaders } from "../../run/languages/companions.js";
import { mapLimited } from "../../system/concurrency.js";
import { counted } from "../../system/figures.js";
import type { Example } from "./material.js";
import { makePortable } from "./portable.js";

const isAccepted = ({ expected }: ExampleSolution): boolean => expected.verdicts.join() === "AC";

/** A module's `solve` may be a program that is not among its examples. */
async function withModelSolution(task: Task, solutions: ExampleSolution[]): Promise<ExampleSolution[]> {
  const part = task.solver.program;
  // A judge would not give a submission the arguments or files that it needs.
  if (task.tests.kind === "given" || !part || part.spec.args?.length || part.spec.files?.length)
    return solutions;
  const program = await loadPart(part.spec, part.home);
  const { path } = program;
  if (path === undefined || solutions.some((each) => resolve(each.program.path ?? "") === path))
    return solutions;
  const name = `accepted/model-${basename(path)}`;
  return [{ name, program, expected: declaredExpectation(path, name) }, ...solutions];
}

/**
 * Enough of a result to file a solution by. Under a sum, a too-slow one would be waited for on every large test, though
 * one pass and one failure already say that it earns part of the marks.
 */
async function gradeExample(pack: Pack, example: ExampleSolution, limits: RunLimits): Promise<GradeResult> {
  const submission = { content: await pack.task.evaluation.builder.build(example.program), limits };
  const summed = chooseScheme(pack).groups.flatMap(({ scoring, marks, tests }) =>
    scoring === "sum" && marks > 0 ? tests : [],
  );
  if (isTooSlow(example) && summed.length > 0) {
    const toFirstFailure = await gradeOn(pack, submission, { scoring: "pass-fail" });
    const { verdict, tests } = toFirstFailure;
    if (verdict === "TLE" && summed.some((test) => tests[test].score === 100)) return toFirstFailure;
  }
  return gradeOn(pack, submission, {});
}

/**
 * The example solutions. With `limits`, those that another judge can be trusted to agree on are graded, so that each is
 * filed under what it really gets: C and C++, and Python and Java where nothing else is accepted.
 */
export async function gradeExamples(
  pack: Pack,
  folder: string | undefined,
  limits: RunLimits | undefined,
  note: (message: string) => void,
): Promise<Example[]> {
  const { task } = pack;
  const { solutions: listed, leftOut } = await readSolutions(task, folder);
  const solutions = folder === undefined ? await withModelSolution(task, listed) : listed;
  for (const { name, reason } of leftOut) note(`${name} is left out, as ${reason}`);
  const hasNative = solutions.some((each) => isAccepted(each) && takesHeaders(each.program.kind));
  const isChecked = (each: ExampleSolution): boolean =>
    takesHeaders(each.program.kind) ||
    (!hasNative && isAccepted(each) && /^(python|pypy|java)$/.test(each.program.kind));
  let done = 0;
  const examples = await task.session.withProgress("grading the examples", (onProgress) =>
    mapLimited(solutions, task.session.jobs + 1, async (each) => {
      const result = limits && isChecked(each) ? await gradeExample(pack, each, limits) : undefined;
      onProgress(++done, solutions.length);
      return { ...each, portable: await makePortable(each.program), result };
    }),
  );
  const remembered = examples.filter(({ result }) => result?.tests.some((test) => test.remembered));
  if (remembered.length > 0)
    note(
      `the results of ${counted(remembered.length, "example solution")} are remembered from an earlier command; --rejudge runs them again`,
    );
  return examples;
}
