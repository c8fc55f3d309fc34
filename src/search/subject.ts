import type { Recipe } from "../../generators/family.js";
import { SolverFault } from "../problem/answers.js";
import type { CallOptions } from "../problem/call-options.js";
import { restoreSourceName } from "../problem/evaluations/source-name.js";
import type { TestCase } from "../problem/judgement.js";
import { PartFault } from "../problem/programs/part.js";
import { type Standard, scoreAccepted } from "../problem/relative.js";
import type { Answer, Task } from "../problem/task.js";
import type { Executor, Run, RunLimits, Verdict } from "../run/executor.js";
import { FairExecutor } from "../run/fair-executor.js";
import type { Program } from "../run/program.js";
import { Data } from "../system/data.js";
import { JuryFault } from "./jury-fault.js";

export interface Subject {
  task: Task;
  program: Program;
  /** Its runs on a pack's tests may be taken from, and kept in, the session's store. */
  isRemembered?: boolean;
  /** It has counters, and its runs give them back. */
  isCounted?: boolean;
  limits: RunLimits;
  /** For a relatively scored problem: a valid output that scores less is a failure too. */
  minScore?: number;
}

/** For a reference that may be a brute force, on an input that can be done without. */
export const HASTY_LIMITS: RunLimits = { timeSeconds: 1, memoryMiB: 2048, runtimeAllowance: true };

/** Stands for an answer that could not be had. Only a crash or a broken limit is then a failure. */
export const NO_ANSWER = Data.of("");

export interface TrialInput {
  /** For messages. */
  name: string;
  input: Data;
  /** Found when needed, unless it is already known. */
  answer?: Answer;
  /** Its time means something, and it is worth another thread. */
  isLarge?: boolean;
  /** How to make it again, if a generator made it. */
  recipe?: Recipe;
  seed?: string;
  /** Where it comes from, in words. */
  about?: string;
  /** Others will run on it too, so its data must stay. */
  isShared?: boolean;
}

export const toTrialInput = ({ name, input, answer, best, bound }: TestCase & Standard): TrialInput => ({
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
  /** Undefined where no answer was needed to judge it. */
  expected?: string;
  actual: string;
  stderr?: string;
  /** The program passed when it was run on this input again. */
  flaky?: boolean;
  /** The reference was too slow to give `expected`. */
  unanswered?: boolean;
}

/** One run, whether or not it failed. */
export interface Measured extends Pick<Run, "counters" | "forked"> {
  failure?: Failure;
  isAnswerForked?: boolean;
  /** CPU time, or wall time where the machine cannot tell that. A forked run has none. */
  seconds: number;
}

/** For `catch`: throws the error again, with the input if the jury's solution failed on it. */
export const blamingJury =
  (input: Data) =>
  (error: unknown): never => {
    const isJurys = error instanceof PartFault || error instanceof SolverFault;
    throw isJurys ? new JuryFault(error.message, input.text(), error) : error;
  };

/** The trial keeps its answer, for whoever asks next. One from a fork server serves only those who allow that. */
export async function answerOf(
  { solver }: Task,
  trial: TrialInput,
  options: CallOptions = {},
): Promise<Answer> {
  const { input, name, isLarge, answer: known } = trial;
  if (known && (!known.forked || options.executor)) return known;
  trial.answer = await solver.solve(input, name, { inWorker: isLarge, ...options }).catch(blamingJury(input));
  if (!trial.isShared) known?.output.discard();
  return trial.answer;
}

async function executorFor(
  { task: { session }, isRemembered }: Subject,
  { executor }: CallOptions,
): Promise<Executor> {
  if (isRemembered) return session.gradingExecutor();
  return executor ? new FairExecutor(await executor()) : session.fairExecutor();
}

/** Runs the program on one input. A fault of the toolkit or the problem is thrown, as it is no finding. */
export async function measure(
  subject: Subject,
  trial: TrialInput,
  options: CallOptions = {},
): Promise<Measured> {
  const { task, program, limits, minScore = task.scorer.relative ? 0 : 100 } = subject;
  const { name, input } = trial;
  // Whether a relatively scored output is valid can be told without the reference's.
  const answer =
    task.scorer.relative && subject.minScore === undefined
      ? trial.answer
      : await answerOf(task, trial, options);
  const testCase = { name, input, answer: answer?.output ?? Data.EMPTY };
  const submission = { content: program, limits, given: { counted: subject.isCounted } };
  const evaluated = await task.evaluation.evaluate(
    submission,
    testCase,
    await executorFor(subject, options),
    options,
  );
  const { judged, output, stderr, counters, forked } = restoreSourceName(evaluated, program);
  try {
    const { verdict } = judged;
    const usage = { seconds: (judged.cpuMs ?? judged.wallMs) / 1000, counters, forked };
    const unanswered = answer?.output === NO_ANSWER || undefined;
    if (unanswered && ["AC", "WA", "JE"].includes(verdict)) return usage;
    if (verdict === "JE" || verdict === "SKIP") throw new JuryFault(judged.message, input.text());
    const { score, message } =
      verdict === "AC"
        ? scoreAccepted(task.scorer, input, judged, { best: answer?.value, bound: answer?.bound })
        : { ...judged, score: 0 };
    if (verdict === "AC" && score >= minScore) return usage;
    return {
      ...usage,
      isAnswerForked: answer?.forked,
      failure: {
        input: input.text(),
        verdict,
        score,
        message,
        expected: answer?.output.text(),
        actual: output?.text() ?? "",
        stderr: stderr || undefined,
        unanswered,
      },
    };
  } finally {
    output?.discard();
  }
}

export const findFailure = async (subject: Subject, trial: TrialInput): Promise<Failure | undefined> =>
  (await measure(subject, trial)).failure;
