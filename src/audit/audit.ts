import type { DetailOption } from "../grade/grade-on.js";
import type { RunOptions, ScoreOptions } from "../grade/limits.js";
import { schemeOf } from "../grade/test-result.js";
import { settleLimits } from "../grade/time-limit.js";
import { loadPack, whileChangingPack } from "../pack/load.js";
import type { Pack } from "../pack/pack.js";
import type { LeftOut } from "../problem/contents.js";
import type { Task } from "../problem/task.js";
import type { RunLimits } from "../run/executor.js";
import { showScore } from "../system/figures.js";
import { GrowingPack } from "./growing-pack.js";
import { type Inspection, inspect } from "./inspect.js";
import type { Mutants, MutateOptions } from "./mutants/mutate.js";
import { runnableSolutions } from "./solutions.js";
import { strengthen } from "./strengthen.js";
import { type Timing, timingOf } from "./timing.js";
import { type SolutionAudit, type Trial, trySolutions } from "./trials.js";

export interface AuditOptions extends RunOptions, ScoreOptions, MutateOptions {
  pack?: string;
  solutions?: string;
  strengthen?: boolean;
  /** Every wrong solution must score under this; 100 by default. */
  below?: number;
  /** The most that one constant output may score; 15 by default. */
  maxConstant?: number;
  /** Also tries small changes to an accepted solution. */
  mutate?: boolean;
}

export interface Audit extends Inspection {
  formatVersion: 1;
  problem: string;
  /** Each weakness, under the name of the check that found it. A strong pack has none. */
  findings: { check: string; message: string }[];
  tests: string[];
  added: string[];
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

const DEFAULT_MAX_CONSTANT = 15;

const survives = ({ wrong, score }: SolutionAudit): boolean => wrong && score === 100;

function findingsOf(
  inspection: Inspection,
  solutions: readonly SolutionAudit[],
  mutants: Mutants | undefined,
  { maxConstant = DEFAULT_MAX_CONSTANT, below = 100 }: AuditOptions,
): Audit["findings"] {
  const { untouchedBounds, duplicates, constantOutput, checker, invalidInputs } = inspection;
  const messages = {
    inputs: invalidInputs,
    bounds: Object.entries(untouchedBounds)
      .filter(([, bounds]) => bounds.length > 0)
      .map(([scope, bounds]) => `${scope}: no test touches ${bounds.join(", ")}`),
    duplicates: duplicates.map((names) => `${names.join(" and ")} have the same input`),
    constant:
      constantOutput.score > maxConstant
        ? [`one constant output scores ${showScore(constantOutput.score)}, over ${maxConstant}`]
        : [],
    checker: checker.notRefused.map(
      ({ test, damage, verdict }) => `${test}: a damaged output (${damage}) gets ${verdict}`,
    ),
    survivors: solutions.filter(survives).map(({ name }) => `${name} is wrong, and scores 100`),
    mutants: (mutants?.survivors ?? [])
      .filter(({ status }) => status === "wrong")
      .map(({ line, after }) => `${mutants?.of} is wrong, and passes, with line ${line} as: ${after}`),
    below: solutions
      .filter(({ wrong, score }) => wrong && score !== null && score >= below && score < 100)
      .map(({ name, score }) => `${name} is wrong, and scores ${showScore(score)}, not under ${below}`),
    expectations: solutions
      .filter((solution) => !solution.asExpected && !survives(solution))
      .map(
        ({ name, unexpected, score, message }) =>
          `${name} ${unexpected}, ${message ?? `score ${showScore(score)}`}`,
      ),
  };
  return Object.entries(messages).flatMap(([check, each]) => each.map((message) => ({ check, message })));
}

/** Says how strong a pack is and, if asked, makes it stronger first. */
export function audit(task: Task, options: AuditOptions & DetailOption): Promise<Audited> {
  const work = () => auditPack(task, options);
  return options.strengthen && options.pack !== undefined
    ? whileChangingPack(task, options.pack, work)
    : work();
}

async function auditPack(task: Task, options: AuditOptions & DetailOption): Promise<Audited> {
  const { solutions: examples, leftOut: leftOutSolutions } = await runnableSolutions(task, options.solutions);
  for (const { name, reason } of leftOutSolutions) task.session.warn(`${name} is left out, as ${reason}`);
  let pack = await loadPack(task, options.pack);
  const settled = await settleLimits(task, options);
  const { limits } = settled;
  if (examples.length === 0 && !options.mutate)
    task.session.warn("there are no example solutions to try; name a folder with --solutions");
  // What was timed is the package's own solutions.
  const known = options.solutions === undefined ? settled : { limits, timed: new Map() };
  let trials = await trySolutions(pack, examples, known, options);
  const { below = 100 } = options;
  const wrong = trials.filter(({ row }) => row.wrong && row.score !== null && row.verdict !== "CE");
  const isWeak = wrong.some(({ row }) => (row.score ?? 0) >= below);
  const growing =
    options.strengthen && (isWeak || options.mutate) ? new GrowingPack(pack, options.pack) : undefined;
  if (growing && isWeak) {
    await task.session.withProgress("searches for new tests", (onProgress) =>
      strengthen(pack, growing, wrong, { limits, below, scoring: options.scoring, onProgress }),
    );
  }
  const mutants = options.mutate
    ? await (await import("./mutants/mutate.js")).mutate(pack, { trials, limits, growing }, options)
    : undefined;
  const added = growing?.write() ?? [];
  if (added.length > 0) {
    pack = await loadPack(task, options.pack);
    trials = await trySolutions(pack, examples, known, options);
  }
  const solutions = trials.map(({ row }) => row);
  const [timing, inspection] = await Promise.all([
    timingOf(pack, trials, limits),
    inspect(pack, schemeOf(pack, options.scoring)),
  ]);
  for (const warning of timing.warnings) task.session.warn(warning);
  const findings = findingsOf(inspection, solutions, mutants, options);
  const tests = pack.tests.map(({ name }) => name);
  const result: Audit = {
    formatVersion: 1,
    problem: task.id,
    findings,
    ...inspection,
    tests,
    added,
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
