import type { Test } from "../pack/pack.js";
import { SAMPLE } from "../problem/problem.js";
import { type Standard, scoreAccepted } from "../problem/relative.js";
import { earnedBy, type Group, tidy, totalOf } from "../problem/scoring.js";
import type { Judgement, Question, Task } from "../problem/task.js";
import type { Run, RunUsage, Verdict } from "../run/executor.js";

/** A run with its output checked, but not yet scored against the best. */
export interface JudgedRun extends RunUsage, Pick<Judgement, "message" | "value" | "score"> {
  verdict: Verdict;
  worker?: string;
}

export interface TestResult extends Omit<JudgedRun, "score">, Standard {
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

export const SKIPPED: JudgedRun = {
  verdict: "SKIP",
  message: "skipped, as its subtask had already failed",
  cpuMs: 0,
  wallMs: 0,
  memoryKiB: 0,
};

export async function judgeRun(task: Task, question: Question, run: Run): Promise<JudgedRun> {
  const { cpuMs, wallMs, memoryKiB, worker, failure, ifWrong } = run;
  const usage = { cpuMs, wallMs, memoryKiB, worker };
  if (failure) return { verdict: failure, message: run.message, ...usage };
  const { verdict, message, value, score } = await task.check(question, run.output);
  if (verdict !== "WA" || !ifWrong) return { verdict, message, value, score, ...usage };
  return ifWrong.failure
    ? { verdict: ifWrong.failure, message: ifWrong.message, ...usage }
    : { verdict, message: `${message}; ${ifWrong.message}`, ...usage };
}

/** The line of a compiler's output that says what is wrong. */
export function headlineOf(log: string): string {
  const lines = log.split("\n");
  return (lines.find((line) => /error|fatal/i.test(line)) ?? lines[0]).trim().slice(0, 160);
}

export function scoreTest(task: Task, test: Test, run: JudgedRun, best = test.best): TestResult {
  const { name, subtask, weight, bound } = test;
  const { verdict, value, cpuMs, wallMs, memoryKiB, worker } = run;
  const { score, message, newBest } =
    verdict === "AC"
      ? scoreAccepted(task, test.input, run, { best, bound })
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

export function totalsOf(groups: readonly Group[], tests: readonly TestResult[]): Totals {
  const verdicts = tests.map(({ verdict }) => verdict);
  const scores = tests.map(({ score }) => score ?? 0);
  const subtasks = groups
    .filter(({ name }) => name !== SAMPLE)
    .map((group) => ({
      name: group.name,
      marks: tidy(group.marks),
      score: group.tests.some((test) => verdicts[test] === "JE") ? null : tidy(earnedBy(group, scores)),
    }));
  const verdict = verdicts.includes("JE") ? "JE" : (verdicts.find((each) => each !== "AC") ?? "AC");
  return { score: verdict === "JE" ? null : totalOf(groups, scores), verdict, subtasks };
}
