import { FarioError } from "../../system/errors.js";
import type { Problem } from "../definition.js";
import { acceptInput } from "./input.js";
import { isBetter, judge, type Standard, scoreAccepted } from "./judge.js";
import { solveParsed } from "./solve.js";

export interface CheckOptions {
  /** The judges' output. Without it or `best`, the reference solver gives one. */
  answer?: string;
  /** The best value known, for a relatively scored problem. */
  best?: number;
}

export interface CheckResult extends Standard {
  verdict: "AC" | "WA" | "JE";
  /** From 0 to 100, and null for `JE`. */
  score: number | null;
  message: string;
  value?: number;
  newBest?: boolean;
  malformed?: boolean;
}

export function checkParsed(
  problem: Problem,
  input: unknown,
  output: string,
  options: CheckOptions,
): CheckResult {
  const { relative } = problem;
  let { answer, best } = options;
  let bound: number | undefined;
  if (best !== undefined && !(relative && Number.isFinite(best))) {
    throw new FarioError(
      relative ? "the best value must be a number" : `${problem.id} is not scored against a best`,
    );
  }
  if (answer === undefined && best === undefined) {
    ({ output: answer, value: best, bound } = solveParsed(problem, input, "the given input"));
  } else if (relative && answer !== undefined) {
    const { value, message } = judge(problem, input, answer, "");
    if (value === undefined)
      return { verdict: "JE", score: null, message: `the judges' answer is broken: ${message}` };
    if (best === undefined || isBetter(relative, value, best)) best = value;
  }
  const judgement = judge(problem, input, output, answer ?? "");
  if (judgement.verdict !== "AC") return { ...judgement, score: judgement.verdict === "WA" ? 0 : null };
  return { ...judgement, ...scoreAccepted(problem, input, judgement.value, { best, bound }), best, bound };
}

/** Judges and scores one output. */
export function check(
  problem: Problem,
  input: string | Uint8Array,
  output: string,
  options: CheckOptions = {},
): CheckResult {
  return checkParsed(problem, acceptInput(problem, input).value, output, options);
}
