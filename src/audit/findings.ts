import type { Pack } from "../pack/pack.js";
import type { Group } from "../problem/scoring.js";
import { FarioError } from "../system/errors.js";
import { counted, showScore } from "../system/figures.js";
import type { Inspection } from "./inspect.js";
import type { Mutants } from "./mutants/mutate.js";
import { describeOneSided } from "./one-sided.js";
import type { SolutionAudit, Trial } from "./trials.js";

/** A weakness, under the name of the check that found it. */
export interface Finding {
  check: string;
  message: string;
}

export interface FindingOptions {
  /** Every wrong solution must score under this; 100 by default. */
  below?: number;
  /** The most that one constant output may score; 15 by default. */
  maxConstant?: number;
  /** Findings that are false. Each is a check's name, perhaps with a colon and some text of the finding. */
  waive?: readonly string[];
}

/** All that an audit has learnt. */
interface Evidence extends Inspection {
  pack: Pack;
  groups: readonly Group[];
  trials: readonly Trial[];
  mutants?: Mutants;
}

const DEFAULT_MAX_CONSTANT = 15;

const survives = ({ wrong, score }: SolutionAudit): boolean => wrong && score === 100;

const rowsOf = ({ trials }: Evidence): SolutionAudit[] => trials.map(({ row }) => row);

function testsWhereJuryLoses({ tests }: Pack, { result }: Trial): string[] {
  const beaten = result.tests.filter(({ newBest, points = 0 }, place) => {
    const fullPoints = tests[place].fullPoints || Number.POSITIVE_INFINITY;
    return newBest || points > fullPoints * (1 + 1e-6);
  });
  return beaten.map(({ name }) => name);
}

const CHECKS: Readonly<Record<string, (evidence: Evidence, options: FindingOptions) => string[]>> = {
  answers: ({ pack }) => (pack.outOfDate === undefined ? [] : [pack.outOfDate]),
  inputs: ({ invalidInputs }) => invalidInputs,
  bounds: ({ untouchedBounds }) =>
    Object.entries(untouchedBounds)
      .filter(([, bounds]) => bounds.length > 0)
      .map(([scope, bounds]) => `${scope}: no test touches ${bounds.join(", ")}`),
  duplicates: ({ duplicates }) => duplicates.map((names) => `${names.join(" and ")} have the same input`),
  constant: ({ constantOutput: { score } }, { maxConstant = DEFAULT_MAX_CONSTANT }) =>
    score > maxConstant ? [`one constant output scores ${showScore(score)}, over ${maxConstant}`] : [],
  variety: ({ pack, groups }) => describeOneSided(pack, groups),
  checker: ({ checker }) =>
    checker.notRefused.map(
      ({ test, damage, verdict }) => `${test}: a damaged output (${damage}) gets ${verdict}`,
    ),
  jury: ({ pack, trials }) =>
    trials.flatMap((trial) => {
      const beaten = testsWhereJuryLoses(pack, trial);
      if (beaten.length === 0) return [];
      return `${trial.row.name} beats the jury's answer on ${counted(beaten.length, "test")}, such as ${beaten[0]}`;
    }),
  survivors: (evidence) =>
    rowsOf(evidence)
      .filter(survives)
      .map(({ name }) => `${name} is wrong, and scores 100`),
  mutants: ({ mutants }) =>
    (mutants?.survivors ?? [])
      .filter(({ status }) => status === "wrong")
      .map(({ line, after }) => `${mutants?.of} is wrong, and passes, with line ${line} as: ${after}`),
  below: (evidence, { below = 100 }) =>
    rowsOf(evidence)
      .filter(({ wrong, score }) => wrong && score !== null && score >= below && score < 100)
      .map(({ name, score }) => `${name} is wrong, and scores ${showScore(score)}, not under ${below}`),
  expectations: (evidence) =>
    rowsOf(evidence)
      .filter((solution) => !solution.asExpected && !survives(solution))
      .map(
        ({ name, unexpected, score, message }) =>
          `${name} ${unexpected}, ${message ?? `score ${showScore(score)}`}`,
      ),
};

function parseWaiver(waiver: string): { check: string; text: string } {
  const [check, ...rest] = waiver.split(":");
  if (!Object.hasOwn(CHECKS, check))
    throw new FarioError(
      `there is no check "${check}" to waive (there are: ${Object.keys(CHECKS).join(", ")})`,
    );
  return { check, text: rest.join(":").trim() };
}

/** Refuses a misspelt waiver before any work is done. */
export function assertWaivable({ waive = [] }: FindingOptions): void {
  for (const waiver of waive) parseWaiver(waiver);
}

export function listFindings(
  evidence: Evidence,
  options: FindingOptions,
): { findings: Finding[]; waived: Finding[] } {
  const all = Object.entries(CHECKS).flatMap(([check, find]) =>
    find(evidence, options).map((message) => ({ check, message })),
  );
  const waived = new Set<Finding>();
  for (const waiver of options.waive ?? []) {
    const { check, text } = parseWaiver(waiver);
    const covered = all.filter((finding) => finding.check === check && finding.message.includes(text));
    if (covered.length === 0) evidence.pack.task.session.warn(`the waiver "${waiver}" matches no finding`);
    for (const finding of covered) waived.add(finding);
  }
  return { findings: all.filter((finding) => !waived.has(finding)), waived: [...waived] };
}

/** A solution that could not be built or judged says nothing of the tests. */
export const wasJudged = ({ score, verdict }: SolutionAudit): boolean => score !== null && verdict !== "CE";

export const wasTried = (solution: SolutionAudit): boolean => solution.wrong && wasJudged(solution);

/** `untested` means that nothing was found, but that no wrong solution was there to be caught. */
export type Strength = "strong" | "weak" | "untested";

export function rateStrength(
  findings: readonly Finding[],
  solutions: readonly SolutionAudit[],
  mutants?: Mutants,
): Strength {
  if (findings.length > 0) return "weak";
  return solutions.some(wasTried) || (mutants?.caught ?? 0) > 0 ? "strong" : "untested";
}

export function describeStrength({
  strength,
  findings,
}: {
  strength: Strength;
  findings: readonly Finding[];
}): string {
  if (strength === "untested") return "untested: no findings, but there was no wrong solution to catch";
  return strength === "weak" ? `weak: ${counted(findings.length, "finding")}` : strength;
}
