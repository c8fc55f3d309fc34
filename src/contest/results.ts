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
  answerHash: string;
  /** The judges' value, the best of anyone's, and one that nobody can beat. */
  judges?: number;
  best?: number;
  bound?: number;
  optimal?: boolean;
  /** What the gap between the best and the bound is worth, of 100. */
  gapMarks?: number;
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
  /** The names of the tests that the round file takes out. */
  void?: string[];
  /** Changes when the way to turn tests' scores into the problem's does. */
  scoringHash: string;
}

export interface EntryResult {
  status: Entry["status"];
  file?: string;
  /** The SHA-256 of the file. For a set of outputs, it is one of all their names and contents. */
  hash?: string;
  /** The organiser gave this score, in place of the one that the tests gave. */
  ruling?: { reason: string; judgedScore: number | null };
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
  /** From the roster: the real name, and the other columns by their headings. */
  fullName?: string;
  details?: Record<string, string>;
  /** They are on the roster, and have no folder. */
  absent?: boolean;
  /** Why they are disqualified. Their total is then 0. */
  disqualified?: string;
  /** Both are null until every one of the contestant's scores is known. One who is absent or disqualified has no rank. */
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

export type Placing = Pick<Standing, "rank" | "total">;

/** How one contestant's result differs from the one that it replaces. A placing is null where they were not in the contest. */
export interface Change {
  name: string;
  before: Placing | null;
  after: Placing | null;
  reasons: string[];
}

/** The headings of a roster's columns other than the name, by whether the standings have them. */
export interface RosterColumns {
  shown: string[];
  hidden: string[];
}

export interface ContestResults {
  formatVersion: typeof RESULTS_VERSION;
  title: string;
  /** When it was judged, and by which version of the toolkit. */
  date: string;
  version: string;
  /** What built or interpreted the submissions, here or on workers. */
  compilers: string[];
  changes: Change[];
  sandbox: SandboxKind;
  unenforced: readonly string[];
  runs: RunCounts;
  contestants: Standing[];
  problems: ContestProblem[];
  rosterColumns?: RosterColumns;
  ignored: Ignored[];
  /** What may make the standings other than the organiser expects. */
  warnings: string[];
}
