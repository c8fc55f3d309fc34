import type { Test } from "../../pack/pack.js";
import { type Failure, findFailure, type Subject, toTrialInput } from "../../search/subject.js";
import type { Trial } from "../trials.js";

/** A search's score varies by this much from run to run. */
const SCORE_NOISE = 10;

/** Runs mutants on tests, first those that have caught the most, and among equals the smallest. */
export class MutantRunner {
  private readonly catches = new Map<string, number>();

  constructor(
    trials: readonly Trial[],
    private readonly original?: Trial,
  ) {
    for (const name of trials.flatMap(({ row }) => row.caughtBy)) this.credit(name);
  }

  async run(subject: Subject, tests: readonly Test[]): Promise<Failure | undefined> {
    const catchesOf = ({ name }: Test): number => this.catches.get(name) ?? 0;
    for (const test of tests.toSorted((a, b) => catchesOf(b) - catchesOf(a) || a.input.size - b.input.size)) {
      const usual = this.original?.result.tests.find(({ name }) => name === test.name)?.score ?? 100;
      const minScore = subject.task.scorer.relative ? usual - SCORE_NOISE : usual;
      const failure = await findFailure({ ...subject, minScore, isRemembered: true }, toTrialInput(test));
      if (failure && failure.verdict !== "CE") this.credit(test.name);
      if (failure) return failure;
    }
  }

  private credit(name: string): void {
    this.catches.set(name, (this.catches.get(name) ?? 0) + 1);
  }
}
