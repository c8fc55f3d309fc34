import { loadProblem } from "./index.js";
import { Calls, type ThreadReply, type ThreadRequest, toThreadFault } from "./problem/functions/calls.js";

const known = new Map<string, Calls>();

/** The entry of a thread that generates and solves. */
export default async function serve({ reference, job }: ThreadRequest): Promise<ThreadReply> {
  try {
    const calls = known.get(reference) ?? new Calls(await loadProblem(reference));
    known.set(reference, calls);
    const made = calls.perform(job);
    // A view would take its whole buffer along.
    return typeof made.output === "string" ? made : { ...made, output: made.output.slice() };
  } catch (error) {
    return toThreadFault(error);
  }
}
