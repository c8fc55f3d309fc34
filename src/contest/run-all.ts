import { outputLimitFor, requestFor } from "../grade/limits.js";
import { Scoresheet } from "../grade/scoresheet.js";
import { type JudgedRun, judgeRun, SKIPPED } from "../grade/test-result.js";
import type { Unfit } from "../problem/task.js";
import { DEFAULT_OUTPUT_BYTES, type Executor, notRun, type Run } from "../run/executor.js";
import type { Program } from "../run/program.js";
import { mapLimited, type Progress } from "../system/concurrency.js";
import { keyOf } from "../system/hash.js";
import type { Round } from "./round.js";
import type { RunStore } from "./run-store.js";

/** Submissions under way at once, at least: enough that some compile while others run. */
const SUBMISSIONS_AT_ONCE = 8;

/** One program on one problem. Contestants who hand in the same bytes share it. */
export class Submission {
  readonly sheet: Scoresheet;
  allowanceKiB = 0;
  /** Where a compile error is stored, as it holds for every test. */
  readonly key: string;

  constructor(
    readonly round: Round,
    readonly program: Program | Unfit,
    { sandbox, unenforced }: Executor,
  ) {
    const { timeSeconds, memoryMiB, runtimeAllowance } = round.limits;
    const { streams } = round.pack.task;
    this.sheet = new Scoresheet(round.scheme.groups, round.allTests);
    this.key =
      "compileError" in program
        ? keyOf(program)
        : keyOf(
            ...[
              program.kind,
              program.hash,
              timeSeconds,
              memoryMiB,
              runtimeAllowance,
              sandbox,
              unenforced.length > 0,
            ],
            // Only where they are set, so that the keys of earlier releases still match.
            ...[program.settings, streams].filter(Boolean),
            ...(unenforced.length === 1 ? unenforced : []),
          );
  }

  keyOf(test: number): string {
    const { task, tests } = this.round.pack;
    const outputBytes = outputLimitFor(task, tests[test].answer);
    const unusual = [outputBytes !== DEFAULT_OUTPUT_BYTES && outputBytes, this.round.interactorKeys[test]];
    return [this.key, tests[test].input.hash.slice(0, 32), ...unusual.filter(Boolean)].join("-");
  }

  /** For use once every run has been made. */
  runOn(test: number): JudgedRun {
    return this.sheet.at(test) ?? SKIPPED;
  }

  storedIn(store: RunStore, test: number): Promise<Run | undefined> {
    return store.get(store.has(this.key) ? this.key : this.keyOf(test));
  }

  async record(test: number, run: Run): Promise<void> {
    const { task, tests } = this.round.pack;
    this.sheet.record(test, await judgeRun(task, tests[test], run));
    this.allowanceKiB = Math.max(this.allowanceKiB, run.allowanceKiB);
    run.output.discard();
  }
}

export interface RunCounts {
  /** Runs made now, and runs taken from the store. */
  made: number;
  reused: number;
  /** Doubtful runs that were run again alone. */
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
  onStarved: () => void,
): Promise<RunCounts> {
  const testsOf = ({ round }: Submission): number[] => [...round.pack.tests.keys()];
  if (rejudge)
    store.forget(submissions.flatMap((each) => [each.key, ...testsOf(each).map((test) => each.keyOf(test))]));
  const counts = { made: 0, reused: 0, repeatedAlone: 0 };
  const total = submissions.reduce((sum, { round }) => sum + round.pack.tests.length, 0);
  let done = 0;

  const perform = async (submission: Submission, test: number, alone: boolean): Promise<Run> => {
    const { program, round } = submission;
    if ("compileError" in program) return notRun("CE", program.compileError);
    const made = await executor.run({
      ...(await requestFor(round.pack.task, program, round.limits, round.pack.tests[test])),
      alone,
    });
    const run = alone ? { ...made, doubtful: undefined } : made;
    // What the machine may be to blame for is never stored, so the next attempt tries again.
    const lasts = run.failure !== "JE" && !run.provisional;
    if (run.starved) onStarved();
    if (run.starved) store.keepForNow(submission.keyOf(test), run);
    else if (lasts && run.failure !== "CE") store.put(submission.keyOf(test), run);
    else if (lasts && !store.has(submission.key)) store.put(submission.key, run);
    counts[alone ? "repeatedAlone" : "made"]++;
    return run;
  };

  /** Each test that has no result yet. A doubtful one is left without, for the second pass. */
  const pass = (obtain: (submission: Submission, test: number) => Promise<Run>) =>
    mapLimited(submissions, Math.max(SUBMISSIONS_AT_ONCE, 2 * executor.jobs), (submission) => {
      const { sheet } = submission;
      const open = testsOf(submission).filter((test) => !sheet.at(test));
      return mapLimited(open, sheet.windowOn(executor), async (test) => {
        const run = sheet.at(test) ? undefined : await obtain(submission, test);
        if (run?.doubtful) return;
        if (run) await submission.record(test, run);
        onProgress?.(++done, total);
      });
    });

  const hadCompileError = new Set(submissions.filter(({ key }) => store.has(key)));
  await pass(async (submission, test) => {
    const isKnown = hadCompileError.has(submission) || store.has(submission.keyOf(test));
    const stored = isKnown ? await submission.storedIn(store, test) : undefined;
    if (stored) counts.reused++;
    return stored ?? perform(submission, test, false);
  });
  await pass((submission, test) => perform(submission, test, true));
  return counts;
}
