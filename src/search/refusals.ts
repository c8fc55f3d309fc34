// What a user is told of the inputs that a search did without.
import { ImpossibleRecipe } from "../problem/recipes.js";
import type { Task } from "../problem/task.js";
import { FarioError } from "../system/errors.js";
import { counted } from "../system/figures.js";
import type { Deadline } from "./deadline.js";
import { JuryFault } from "./jury-fault.js";
import type { Searched } from "./search.js";
import { describeJuryFault } from "./show-jury-fault.js";
import type { ShrinkerFor } from "./shrinker.js";

/** A search that is cut short before this has shown nothing. */
const LEAST_TELLING_RUNS = 10;

export interface Telling {
  shrinkerFor: ShrinkerFor;
  deadline?: Deadline;
  /** So many refusals are to be expected, and get no warning. */
  expected?: number;
}

/** Warns of them, or throws if they were all that there was. */
export async function reportRefusals(
  task: Task,
  { tally, ranOutOfTime }: Searched,
  { shrinkerFor, deadline, expected = 0 }: Telling,
): Promise<void> {
  const { warn } = task.session;
  const juryFaultIn = (error: Error) => [error, error.cause].find((each) => each instanceof JuryFault);
  const fault = tally.refusals.map(juryFaultIn).find(Boolean);
  const described = fault && (await describeJuryFault(task, fault, shrinkerFor, deadline));
  const invalid = tally.refusals.find((error) => !juryFaultIn(error) && !(error instanceof ImpossibleRecipe));
  if (tally.tried === 0 && tally.refusals.length > 0 && !ranOutOfTime)
    throw described ? new FarioError(described) : (invalid ?? tally.refusals[0]);
  if (described)
    warn(`some inputs were passed over, as the problem's own solution fails them. The first: ${described}`);
  if (invalid && tally.refused > expected)
    warn(
      `${counted(tally.refused, "input")} could not be used, beside ${tally.tried} that could. The first: ${invalid.message}`,
    );
}

/** Why it means nothing that a search found no failure, if that is so. */
export function whyInconclusive({ tally, ranOutOfTime, suspectRun }: Searched): string | undefined {
  if (tally.tried >= LEAST_TELLING_RUNS)
    return suspectRun === undefined
      ? undefined
      : `run ${suspectRun} took far longer than the others, and had not ended when the time ran out`;
  if (ranOutOfTime) return `the time ran out after ${counted(tally.runs, "run")}`;
  return tally.isStuck
    ? `nearly every input was refused, and there were only ${counted(tally.runs, "run")}`
    : undefined;
}
