import type { Counters } from "../../run/executor.js";
import { readCounts, withCounters } from "../../run/forking/counters.js";
import { INSTRUMENTED_LANGUAGES } from "../../run/forking/languages.js";
import type { Observer } from "../model.js";
import type { Features } from "../pool.js";
import { measure, type Subject } from "../subject.js";
import { failuresOf } from "./failures.js";

/** Runs that give no counts, before any has, until counting is given up. */
const MOST_SILENT_RUNS = 6;
/** More work than any run that ends. */
const ENDLESS = 1e30;
/** Counting makes Python many times slower, so a run that is longer than this is not waited for. */
const MOST_PYTHON_SECONDS = 0.5;

function toFeatures(counters: Counters): Features {
  const { blocks, comparisons } = readCounts(counters);
  return Object.fromEntries([
    ["work", blocks.reduce((sum, [, count]) => sum + count, 0)],
    ...blocks.map(([slot, count]) => [`block:${slot}`, Math.floor(2 * Math.log2(count))]),
    ...comparisons.map(([slot, nearness]) => [`near:${slot}`, nearness]),
  ]);
}

function warnOfNoCounts({ task }: Subject, why: string): undefined {
  task.session.warn(`the program's work cannot be counted, so the search is weaker: ${why}`);
}

/**
 * Counts the blocks of code that a program goes through, which is the same on every run. The feature `work` is their total,
 * `block:N` rises with the count of one slot of blocks, and `near:N` as a comparison comes nearer to equality.
 */
export class WorkCounter {
  private silentRuns = 0;
  private hasCounted = false;

  private constructor(
    private readonly subject: Subject,
    private readonly counting: Subject,
  ) {}

  /** Undefined for a program that can have no counters. */
  static async of(subject: Subject): Promise<WorkCounter | undefined> {
    if (!INSTRUMENTED_LANGUAGES.includes(subject.program.kind)) return undefined;
    const program = await withCounters(subject.program, await subject.task.session.executor());
    if ("whyNone" in program) return warnOfNoCounts(subject, program.whyNone);
    const { limits } = subject;
    const timeSeconds = Math.min(
      limits.timeSeconds,
      program.kind === "python" ? MOST_PYTHON_SECONDS : Number.POSITIVE_INFINITY,
    );
    return new WorkCounter(subject, {
      ...subject,
      program,
      isCounted: true,
      limits: { ...limits, timeSeconds },
    });
  }

  get canCount(): boolean {
    return this.hasCounted || this.silentRuns < MOST_SILENT_RUNS;
  }

  readonly observe: Observer = async (trial, options) => {
    if (!this.canCount) return failuresOf(this.subject)(trial, options);
    const { failure, counters } = await measure(this.counting, trial, options);
    const counts = failure?.verdict === "TLE" ? { work: ENDLESS } : counters && toFeatures(counters);
    // Only a failure of the program as it is counts.
    const real = failure && (await failuresOf(this.subject)(trial, options));
    if (counts && failure?.verdict !== "TLE") this.hasCounted = true;
    else if (!real?.failure) this.silentRuns++;
    if (!this.canCount)
      warnOfNoCounts(
        this.subject,
        `built with counters, it ${failure ? `gets ${failure.verdict}` : "gives none"}`,
      );
    return { ...real, features: { ...real?.features, ...counts } };
  };
}
