// What the steps of exploring a problem share.
import type { Recipe } from "../../../generators/family.js";
import type { Outline } from "../../../generators/format/outline.js";
import type { CallOptions } from "../../problem/call-options.js";
import type { Task } from "../../problem/task.js";
import type { Trace } from "../../run/probes/sites.js";
import type { Data } from "../../system/data.js";
import type { AnswerClass, Classify } from "../answer-classes.js";
import type { Deadline } from "../deadline.js";
import { isRefusal } from "../tally.js";
import type { Examiner } from "./examiner.js";

/** The inputs that may become tests. */
export interface InputSpace {
  task: Task;
  outline: Outline;
  /** Throws a refusal for an input that the problem does not allow, though the format may. */
  accept(input: Data, options?: CallOptions): Promise<unknown>;
  /** The recipe for these shapes, with sizes up to `n`, or else at full size. */
  recipeOf(args: readonly string[], n?: number): Recipe;
  generate(recipe: Recipe, seed: string, options?: CallOptions): Promise<Data>;
}

export interface Exploration extends InputSpace {
  seed: string;
  /** From 0 to 1: its share of a whole search. */
  effort: number;
  /** The room that all of its tests have. */
  mostBytes: number;
  /** A file has test cases that owe nothing to each other. Each small input is then a single case. */
  hasCases: boolean;
  examiner: Examiner;
  classify: Classify;
  /** Only a solution that is far slower than its count of steps says can reach it. */
  deadline: Deadline;
}

export interface Solved {
  input: Data;
  answer: Data;
  answerClass: AnswerClass;
  /** A drawn input that it is, or differs little from. */
  base?: { recipe: Recipe; seed: string; input: Data };
}

export interface Traced extends Solved {
  trace?: Trace;
}

export type Size = "small" | "large";

/** A small input that has been tried. */
export interface Find extends Traced {
  text: string;
  /** See features.ts. */
  features: Record<string, number>;
  /** The shapes that it was drawn with, if it was. */
  args?: readonly string[];
}

/** An input that is worth a test. `reason` goes into its name. */
export interface Proposal extends Solved {
  reason: string;
}

/** What `work` gives, or undefined if its input is refused. */
export const unlessRefused = <Result>(work: Promise<Result>): Promise<Result | undefined> =>
  work.catch((error: unknown) => (isRefusal(error) ? undefined : Promise.reject(error)));

/** Undefined if it is not valid, or gets no answer. A small one is solved in the quick way. */
export async function trySolving(
  { accept, examiner, classify }: Exploration,
  input: Data,
  size: Size,
): Promise<Traced | undefined> {
  if (!(await unlessRefused(accept(input).then(() => true)))) return undefined;
  const { output: answer, trace } =
    size === "small"
      ? await examiner.examine(input)
      : { output: await examiner.solve(input), trace: undefined };
  return answer && { input, answer, answerClass: classify(answer), trace };
}
