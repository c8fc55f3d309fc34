import { type JudgedRun, judgeRun } from "../grade/test-result.js";
import { type Executor, type Run, windowOf } from "../run/executor.js";
import type { Program } from "../run/program.js";
import { mapLimited, type Progress } from "../system/concurrency.js";
import { keyOf } from "../system/hash.js";
import type { Round } from "./round.js";
import type { RunStore } from "./run-store.js";

/** Submissions under way at once, at least: enough that some compile while others run. */
const SUBMISSIONS_AT_ONCE = 8;
const TESTS_AT_ONCE = 64;

/** One program on one problem. Contestants who hand in the same bytes share it. */
export class Submission {
  readonly runs: JudgedRun[] = [];
  allowanceKiB = 0;
  /** Where a compile error is stored, as it holds for every test. */
  readonly key: string;

  constructor(
    readonly round: Round,
    readonly program: Program,
    { sandbox, unenforced }: Executor,
  ) {
    const { timeSeconds, memoryMiB, runtimeAllowance } = round.limits;
    this.key = keyOf(
      program.kind,
      program.hash,
      timeSeconds,
      memoryMiB,
      runtimeAllowance,
      sandbox,
      unenforced.length > 0,
      // Only where they are set, so that the keys of earlier releases still match.
      ...(program.settings ? [program.settings] : []),
      ...(unenforced.length === 1 ? unenforced : []),
    );
  }

  keyOf(test: number): string {
    return `${this.key}-${this.round.inputHashes[test].slice(0, 32)}`;
  }

  storedIn(store: RunStore, test: number): Run | undefined {
    const run = store.get(this.key) ?? store.get(this.keyOf(test));
    const chargedForGarbage =
      run?.failure === "MLE" && run.allowanceKiB > 0 && !store.discountsGarbage(this.keyOf(test));
    return chargedForGarbage ? undefined : run;
  }

  record(test: number, run: Run): void {
    const { pack, inputs } = this.round;
    this.runs[test] = judgeRun(pack.problem, inputs[test], pack.tests[test].answer, run);
    this.allowanceKiB = Math.max(this.allowanceKiB, run.allowanceKiB);
  }
}

export interface RunCounts {
  /** Runs made now, and runs taken from the store. */
  made: number;
  reused: number;
  /** Doubtful `TLE`s that were run again alone. */
  repeatedAlone: number;
}

export interface RunAllOptions {
  rejudge?: boolean;
  onProgress?: Progress;
}

/** Fills in every submission's runs, from the store where it can. */
export async function runAll(
  submissions: readonly Submission[],
  executor: Executor,
  store: RunStore,
  { rejudge, onProgress }: RunAllOptions,
): Promise<RunCounts> {
  const testsOf = ({ round }: Submission): number[] => [...round.inputs.keys()];
  if (rejudge)
    store.forget(submissions.flatMap((each) => [each.key, ...testsOf(each).map((test) => each.keyOf(test))]));
  const counts = { made: 0, reused: 0, repeatedAlone: 0 };
  const doubtful: [Submission, number][] = [];
  const accept = (submission: Submission, test: number, run: Run): void => {
    if (run.doubtful) doubtful.push([submission, test]);
    else submission.record(test, run);
  };
  const work = submissions.map((submission) => ({
    submission,
    tests: testsOf(submission).filter((test) => {
      const stored = submission.storedIn(store, test);
      if (stored) accept(submission, test, stored);
      if (stored) counts.reused++;
      return !stored;
    }),
  }));
  const total = work.reduce((sum, { tests }) => sum + tests.length, 0);

  const perform = async (submission: Submission, test: number, alone: boolean): Promise<void> => {
    const { program, round } = submission;
    const made = await executor.run({
      program,
      input: round.pack.tests[test].input,
      limits: round.limits,
      alone,
    });
    const run = alone ? { ...made, doubtful: undefined } : made;
    // What the machine may be to blame for is never stored, so the next attempt tries again.
    const lasts = run.failure !== "JE" && !run.provisional;
    if (lasts && run.failure !== "CE") store.put(submission.keyOf(test), run);
    else if (lasts && !store.has(submission.key)) store.put(submission.key, run);
    accept(submission, test, run);
    counts[alone ? "repeatedAlone" : "made"]++;
    onProgress?.(counts.made + counts.repeatedAlone, total + doubtful.length);
  };

  await mapLimited(work, Math.max(SUBMISSIONS_AT_ONCE, 2 * executor.jobs), ({ submission, tests }) =>
    mapLimited(tests, Math.max(TESTS_AT_ONCE, windowOf(executor)), (test) =>
      perform(submission, test, false),
    ),
  );
  await mapLimited(doubtful, windowOf(executor), ([submission, test]) => perform(submission, test, true));
  return counts;
}
