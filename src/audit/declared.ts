// How far a solution's scores are from what it declares. It runs nothing.

import type { Scoring } from "../problem/problem.js";
import type { Expectation } from "../problem/results.js";
import { earnedBy, type Filed, type Group, groupTests, totalScore } from "../problem/scoring.js";
import type { Task } from "../problem/task.js";
import { allowsScore } from "./expectations.js";

export const MOST_ADDED = 200;
/** A test that takes less than this from the scores, in all, is not worth its place. */
export const LEAST_GAIN = 0.05;

/** The tests of a pack, and one solution's score on each. */
export interface Standing {
  tests: readonly Filed[];
  scores: readonly number[];
}

/** A declared range of scores, and the score that it speaks of. A subtask has none under `pass-fail`. */
interface Range {
  expected: Expectation;
  score?: number;
}

const withTest = ({ tests, scores }: Standing, subtask: string, score: number): Standing => ({
  tests: [...tests, { subtask }],
  scores: [...scores, score],
});

const excessOf = ({ expected, score }: Range): number =>
  score === undefined || allowsScore(expected, score) ? 0 : Math.max(0, score - expected.maxScore);

const isTooLow = ({ expected, score }: Range): boolean =>
  score !== undefined && score < expected.minScore && !allowsScore(expected, score);

export class Declared {
  /** The subtasks that it declares it wins, and those in which it declares that it fails a test. */
  private readonly won: string[];
  private readonly failed: string[];

  constructor(
    private readonly task: Task,
    private readonly expected: Expectation,
    private readonly scoring?: Scoring,
  ) {
    const { subtasks = [] } = expected;
    const marksOf = (subtask: string): number =>
      task.info.subtasks.find(({ name }) => name === subtask)?.marks ?? 0;
    const wins = subtasks.filter((each) => {
      const marks = marksOf(each.subtask);
      return (
        allowsScore(each, marks) && (each.verdicts.join() === "AC" || (marks > 0 && each.minScore >= marks))
      );
    });
    this.won = wins.map(({ subtask }) => subtask);
    this.failed = subtasks.filter(({ verdicts }) => !verdicts.includes("AC")).map(({ subtask }) => subtask);
  }

  /** Whether it says more of what it must lose than that it is wrong somewhere. */
  get asksForLosses(): boolean {
    const { maxScore, subtasks = [] } = this.expected;
    return maxScore < 100 || subtasks.some(({ subtask }) => !this.won.includes(subtask));
  }

  isTooSlowIn(subtask: string): boolean {
    const own = this.expected.subtasks?.find((each) => each.subtask === subtask);
    return (own ?? this.expected).verdicts.includes("TLE");
  }

  /** The subtask that it declares it wins, and that a test with this score would take from it. */
  winTakenBy(test: Filed, score: number): string | undefined {
    if (!this.isFailing(score)) return undefined;
    return this.subtaskGroups([test]).find(({ name }) => this.won.includes(name))?.name;
  }

  /**
   * Where a failed test would help. The subtasks that it names come first. A score is then taken from the loosest
   * subtask down, as a solution with part marks is usually meant to keep the tight ones.
   */
  subtasksToLose(standing: Standing): string[] {
    if (!this.asksForLosses) return [];
    const names = this.task.info.subtasks.map(({ name }) => name);
    const named = names.filter((name) => this.expected.subtasks?.some(({ subtask }) => subtask === name));
    return [...new Set([...named, ...names.toReversed()])].filter((name) =>
      this.isHelpedBy(standing, name, 0),
    );
  }

  /** Whether a new test brings it nearer to what it declares, and takes nothing that it should keep. */
  isHelpedBy(standing: Standing, subtask: string, score: number): boolean {
    if (this.winTakenBy({ subtask }, score) !== undefined) return false;
    const next = withTest(standing, subtask, score);
    const [before, after, lowest] = [standing, next, this.atWorst(standing)].map((each) =>
      this.rangesIn(each),
    );
    if (after.some((range, place) => isTooLow(range) && (range.score ?? 0) < (before[place].score ?? 0)))
      return false;
    if (this.failed.some((name) => this.passes(standing, name) && !this.passes(next, name))) return true;
    return before.some((range, place) => {
      const [was, is] = [range, after[place]].map(excessOf);
      // Summed marks never fall to 0 while a test is passed, and trying would only fill the pack.
      return was > 0 && excessOf(lowest[place]) === 0 && (is === 0 || was - is >= LEAST_GAIN);
    });
  }

  /** Whether the subtask has tests, and it fails none. */
  passes({ tests, scores }: Standing, subtask: string): boolean {
    const group = this.subtaskGroups(tests).find(({ name }) => name === subtask);
    return group?.tests.every((test) => !this.isFailing(scores[test])) ?? false;
  }

  /** Where scores are relative, a valid output that is not the best is still accepted. */
  private isFailing(score: number): boolean {
    return this.task.scorer.relative ? score === 0 : score < 100;
  }

  private subtaskGroups(tests: readonly Filed[]): Group[] {
    // Equal marks keep a subtask that has none from being merged into the samples.
    const subtasks = this.task.info.subtasks.map((subtask) => ({ ...subtask, marks: 1 }));
    return groupTests({ subtasks }, tests, "sum");
  }

  private rangesIn({ tests, scores }: Standing): Range[] {
    const groups = groupTests(this.task.info, tests, this.scoring);
    const inSubtasks = (this.expected.subtasks ?? []).map((expected) => {
      const group = groups.find(({ name }) => name === expected.subtask);
      return { expected, score: group && earnedBy(group, scores) };
    });
    return [{ expected: this.expected, score: totalScore(groups, scores) }, ...inSubtasks];
  }

  /** With as many failed tests as may be added, in every subtask that it may lose. */
  private atWorst({ tests, scores }: Standing): Standing {
    const failed = this.task.info.subtasks
      .map(({ name }) => ({ subtask: name }))
      .filter((test) => this.winTakenBy(test, 0) === undefined)
      .flatMap((test) => new Array<Filed>(MOST_ADDED).fill(test));
    return { tests: [...tests, ...failed], scores: [...scores, ...failed.map(() => 0)] };
  }
}
