import type { JudgedRun } from "../problem/evaluations/evaluation.js";
import type { Group } from "../problem/scoring.js";
import { type Executor, requestsInFlight } from "../run/executor.js";
import { SKIPPED } from "./test-result.js";

/**
 * One program's runs on a pack. A test is skipped when each of its groups has been lost by an earlier test. That
 * depends on the pack's order alone, so a run that was under way meanwhile is put aside, and `--jobs` changes nothing.
 */
export class Scoresheet {
  private readonly runs: (JudgedRun | undefined)[] = [];
  private readonly groupsByTest = new Map<number, Group[]>();
  private readonly lostAt = new Map<Group, number>();

  constructor(groups: readonly Group[], allTests = false) {
    if (allTests || groups.every(({ scoring, requires }) => scoring === "sum" && !requires)) return;
    for (const group of groups) {
      for (const test of new Set([...group.tests, ...(group.requires ?? [])]))
        this.groupsByTest.set(test, [...(this.groupsByTest.get(test) ?? []), group]);
    }
  }

  /**
   * How many tests to keep under way. Where some may be skipped, few are begun ahead of need, and fewer still when this
   * is one of several programs that keep the cores busy.
   */
  windowOn(executor: Pick<Executor, "jobs">, programs = 1): number {
    return this.groupsByTest.size === 0
      ? requestsInFlight(executor)
      : Math.ceil((2 * executor.jobs - 1) / programs);
  }

  record(test: number, run: JudgedRun): void {
    this.runs[test] = run;
    // A compile error is every test's verdict, and costs nothing to give.
    if (run.verdict === "JE" || run.verdict === "CE") return;
    for (const group of this.groupsByTest.get(test) ?? []) {
      const needsFullMarks = group.scoring === "pass-fail" || group.requires?.includes(test);
      const loses = needsFullMarks
        ? run.verdict !== "AC" || (run.score ?? 100) < 100
        : run.verdict !== "AC" && group.scoring !== "sum";
      if (loses) this.lostAt.set(group, Math.min(test, this.lostAt.get(group) ?? test));
    }
  }

  /** Undefined while it is still to be run. It is final once every earlier test has one. */
  at(test: number): JudgedRun | undefined {
    const isSkipped = this.groupsByTest.get(test)?.every((group) => (this.lostAt.get(group) ?? test) < test);
    return isSkipped ? SKIPPED : this.runs[test];
  }
}
