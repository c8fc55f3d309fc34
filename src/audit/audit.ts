import { gradeOn } from "../grade/grade.js";
import { limitsFor, type RunOptions } from "../grade/limits.js";
import { headlineOf } from "../grade/test-result.js";
import { secretsOf, withLocalExecutor } from "../grade/with-executor.js";
import { loadPack } from "../pack/load.js";
import type { Pack } from "../pack/pack.js";
import type { Problem } from "../problem/definition.js";
import type { Executor, RunLimits, Verdict } from "../run/executor.js";
import { languageOf } from "../run/languages/configured.js";
import { readSettings } from "../run/languages/settings.js";
import { findTool } from "../run/languages/toolchain.js";
import { mapLimited, type Progress } from "../system/concurrency.js";
import { FarioError } from "../system/errors.js";
import { showScore } from "../system/figures.js";
import { type Inspection, inspect } from "./inspect.js";
import { type ExampleSolution, isWrong, meetsExpectation, readSolutions } from "./solutions.js";
import { strengthen } from "./strengthen.js";

export interface AuditOptions extends RunOptions {
  pack?: string;
  solutions?: string;
  strengthen?: boolean;
  /** The most that one constant output may score. */
  maxConstant: number;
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

const survives = ({ wrong, score }: SolutionAudit): boolean => wrong && score === 100;

/** An accepted solution says nothing of a pack's strength, so a compiler that only it needs may be missing. */
function isWorthTrying({ name, program, expected }: ExampleSolution, { warn }: AuditOptions): boolean {
  const language = program.kind === "executable" ? undefined : languageOf(program);
  if (!language || isWrong(expected) || findTool(language)) return true;
  warn?.(`${name} is left out, as ${language.tools[0]} is not installed`);
  return false;
}

function trySolutions(
  executor: Executor,
  pack: Pack,
  limits: RunLimits,
  examples: readonly ExampleSolution[],
  onProgress?: Progress,
) {
  let done = 0;
  const onTest = (): void => onProgress?.(++done, examples.length * pack.tests.length);
  return mapLimited(
    examples,
    executor.jobs + 1,
    async ({ name, program, expected, mistake }): Promise<SolutionAudit> => {
      const result = await gradeOn(executor, pack, { program, limits }, onTest);
      const { score, verdict, tests, compileError } = result;
      return {
        name,
        mistake,
        expected: expected.text,
        wrong: isWrong(expected),
        score,
        verdict,
        message: compileError
          ? headlineOf(compileError)
          : tests.find((test) => test.verdict === "JE")?.message,
        asExpected: meetsExpectation(expected, result),
        verdicts: tests.map((test) => test.verdict),
        caughtBy: tests
          .filter((test) => test.weight > 0 && test.score !== null && test.score < 100)
          .map((test) => test.name),
      };
    },
  );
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
        ({ name, expected, verdict, score, message }) =>
          `${name} should be ${expected}, but is ${verdict}, ${message ?? `score ${showScore(score)}`}`,
      ),
  };
  return Object.entries(messages).flatMap(([check, each]) => each.map((message) => ({ check, message })));
}

/** Says how strong a pack is and, if asked, makes it stronger first. */
export async function audit(problem: Problem, options: AuditOptions): Promise<Audit> {
  const limits = limitsFor(problem, options);
  const examples = readSolutions(problem, options.solutions, readSettings(options.languages)).filter(
    (example) => isWorthTrying(example, options),
  );
  const pack = await loadPack(problem, options);
  if (examples.length === 0)
    options.warn?.("there are no example solutions to try; name a folder with --solutions");
  let added: string[] = [];
  const solutions = await withLocalExecutor(options, secretsOf(pack), async (executor) => {
    const first = await trySolutions(executor, pack, limits, examples, options.onProgress);
    const survivors = examples.filter((_, index) => survives(first[index]));
    if (!options.strengthen || survivors.length === 0) return first;
    if (options.pack === undefined || pack.folder === undefined) {
      throw new FarioError(
        "--strengthen adds tests to a pack of your own: make one with `fario build`, and give --pack",
      );
    }
    added = (await strengthen(executor, pack, { folder: pack.folder, limits }, survivors)).map(
      ({ name }) => name,
    );
    return added.length > 0 ? trySolutions(executor, pack, limits, examples, options.onProgress) : first;
  });
  const inspection = inspect(pack);
  const findings = findingsOf(inspection, solutions, options.maxConstant);
  const tests = pack.tests.map(({ name }) => name);
  return { formatVersion: 1, problem: problem.id, findings, ...inspection, tests, added, solutions };
}
