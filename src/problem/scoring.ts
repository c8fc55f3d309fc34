import type { Subtask } from "../../validators/subtask.js";
import { SAMPLE, type Scoring } from "./problem.js";

/** Tests that earn marks together. */
export interface Group {
  name: string;
  /** Of the problem's 100. */
  marks: number;
  /** Packages may also multiply their tests' scores. */
  scoring: Scoring | "product";
  /** Their places in the pack, in order. */
  tests: number[];
  /** Each test's part of the marks under `sum`, where they are not equal. */
  shares?: number[];
  /** Further tests that must earn full marks for it to earn any. */
  requires?: number[];
}

export interface Filed {
  subtask: string;
  /** Other subtasks that a package puts it in. */
  alsoIn?: readonly string[];
  /** Whether contestants see it, where its subtask does not tell: a package may score a sample, or give a secret test no marks. */
  isSample?: boolean;
}

export const isShownToContestants = ({ subtask, isSample }: Filed): boolean => isSample ?? subtask === SAMPLE;

interface Rules {
  subtasks: readonly Subtask[];
  scoring?: Scoring;
}

/** Clears the dust of floating-point sums, so that equal results compare equal in whatever order they add up. */
export const tidy = (score: number): number => Math.round(score * 1e9) / 1e9;

/** A formula that gives 99.99999999999999 means full marks, on which a whole subtask may hang. */
export const snapScore = (score: number): number =>
  [0, 100].find((end) => Math.abs(score - end) < 1e-9) ?? score;

/** A subtask, those that it includes, and those that they include. */
function includedBy({ subtasks }: Rules, name: string): Set<string> {
  const names = new Set([name]);
  for (const each of names)
    for (const other of subtasks.find((subtask) => subtask.name === each)?.includes ?? []) names.add(other);
  return names;
}

/**
 * The marks of a subtask without tests go to the others in proportion, and samples count only when there is
 * nothing else. `scoring` replaces whatever the problem says.
 */
export function groupTests(rules: Rules, tests: readonly Filed[], scoring?: Scoring): Group[] {
  const all = [...tests.keys()];
  const usual = scoring ?? rules.scoring ?? "sum";
  if (usual === "pass-fail") return [{ name: "all", marks: 100, scoring: usual, tests: all }];
  const groups = rules.subtasks
    .map(({ name, marks, scoring: own }): Group => {
      const names = includedBy(rules, name);
      return {
        name,
        marks,
        scoring: scoring ?? own ?? usual,
        tests: all.filter((test) => names.has(tests[test].subtask) || tests[test].alsoIn?.includes(name)),
      };
    })
    .filter((group) => group.tests.length > 0);
  const total = groups.reduce((sum, { marks }) => sum + marks, 0);
  if (total === 0) return [{ name: SAMPLE, marks: 100, scoring: usual, tests: all }];
  return groups.map((group) => ({ ...group, marks: (group.marks * 100) / total }));
}

/** Shares each subtask's marks evenly among its tests. Where they are not summed, that is only a test's nominal worth. */
export function weigh<Weighed extends Filed>(
  rules: Rules,
  tests: readonly Weighed[],
): (Weighed & { weight: number })[] {
  const weighed = tests.map((test) => ({ ...test, weight: 0 }));
  for (const group of groupTests(rules, tests, "sum")) {
    for (const test of group.tests) weighed[test].weight += group.marks / group.tests.length;
  }
  return weighed;
}

/** The marks that a group earns, given every test's score from 0 to 100. */
export function earnedBy(
  { marks, scoring, tests, shares, requires = [] }: Group,
  scores: readonly number[],
): number {
  if (requires.some((test) => scores[test] < 100)) return 0;
  if (scoring === "product") return tests.reduce((product, test) => (product * scores[test]) / 100, marks);
  if (scoring === "sum") {
    return tests.reduce(
      (sum, test, place) =>
        sum + ((shares ? marks * shares[place] : marks / tests.length) * scores[test]) / 100,
      0,
    );
  }
  const least = tests.reduce((lowest, test) => Math.min(lowest, scores[test]), 100);
  return scoring === "min" || least === 100 ? (marks * least) / 100 : 0;
}

export const totalScore = (groups: readonly Group[], scores: readonly number[]): number =>
  tidy(groups.reduce((sum, group) => sum + earnedBy(group, scores), 0));

/** The places of the tests that can cost marks. */
export const scoringTests = (groups: readonly Group[]): Set<number> =>
  new Set(
    groups.filter(({ marks }) => marks > 0).flatMap(({ tests, requires = [] }) => [...tests, ...requires]),
  );

/** The one group of a problem that is passed or failed as a whole. */
export const passFailGroup = (tests: Iterable<number>): Group => ({
  name: "all",
  marks: 100,
  scoring: "pass-fail",
  tests: [...new Set(tests)],
});
