import { loadPack } from "../pack/load.js";
import type { ExampleSolution, TimeRule } from "../problem/contents.js";
import { tidy } from "../problem/scoring.js";
import { contentKey } from "../problem/submission.js";
import type { Task } from "../problem/task.js";
import type { RunLimits } from "../run/executor.js";
import { readNote, writeNote } from "../system/cache-notes.js";
import { mapLimited, type Progress } from "../system/concurrency.js";
import { FarioError } from "../system/errors.js";
import { keyOf } from "../system/hash.js";
import { type GradeResult, gradeOn } from "./grade-on.js";
import { limitsFor, type RunOptions } from "./limits.js";
import type { TestResult } from "./test-result.js";

/** The limit under which the solutions are timed. */
const GENEROUS_SECONDS = 60;

export const secondsOf = ({ cpuMs, wallMs }: TestResult): number => (cpuMs ?? wallMs) / 1000;

export const slowestTestSeconds = (tests: readonly TestResult[]): number =>
  tests.reduce((most, test) => Math.max(most, secondsOf(test)), 0);

export const limitByRule = (slowest: number, { overAccepted, stepSeconds }: TimeRule): number =>
  tidy(Math.max(1, Math.ceil(tidy((slowest * overAccepted) / stepSeconds))) * stepSeconds);

function warnOfAssumedLimits({ info, session }: Task, options: RunOptions): void {
  const assumed = [
    options.timeLimitSeconds === undefined && `a time limit of ${info.limits.timeSeconds} s (--time-limit)`,
    options.memoryLimitMiB === undefined && `a memory limit of ${info.limits.memoryMiB} MiB (--memory-limit)`,
  ].filter(Boolean);
  if (assumed.length > 0)
    session.warn(`${info.id} states no limits, so fario assumes ${assumed.join(" and ")}`);
}

export interface ResolvedLimits {
  limits: RunLimits;
  /** The solutions that were run just now to derive the limit, by name. Their results hold under it. */
  timed: ReadonlyMap<string, GradeResult>;
}

/** The limits to run under. Where a package states no time limit, it is derived from its solutions as its judge would. That is done once, unless the caller `wantsResults`. */
export async function resolveLimits(
  task: Task,
  options: RunOptions & { rejudge?: boolean },
  wantsResults = false,
): Promise<ResolvedLimits> {
  const timed = new Map<string, GradeResult>();
  const rule = task.info.timeRule;
  if (rule.assumed) warnOfAssumedLimits(task, options);
  if (!rule.derived || options.timeLimitSeconds !== undefined)
    return { limits: limitsFor(task, options), timed };
  const limits = limitsFor(task, { ...options, timeLimitSeconds: GENEROUS_SECONDS });
  const pack = await loadPack(task);
  const setters = (await task.solutions()).solutions.filter(({ setsTimeLimit }) => setsTimeLimit);
  const programs = await Promise.all(setters.map(({ program }) => task.evaluation.builder.build(program)));
  let isComplete = true;
  const timeEach = (some: ExampleSolution[], timeSeconds: number, onTest: () => void): Promise<number[][]> =>
    mapLimited(some, task.session.jobs + 1, async (solution) => {
      const result = await gradeOn(
        pack,
        { content: programs[setters.indexOf(solution)], limits: { ...limits, timeSeconds } },
        { onTest },
      );
      const fault = result.tests.find(({ verdict }) => verdict === "JE");
      if (fault) {
        isComplete = false;
        task.session.warn(
          `${task.info.id}: the time limit is derived without ${solution.name}: ${fault.message}`,
        );
      }
      const crash = result.tests.find(
        ({ verdict }) =>
          (verdict === "RE" || verdict === "MLE") && solution.expected.verdicts.join() === "AC",
      );
      if (crash) {
        task.session.warn(
          `${task.info.id}: the time limit is derived without ${solution.name}, which gets ${crash.verdict}`,
        );
        return [];
      }
      if (result.tests.some(({ verdict }) => ["TLE", "CE", "JE"].includes(verdict))) return [];
      timed.set(solution.name, result);
      return [slowestTestSeconds(result.tests)];
    });
  const key = keyOf(
    "slowest without a crash",
    limits,
    programs.map(contentKey),
    pack.tests.map(({ input }) => input.hash),
  );
  const timeAll = async (onProgress: Progress): Promise<string> => {
    let done = 0;
    const onTest = (): void => onProgress(++done, setters.length * pack.tests.length);
    const accepted = setters.filter(({ expected }) => expected.verdicts.includes("AC"));
    const times = (await timeEach(accepted, GENEROUS_SECONDS, onTest)).flat();
    if (times.length === 0)
      throw new FarioError(
        `${task.info.id}: states no time limit, and no accepted solution could be run to derive one; give --time-limit`,
      );
    // A wrong solution may hang, so it is not waited for as long.
    const patience = Math.min(GENEROUS_SECONDS, 2 * limitByRule(Math.max(...times), rule));
    const wrong = await timeEach(
      setters.filter((each) => !accepted.includes(each)),
      patience,
      onTest,
    );
    return String(Math.max(...times, ...wrong.flat()));
  };
  const known = options.rejudge ? undefined : readNote(key);
  const measured =
    known === undefined || wantsResults
      ? await task.session.withProgress("deriving the time limit", timeAll)
      : known;
  if (known === undefined && isComplete) writeNote(key, measured);
  const timeSeconds = limitByRule(Number(known ?? measured), rule);
  const holding = [...timed].filter(([, { tests }]) => slowestTestSeconds(tests) <= timeSeconds);
  return { limits: { ...limits, timeSeconds }, timed: new Map(holding) };
}
