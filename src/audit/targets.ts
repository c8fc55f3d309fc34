// The solutions that a pack is strengthened against, and their scores as it grows.
import { addedTestsPath } from "../pack/added-tests.js";
import type { Pack, Test } from "../pack/pack.js";
import type { Scoring } from "../problem/problem.js";
import { DEFAULT_SEED } from "../problem/recipes.js";
import { isRejected } from "../problem/submission.js";
import type { RunLimits } from "../run/executor.js";
import { findFailure, type Subject, type TrialInput, toTrialInput } from "../search/subject.js";
import { mapLimited } from "../system/concurrency.js";
import { Declared, MOST_ADDED, type Standing } from "./declared.js";
import type { GrowingPack } from "./growing-pack.js";
import type { Trial } from "./trials.js";

export interface Target {
  name: string;
  subject: Subject;
  seed: string;
  /** A package's solution may only have to lose one subtask, and not count as wrong. */
  isWrong: boolean;
  declared: Declared;
  /** Its score on each test of the pack as it stands. */
  scores: number[];
}

/** A failing input that may become a test, and the scores on it that are known. */
export interface Prospect {
  test: Test;
  scores: Map<Target, number>;
}

export const scoresOf = ({ result }: Trial): number[] => result.tests.map(({ score }) => score ?? 0);

export async function prepareTarget(
  pack: Pack,
  trial: Trial,
  { limits, scoring }: { limits: RunLimits; scoring?: Scoring },
): Promise<Target[]> {
  const { task } = pack;
  const { name, expected } = trial.example;
  const program = await task.evaluation.builder.build(trial.example.program);
  if (isRejected(program)) return [];
  const losesMarksOnly = task.scorer.relative && expected.verdicts.every((verdict) => verdict === "AC");
  // Tests that will be committed must tell nothing of a secret seed.
  const packSeed = addedTestsPath(task) === undefined ? (pack.seed ?? "") : DEFAULT_SEED;
  return [
    {
      name,
      subject: { task, program, limits, minScore: losesMarksOnly ? 100 : undefined },
      seed: `${packSeed}/${name}`,
      isWrong: trial.row.wrong,
      declared: new Declared(task, expected, scoring),
      scores: scoresOf(trial),
    },
  ];
}

export class Targets {
  /** Those that declare what they lose. They are scored on every new test, and keep what they declare that they win. */
  readonly declaring: readonly Target[];

  /** `pack` has only the tests that count. */
  constructor(
    private readonly pack: Pack,
    private readonly growing: GrowingPack,
    readonly all: readonly Target[],
  ) {
    this.declaring = all.filter(({ declared }) => declared.asksForLosses);
  }

  get tests(): Test[] {
    return [...this.pack.tests, ...this.growing.added];
  }

  get hasRoom(): boolean {
    return this.growing.added.length < MOST_ADDED;
  }

  /** The hashes of the inputs that the pack has. */
  hashes(): Set<string> {
    return new Set(this.growing.tests.map(({ input }) => input.hash));
  }

  standingOf({ scores }: Target): Standing {
    return { tests: this.tests, scores };
  }

  /**
   * Files an input that `target` fails in `subtask`, or else in the tightest one where it takes no declared win.
   * It is undefined if there is no such place.
   */
  async prospectOf(
    found: TrialInput,
    target: Target,
    score: number,
    subtask?: string,
  ): Promise<Prospect | undefined> {
    const filings = await this.growing.filingsOf(found, target.name, subtask);
    if (filings.length === 0) return undefined;
    const scores = new Map([[target, score]]);
    await this.score({ test: filings[0], scores }, this.declaring);
    const test = filings
      .filter((filed) => !this.takesWin({ test: filed, scores }))
      .find((filed) => subtask === undefined || filed.subtask === subtask);
    return test && { test, scores };
  }

  async score({ test, scores }: Prospect, targets: readonly Target[]): Promise<void> {
    const unknown = targets.filter((target) => !scores.has(target));
    await mapLimited(unknown, this.pack.task.session.jobs, async (target) => {
      const failure = await findFailure({ ...target.subject, minScore: 100 }, toTrialInput(test));
      scores.set(target, failure?.score ?? 100);
    });
  }

  add({ test, scores }: Prospect): void {
    for (const target of this.all) target.scores.push(scores.get(target) ?? 100);
    this.growing.add(test);
  }

  /** The declaration is then false, which the user must hear of, since the pack will not show it. */
  private takesWin({ test, scores }: Prospect): boolean {
    return this.declaring.some((target) => {
      const won = target.declared.winTakenBy(test, scores.get(target) ?? 100);
      if (won !== undefined)
        this.pack.task.session.warn(
          `${target.name} declares that it wins subtask ${won}, but fails an input that fits there; the input is kept out of that subtask`,
        );
      return won !== undefined;
    });
  }
}
