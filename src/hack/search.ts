import type { Solver } from "../problem/task.js";
import { Deadline } from "../search/deadline.js";
import { HashFilter } from "../search/hash-filter.js";
import { JuryFault } from "../search/jury-fault.js";
import type { Goal, Search } from "../search/model.js";
import { failuresOf } from "../search/observers/failures.js";
import type { Entry } from "../search/pool.js";
import { reportRefusals } from "../search/refusals.js";
import { type Searched, search } from "../search/search.js";
import { showingJuryFault } from "../search/show-jury-fault.js";
import type { CaseFilter } from "../search/sources/cases.js";
import type { Failure, Subject } from "../search/subject.js";
import { LEADERS } from "./climbing.js";
import { type HackInputs, openHackInputs } from "./sources.js";

const STRENGTHENING_SECONDS = 30;

/** Keeps the costliest inputs, and those that reach further into the code, until one fails. */
const breaking = (counts: (failure: Failure) => boolean): Goal => ({
  keeps: ({ failure, features }, pool) =>
    (failure !== undefined && counts(failure)) ||
    "forecast" in features ||
    pool.isRaisedBy(features) ||
    ["seconds", "work"].some(
      (name) => features[name] > (pool.rankedBy(name)[LEADERS - 1]?.features[name] ?? 0),
    ),
  isDone: ({ entries }) => entries.slice(-1).some(({ failure }) => failure !== undefined && counts(failure)),
});

/** An input is a hack only if the problem's own solution keeps to the limits on it. */
export function withJuryUnderLimits({ task, ...subject }: Subject): Subject {
  const solve: Solver["solve"] = (input, name, options) =>
    task.solver.solve(input, name, { ...options, limits: subject.limits });
  return { ...subject, task: { ...task, solver: { ...task.solver, solve } } };
}

export function searchForHack(
  subject: Subject,
  { sources, shrinkerFor }: HackInputs,
  more: Pick<Search, "budget" | "onRun" | "onKeep">,
  counts: (failure: Failure) => boolean = () => true,
): Promise<Searched> {
  return search(subject.task.session, {
    label: "hacking",
    sources,
    observers: [failuresOf(subject)],
    goal: breaking(counts),
    seen: new HashFilter(),
    passesOver: (error) => error instanceof JuryFault && error.isFailedRun,
    ...more,
  }).catch(showingJuryFault(subject.task, shrinkerFor, more.budget?.deadline));
}

/** For strengthening: an input that the program fails every time, as large as it was found. */
export async function findHack(
  given: Subject,
  seed: string,
  filter: CaseFilter = {},
): Promise<Entry | undefined> {
  const subject = withJuryUnderLimits(given);
  const deadline = Deadline.in(subject.task.session, STRENGTHENING_SECONDS);
  const inputs = await openHackInputs(subject, seed, filter);
  const searched = await searchForHack(subject, inputs, { budget: { deadline } }, ({ flaky }) => !flaky);
  await reportRefusals(subject.task, searched, inputs.shrinkerFor);
  const found = searched.pool.entries.find(({ failure }) => failure && !failure.flaky);
  return found && inputs.inferredFormat !== undefined
    ? { ...found, recipe: undefined, seed: undefined }
    : found;
}
