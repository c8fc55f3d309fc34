import type { Verdict } from "../run/executor.js";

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
  /** What the package's own judge would call it, where that may differ: Kattis accepts a partial score. */
  judgeVerdict?: Verdict;
}

/** What scoring needs of a test's result. */
export interface Scored {
  verdict: Verdict;
  message: string;
  score: number | null;
  points?: number;
}

export type Outcome = Totals & { tests: readonly Scored[] };

export interface Expectation {
  /** One of these must be seen; `AC` means on every test. None stands for "wrong somehow". */
  verdicts: Verdict[];
  minScore: number;
  maxScore: number;
  /** As it was declared. */
  text: string;
  /** The same for single subtasks, whose scores are in their own marks. */
  subtasks?: (Expectation & { subtask: string })[];
  /** A package's own rule, which then decides: how a result differs from it, if it does. */
  unmetBy?(outcome: Outcome): string | undefined;
}
