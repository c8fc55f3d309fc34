import { Data } from "../system/data.js";
import { threwException } from "./languages/crashes.js";
import type { Program } from "./program.js";
import type { RunRecord } from "./run-record.js";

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

/** What one run is given, and what is taken from it. Files are named within its working folder, and their folders are made first. */
export interface Given {
  input: Data;
  /** The limit on stdout, and on each collected file. */
  outputBytes: number;
  args?: readonly string[];
  /** How many of the first arguments are names in its working folder, which it gets as absolute paths. */
  pathArgs?: number;
  files?: Readonly<Record<string, Data>>;
  collect?: readonly string[];
  /** A fork server is to make the run. Only `ForkingExecutor` asks for this, as only it knows what to believe of one. */
  forked?: boolean;
  /** The run is to give back its counters. `withCounters` makes a program ready for this, and `withProbes` has it count by itself. */
  counted?: boolean | "by probes";
}

/** The slots that are not zero. */
export type Counters = ReadonlyMap<number, number>;

export const FILE_NAME = /^\w[\w.-]{0,99}$/;

/** Files that a submission uses in place of the standard streams. */
export interface StreamFiles {
  input?: string;
  output?: string;
  /** The standard streams work too. If the output file is written, it is the output. */
  orStandard?: boolean;
}

export interface Process extends Given {
  program: Program;
  limits: RunLimits;
  streams?: StreamFiles;
  /** Its exit code is its way to answer, so one other than 0 is no failure. */
  anyExitCode?: boolean;
  /** It gets a new sandbox, in which no earlier run can have left a trace. */
  fresh?: boolean;
  /**
   * What its working folder starts with. The run then gives back all else that the folder holds, as `left`.
   * Each character of a name is one byte, and the name of a folder ends in a slash.
   */
  folder?: Readonly<Record<string, Data>>;
  /** The group's FIFOs that it can open. An argument that is one of these names becomes that FIFO's path. */
  fifos?: readonly string[];
  /** Two of its FIFOs, which stand for its standard streams. */
  redirect?: { stdin: string; stdout: string };
}

/** How the last process of a group, which is called its hub, is joined to each of the others. */
export interface Link {
  /** Pipes join the standard streams of two processes, which then read no `input`. */
  by: "pipes" | "fifos";
  /** The exit codes with which the hub accepts, and those with which it gives any other verdict. */
  acceptCodes: readonly number[];
  rejectCodes: readonly number[];
  /** The hub also rejects if one of its streams matches this regular expression: it gave no marks. */
  noMarks?: { stream: "stdout" | "stderr"; pattern: string };
  /** Also records what passes through the pipes, which slows them. */
  transcribed?: boolean;
}

/** Processes that start together, each in its own sandbox. A group of more than one has a link. */
export interface ProcessGroup {
  processes: readonly Process[];
  link?: Link;
  /** Nothing else may run on the machine meanwhile. */
  alone?: boolean;
  /** Sets it apart from a group that is otherwise the same, so that one's result is not reused for the other. */
  variant?: string;
}

export type RunUsage = Pick<RunRecord, "cpuMs" | "wallMs" | "memoryKiB">;

/** Whoever takes a run discards its data when done with it. */
export interface Run extends RunRecord {
  output: Data;
  collected?: readonly (Data | undefined)[];
  left?: Readonly<Record<string, Data>>;
  /** It was made by an earlier command, or earlier in this one. */
  remembered?: boolean;
  /** The rest is known only of a run that was just made on this machine. */
  signal?: string;
  transcript?: string;
  counters?: Counters;
  /** A fork server made it, so its time and memory are not the program's. */
  forked?: boolean;
}

/** Runs groups of processes, here or elsewhere. It knows nothing of problems or answers. */
export interface Executor {
  readonly sandbox: SandboxKind;
  /** The limits that it cannot enforce. */
  readonly unenforced: readonly string[];
  /** How many groups it runs at once, at most. */
  readonly jobs: number;
  /** One run for each process, in their order. */
  run(group: ProcessGroup): Promise<Run[]>;
}

/** The run of a process that was stopped, or never started, once its group's result was settled. */
export const UNFINISHED: Run = {
  message: "",
  output: Data.EMPTY,
  cpuMs: 0,
  wallMs: 0,
  memoryKiB: 0,
  allowanceKiB: 0,
};

export const notRun = (failure: "CE" | "JE", message: string): Run => ({ ...UNFINISHED, failure, message });

/** The runs of a group that ended as a whole, with the reason in the first. */
export const wholeGroup = ({ processes }: Pick<ProcessGroup, "processes">, first: Run): Run[] =>
  processes.map((_, place) => (place === 0 ? first : UNFINISHED));

export async function runProcess(executor: Executor, process: Process): Promise<Run> {
  const [run] = await executor.run({ processes: [process] });
  return run;
}

export function discardRun({ output, collected = [], left = {} }: Run): void {
  for (const data of [output, ...collected, ...Object.values(left)]) data?.discard();
}

/** Whether a hub's run gives no verdict. */
export function endedWithoutVerdict(run: Run, program: Program, { acceptCodes, rejectCodes }: Link): boolean {
  const isVerdict = [...acceptCodes, ...rejectCodes].some((code) => code === run.exitCode);
  return run.failure !== undefined || threwException(program, run) || !isVerdict;
}

/** How many requests to keep in flight, so that an executor never waits for the next. */
export const requestsInFlight = ({ jobs }: Pick<Executor, "jobs">): number => 24 * jobs;

/** After a run shorter than this, it is worth starting the next ones ahead of need. */
export const QUICK_RUN_MS = 25;

export const STARVED_WARNING =
  "the machine is busy, and some runs had to wait for a core; each is repeated alone, and none is stored";
