import type { Pack, Test } from "../pack/pack.js";
import type { Scheme } from "../problem/contents.js";
import type { Judgement, Question } from "../problem/judgement.js";
import { SAMPLE, type Scoring } from "../problem/problem.js";
import { type Standard, scoreAccepted } from "../problem/relative.js";
import type { Scored, Totals } from "../problem/results.js";
import { earnedBy, groupsOf, tidy, totalOf } from "../problem/scoring.js";
import type { Task } from "../problem/task.js";
import type { Run, RunUsage, Verdict } from "../run/executor.js";
import type { Detail } from "./detail.js";

/** A run with its output checked, but not yet scored against the best. */
export interface JudgedRun extends RunUsage, Pick<Judgement, "message" | "value" | "score" | "points"> {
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
  /** What an interactive run said (>) and heard (<), when single tests are asked for and this one fails. */
  transcript?: string;
  /** When single tests or a report are asked for, and this one loses marks. */
  detail?: Detail;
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
  const { verdict, message, value, score, points } = await task.check(question, run.output);
  if (verdict !== "WA" || !ifWrong) return { verdict, message, value, score, points, ...usage };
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
  const { verdict, value, points, cpuMs, wallMs, memoryKiB, worker } = run;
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
    points,
    best,
    bound,
    newBest,
    worker,
  };
}

export function schemeOf({ task, tests, scheme }: Pack, scoring?: Scoring): Scheme {
  return scheme && scoring === undefined ? scheme : { groups: groupsOf(task, tests, scoring) };
}

export async function totalsOf({ groups, totals }: Scheme, tests: readonly Scored[]): Promise<Totals> {
  const verdicts = tests.map(({ verdict }) => verdict);
  const verdict = verdicts.includes("JE") ? "JE" : (verdicts.find((each) => each !== "AC") ?? "AC");
  if (totals) return { ...(await totals(tests)), verdict };
  const scores = tests.map(({ score }) => score ?? 0);
  const subtasks = groups
    .filter(({ name }) => name !== SAMPLE)
    .map((group) => ({
      name: group.name,
      marks: tidy(group.marks),
      score: group.tests.some((test) => verdicts[test] === "JE") ? null : tidy(earnedBy(group, scores)),
    }));
  return { score: verdict === "JE" ? null : totalOf(groups, scores), verdict, subtasks };
}
