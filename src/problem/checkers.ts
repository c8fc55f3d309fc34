import type { Data } from "../system/data.js";
import { FarioError } from "../system/errors.js";
import type { CallOptions } from "./call-options.js";
import type { Comparison } from "./compare.js";
import { compare } from "./compare.js";
import type { Judgement, TestCase } from "./judgement.js";
import { checkWith } from "./programs/checker.js";
import type { Part } from "./programs/part.js";

/** The checker as an audit or an export must know it. */
export type CheckerInfo =
  | { kind: "tokens" | "integer" | "function" }
  | { kind: "tolerance"; epsilon: number }
  | { kind: "comparison"; rules: Comparison }
  | { kind: "program"; part: Part }
  | { kind: "none"; reason: string };

/** Judges one output by itself. */
export type Checker = CheckerInfo & {
  /** It is another judge's, so nothing says that only one output is right, or that an answer is an output at all. */
  isForeign?: boolean;
  check(test: TestCase, output: Data, options?: CallOptions): Promise<Judgement>;
  /** For a function: variants of a test's answer, at and just past each bound that it is read with. */
  nearBounds?(test: TestCase): Iterable<{ label: string; text: string }>;
};

export const programChecker = (part: Part): Checker => ({
  kind: "program",
  part,
  check: (test, output, options) => checkWith(part, test, output, options),
});

export const comparingChecker = (rules: Comparison): Checker => ({
  kind: "comparison",
  rules,
  check: async ({ answer }, output) => compare(rules, output, answer),
});

/** For a task in which a run leaves no output that could be judged alone. */
export const noChecker = (id: string, kind: string): Checker => ({
  kind: "none",
  reason: `${kind} problem has no outputs to try`,
  check: () =>
    Promise.reject(
      new FarioError(`${id} is ${kind} problem, so there is no output to check; grade a program`),
    ),
});
