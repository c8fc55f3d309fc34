import type { Pack, Test } from "../pack/pack.js";
import type { Scheme } from "../problem/contents.js";
import type { JudgedRun } from "../problem/evaluations/evaluation.js";
import { SAMPLE, type Scoring } from "../problem/problem.js";
import { type Standard, scoreAccepted } from "../problem/relative.js";
import type { Scored, Totals } from "../problem/results.js";
import { earnedBy, groupTests, tidy, totalScore } from "../problem/scoring.js";
import type { Task } from "../problem/task.js";
import type { Detail } from "./detail.js";

export interface TestResult extends Omit<JudgedRun, "score">, Standard {
  name: string;
  subtask: string;
  weight: number;
  /** From 0 to 100. It is null for `JE`, which is never a contestant's 0. */
  score: number | null;
  /** The output beats the judges' answer. */
  newBest?: boolean;
  /** Its run was made by an earlier command, so its time and memory are from then. */
  remembered?: boolean;
  /** What the program said (>) and heard (<), when single tests are asked for and this one fails. */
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

/** The line of a compiler's output that says what is wrong. */
export function firstErrorLine(log: string): string {
  const lines = log.split("\n");
  return (lines.find((line) => /error|fatal/i.test(line)) ?? lines[0]).trim().slice(0, 160);
}

export function scoreTest(task: Task, test: Test, run: JudgedRun, best = test.best): TestResult {
  const { name, subtask, weight, bound } = test;
  const { verdict, value, points, cpuMs, wallMs, memoryKiB, worker } = run;
  const { score, message, newBest } =
    verdict === "AC"
      ? scoreAccepted(task.scorer, test.input, run, { best, bound })
      : {
          score: verdict === "JE" ? null : 0,
          message: verdict === "CE" ? firstErrorLine(run.message) : run.message,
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

export function chooseScheme({ task, tests, scheme }: Pack, scoring?: Scoring): Scheme {
  return scheme && scoring === undefined ? scheme : { groups: groupTests(task.info, tests, scoring) };
}

export async function computeTotals({ groups, totals }: Scheme, tests: readonly Scored[]): Promise<Totals> {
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
  return { score: verdict === "JE" ? null : totalScore(groups, scores), verdict, subtasks };
}
