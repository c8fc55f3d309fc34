import { unlessThrown } from "../../validators/unless-thrown.js";
import type { Test } from "../pack/pack.js";
import type { Evaluated } from "../problem/evaluations/evaluation.js";
import type { Task } from "../problem/task.js";
import type { Data } from "../system/data.js";
import { FarioError } from "../system/errors.js";
import { type Difference, firstDifference } from "./difference.js";

/** What a person needs to debug a run. Texts are only their starts. */
export interface Detail {
  input?: { start: string; bytes: number; path?: string };
  difference?: Difference;
  /** Where many outputs are right, or the run was stopped, in place of a difference. */
  expected?: string;
  actual?: string;
  stderr?: string;
  /** An SVG of its own output, for a relatively scored problem. */
  picture?: string;
}

export const START_BYTES = 1500;

const startOf = (data: Data): string => `${data.head(START_BYTES)}${data.size > START_BYTES ? "…" : ""}`;

export function differenceOn(
  { evaluation: { checker }, scorer }: Task,
  answer: Data,
  output: Data,
): Difference | undefined {
  if (scorer.relative) return undefined;
  if (checker.kind !== "comparison")
    return firstDifference(answer, output, {
      tolerance: checker.kind === "tolerance" ? checker.epsilon : undefined,
    });
  const { absolute, relative, ignoresCase } = checker.rules;
  return firstDifference(answer, output, { tolerance: absolute ?? relative, ignoreCase: ignoresCase });
}

export function drawOutput(task: Task, { input, answer }: Test, output: Data): string | undefined {
  // An invalid output cannot be drawn.
  const draw = () => task.draw?.(input, answer, { name: "the output", data: output });
  return task.scorer.relative && unlessThrown(FarioError, draw);
}

export function collectDetail(
  task: Task,
  test: Test,
  { output, stderr }: Evaluated,
  withPicture: boolean,
): Detail {
  const { input, answer, path = input.path } = test;
  const difference = output && differenceOn(task, answer, output);
  const showsStarts = !difference && task.evaluation.checker.kind !== "none";
  return {
    input: { start: startOf(input), bytes: input.size, path },
    difference,
    expected: showsStarts ? startOf(answer) : undefined,
    actual: showsStarts && output ? startOf(output) : undefined,
    stderr: stderr || undefined,
    picture: withPicture && output ? drawOutput(task, test, output) : undefined,
  };
}
