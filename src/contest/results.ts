import type { TestResult } from "../grade/test-result.js";
import type { SubtaskResult } from "../problem/results.js";
import type { RunLimits, SandboxKind, Verdict } from "../run/executor.js";
import type { Entry, Ignored } from "./hand-in.js";

export const RESULTS_FILE = "results.json";
export const RUNS_FOLDER = "runs";
export const RESULTS_VERSION = 1;

/** The optional fields are for relatively scored problems. */
export interface ContestTest {
  name: string;
  subtask: string;
  weight: number;
  inputHash: string;
  /** The judges' value, the best of anyone's, and one that nobody can beat. */
  judges?: number;
  best?: number;
  bound?: number;
  optimal?: boolean;
  /** Who beat the judges, and with what. */
  bestBy?: string;
  bestOutput?: string;
}

export interface ContestProblem {
  id: string;
  title: string;
  limits: RunLimits;
  /** What a relatively scored problem's value is called. */
  valueName?: string;
  tests: ContestTest[];
}

export interface EntryResult {
  status: Entry["status"];
  file?: string;
  /** Null when a `JE` leaves it unknown. */
  score: number | null;
  verdict?: Verdict;
  /** Why it was not graded, did not compile, or has no score. */
  message?: string;
  allowanceKiB?: number;
  subtasks: SubtaskResult[];
  tests: TestResult[];
}

export interface Standing {
  name: string;
  /** Both are null until every one of the contestant's scores is known. */
  rank: number | null;
  total: number | null;
  problems: Record<string, EntryResult>;
}

export interface RunCounts {
  /** Runs made now, and runs taken from the store. */
  made: number;
  reused: number;
  /** Doubtful runs that were run again alone. */
  repeatedAlone: number;
}

export interface ContestResults {
  formatVersion: typeof RESULTS_VERSION;
  sandbox: SandboxKind;
  unenforced: readonly string[];
  runs: RunCounts;
  contestants: Standing[];
  problems: ContestProblem[];
  ignored: Ignored[];
  /** What may make the standings other than the organiser expects. */
  warnings: string[];
}
