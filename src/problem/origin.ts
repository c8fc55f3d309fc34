import type { Problem } from "./problem.js";
import type { Session } from "./session.js";
import type { Task } from "./task.js";

export interface Origin {
  /** What `loadProblem` takes to load it again, as another thread must. */
  reference: string;
  /** Holds its programs, statement and example solutions. */
  folder: string;
  shippedPack?: string;
  /** Of a module and the local files that it imports. */
  sourceHash?: string;
  /** The solver of an earlier release, whose answers old manifests pin. */
  formerSolve?: Problem["solve"];
  /** For a package: its task, which the definition alone does not give. */
  open?(session: Session): Task;
}

const origins = new WeakMap<Problem, Origin>();

/** Undefined for a problem that a program defined in place. */
export const originOf = (problem: Problem): Origin | undefined => origins.get(problem);

export function withOrigin(problem: Problem, origin: Origin): Problem {
  origins.set(problem, origin);
  return problem;
}
