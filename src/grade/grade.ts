import { loadPack } from "../pack/load.js";
import type { Pack, Test } from "../pack/pack.js";
import type { Scheme } from "../problem/contents.js";
import { groupTests, weigh } from "../problem/scoring.js";
import { isProgram, type SubmissionContent } from "../problem/submission.js";
import type { Task } from "../problem/task.js";
import { withHeaders } from "../run/assemble.js";
import { loadProgram, programKind } from "../run/program.js";
import type { Progress } from "../system/concurrency.js";
import { FarioError } from "../system/errors.js";
import { isFolder } from "../system/read.js";
import { type DetailOption, type GradeResult, gradeOn } from "./grade-on.js";
import { type RunOptions, type SanitizeOption, type ScoreOptions, widenedFor } from "./limits.js";
import { readOutputs } from "./read-outputs.js";
import { sanitized } from "./sanitize.js";
import { computeTotals, SKIPPED, scoreTest, type TestResult } from "./test-result.js";
import { resolveLimits } from "./time-limit.js";
import { transcribe } from "./transcribe.js";

export interface GradeOptions extends RunOptions, SanitizeOption, ScoreOptions {
  /** A folder from `build`, one problem's folder in it, or a plain folder of `*.in` files. */
  pack?: string;
  /** Only the tests with these names, weighed anew to total 100. */
  tests?: readonly string[];
  /** Hears each test's result, in the pack's order. */
  onTest?(result: TestResult): void;
}

/** What is at this path, as its problem will judge it: a program with its local headers, or a set of outputs. */
export async function loadSubmission(
  task: Task,
  path: string,
  tests: readonly Test[],
  { sanitize }: SanitizeOption,
): Promise<SubmissionContent> {
  const { evaluation, session } = task;
  const isOutputs =
    evaluation.takes === "outputs" && (isFolder(path) || !programKind(path, session.languages));
  const handedIn = isOutputs
    ? await readOutputs(path)
    : withHeaders(loadProgram(path, session.languages), session.include);
  const content = await evaluation.submit(handedIn, { tests, warn: session.warn });
  return sanitize && isProgram(content) ? sanitized(content, path) : content;
}

function selectTests(pack: Pack, names: readonly string[]): Test[] {
  const unknown = names.find((name) => !pack.tests.some((test) => test.name === name));
  if (unknown !== undefined) throw new FarioError(`the pack has no test "${unknown}"`);
  return weigh(
    pack.task.info,
    pack.tests.filter(({ name }) => names.includes(name)),
  );
}

/** Only the package's own scoring knows what such points are worth. It is asked, with the other tests as skipped. */
function schemeForSelection({ task, tests: all, scheme }: Pack, tests: readonly Test[]): Scheme | undefined {
  const totals = scheme?.totals;
  if (!totals) return undefined;
  const groups = groupTests(task.info, tests);
  return {
    groups,
    totals(results) {
      const hasUnknownWorth = results.some(
        ({ points }, place) => points !== undefined && tests[place].fullPoints === Number.POSITIVE_INFINITY,
      );
      if (!hasUnknownWorth) return computeTotals({ groups }, results);
      const byName = new Map(tests.map(({ name }, place) => [name, results[place]]));
      return totals(all.map((test) => byName.get(test.name) ?? scoreTest(task, test, SKIPPED)));
    },
  };
}

export interface Graded {
  result: GradeResult;
  /** The tests that were run. */
  pack: Pack;
}

/** Runs an executable or a source file on a pack, and scores it. A caller that has `loaded` the pack may give it. */
export async function grade(
  task: Task,
  programPath: string,
  options: GradeOptions & DetailOption & { onProgress?: Progress; loaded?: Pack },
): Promise<Graded> {
  // A slip in the path is reported before any test is made.
  if (task.evaluation.takes === "program") loadProgram(programPath, task.session.languages);
  const limits = widenedFor((await resolveLimits(task, options)).limits, options);
  const pack = options.loaded ?? (await loadPack(task, options.pack));
  const submission = { content: await loadSubmission(task, programPath, pack.tests, options), limits };
  if (!options.tests?.length) {
    const result = await gradeOn(pack, submission, options);
    const first = result.tests.findIndex(({ detail, verdict }) => detail && verdict !== "SKIP");
    if (first >= 0) result.tests[first].transcript = await transcribe(task, submission, pack.tests[first]);
    return { pack, result };
  }

  const tests = selectTests(pack, options.tests);
  const result = await gradeOn({ ...pack, tests, scheme: schemeForSelection(pack, tests) }, submission, {
    ...options,
    details: options.details ?? "text",
    allTests: true,
  });
  for (const [place, test] of result.tests.entries()) {
    if (test.score !== 100) test.transcript = await transcribe(task, submission, tests[place]);
  }
  return { pack: { ...pack, tests }, result };
}
