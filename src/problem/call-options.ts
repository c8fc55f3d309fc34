import type { Executor, RunLimits } from "../run/executor.js";

/** How a setter's function or program is called. */
export interface CallOptions {
  /** It is for a pack: a program's results are cached, and are made twice to see that they repeat. */
  cache?: boolean;
  /** It may take long enough to be worth another thread. */
  inWorker?: boolean;
  /** For a solution that is a program: these limits, and not the wide ones of a setter's programs. */
  limits?: RunLimits;
  /** It is for a search, which gives what its programs run on. They may then be forked. */
  executor?(): Promise<Executor>;
}

export interface SolveOptions {
  /** Use the brute-force solver. */
  brute?: boolean;
  /** How many times its usual steps a search may take. */
  effort?: number;
}
