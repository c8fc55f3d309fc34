import { type GradeResult, gradeOn } from "../grade/grade.js";
import { limitsFor, type RunOptions, type ScoreOptions } from "../grade/limits.js";
import { headlineOf } from "../grade/test-result.js";
import { loadPack } from "../pack/load.js";
import type { Pack } from "../pack/pack.js";
import { groupsOf, scoringTests } from "../problem/scoring.js";
import type { Task } from "../problem/task.js";
import type { Verdict } from "../run/executor.js";
import { languageOf } from "../run/languages/configured.js";
import { findTool } from "../run/languages/toolchain.js";
import { mapLimited, type Progress } from "../system/concurrency.js";
import { FarioError } from "../system/errors.js";
import { showScore } from "../system/figures.js";
import { isWrong, unmetExpectation } from "./expectations.js";
import { type Inspection, inspect } from "./inspect.js";
import { type ExampleSolution, readSolutions } from "./solutions.js";
import { strengthen } from "./strengthen.js";

export interface AuditOptions extends RunOptions, ScoreOptions {
  pack?: string;
  solutions?: string;
  strengthen?: boolean;
  /** The most that one constant output may score; 15 by default. */
  maxConstant?: number;
  onProgress?: Progress;
}

export interface SolutionAudit {
  name: string;
  mistake?: string;
  expected: string;
  wrong: boolean;
  score: number | null;
  verdict: Verdict;
  /** Why it did not compile, or could not be run. */
  message?: string;
  asExpected: boolean;
  /** How it differs, when it does. */
  unexpected?: string;
  /** One row of the matrix: its verdict on each test, and the scoring tests that took marks from it. */
  verdicts: Verdict[];
  caughtBy: string[];
}

export interface Audit extends Inspection {
  formatVersion: 1;
  problem: string;
  /** Each weakness, under the name of the check that found it. A strong pack has none. */
  findings: { check: string; message: string }[];
  tests: string[];
  added: string[];
  solutions: SolutionAudit[];
}

const DEFAULT_MAX_CONSTANT = 15;

const survives = ({ wrong, score }: SolutionAudit): boolean => wrong && score === 100;

/** An accepted solution says nothing of a pack's strength, so a compiler that only it needs may be missing. */
function isWorthTrying({ name, program, expected }: ExampleSolution, { warn }: AuditOptions): boolean {
  const language = program.kind === "executable" ? undefined : languageOf(program);
  if (!language || isWrong(expected) || findTool(language)) return true;
  warn?.(`${name} is left out, as ${language.tools[0]} is not installed`);
  return false;
}

function trySolutions(
  pack: Pack,
  examples: readonly ExampleSolution[],
  options: AuditOptions,
): Promise<SolutionAudit[]> {
  const { task } = pack;
  const limits = limitsFor(task, options);
  const groups = groupsOf(task, pack.tests, options.scoring);
  const counted = scoringTests(groups);
  let done = 0;
  const onTest = (): void => options.onProgress?.(++done, examples.length * pack.tests.length);
  return mapLimited(examples, task.session.jobs + 1, async ({ name, program, expected, mistake }) => {
    const submission = { program: await task.submit(program), limits };
    const unmetBy = (graded: GradeResult) =>
      unmetExpectation(expected, graded, groups, groupsOf(task, pack.tests, "sum"));
    let result = await gradeOn(pack, submission, { ...options, onTest });
    // What it declares may lie among the tests that were skipped.
    if (unmetBy(result) && isWrong(expected) && result.tests.some(({ verdict }) => verdict === "SKIP")) {
      result = await gradeOn(pack, submission, { ...options, allTests: true });
    }
    const { score, verdict, tests, compileError } = result;
    return {
      name,
      mistake,
      expected: expected.text,
      wrong: isWrong(expected),
      score,
      verdict,
      message: compileError ? headlineOf(compileError) : tests.find((test) => test.verdict === "JE")?.message,
      asExpected: unmetBy(result) === undefined,
      unexpected: unmetBy(result),
      verdicts: tests.map((test) => test.verdict),
      caughtBy: tests
        .filter(
          (test, place) =>
            counted.has(place) && test.verdict !== "SKIP" && test.score !== null && test.score < 100,
        )
        .map((test) => test.name),
    };
  });
}

function findingsOf(
  inspection: Inspection,
  solutions: readonly SolutionAudit[],
  maxConstant: number,
): Audit["findings"] {
  const { untouchedBounds, duplicates, constantOutput, checker } = inspection;
  const messages = {
    bounds: Object.entries(untouchedBounds)
      .filter(([, bounds]) => bounds.length > 0)
      .map(([scope, bounds]) => `${scope}: no test touches ${bounds.join(", ")}`),
    duplicates: duplicates.map((names) => `${names.join(" and ")} have the same input`),
    constant:
      constantOutput.score > maxConstant
        ? [`one constant output scores ${showScore(constantOutput.score)}, over ${maxConstant}`]
        : [],
    checker: checker.notRefused.map(
      ({ test, damage, verdict }) => `${test}: a damaged output (${damage}) gets ${verdict}`,
    ),
    survivors: solutions.filter(survives).map(({ name }) => `${name} is wrong, and scores 100`),
    expectations: solutions
      .filter((solution) => !solution.asExpected && !survives(solution))
      .map(
        ({ name, unexpected, score, message }) =>
          `${name} ${unexpected}, ${message ?? `score ${showScore(score)}`}`,
      ),
  };
  return Object.entries(messages).flatMap(([check, each]) => each.map((message) => ({ check, message })));
}

/** Says how strong a pack is and, if asked, makes it stronger first. */
export async function audit(task: Task, options: AuditOptions = {}): Promise<Audit> {
  const limits = limitsFor(task, options);
  const examples = readSolutions(task, options.solutions).filter((example) =>
    isWorthTrying(example, options),
  );
  let pack = await loadPack(task, options.pack);
  if (examples.length === 0)
    task.session.warn("there are no example solutions to try; name a folder with --solutions");
  let solutions = await trySolutions(pack, examples, options);
  let added: string[] = [];
  const survivors = examples.filter((_, index) => survives(solutions[index]));
  if (options.strengthen && survivors.length > 0) {
    if (options.pack === undefined || pack.folder === undefined) {
      throw new FarioError(
        "--strengthen adds tests to a pack of your own: make one with `fario build`, and give --pack",
      );
    }
    added = await strengthen(pack, { folder: pack.folder, limits }, survivors);
    if (added.length > 0) {
      pack = await loadPack(task, options.pack);
      solutions = await trySolutions(pack, examples, options);
    }
  }
  const inspection = await inspect(pack, groupsOf(task, pack.tests, options.scoring));
  const findings = findingsOf(inspection, solutions, options.maxConstant ?? DEFAULT_MAX_CONSTANT);
  const tests = pack.tests.map(({ name }) => name);
  return { formatVersion: 1, problem: task.id, findings, ...inspection, tests, added, solutions };
}
