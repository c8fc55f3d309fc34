import type { Data } from "../system/data.js";
import { FarioError } from "../system/errors.js";
import type { SolveOptions } from "./call-options.js";
import type { Judgement } from "./judgement.js";
import { isBetter, type Standard, scoreAccepted } from "./relative.js";
import type { Answer, Scorer, Task } from "./task.js";

export interface CheckResult extends Standard {
  verdict: "AC" | "WA" | "JE";
  /** From 0 to 100, and null for `JE`. */
  score: number | null;
  message: string;
  value?: number;
  newBest?: boolean;
  malformed?: boolean;
}

type NamedScorer = Scorer & { id: string };

export function assertSolvable(id: string, hasBrute: boolean, { brute, effort = 1 }: SolveOptions): void {
  if (brute && !hasBrute) throw new FarioError(`${id} has no brute-force solver`);
  if (!(effort >= 1 && Number.isFinite(effort)))
    throw new FarioError(`effort must be at least 1, not ${effort}`);
}

/** A solver gave no right answer for one input. */
export class SolverFault extends FarioError {}

export const solverFault = (id: string, name: string, { brute }: SolveOptions, flaw: string): FarioError =>
  new SolverFault(`${id}: the ${brute ? "brute-force " : ""}solver ${flaw} (${name})`);

/** A solver's output as an answer, given what the problem's own checker made of it. */
export function verifyAnswer(
  { id, relative }: NamedScorer,
  made: Answer,
  { verdict, message, value, score = 100 }: Judgement,
  name: string,
  options: SolveOptions,
): Answer {
  // A checker's own fault may have named the test already.
  if (verdict === "JE")
    throw solverFault(id, name, options, `cannot be checked: ${message.replace(` (${name})`, "")}`);
  if (verdict !== "AC") throw solverFault(id, name, options, `is rejected by its own checker: ${message}`);
  if (score < 100)
    throw solverFault(id, name, options, `gets only ${score} from its own checker: ${message}`);
  if (!relative || value === undefined) return { output: made.output, forked: made.forked };
  const bound = options.brute ? value : made.bound;
  if (bound !== undefined && isBetter(relative, value, bound)) {
    throw solverFault(id, name, options, `beat its own bound: ${value} against ${bound}`);
  }
  return { ...made, value, bound };
}

export function assertComparable({ id, relative }: NamedScorer, best: number | undefined): void {
  if (best === undefined || (relative && Number.isFinite(best))) return;
  throw new FarioError(relative ? "the best value must be a number" : `${id} is not scored against a best`);
}

/** Scores one output. `ofAnswer` is the checker's word on a given answer, in a relatively scored problem. */
export function scoreJudgement(
  scorer: Scorer,
  input: Data,
  judgement: Judgement,
  standard: Standard,
  ofAnswer?: Judgement,
): CheckResult {
  let { best, bound } = standard;
  if (ofAnswer && scorer.relative) {
    const { value, message } = ofAnswer;
    if (value === undefined)
      return { verdict: "JE", score: null, message: `the judges' answer is broken: ${message}` };
    if (best === undefined || isBetter(scorer.relative, value, best)) best = value;
  }
  if (judgement.verdict !== "AC") return { ...judgement, score: judgement.verdict === "WA" ? 0 : null };
  return { ...judgement, ...scoreAccepted(scorer, input, judgement, { best, bound }), best, bound };
}

/** Judges and scores one output. Without an answer or a best value, the reference solver gives one. */
export async function checkOutput(
  task: Task,
  input: Data,
  output: Data,
  given: { answer?: Data; best?: number },
): Promise<CheckResult> {
  const name = "the given input";
  const { checker } = task.evaluation;
  assertComparable({ id: task.info.id, ...task.scorer }, given.best);
  const solved =
    given.answer === undefined && given.best === undefined ? await task.solver.solve(input, name) : undefined;
  const testCase = { name, input, answer: given.answer ?? solved?.output ?? output };
  const ofAnswer = task.scorer.relative && given.answer && (await checker.check(testCase, given.answer));
  const standard = { best: given.best ?? solved?.value, bound: solved?.bound };
  return scoreJudgement(task.scorer, input, await checker.check(testCase, output), standard, ofAnswer);
}
