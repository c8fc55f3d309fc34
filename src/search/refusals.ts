// What a user is told of the inputs that a search did without.
import { NoInputFound } from "../problem/format/declared.js";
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

/** An audit makes many searches of one problem, and one warning is enough. */
const warnedOfInvalid = new WeakSet<Task>();

/** Warns of them, or throws if they were all that there was. */
export async function reportRefusals(
  task: Task,
  { tally, ranOutOfTime }: Searched,
  shrinkerFor: ShrinkerFor,
  deadline?: Deadline,
): Promise<void> {
  const { warn } = task.session;
  const juryFaultIn = (error: Error) => [error, error.cause].find((each) => each instanceof JuryFault);
  const fault = tally.refusals.map(juryFaultIn).find(Boolean);
  const described = fault && (await describeJuryFault(task, fault, shrinkerFor, deadline));
  // That a format has no input of some shape is usual, and says nothing until it is most of them.
  const isUsual = (error: Error): boolean =>
    error instanceof ImpossibleRecipe || (error instanceof NoInputFound && tally.refused <= tally.tried);
  const invalid = tally.refusals.find((error) => !juryFaultIn(error) && !isUsual(error));
  if (tally.tried === 0 && tally.refusals.length > 0 && !ranOutOfTime)
    throw described ? new FarioError(described) : (invalid ?? tally.refusals[0]);
  if (described)
    warn(`some inputs were passed over, as the problem's own solution fails them. The first: ${described}`);
  if (!invalid || warnedOfInvalid.has(task)) return;
  warnedOfInvalid.add(task);
  warn(
    `${counted(tally.refused, "input")} could not be used, beside ${tally.tried} that could. The first: ${invalid.message}`,
  );
}

/** Why it means nothing that a search found no failure, if that is so. */
export function whyInconclusive({ tally, ranOutOfTime, suspectRun }: Searched): string | undefined {
  const { tried, runs, unanswered } = tally;
  if (tried < LEAST_TELLING_RUNS && ranOutOfTime) return `the time ran out after ${counted(runs, "run")}`;
  if (tried < LEAST_TELLING_RUNS && tally.isStuck)
    return `nearly every input was refused, and there were only ${counted(runs, "run")}`;
  if (suspectRun !== undefined)
    return `run ${suspectRun} took far longer than the others, and had not ended when the time ran out`;
  if (unanswered > 0 && unanswered === runs) return "the reference was too slow for every input";
  return tally.isConstant ? "every run had the same input" : undefined;
}
