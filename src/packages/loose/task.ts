import { checkTokens } from "../../../checkers/exact.js";
import { shrinkSteps } from "../../../generators/format/shrink/steps.js";
import { type Checker, comparingChecker, programChecker } from "../../problem/checkers.js";
import { USUAL_TIME_RULE } from "../../problem/contents.js";
import { tolerance } from "../../problem/definition.js";
import { batchEvaluation } from "../../problem/evaluations/batch.js";
import type { Basics, Evaluation } from "../../problem/evaluations/evaluation.js";
import { interactiveEvaluation } from "../../problem/evaluations/interactive.js";
import { withAnswerRules } from "../../problem/format/answer-rules.js";
import type { DeclaredFormat } from "../../problem/format/declared.js";
import { drawRecipe } from "../../problem/format/draw-recipe.js";
import { parsingBy } from "../../problem/format/with-format.js";
import { judgeByTokens } from "../../problem/functions/judging.js";
import { Parser } from "../../problem/functions/parser.js";
import { createGenerators } from "../../problem/generators.js";
import { noParser } from "../../problem/problem.js";
import { partFor } from "../../problem/program-part.js";
import { graderBuilder } from "../../problem/programs/graders.js";
import { Part, type PartContext, toPartContext } from "../../problem/programs/part.js";
import type { Session } from "../../problem/session.js";
import { programSolver, solutionPart } from "../../problem/solvers.js";
import {
  ABSOLUTE_SCORER,
  type Generators,
  type Solver,
  type Task,
  type TaskInfo,
  type Validator,
} from "../../problem/task.js";
import { createValidator } from "../../problem/validators.js";
import { Data } from "../../system/data.js";
import { FarioError } from "../../system/errors.js";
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
  /** Where nothing judges the output, the sanitizers are used too, unless this is given. */
  sanitize?: boolean;
}

const INFO: TaskInfo = {
  id: "stress",
  title: "stress",
  limits: { timeSeconds: 2, memoryMiB: 256 },
  timeRule: USUAL_TIME_RULE,
  subtasks: [{ name: "full", marks: 100 }],
};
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

const interactorAt = (path: string, home: PartContext): Part =>
  new Part("interactor", lenientJudge(path), home);

/** The task's own answers and inputs, judged by a dialogue with this program. */
export function withInteractor(task: Task, path: string): Task {
  const { info, session, evaluation } = task;
  const interactor = interactorAt(path, toPartContext({ ...info, folder: undefined }, session));
  return { ...task, evaluation: interactiveEvaluation({ info, builder: evaluation.builder }, interactor) };
}

function comparerOf({ tolerance: epsilon, ignoreCase }: LooseFiles): Checker {
  if (ignoreCase) return comparingChecker({ ignoresCase: true, absolute: epsilon, relative: epsilon });
  const check = epsilon === undefined ? checkTokens : tolerance(epsilon);
  return { kind: "function", check: async ({ answer }, output) => judgeByTokens(check, output, answer) };
}

function looseEvaluation(home: PartContext, files: LooseFiles): Evaluation {
  const basics: Basics = { info: INFO, builder: graderBuilder(home) };
  const checker =
    files.checker === undefined
      ? undefined
      : programChecker(new Part("checker", lenientJudge(files.checker), home));
  if (files.interactor !== undefined)
    return interactiveEvaluation(basics, interactorAt(files.interactor, home), checker);
  if (judgesOutput(files)) return batchEvaluation(basics, checker ?? comparerOf(files));
  const crashesOnly = batchEvaluation(basics, ANY_OUTPUT);
  return files.sanitize === undefined ? alsoSanitized(crashesOnly, home.session) : crashesOnly;
}

function looseGenerators(
  home: PartContext,
  validator: Validator,
  { generator, format }: LooseFiles,
): Generators {
  if (!format) {
    const families =
      generator === undefined ? [] : [{ name: "generator", generate: partFor({ path: generator }) }];
    return createGenerators(home, { ...INFO, families }, validator);
  }
  const definition = { ...INFO, families: [format.family] };
  return {
    ...createGenerators(home, definition, validator, async (recipe, seed) =>
      Data.of(drawRecipe(definition, format, recipe, seed)),
    ),
    shrink: (input) => shrinkSteps(format.format, input.text()),
  };
}

/** The task that a competitor's files make, with nothing written for the toolkit. */
export function looseTask(session: Session, files: LooseFiles): Task {
  const { reference, format } = files;
  assertOneComparison(files);
  session.hide(process.cwd());
  const home = toPartContext(INFO, session);
  const ofInput = createValidator(
    new Parser({ ...INFO, parse: format ? parsingBy(format) : noParser }),
    files.validator === undefined ? undefined : new Part("validator", { path: files.validator }, home),
  );
  const evaluation = looseEvaluation(home, files);
  if (format?.format.answerRules.length && reference === undefined)
    throw new FarioError(`${format.label} has a rule about the answer, so it needs a reference solution`);
  const solver =
    reference === undefined
      ? NO_REFERENCE
      : programSolver(solutionPart("reference", { path: reference }, home, evaluation), evaluation);
  const validator = reference === undefined ? ofInput : withAnswerRules(ofInput, solver);
  return {
    session,
    info: INFO,
    tests: { kind: "planned", samples: [], inputsKey: async () => undefined },
    generators: looseGenerators(home, validator, files),
    validator,
    solver,
    evaluation,
    scorer: ABSOLUTE_SCORER,
    solutions: async () => ({ solutions: [], leftOut: [] }),
    statements: () => [],
  };
}
