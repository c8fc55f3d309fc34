import type { Executor, Process, Run, RunUsage, StreamFiles, Verdict } from "../../run/executor.js";
import { DEFAULT_OUTPUT_BYTES, notRun } from "../../run/executor.js";
import type { Program } from "../../run/program.js";
import type { Data } from "../../system/data.js";
import { MIB } from "../../system/read.js";
import type { CallOptions } from "../call-options.js";
import type { Checker, CheckerInfo } from "../checkers.js";
import type { Judgement, TestCase } from "../judgement.js";
import type { Limits } from "../problem.js";
import type { Part } from "../programs/part.js";
import type { Outputs, RejectedSubmission, Submission, SubmissionContent } from "../submission.js";
import { isProgram, isRejected } from "../submission.js";

/** A test with its verdict, but not yet scored against the best. */
export interface JudgedRun extends RunUsage, Pick<Judgement, "message" | "value" | "score" | "points"> {
  verdict: Verdict;
  worker?: string;
}

/** Whoever takes it discards `output` when done. */
export interface Evaluated
  extends Pick<
    Run,
    "allowanceKiB" | "compiler" | "remembered" | "stderr" | "transcript" | "counters" | "forked"
  > {
  judged: JudgedRun;
  /** What the checker compared with the answer. */
  output?: Data;
  /** What the answer would be if this were the judges' solution, for a task with no such output. */
  answer?: Data;
}

/** Adds what the problem supplies to a program. */
export interface Builder {
  /** By language id, the paths of the files that are built with it. */
  graders: Readonly<Record<string, readonly string[]>>;
  /** The name by which a grader in Python imports the submission. */
  pythonModule: string;
  build(program: Program): Promise<Program | RejectedSubmission>;
}

/** The kind of task, for a format to write down. No job reads it. */
export type Setup =
  | { kind: "batch" | "output-only" }
  | { kind: "interactive"; checker?: CheckerInfo }
  | { kind: "communication"; processes: number; io: "fifos" | "streams" }
  | { kind: "multi-pass"; passes: number; isInteractive: boolean; runsTwice?: boolean; alsoChecks?: boolean };

export interface SubmitContext {
  tests: readonly Pick<TestCase, "name" | "input">[];
  warn(message: string): void;
}

/** `executor` is for the checker. */
export interface EvaluateOptions extends Pick<CallOptions, "executor"> {
  /** Also records what the program says and hears, where it talks with another. */
  transcribed?: boolean;
}

/** The only way from a submission to a judged test. There is one file for each kind of task. */
export interface Evaluation {
  readonly setup: Setup;
  /** What contestants hand in. */
  readonly takes: "program" | "outputs";
  readonly builder: Builder;
  readonly streams?: StreamFiles;
  readonly checker: Checker;
  /** The setter's programs that give the verdict, in the order that they run. Each may give part marks. */
  readonly judges: readonly Part[];
  submit(handedIn: Program | Outputs, context: SubmitContext): Promise<SubmissionContent>;
  evaluate(
    submission: Submission,
    test: TestCase,
    executor: Executor,
    options?: EvaluateOptions,
  ): Promise<Evaluated>;
}

/** A run's result. One that kept its limits has the judgement of its output. */
export function toEvaluated(run: Run, judgement?: Judgement): Evaluated {
  const { cpuMs, wallMs, memoryKiB, worker, allowanceKiB, compiler, remembered, stderr, transcript } = run;
  const { counters, forked } = run;
  const { verdict, message, value, score, points } = explain(run, judgement);
  const judged = { verdict, message, value, score, points, cpuMs, wallMs, memoryKiB, worker };
  return { judged, allowanceKiB, compiler, remembered, stderr, transcript, counters, forked };
}

function explain(
  { failure = "JE", message, ifWrong }: Run,
  judgement?: Judgement,
): Omit<JudgedRun, keyof RunUsage> {
  if (!judgement) return { verdict: failure, message };
  if (judgement.verdict !== "WA" || !ifWrong) return judgement;
  if (ifWrong.failure) return { verdict: ifWrong.failure, message: ifWrong.message };
  return { verdict: "WA", message: `${judgement.message}; ${ifWrong.message}` };
}

/** Judges a program that is to run as this process. */
export type EvaluateProcess = (
  process: Process,
  test: TestCase,
  executor: Executor,
  options: EvaluateOptions,
) => Promise<Evaluated>;

/** What every kind of task is given. */
export interface Basics {
  info: { id: string; limits: Limits };
  builder: Builder;
}

export function outputLimit({ outputMiB }: Limits, answer: Data): number {
  return outputMiB === undefined
    ? Math.max(DEFAULT_OUTPUT_BYTES, 2 * answer.size)
    : Math.floor(outputMiB * MIB);
}

/** The part of an evaluation that is the same wherever programs are handed in. */
export function takingPrograms(
  { info, builder }: Basics,
  evaluate: EvaluateProcess,
): Pick<Evaluation, "takes" | "builder" | "submit" | "evaluate"> {
  const notProgram = { compileError: `${info.id} takes a program, and not a folder or zip of outputs` };
  return {
    takes: "program",
    builder,
    submit: async (handedIn) => (isProgram(handedIn) ? builder.build(handedIn) : notProgram),
    async evaluate({ content, limits, given }, test, executor, options = {}) {
      if (!isProgram(content))
        return toEvaluated(notRun("CE", (isRejected(content) ? content : notProgram).compileError));
      const process = {
        program: content,
        limits,
        input: test.input,
        outputBytes: outputLimit(info.limits, test.answer),
        ...given,
      };
      return evaluate(process, test, executor, options);
    },
  };
}
