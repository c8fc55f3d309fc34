import { Data } from "../system/data.js";
import type { Program } from "./program.js";

/** `SKIP` is for a test that could no longer change the score. */
export type Verdict = "AC" | "WA" | "TLE" | "MLE" | "OLE" | "RE" | "CE" | "JE" | "SKIP";
export type SandboxKind = "bubblewrap" | "none";
export type SandboxChoice = SandboxKind | "auto";

export const DEFAULT_OUTPUT_BYTES = 8 << 20;
/** Twice the largest answer. */
export const MAX_OUTPUT_BYTES = 512 << 20;

export interface RunLimits {
  timeSeconds: number;
  memoryMiB: number;
  /** Adds what its runtime needs to the memory limit, for a language with a garbage collector. */
  runtimeAllowance: boolean;
  /** How many times the time limit a run may go on, to show how slow it is. */
  patience?: number;
}

/** What one run is given, and what is taken from it. Files are named within its working folder. */
export interface Given {
  input: Data;
  /** The limit on stdout, and on each collected file. */
  outputBytes: number;
  args?: readonly string[];
  files?: Readonly<Record<string, Data>>;
  collect?: readonly string[];
}

export const FILE_NAME = /^\w[\w.-]{0,99}$/;

/** Files that a submission uses in place of the standard streams. */
export interface StreamFiles {
  input?: string;
  output?: string;
}

/** A program that talks with the one being run, and judges it. The run's output is then its report. */
export interface Interactor extends Omit<Given, "input"> {
  program: Program;
  limits: RunLimits;
  /** The exit codes with which it accepts, in full or in part. */
  acceptCodes: number[];
  /** The exit codes with which it gives any other verdict. */
  rejectCodes: number[];
  /** Also records what the two say, which slows them. */
  transcribed?: boolean;
}

export interface RunRequest extends Given {
  program: Program;
  limits: RunLimits;
  streams?: StreamFiles;
  interactor?: Interactor;
  /** Its exit code is its way to answer, so one other than 0 is no failure. */
  anyExitCode?: boolean;
  /** Nothing else may run on the machine meanwhile. */
  alone?: boolean;
}

/** A measure is null where this machine cannot take it. */
export interface RunUsage {
  cpuMs: number | null;
  wallMs: number;
  memoryKiB: number | null;
}

/** What is kept of a run, and what a worker reports of one. */
export interface RunRecord extends RunUsage {
  /** Absent when the program kept every limit and exited with 0: then `output` is for the checker. */
  failure?: Exclude<Verdict, "AC" | "WA" | "SKIP">;
  message: string;
  /** What was added to the memory limit. */
  allowanceKiB: number;
  /** The machine may have caused the result, so it is believed only if it happens again alone. */
  doubtful?: boolean;
  /** It spent most of its time waiting for a core. */
  starved?: boolean;
  /** A `CE` that another machine or a later day might not repeat, as for want of an interpreter. */
  provisional?: boolean;
  /** What else happened, which explains a wrong output; with a `failure`, it replaces the `WA`. */
  ifWrong?: { failure?: "RE" | "MLE"; message: string };
  worker?: string;
}

/** Whoever takes a run discards its data when done with it. */
export interface Run extends RunRecord {
  output: Data;
  /** The rest is known only of a run on this machine. */
  collected?: readonly (Data | undefined)[];
  exitCode?: number;
  signal?: string;
  stderr?: string;
  transcript?: string;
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
  return { failure, message, output: Data.EMPTY, cpuMs: 0, wallMs: 0, memoryKiB: 0, allowanceKiB: 0 };
}

/** How many requests to keep in flight, so that an executor never waits for the next. */
export const windowOf = ({ jobs }: Pick<Executor, "jobs">): number => 24 * jobs;

/** After a run shorter than this, it is worth starting the next ones ahead of need. */
export const QUICK_RUN_MS = 25;

/** A result that the machine may have caused is not believed until it happens alone. */
export async function runFairly(executor: Executor, request: RunRequest): Promise<Run> {
  const run = await executor.run(request);
  return run.doubtful ? executor.run({ ...request, alone: true }) : run;
}

export const STARVED_WARNING =
  "the machine is busy, and some runs had to wait for a core; each is repeated alone, and none is stored";
