import type { Checker } from "../problem/checkers.js";
import { isBetter } from "../problem/relative.js";
import type { Answer, Task } from "../problem/task.js";
import { readNote, writeNote } from "../system/cache-notes.js";
import { mapLimited } from "../system/concurrency.js";
import { keyOf } from "../system/hash.js";
import type { Pack, Test } from "./pack.js";

/** A function's source is in the solver's key. */
async function checkerKey(checker: Checker): Promise<unknown> {
  if (checker.kind === "program")
    return [checker.part.spec.protocol, await checker.part.keyOf({ args: checker.part.spec.args })];
  return checker.kind === "tolerance"
    ? checker.epsilon
    : checker.kind === "comparison"
      ? checker.rules
      : checker.kind;
}

/** Undefined where nothing can show that the solver is still the same. */
async function freshnessKey({ task, tests, effort }: Pack): Promise<string | undefined> {
  const solver = await task.solver.key();
  const files = tests.map(({ input, answer }) => [input.hash, answer.hash]);
  return solver && keyOf("fresh", solver, await checkerKey(task.evaluation.checker), effort ?? 1, files);
}

/** Records that a pack's answers are what its solver gives, which spares the next command from solving it. */
export async function noteFreshAnswers(pack: Pack): Promise<void> {
  const key = await freshnessKey(pack);
  if (key !== undefined) writeNote(key, "");
}

/** Where many outputs are right, a solver that now prints another one leaves the stored answer as good as ever. */
export async function isAsGood(task: Task, test: Test, solved: Answer): Promise<boolean> {
  if (solved.output.equals(test.answer)) return true;
  if (task.evaluation.checker.kind === "none") return false;
  const {
    verdict,
    score = 100,
    value,
  } = await task.evaluation.checker.check({ ...test, answer: solved.output }, test.answer);
  if (verdict !== "AC" || score < 100) return false;
  if (task.scorer.relative && value !== undefined && solved.value !== undefined)
    return !isBetter(task.scorer.relative, solved.value, value);
  const reverse = await task.evaluation.checker.check(test, solved.output);
  return reverse.verdict === "AC" && (reverse.score ?? 100) === 100;
}

/** The first of these tests whose answer the solver no longer gives. */
function findStaleTest({ task, effort }: Pack, tests: readonly Test[]): Promise<Test | undefined> {
  return task.session.withProgress("checking the pack's answers", async (onProgress) => {
    const stale = new Set<Test>();
    let done = 0;
    await mapLimited(tests, task.session.jobs, async (test) => {
      if (stale.size > 0) return;
      const solved = await task.solver.solve(test.input, `test ${test.name}`, {
        effort,
        inWorker: tests.length > 1,
      });
      if (!(await isAsGood(task, test, solved))) stale.add(test);
      solved.output.discard();
      onProgress(++done, tests.length);
    });
    return tests.find((test) => stale.has(test));
  });
}

/** Solves a built pack again, unless this very solver has been seen to give its answers. `tests` come smallest first. */
export async function findStaleAnswer(pack: Pack, tests: readonly Test[]): Promise<Test | undefined> {
  const key = await freshnessKey(pack);
  const isKnown = key !== undefined && readNote(key) !== undefined;
  if (isKnown && pack.task.solver.program) return undefined;
  // A function may read files that the key does not cover, so one test is always tried.
  if (isKnown) return findStaleTest(pack, tests.slice(0, 1));
  // With some tests void, what is remembered is of the rest.
  if (tests.length < pack.tests.length) return findStaleAnswer({ ...pack, tests: [...tests] }, tests);
  const stale = await findStaleTest(pack, tests);
  if (!stale) await noteFreshAnswers(pack);
  return stale;
}
