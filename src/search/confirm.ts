import type { Session } from "../problem/session.js";
import type { Deadline } from "./deadline.js";
import type { Observation } from "./model.js";
import type { Failure } from "./subject.js";

const RERUNS = 2;

/**
 * Tries a failure again, as far as the time allows. A timeout that does not repeat was the machine's doing. Any other failure
 * has its output as proof, so it stands, and is marked as flaky.
 */
export async function confirm(
  { warn }: Session,
  { failure, rerun }: Observation,
  deadline: Deadline,
): Promise<Failure | undefined> {
  if (!failure || !rerun || failure.verdict === "CE") return failure;
  for (let reruns = 0; reruns < RERUNS && !deadline.hasPassed; reruns++) {
    if (await deadline.race(rerun(), failure)) continue;
    if (failure.verdict !== "TLE") return { ...failure, flaky: true };
    warn("a run went over the time limit, and kept within it when it was repeated");
    return undefined;
  }
  return failure;
}
