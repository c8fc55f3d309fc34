import { checkInteger, checkTokens } from "../../../checkers/exact.js";
import { type Checker, comparingChecker, programChecker } from "../../problem/checkers.js";
import { batchEvaluation } from "../../problem/evaluations/batch.js";
import { communicationEvaluation } from "../../problem/evaluations/communication.js";
import type { Basics, Evaluation } from "../../problem/evaluations/evaluation.js";
import { interactiveEvaluation } from "../../problem/evaluations/interactive.js";
import { multiPassEvaluation, runTwiceEvaluation } from "../../problem/evaluations/multi-pass.js";
import { outputOnlyEvaluation } from "../../problem/evaluations/output-only.js";
import type { Calls } from "../../problem/functions/calls.js";
import type { CommunicationDefinition, Problem } from "../../problem/problem.js";
import { comparisonRules, toleranceOf } from "../../problem/problem.js";
import { graderBuilder } from "../../problem/programs/graders.js";
import { optionalPart, Part, type PartContext } from "../../problem/programs/part.js";

function moduleChecker(problem: Problem, calls: Calls, home: PartContext): Checker {
  const program = optionalPart("checker", problem.check, home);
  if (program) return programChecker(program);
  const rules = comparisonRules(problem);
  if (rules) return comparingChecker(rules);
  const check: Checker["check"] = async (test, output) => calls.check(test, output);
  const epsilon = toleranceOf(problem);
  const own: Checker = { kind: "function", check, nearBounds: (test) => calls.outputsNearBounds(test) };
  if (problem.relative) return own;
  if (epsilon !== undefined) return { kind: "tolerance", epsilon, check };
  if (problem.check === checkTokens) return { kind: "tokens", check };
  return problem.check === checkInteger ? { kind: "integer", check } : own;
}

export function declaredCommunication(
  basics: Basics,
  { manager, processes = 1, io }: CommunicationDefinition,
  home: PartContext,
): Evaluation {
  const part = new Part("manager", { ...manager.program, protocol: "cms" }, home);
  const hasStubs = Object.keys(basics.builder.graders).length > 0;
  return communicationEvaluation(basics, part, { processes, io: io ?? (hasStubs ? "fifos" : "streams") });
}

/** The kind of task that a definition declares. */
export function moduleEvaluation(problem: Problem, calls: Calls, home: PartContext): Evaluation {
  const basics = { info: problem, builder: graderBuilder(home, problem.graders) };
  if (problem.communicate) return declaredCommunication(basics, problem.communicate, home);
  const checker = moduleChecker(problem, calls, home);
  if (problem.outputOnly) return outputOnlyEvaluation(basics, checker);
  const interactor = optionalPart("interactor", problem.interact, home);
  const { passes = 1 } = problem;
  const program = checker.kind === "program" ? checker.part : undefined;
  const judge = interactor ?? program;
  if (passes > 1 && judge?.spec.protocol === "kattis")
    return multiPassEvaluation(basics, judge, { passes, isInteractive: judge === interactor });
  if (passes > 1) return runTwiceEvaluation(basics, { checker: program, interactor, interactsTwice: true });
  if (interactor)
    return interactiveEvaluation(basics, interactor, problem.check === checkTokens ? undefined : checker);
  return batchEvaluation(basics, checker, problem.files);
}
