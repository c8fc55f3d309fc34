import type { Pack, Test } from "../pack/pack.js";
import type { Problem } from "../problem/definition.js";
import { judge, type Standard, scoreAccepted } from "../problem/functions/judge.js";
import type { Run, RunUsage, Verdict } from "../run/executor.js";

/** A run with its output checked, but not yet scored against the best. */
export interface JudgedRun extends RunUsage {
  verdict: Verdict;
  message: string;
  value?: number;
  worker?: string;
}

export interface TestResult extends JudgedRun, Standard {
  name: string;
  subtask: string;
  weight: number;
  /** From 0 to 100. It is null for `JE`, which is never a contestant's 0. */
  score: number | null;
  /** The output beats the judges' answer. */
  newBest?: boolean;
}

export interface SubtaskResult {
  name: string;
  marks: number;
  /** The marks earned. */
  score: number | null;
}

export interface Totals {
  /** From 0 to 100, and null if any test is `JE`. */
  score: number | null;
  /** `JE` if any test is, else the first verdict that is not `AC`. */
  verdict: Verdict;
  subtasks: SubtaskResult[];
}

export function judgeRun(problem: Problem, input: unknown, answer: string, run: Run): JudgedRun {
  const { cpuMs, wallMs, memoryKiB, worker, ifWrong } = run;
  const { verdict, message, value } = run.failure
    ? { verdict: run.failure, message: run.message, value: undefined }
    : judge(problem, input, run.output, answer);
  const usage = { cpuMs, wallMs, memoryKiB, worker };
  if (verdict !== "WA" || !ifWrong) return { verdict, message, value, ...usage };
  return ifWrong.failure
    ? { verdict: ifWrong.failure, message: ifWrong.message, ...usage }
    : { verdict, message: `${message}; ${ifWrong.message}`, ...usage };
}

/** The line of a compiler's output that says what is wrong. */
export function headlineOf(log: string): string {
  const lines = log.split("\n");
  return (lines.find((line) => /error|fatal/i.test(line)) ?? lines[0]).trim().slice(0, 160);
}

export function scoreTest(
  problem: Problem,
  test: Test,
  input: unknown,
  run: JudgedRun,
  best = test.best,
): TestResult {
  const { name, subtask, weight, bound } = test;
  const { verdict, value, cpuMs, wallMs, memoryKiB, worker } = run;
  const { score, message, newBest } =
    verdict === "AC"
      ? scoreAccepted(problem, input, value, { best, bound })
      : {
          score: verdict === "JE" ? null : 0,
          message: verdict === "CE" ? headlineOf(run.message) : run.message,
          newBest: undefined,
        };
  return {
    name,
    subtask,
    weight,
    verdict,
    score,
    cpuMs,
    wallMs,
    memoryKiB,
    message,
    value,
    best,
    bound,
    newBest,
    worker,
  };
}

/** Clears the dust of floating-point sums, so that equal results compare equal in whatever order they add up. */
export const tidy = (score: number): number => Math.round(score * 1e9) / 1e9;

function earned(tests: readonly TestResult[]): number | null {
  if (tests.some(({ score }) => score === null)) return null;
  return tidy(tests.reduce((sum, { weight, score }) => sum + (weight * (score ?? 0)) / 100, 0));
}

export function totalsOf({ problem }: Pack, tests: readonly TestResult[]): Totals {
  const verdicts = tests.map(({ verdict }) => verdict);
  const subtasks = problem.subtasks.flatMap(({ name }) => {
    const own = tests.filter(({ subtask }) => subtask === name);
    const marks = tidy(own.reduce((sum, { weight }) => sum + weight, 0));
    return own.length === 0 ? [] : [{ name, marks, score: earned(own) }];
  });
  const verdict = verdicts.includes("JE") ? "JE" : (verdicts.find((each) => each !== "AC") ?? "AC");
  return { score: earned(tests), verdict, subtasks };
}
