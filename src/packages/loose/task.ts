import { type Checker, comparingChecker, programChecker } from "../../problem/checkers.js";
import { defineProblem, tolerance } from "../../problem/definition.js";
import { batchEvaluation } from "../../problem/evaluations/batch.js";
import type { Evaluation } from "../../problem/evaluations/evaluation.js";
import { interactiveEvaluation } from "../../problem/evaluations/interactive.js";
import type { DeclaredFormat } from "../../problem/format/declared.js";
import { withDeclaredFormat } from "../../problem/format/with-format.js";
import { partFor } from "../../problem/program-part.js";
import { Part, toPartContext } from "../../problem/programs/part.js";
import type { Session } from "../../problem/session.js";
import { programSolver, solutionPart } from "../../problem/solvers.js";
import type { Solver, Task } from "../../problem/task.js";
import { Data } from "../../system/data.js";
import { FarioError } from "../../system/errors.js";
import { moduleTask } from "../module/task.js";
import { alsoSanitized } from "./also-sanitized.js";
import { lenientJudge } from "./lenient-judge.js";

export interface LooseParts {
  /** Programs that speak testlib's protocol. A checker or an interactor may also fail an `assert`. */
  checker?: string;
  interactor?: string;
  validator?: string;
  /** The absolute or relative error that numbers may have. */
  tolerance?: number;
  ignoreCase?: boolean;
}

export interface LooseFiles extends LooseParts {
  reference?: string;
  generator?: string;
  format?: DeclaredFormat;
  fromInput?: string;
  /** Where nothing judges the output, the sanitizers are used too, unless this is given. */
  sanitize?: boolean;
}

const NO_REFERENCE: Solver = { solve: async () => ({ output: Data.EMPTY }), key: async () => undefined };
const ANY_OUTPUT: Checker = { kind: "function", check: async () => ({ verdict: "AC", message: "" }) };

export const judgesOutput = ({ reference, checker, interactor }: LooseFiles): boolean =>
  (reference ?? checker ?? interactor) !== undefined;

function assertOneComparison({
  reference,
  checker,
  interactor,
  tolerance: epsilon,
  ignoreCase,
}: LooseFiles): void {
  if (epsilon === undefined && !ignoreCase) return;
  const asked = epsilon === undefined ? "--ignore-case" : "a tolerance";
  if ((checker ?? interactor) !== undefined)
    throw new FarioError(
      `give ${checker === undefined ? "an interactor" : "a checker"} or ${asked}, and not both`,
    );
  if (reference === undefined) throw new FarioError(`${asked} needs a reference to compare with`);
}

/** The task's own answers and inputs, judged by a dialogue with this program. */
export function withInteractor(task: Task, path: string, checker?: Checker): Task {
  const { info, session, evaluation } = task;
  const interactor = new Part(
    "interactor",
    lenientJudge(path),
    toPartContext({ ...info, folder: undefined }, session),
  );
  return {
    ...task,
    evaluation: interactiveEvaluation({ info, builder: evaluation.builder }, interactor, checker),
  };
}

function looseEvaluation(task: Task, files: LooseFiles): Evaluation {
  const { info, session, evaluation: byTokens } = task;
  const { checker: path, interactor, tolerance: epsilon } = files;
  const judgedBy = (checker: Checker): Evaluation =>
    batchEvaluation({ info, builder: byTokens.builder }, checker);
  const checker =
    path === undefined
      ? undefined
      : programChecker(new Part("checker", lenientJudge(path), toPartContext(info, session)));
  if (interactor !== undefined) return withInteractor(task, interactor, checker).evaluation;
  if (checker) return judgedBy(checker);
  if (files.ignoreCase)
    return judgedBy(comparingChecker({ ignoresCase: true, absolute: epsilon, relative: epsilon }));
  if (judgesOutput(files)) return byTokens;
  return files.sanitize === undefined ? alsoSanitized(judgedBy(ANY_OUTPUT), session) : judgedBy(ANY_OUTPUT);
}

/** The task that a competitor's files make, with nothing written for the toolkit. */
export function looseTask(session: Session, files: LooseFiles): Task {
  const { reference, generator, format, fromInput, validator, tolerance: epsilon } = files;
  assertOneComparison(files);
  const problem = defineProblem({
    id: "stress",
    limits: { timeSeconds: 2, memoryMiB: 256 },
    families: generator === undefined ? [] : [{ name: "generator", generate: partFor({ path: generator }) }],
    format: format?.label,
    ...(fromInput !== undefined && { plan: [{ name: "given", file: fromInput }] }),
    // The reference takes its place below, once the evaluation is known.
    solve: () => "",
    ...(validator !== undefined && { validate: partFor({ path: validator }) }),
    ...(epsilon !== undefined && { check: tolerance(epsilon) }),
  });
  const task = moduleTask(format ? withDeclaredFormat(problem, format) : problem, session);
  session.hide(process.cwd());
  const evaluation = looseEvaluation(task, files);
  const home = toPartContext(task.info, session);
  const solver =
    reference === undefined
      ? NO_REFERENCE
      : programSolver(solutionPart("reference", { path: reference }, home, evaluation), evaluation);
  return { ...task, solver, evaluation };
}
