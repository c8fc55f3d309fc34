import type { Recipe } from "../../../generators/family.js";
import type { Problem } from "../definition.js";
import { describeRecipe, makeInput } from "./generate.js";
import { acceptInput } from "./input.js";
import { type Solution, solveParsed } from "./solve.js";

/** Work that can be handed to another thread: an input to make or to take, and perhaps to solve. */
export type Job = ({ recipe: Recipe; seed: string; twice?: boolean } | { input: string; name: string }) & {
  /** Absent when no answer is wanted. */
  effort?: number;
};

export interface JobResult {
  input: string;
  solution?: Solution;
}

export function doJob(problem: Problem, job: Job): JobResult {
  const [input, origin] =
    "recipe" in job
      ? [makeInput(problem, job.recipe, job.seed, job.twice), describeRecipe(job.recipe, job.seed)]
      : [acceptInput(problem, job.input, job.name), job.name];
  const { effort } = job;
  return {
    input: input.text,
    solution: effort ? solveParsed(problem, input.value, origin, { effort }) : undefined,
  };
}
