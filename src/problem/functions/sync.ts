import type { Recipe } from "../../../generators/family.js";
import { Data } from "../../system/data.js";
import { FarioError } from "../../system/errors.js";
import {
  assertComparable,
  assertSolvable,
  type CheckResult,
  scoreJudgement,
  verifyAnswer,
} from "../answers.js";
import type { SolveOptions } from "../call-options.js";
import { FORMAT_FAMILY } from "../format/declared.js";
import { mayRedraw, redrawnSeed, refusedDraws } from "../format/redraw.js";
import { declaredFormatOf, withFormat } from "../format/with-format.js";
import type { Problem } from "../problem.js";
import { specOf } from "../program-part.js";
import { blameGenerator, DEFAULT_SEED, describeRecipe, familyNamed, subtaskOfRecipe } from "../recipes.js";
import type { Answer } from "../task.js";
import type { Validation } from "../validation.js";
import { InvalidInput } from "../validation.js";
import { Calls } from "./calls.js";

/** The last three are for relatively scored problems. */
export interface Solution {
  output: string;
  value?: number;
  /** No output has a better value. */
  bound?: number;
  optimal?: boolean;
}

export interface CheckOptions {
  /** The judges' output. Without it or `best`, the reference solver gives one. */
  answer?: string;
  /** The best value known, for a relatively scored problem. */
  best?: number;
}

export type GenerateOptions = Partial<Recipe> & { seed?: string | number };

const GIVEN = "the given input";

export function chooseRecipe(
  problem: { id: string; families: readonly { name: string }[] },
  options: GenerateOptions,
): [Recipe, string] {
  const { family = problem.families.at(0)?.name, seed = DEFAULT_SEED, parameters, args, subtask } = options;
  if (family === undefined) throw new FarioError(`${problem.id} has no generator`);
  return [{ family, parameters, args, subtask }, String(seed)];
}

export function toSolution({ output, value, bound }: Answer): Solution {
  return value === undefined
    ? { output: output.text() }
    : { output: output.text(), value, bound, optimal: value === bound };
}

/** Refuses to go on without a part that is a program, as leaving it out could give a wrong result. */
function callsFor(problem: Problem, name: string, ...parts: unknown[]): Calls {
  const spec = [problem.validate, problem.interact, problem.communicate?.manager, ...parts]
    .map(specOf)
    .find(Boolean);
  if (spec) throw new FarioError(`${problem.id}: ${spec.path} is a program, so use ${name}Async`);
  const whole = withFormat(problem);
  if (declaredFormatOf(whole)?.hasAnswerRules && (name === "generate" || name === "validate"))
    throw new FarioError(`${problem.id}: its format has a rule about the answer, so use ${name}Async`);
  return new Calls(whole);
}

function solveWith(calls: Calls, problem: Problem, input: Data, options: SolveOptions): Answer {
  assertSolvable(problem.id, problem.brute !== undefined, options);
  const made = calls.solve(input, GIVEN, options);
  const output = Data.of(made.output);
  const judgement = calls.check({ input, answer: output }, output);
  return verifyAnswer(
    { ...problem, scoreValue: calls.scoreValue },
    { ...made, output },
    judgement,
    GIVEN,
    options,
  );
}

/** One valid input. The same family, parameters, subtask and seed always give the same text. */
export function generate(given: Problem, options: GenerateOptions = {}): string {
  const problem = withFormat(given);
  const [recipe, seed] = chooseRecipe(problem, options);
  const calls = callsFor(
    problem,
    "generate",
    familyNamed(problem.id, problem.families, recipe.family).generate,
  );
  const origin = describeRecipe(recipe, seed);
  const isDrawn = problem.format !== undefined && recipe.family === FORMAT_FAMILY;
  for (let draw = 1, bytes = 0; ; draw++) {
    const { output, warning } = calls.generate(recipe, redrawnSeed(seed, draw), origin, true);
    if (warning !== undefined) process.emitWarning(warning);
    try {
      return calls.parser.accept(Data.of(output), origin, subtaskOfRecipe(recipe)).data.text();
    } catch (error) {
      if (!(isDrawn && error instanceof InvalidInput)) throw blameGenerator(problem.id, origin, error);
      bytes += output.length;
      if (!mayRedraw(draw, bytes)) throw refusedDraws(problem.id, origin, error);
    }
  }
}

/** Holds an input strictly to the format and to every constraint, the subtask's included. */
export function validate(
  problem: Problem,
  input: string | Uint8Array,
  options: { subtask?: string; name?: string } = {},
): Validation {
  return callsFor(problem, "validate").parser.validate(
    Data.of(input),
    options.name ?? "input",
    options.subtask,
  );
}

/** The judges' output for an input. */
export function solve(problem: Problem, input: string | Uint8Array, options: SolveOptions = {}): Solution {
  const calls = callsFor(problem, "solve", options.brute ? problem.brute : problem.solve, problem.check);
  return toSolution(solveWith(calls, problem, calls.parser.accept(Data.of(input), "input").data, options));
}

/** Judges and scores one output. */
export function check(
  problem: Problem,
  input: string | Uint8Array,
  output: string,
  options: CheckOptions = {},
): CheckResult {
  const needsSolving = options.answer === undefined && options.best === undefined;
  const calls = callsFor(problem, "check", problem.check, needsSolving && problem.solve);
  const { data } = calls.parser.accept(Data.of(input), "input");
  const scorer = { ...problem, scoreValue: calls.scoreValue };
  assertComparable(scorer, options.best);
  const solved = needsSolving ? solveWith(calls, problem, data, {}) : undefined;
  const testCase = { input: data, answer: solved?.output ?? Data.of(options.answer ?? "") };
  const ofAnswer =
    problem.relative && options.answer !== undefined ? calls.check(testCase, testCase.answer) : undefined;
  const standard = { best: options.best ?? solved?.value, bound: solved?.bound };
  return scoreJudgement(scorer, data, calls.check(testCase, Data.of(output)), standard, ofAnswer);
}
