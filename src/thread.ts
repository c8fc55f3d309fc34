import { loadProblem } from "./index.js";
import { Calls, type ThreadReply, type ThreadRequest } from "./problem/functions/calls.js";
import { ImpossibleRecipe } from "./problem/recipes.js";
import { messageOf } from "./system/errors.js";

const known = new Map<string, Calls>();

/** The entry of a thread that generates and solves. */
export default async function serve({ reference, job }: ThreadRequest): Promise<ThreadReply> {
  try {
    const calls = known.get(reference) ?? new Calls(await loadProblem(reference));
    known.set(reference, calls);
    return calls.perform(job);
  } catch (error) {
    return { error: messageOf(error), impossible: error instanceof ImpossibleRecipe };
  }
}
