import type { Program } from "./program.js";

export type Verdict = "AC" | "WA" | "TLE" | "MLE" | "OLE" | "RE" | "CE" | "JE";
export type SandboxKind = "bubblewrap" | "none";
export type SandboxChoice = SandboxKind | "auto";

export const OUTPUT_LIMIT_BYTES = 8 << 20;

export interface RunLimits {
  timeSeconds: number;
  memoryMiB: number;
  /** Adds what its runtime needs to the memory limit, for a language with a garbage collector. */
  runtimeAllowance: boolean;
}

export interface RunRequest {
  program: Program;
  input: string;
  limits: RunLimits;
  /** Nothing else may run on the machine meanwhile. */
  alone?: boolean;
}

/** A measure is null where this machine cannot take it. */
export interface RunUsage {
  cpuMs: number | null;
  wallMs: number;
  memoryKiB: number | null;
}

export interface Run extends RunUsage {
  /** Absent when the program kept every limit and exited with 0: then `output` is for the checker. */
  failure?: Exclude<Verdict, "AC" | "WA">;
  message: string;
  output: string;
  /** What was added to the memory limit. */
  allowanceKiB: number;
  /** A `TLE` that a busy machine could have caused. */
  doubtful?: boolean;
  /** A `CE` for want of an interpreter or loader, which another machine or a later day may have. */
  provisional?: boolean;
  /** What else happened, which explains a wrong output; with a `failure`, it replaces the `WA`. */
  ifWrong?: { failure?: "RE" | "MLE"; message: string };
  worker?: string;
}

/** Runs programs on inputs, here or elsewhere. It knows nothing of problems or answers. */
export interface Executor {
  readonly sandbox: SandboxKind;
  /** The limits that it cannot enforce. */
  readonly unenforced: readonly string[];
  /** How many programs it runs at once, at most. */
  readonly jobs: number;
  run(request: RunRequest): Promise<Run>;
  /** Stops everything; runs that have not finished never will. */
  close(): Promise<void>;
}

export function notRun(failure: "CE" | "JE", message: string): Run {
  return { failure, message, output: "", cpuMs: 0, wallMs: 0, memoryKiB: 0, allowanceKiB: 0 };
}

/** How many requests to keep in flight, so that an executor never waits for the next. */
export const windowOf = (executor: Executor): number => 24 * executor.jobs;
