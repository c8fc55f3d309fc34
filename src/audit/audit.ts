import type { DetailOption } from "../grade/grade-on.js";
import type { RunOptions, ScoreOptions } from "../grade/limits.js";
import { chooseScheme } from "../grade/test-result.js";
import { resolveLimits } from "../grade/time-limit.js";
import { replaceAllSeeds } from "../pack/added-tests.js";
import { loadPack, whileChangingPack } from "../pack/load.js";
import type { Pack } from "../pack/pack.js";
import type { LeftOut } from "../problem/contents.js";
import type { Task } from "../problem/task.js";
import type { RunLimits } from "../run/executor.js";
import { closingAfter } from "../system/closing.js";
import type { Finding, FindingOptions, Strength } from "./findings.js";
import { assertWaivable, listFindings, rateStrength } from "./findings.js";
import { GrowingPack } from "./growing-pack.js";
import { type Inspection, inspect } from "./inspect.js";
import type { Mutants, MutateOptions } from "./mutants/mutate.js";
import type { AddedTest } from "./package/added-test.js";
import { assertDestination } from "./package/destination.js";
import { runnableSolutions } from "./solutions.js";
import { needsTests, strengthen } from "./strengthen.js";
import { measureTiming, type Timing } from "./timing.js";
import { type SolutionAudit, type Trial, trySolutions } from "./trials.js";

export interface AuditOptions extends RunOptions, ScoreOptions, MutateOptions, FindingOptions {
  pack?: string;
  solutions?: string;
  strengthen?: boolean;
  /** With `strengthen`, for a package: the new folder that gets the tests. The package stays as it is. */
  out?: string;
  /** Also tries small changes to an accepted solution. */
  mutate?: boolean;
  /** Runs every solution again, whatever is remembered. */
  rejudge?: boolean;
}

export interface Audit extends Inspection {
  formatVersion: 1;
  problem: string;
  strength: Strength;
  /** A strong pack has none, but for those that were waived. */
  findings: Finding[];
  waived: Finding[];
  tests: string[];
  added: string[];
  /** With `out`: why each of them was added. */
  addedTests?: AddedTest[];
  solutions: SolutionAudit[];
  /** The solutions that were not run, and why. */
  leftOutSolutions: LeftOut[];
  /** The wrong solutions that only one test catches. */
  caughtOnce: string[];
  timing: Timing;
  mutants?: Mutants;
}

/** An audit, with what a report needs beside it. */
export interface Audited {
  result: Audit;
  pack: Pack;
  trials: Trial[];
  limits: RunLimits;
}

interface Narrowing {
  /** Takes out the tests that will not count. */
  narrow?(pack: Pack): Pack;
}

/** Says how strong a pack is and, if asked, makes it stronger first. */
export function audit(task: Task, options: AuditOptions & DetailOption & Narrowing): Promise<Audited> {
  assertWaivable(options);
  assertDestination(task, options);
  task.session.rememberRuns(task.info.id, options.rejudge);
  const work = () => auditPack(task, options);
  return options.strengthen && options.pack !== undefined
    ? whileChangingPack(task, options.pack, work)
    : work();
}

async function auditPack(task: Task, options: AuditOptions & DetailOption & Narrowing): Promise<Audited> {
  const { solutions: examples, leftOut: leftOutSolutions } = await runnableSolutions(task, options.solutions);
  for (const { name, reason } of leftOutSolutions) task.session.warn(`${name} is left out, as ${reason}`);
  const { narrow = (all) => all } = options;
  const whole = await loadPack(task, options.pack);
  if (options.strengthen) await replaceAllSeeds(task, whole.tests);
  let pack = narrow(whole);
  const settled = await resolveLimits(task, options, options.solutions === undefined);
  const { limits } = settled;
  if (examples.length === 0 && !options.mutate)
    task.session.warn("there are no example solutions to try; name a folder with --solutions");
  // What was timed is the package's own solutions, on all its tests.
  const known = options.solutions === undefined && pack === whole ? settled : { limits, timed: new Map() };
  let trials = await trySolutions(pack, examples, known, options);
  const aim = { limits, below: options.below ?? 100, scoring: options.scoring };
  const { out, seed } = options;
  const addedTests =
    out === undefined
      ? undefined
      : await (await import("./package/strengthen.js")).strengthenPackage(pack, trials, {
          out,
          seed,
          limits,
        });
  const changesPack = options.strengthen && out === undefined;
  const isWeak = changesPack && needsTests(pack, trials, aim);
  const growing =
    changesPack && (isWeak || options.mutate) ? new GrowingPack(whole, options.pack) : undefined;
  const searchForTests = async (): Promise<Mutants | undefined> => {
    if (growing && isWeak)
      await task.session.withProgress("searches for new tests", (onProgress) =>
        strengthen(pack, growing, trials, aim, onProgress),
      );
    return options.mutate
      ? (await import("./mutants/mutate.js")).mutate(pack, { trials, limits, growing }, options)
      : undefined;
  };
  const { mutants, added } = growing
    ? await closingAfter(growing, async () => ({ mutants: await searchForTests(), added: growing.write() }))
    : { mutants: await searchForTests(), added: [] };
  if (added.length > 0) {
    pack = narrow(await loadPack(task, options.pack));
    trials = await trySolutions(pack, examples, known, options);
  }
  const solutions = trials.map(({ row }) => row);
  const scheme = chooseScheme(pack, options.scoring);
  const [timing, inspection] = await Promise.all([
    measureTiming(pack, trials, limits),
    inspect(pack, scheme),
  ]);
  for (const warning of timing.warnings) task.session.warn(warning);
  const { findings, waived } = listFindings(
    { ...inspection, pack, groups: scheme.groups, trials, mutants },
    options,
  );
  const tests = pack.tests.map(({ name }) => name);
  const result: Audit = {
    formatVersion: 1,
    problem: task.info.id,
    strength: rateStrength(findings, solutions, mutants),
    findings,
    waived,
    ...inspection,
    tests,
    added: addedTests?.map(({ name }) => name) ?? added,
    addedTests,
    solutions,
    leftOutSolutions,
    caughtOnce: solutions
      .filter(({ wrong, caughtBy, verdicts }) => wrong && caughtBy.length === 1 && !verdicts.includes("SKIP"))
      .map(({ name }) => name),
    timing,
    mutants,
  };
  return { result, pack, trials, limits };
}
