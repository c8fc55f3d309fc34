import { posix } from "node:path";
import { type Checker, comparingChecker, programChecker } from "../../problem/checkers.js";
import { type Comparison, compare } from "../../problem/compare.js";
import { batchEvaluation } from "../../problem/evaluations/batch.js";
import type { Basics, Evaluation } from "../../problem/evaluations/evaluation.js";
import { interactiveEvaluation } from "../../problem/evaluations/interactive.js";
import { multiPassEvaluation } from "../../problem/evaluations/multi-pass.js";
import { outputOnlyEvaluation } from "../../problem/evaluations/output-only.js";
import type { TestCase } from "../../problem/judgement.js";
import type { ProgramPart } from "../../problem/program-part.js";
import { graderBuilder } from "../../problem/programs/graders.js";
import { optionalPart, type Part, type PartContext } from "../../problem/programs/part.js";
import type { Program } from "../../run/program.js";
import type { PackageFolder } from "../common/folder.js";
import type { Config } from "./config.js";
import { asKattisSubmission, includedFiles } from "./languages.js";
import { parseComparison } from "./validators.js";

/** What the output validator is told of an input that is not one of the package's tests. */
export type UsualFlags = Required<Pick<TestCase, "checkerArgs" | "fullPoints">>;

/** What the default output validator does under these flags. `where` is the test that has them. */
export function defaultRules(folder: PackageFolder, flags: readonly string[], where = ""): Comparison {
  const rules = parseComparison(flags);
  if (typeof rules !== "string") return rules;
  throw folder.fault(
    posix.join("data", where),
    `the default output validator does not take the flag ${JSON.stringify(rules)} as it is given`,
  );
}

function kattisChecker(folder: PackageFolder, usual: UsualFlags, validator?: Part): Checker {
  if (validator) return programChecker(validator);
  return {
    ...comparingChecker(defaultRules(folder, usual.checkerArgs)),
    check: async ({ checkerArgs = [], answer }, output) =>
      compare(defaultRules(folder, checkerArgs), output, answer),
  };
}

function evaluationOfKind(
  { passes, isInteractive, isOutputOnly }: Config,
  basics: Basics,
  checker: Checker,
): Evaluation {
  if (isOutputOnly) return outputOnlyEvaluation(basics, checker);
  if (checker.kind === "program" && passes !== undefined)
    return multiPassEvaluation(basics, checker.part, { passes, isInteractive });
  if (checker.kind === "program" && isInteractive) return interactiveEvaluation(basics, checker.part);
  return batchEvaluation(basics, checker);
}

export function kattisEvaluation(
  folder: PackageFolder,
  config: Config,
  home: PartContext,
  judge: ProgramPart | undefined,
  usual: UsualFlags,
): Evaluation {
  const builder = {
    ...graderBuilder(home, includedFiles(folder)),
    build: (program: Program) => asKattisSubmission(folder, config, program),
  };
  const basics = { info: home, builder };
  const validator = optionalPart(config.isInteractive ? "interactor" : "checker", judge, home);
  const evaluation = evaluationOfKind(config, basics, kattisChecker(folder, usual, validator));
  const { checker } = evaluation;
  const withFlags = (test: TestCase): TestCase => (test.checkerArgs ? test : { ...test, ...usual });
  return {
    ...evaluation,
    checker: {
      ...checker,
      isForeign: true,
      check: (test, ...rest) => checker.check(withFlags(test), ...rest),
    },
    evaluate: (submission, test, ...rest) => evaluation.evaluate(submission, withFlags(test), ...rest),
  };
}
