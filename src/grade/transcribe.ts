import type { TestCase } from "../problem/judgement.js";
import type { Submission } from "../problem/submission.js";
import type { Task } from "../problem/task.js";

/** A second run, as listening in slows the programs. Where the checker sees an output, there is nothing to hear. */
export async function transcribe(
  { evaluation, session }: Task,
  submission: Submission,
  test: TestCase,
): Promise<string | undefined> {
  if (evaluation.checker.kind !== "none") return undefined;
  return (await evaluation.evaluate(submission, test, await session.executor(), { transcribed: true }))
    .transcript;
}
