import { FarioError, messageOf } from "../../system/errors.js";
import type { BoundedOutput, Problem } from "../definition.js";
import { acceptInput } from "./input.js";
import { isBetter, judge } from "./judge.js";

/** The last three are for relatively scored problems. */
export interface Solution {
  output: string;
  value?: number;
  /** No output has a better value. */
  bound?: number;
  optimal?: boolean;
}

export interface SolveOptions {
  /** Use the brute-force solver. */
  brute?: boolean;
  /** How many times its usual steps a search may take. */
  effort?: number;
}

/** Solves, and has the problem's own checker look at the result. `origin` names the input in errors. */
export function solveParsed(
  problem: Problem,
  input: unknown,
  origin: string,
  options: SolveOptions = {},
): Solution {
  const { brute = false, effort = 1 } = options;
  if (brute && !problem.brute) throw new FarioError(`${problem.id} has no brute-force solver`);
  if (!(effort >= 1 && Number.isFinite(effort)))
    throw new FarioError(`effort must be at least 1, not ${effort}`);
  const broken = (flaw: string): FarioError =>
    new FarioError(`${problem.id}: the ${brute ? "brute-force " : ""}solver ${flaw} (${origin})`);
  let made: string | BoundedOutput | undefined;
  try {
    made = brute ? problem.brute?.(input) : problem.solve(input, effort);
  } catch (error) {
    throw broken(`failed: ${messageOf(error)}`);
  }
  const text = typeof made === "string" ? made : made?.output;
  if (typeof text !== "string") throw broken(`returned ${typeof made}, not the output's text`);
  const output = text.endsWith("\n") ? text : `${text}\n`;
  const { verdict, message, value } = judge(problem, input, output, output);
  if (verdict !== "AC") throw broken(`is rejected by its own checker: ${message}`);
  if (!problem.relative || value === undefined) return { output };
  const bound = brute ? value : typeof made === "object" ? made.bound : undefined;
  if (bound !== undefined && isBetter(problem.relative, value, bound)) {
    throw broken(`beat its own bound: ${value} against ${bound}`);
  }
  return { output, value, bound, optimal: value === bound };
}

/** The judges' output for an input. */
export function solve(problem: Problem, input: string | Uint8Array, options: SolveOptions = {}): Solution {
  return solveParsed(problem, acceptInput(problem, input).value, "the given input", options);
}
