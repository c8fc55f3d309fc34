import { loadProblem } from "./formats/load.js";
import type { Problem } from "./problem/definition.js";
import { ImpossibleRecipe } from "./problem/functions/generate.js";
import { doJob, type Job, type JobResult } from "./problem/functions/jobs.js";
import { messageOf } from "./system/errors.js";

export interface ThreadRequest {
  reference: string;
  job: Job;
}

/** An error's class does not survive the trip between threads. */
export type ThreadReply = JobResult | { error: string; impossible: boolean };

const problems = new Map<string, Problem>();

export default async function serve({ reference, job }: ThreadRequest): Promise<ThreadReply> {
  try {
    const problem = problems.get(reference) ?? (await loadProblem(reference));
    problems.set(reference, problem);
    return doJob(problem, job);
  } catch (error) {
    return { error: messageOf(error), impossible: error instanceof ImpossibleRecipe };
  }
}
