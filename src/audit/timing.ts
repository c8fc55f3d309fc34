import { type GradeResult, gradeOn } from "../grade/grade-on.js";
import { limitByRule, secondsOf, slowestTestSeconds } from "../grade/time-limit.js";
import type { Pack } from "../pack/pack.js";
import type { ExampleSolution } from "../problem/contents.js";
import { tidy } from "../problem/scoring.js";
import type { Task } from "../problem/task.js";
import type { RunLimits } from "../run/executor.js";
import { mapLimited } from "../system/concurrency.js";

/** A solution's time is that of its slowest test, in seconds. */
export interface Timing {
  limitSeconds: number;
  slowestAccepted: number | null;
  slowestAcceptedBy?: string;
  /** A too-slow solution is stopped once it is clear of the margin, so this may be only a lower bound. */
  fastestTooSlow: number | null;
  fastestTooSlowBy?: string;
  fastestTooSlowWasStopped?: boolean;
  suggestedSeconds: number | null;
  /** Where the margin around the limit is thin. */
  warnings: string[];
}

export interface Tried {
  example: ExampleSolution;
  result: GradeResult;
}

const shown = (seconds: number): string => `${Number(seconds.toFixed(3))} s`;

export const isTooSlow = ({ expected: { verdicts } }: ExampleSolution): boolean =>
  verdicts.filter((verdict) => verdict !== "OLE").join() === "TLE";

/** Lets a run go on until it is clear of the margin. */
export const withTimeMargin = (task: Task, limits: RunLimits): RunLimits => ({
  ...limits,
  patience: Math.min(10, task.info.timeRule.underTooSlow),
});

/** Runs it on the tests that may be its slowest, until one shows that it is slow enough. */
async function timeTooSlowSolution(
  pack: Pack,
  { example, result }: Tried,
  limits: RunLimits,
): Promise<number> {
  const enough = limits.timeSeconds * pack.task.info.timeRule.underTooSlow;
  // A program that sleeps or waits is too slow under any limit.
  const slowestSeconds = ({ tests }: GradeResult): number =>
    tests.some((test) => test.verdict === "TLE" && secondsOf(test) <= limits.timeSeconds)
      ? Number.POSITIVE_INFINITY
      : slowestTestSeconds(tests);
  const submission = {
    content: await pack.task.evaluation.builder.build(example.program),
    limits: withTimeMargin(pack.task, limits),
  };
  const suspects = pack.tests.filter((_, place) => ["TLE", "SKIP"].includes(result.tests[place].verdict));
  let slowest = slowestSeconds(result);
  for (const test of suspects.sort((a, b) => b.input.size - a.input.size)) {
    if (slowest >= enough) break;
    slowest = Math.max(
      slowest,
      slowestSeconds(await gradeOn({ task: pack.task, tests: [test] }, submission, {})),
    );
  }
  return slowest;
}

export async function measureTiming(pack: Pack, tried: readonly Tried[], limits: RunLimits): Promise<Timing> {
  const rule = pack.task.info.timeRule;
  const limit = limits.timeSeconds;
  const ran = tried.filter(({ result }) => result.verdict !== "CE" && result.verdict !== "JE");
  const isAccepted = ({ example: { expected, setsTimeLimit } }: Tried): boolean =>
    setsTimeLimit || (expected.verdicts.join() === "AC" && expected.maxScore === 100);
  const accepted = ran
    .filter(isAccepted)
    .map(({ example, result }) => ({ name: example.name, seconds: tidy(slowestTestSeconds(result.tests)) }));
  const tooSlow = await mapLimited(
    ran.filter(({ example, result }) => isTooSlow(example) && result.verdict !== "OLE"),
    pack.task.session.jobs,
    async (each) => ({
      name: each.example.name,
      seconds: tidy(await timeTooSlowSolution(pack, each, limits)),
    }),
  );
  const [slowest, fastest] = [
    accepted.sort((a, b) => b.seconds - a.seconds).at(0),
    tooSlow
      .filter(({ seconds }) => Number.isFinite(seconds))
      .sort((a, b) => a.seconds - b.seconds)
      .at(0),
  ];
  const wasStopped = fastest && fastest.seconds >= limit * rule.underTooSlow;
  let suggested = slowest && limitByRule(slowest.seconds, rule);
  // Where no limit keeps both margins, the one that is as far from each in ratio is the safest.
  if (
    slowest &&
    fastest &&
    suggested &&
    !wasStopped &&
    suggested * rule.underTooSlow > fastest.seconds &&
    slowest.seconds < fastest.seconds
  )
    suggested = Math.min(suggested, Number(Math.sqrt(slowest.seconds * fastest.seconds).toPrecision(2)));
  const warnings: string[] = [];
  if (slowest && slowest.seconds * rule.overAccepted > limit)
    warnings.push(
      `the time limit of ${shown(limit)} has a thin margin: it is under ${rule.overAccepted} times the ${shown(slowest.seconds)} of ${slowest.name}`,
    );
  if (fastest && !wasStopped)
    warnings.push(
      `the time limit of ${shown(limit)} has a thin margin: ${fastest.name} should be too slow, and takes only ${shown(fastest.seconds)}, under ${rule.underTooSlow} times the limit`,
    );
  return {
    limitSeconds: limit,
    slowestAccepted: slowest?.seconds ?? null,
    slowestAcceptedBy: slowest?.name,
    fastestTooSlow: fastest?.seconds ?? null,
    fastestTooSlowBy: fastest?.name,
    fastestTooSlowWasStopped: wasStopped,
    suggestedSeconds: suggested ?? null,
    warnings,
  };
}
