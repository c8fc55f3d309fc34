// What the steps of exploring a problem share.
import type { Recipe } from "../../../generators/family.js";
import type { Outline } from "../../../generators/format/outline.js";
import type { CallOptions } from "../../problem/call-options.js";
import { type DeclaredFormat, FORMAT_FAMILY } from "../../problem/format/declared.js";
import type { Task } from "../../problem/task.js";
import type { Trace } from "../../run/probes/sites.js";
import type { Data } from "../../system/data.js";
import { groupBy } from "../../system/group.js";
import type { AnswerClass, Classify } from "../answer-classes.js";
import type { Deadline } from "../deadline.js";
import type { Option } from "../select.js";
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

/** There is nothing to learn from a solution that gives no answer of its own, or only a good one. */
export const isSearchable = ({ evaluation, scorer }: Task): boolean =>
  evaluation.checker.kind !== "none" && !scorer.relative;

/** The recipe of a format's input with these shapes, and with sizes up to `n` or else at full size. */
export const formatRecipe = (
  { greatestSize }: DeclaredFormat,
  args: readonly string[],
  n?: number,
): Recipe => ({
  family: FORMAT_FAMILY,
  parameters: n === undefined ? undefined : { n: Math.min(n, greatestSize) },
  args,
});

export const toOption = (
  { input, answer, answerClass }: Solved,
  isLarge: (input: Data) => boolean,
): Option => ({
  keys: [input.hash],
  bytes: input.size + answer.size,
  isLarge: isLarge(input),
  answerClass,
});

export const byAnswerClass = <Each extends Solved>(all: readonly Each[]): Each[][] => [
  ...groupBy(all, ({ answerClass }) => answerClass.name).values(),
];

/** What `work` gives, or undefined if its input is refused. */
export const unlessRefused = <Result>(work: Promise<Result>): Promise<Result | undefined> =>
  work.catch((error: unknown) => (isRefusal(error) ? undefined : Promise.reject(error)));

export const isAccepted = async ({ accept }: InputSpace, input: Data): Promise<boolean> =>
  (await unlessRefused(accept(input).then(() => true))) ?? false;

/** Undefined if it is not valid, gets no answer, or comes too late. A small one is solved in the quick way. */
export async function trySolving(
  exploration: Exploration,
  input: Data,
  size: Size,
): Promise<Traced | undefined> {
  const { examiner, classify, deadline } = exploration;
  if (deadline.hasPassed || !(await isAccepted(exploration, input))) return undefined;
  const { output: answer, trace } =
    size === "small"
      ? await examiner.examine(input)
      : { output: await examiner.solve(input), trace: undefined };
  return answer && { input, answer, answerClass: classify(answer), trace };
}
