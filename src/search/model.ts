// What a search is put together from. docs/development.md has an example.
import type { CallOptions } from "../problem/call-options.js";
import type { Deadline } from "./deadline.js";
import type { Entry, Features, Pool } from "./pool.js";
import type { Failure, TrialInput } from "./subject.js";

/** An input that is not made yet. */
export interface Candidate<Made extends TrialInput = TrialInput> {
  /** Candidates of one kind cost about the same, and are likely to be refused alike. */
  kind: string;
  isLarge?: boolean;
  make(options?: CallOptions): Promise<Made>;
  /** In place of the search's own. */
  observers?: readonly Observer[];
}

/** One run's candidate, and then those that stand in for it. Each `yield` is told what the last was refused for. */
export type Attempts<Made extends TrialInput = TrialInput> = Iterator<Candidate<Made>, unknown, unknown>;

export interface Turn<Made extends TrialInput = TrialInput> {
  index: number;
  /** It lags behind by a fixed number of runs. It is the same on every machine only until the first candidate is given. */
  pool: Pool<Made>;
}

export interface Source<Made extends TrialInput = TrialInput> {
  /** Of the work, beside the other sources' shares; 1 by default. */
  share?: number;
  /** How many small runs it gets before the others begin. */
  headStart?: number;
  /** Gives no candidate while it has nothing to try. */
  next(turn: Turn<Made>): Attempts<Made>;
}

export interface Observation {
  features?: Features;
  failure?: Failure;
  /** Tries a failure again. */
  rerun?(): Promise<Failure | undefined>;
}

/** It passes `options` on to the programs that it runs, as a candidate does. */
export type Observer = (trial: TrialInput, options?: CallOptions) => Promise<Observation>;

export interface Goal<Made extends TrialInput = TrialInput> {
  keeps(entry: Entry<Made>, pool: Pool<Made>): boolean;
  isDone(pool: Pool<Made>): boolean;
}

export interface Budget {
  runs?: number;
  /** It only says when to stop, and changes no run. */
  deadline?: Deadline;
  firstIndex?: number;
}

export interface Search<Made extends TrialInput = TrialInput> {
  /** For the line that shows its progress, as in "fuzzing". */
  label: string;
  sources: readonly Source<Made>[];
  observers?: readonly Observer[];
  goal: Goal<Made>;
  /** Without one, it goes on until the sources have nothing more. */
  budget?: Budget;
  /** The hashes of inputs that are not wanted again. The search adds its own. Without it, an input may repeat. */
  seen?: { has(hash: string): boolean; add(hash: string): void };
  /** Faults that count as refusals here, and do not end the search. */
  passesOver?(error: unknown): boolean;
  onRun?(runs: number): void;
  onKeep?(entry: Entry<Made>): void;
}
