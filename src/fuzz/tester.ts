import { requestFor } from "../grade/limits.js";
import { judgeRun } from "../grade/test-result.js";
import type { Test } from "../pack/pack.js";
import { scoreAccepted } from "../problem/relative.js";
import type { Answer, Task } from "../problem/task.js";
import { type RunLimits, runFairly, type Verdict } from "../run/executor.js";
import { inOwnName } from "../run/languages/as-written.js";
import type { Program } from "../run/program.js";
import { Data } from "../system/data.js";
import { FarioError } from "../system/errors.js";

export interface Subject {
  task: Task;
  program: Program;
  limits: RunLimits;
  /** For a relatively scored problem: a valid output that scores less is a failure too. */
  minScore?: number;
}

export interface Specimen {
  /** For messages. */
  name: string;
  input: Data;
  /** Found when needed, unless it is already known. */
  answer?: Answer;
  /** Solving it may be worth another thread. */
  heavy?: boolean;
  /** Others will run on it too, so its data must stay. */
  isShared?: boolean;
}

export const specimenOf = ({ name, input, answer, best, bound }: Test): Specimen => ({
  name,
  input,
  answer: { output: answer, value: best, bound },
});

export interface Failure {
  input: string;
  /** `AC` when the output is valid but scores under the minimum. */
  verdict: Exclude<Verdict, "JE" | "SKIP">;
  score: number;
  message: string;
  actual: string;
  stderr?: string;
}

export const nameOf = (input: Data): string => `the input ${JSON.stringify(input.head(200).toString())}`;

async function judgeOn(
  subject: Subject,
  { name, input }: Specimen,
  answer?: Answer,
): Promise<Failure | undefined> {
  const { task, program, limits, minScore = task.relative ? 0 : 100 } = subject;
  const question = { name, input, answer: answer?.output ?? Data.EMPTY };
  const request = await requestFor(task, program, limits, question);
  const run = inOwnName(await runFairly(await task.session.executor(), request), program);
  try {
    const judged = await judgeRun(task, question, run);
    const { verdict } = judged;
    if (verdict === "JE" || verdict === "SKIP") throw new FarioError(judged.message);
    const { score, message } =
      verdict === "AC"
        ? scoreAccepted(task, input, judged, { best: answer?.value, bound: answer?.bound })
        : { ...judged, score: 0 };
    if (verdict === "AC" && score >= minScore) return undefined;
    return {
      input: input.text(),
      verdict,
      score,
      message,
      actual: task.interactorFor ? "" : run.output.text(),
      stderr: run.stderr || undefined,
    };
  } finally {
    run.output.discard();
  }
}

/** Runs the program on one input. A fault of the toolkit or the problem is thrown, as it is no finding. */
export async function findFailure(subject: Subject, specimen: Specimen): Promise<Failure | undefined> {
  const { task, minScore } = subject;
  // Whether a relatively scored output is valid can be told without the reference's.
  if (specimen.answer || (task.relative && minScore === undefined))
    return judgeOn(subject, specimen, specimen.answer);
  const answer = await task.solve(specimen.input, specimen.name, { heavy: specimen.heavy });
  try {
    return await judgeOn(subject, specimen, answer);
  } finally {
    answer.output.discard();
  }
}
