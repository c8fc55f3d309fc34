import { runFairly } from "../grade/grade.js";
import { judgeRun } from "../grade/test-result.js";
import type { Problem } from "../problem/definition.js";
import { scoreAccepted } from "../problem/functions/judge.js";
import { type Solution, solveParsed } from "../problem/functions/solve.js";
import type { Executor, RunLimits, Verdict } from "../run/executor.js";
import type { Program } from "../run/program.js";
import { FarioError } from "../system/errors.js";

export interface Subject {
  problem: Problem;
  program: Program;
  limits: RunLimits;
  /** For a relatively scored problem: a valid output that scores less is a failure too. */
  minScore?: number;
}

export interface Specimen {
  text: string;
  value: unknown;
  /** Found when needed, unless it is already known. */
  solution?: Solution;
}

export interface Failure {
  input: string;
  /** `AC` when the output is valid but scores under the minimum. */
  verdict: Exclude<Verdict, "JE">;
  score: number;
  message: string;
  actual: string;
}

/** Whether a run can be judged at all without the reference's output. Validity alone needs none. */
export const needsSolution = ({ problem, minScore }: Subject): boolean =>
  !problem.relative || minScore !== undefined;

/** Runs the program on one input. A fault of the toolkit is thrown, as it is no finding. */
export async function findFailure(
  executor: Executor,
  subject: Subject,
  specimen: Specimen,
): Promise<Failure | undefined> {
  const { problem, program, limits, minScore } = subject;
  const { text: input, value: parsed } = specimen;
  const run = await runFairly(executor, { program, input, limits });
  const solve = (): Solution =>
    (specimen.solution ??= solveParsed(problem, parsed, `the input ${JSON.stringify(input.slice(0, 200))}`));
  const answer = run.failure || problem.relative ? "" : solve().output;
  const { verdict, message, value } = judgeRun(problem, parsed, answer, run);
  if (verdict === "JE") throw new FarioError(message);
  if (verdict !== "AC") return { input, verdict, score: 0, message, actual: run.output };
  if (minScore === undefined || !problem.relative) return undefined;
  const scored = scoreAccepted(problem, parsed, value, { best: solve().value, bound: solve().bound });
  if (scored.score >= minScore) return undefined;
  return { input, verdict, score: scored.score, message: scored.message, actual: run.output };
}
