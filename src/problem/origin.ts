import type { Problem } from "./problem.js";
import type { Session } from "./session.js";
import type { Task } from "./task.js";

export interface Origin {
  /** What `loadProblem` takes to load it again, as another thread must. */
  reference: string;
  /** Holds its programs, statement and example solutions. */
  folder: string;
  shippedPack?: string;
  addedTestsFile?: string;
  /** For each sample, the path of the answer that the setter wrote, if any. */
  sampleAnswers?: readonly (string | undefined)[];
  /** Of files in its folder that look like its parts, and are not. */
  warnings?: readonly string[];
  /** A module and the local files that it imports, and a hash of them all. */
  modulePaths?: readonly string[];
  sourceHash?: string;
  /** The solvers of earlier releases, whose answers old manifests pin. */
  formerSolves?: readonly Problem["solve"][];
  /** For a package, whose `Problem` only describes it. It is given that problem, or a copy. */
  open?(problem: Problem, session: Session): Task;
}

/** A symbol is copied with the rest of a problem, and is no key of its definition. */
const ORIGIN = Symbol.for("fario-kit.origin");

type Marked = Problem & { [ORIGIN]?: Origin & { original: Problem } };

/** Undefined for a problem that a program defined, and for a copy of a module, whose parts may have been replaced. */
export function originOf(problem: Marked): Origin | undefined {
  const origin = problem[ORIGIN];
  return origin?.open || origin?.original === problem ? origin : undefined;
}

export const withOrigin = (problem: Problem, origin: Origin): Problem =>
  Object.assign(problem, { [ORIGIN]: { ...origin, original: problem } });
