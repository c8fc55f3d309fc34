import { NoInputFound } from "../problem/format/declared.js";
import { PartFault } from "../problem/programs/part.js";
import { describeRecipe, ImpossibleRecipe, RefusedBySubtask } from "../problem/recipes.js";
import type { Answer } from "../problem/task.js";
import { InvalidInput } from "../problem/validation.js";
import type { Program } from "../run/program.js";
import { type Counts, readCounts } from "../search/observers/work.js";
import { type Failure, measure, type Subject } from "../search/subject.js";
import { Data } from "../system/data.js";
import { FarioError } from "../system/errors.js";
import type { Candidate, Space } from "./space.js";

/** An input that the program has been run on under the real limits. */
export interface Tried {
  candidate: Candidate;
  input: Data;
  seconds: number;
  /** It has failed three times running. */
  failure?: Failure;
}

export interface Probe {
  input: Data;
  /** The one for the real program, or the other for the program that counts. */
  seconds?: number;
  counts?: Counts;
  /** The program that counts ran out of time. */
  isEndless?: boolean;
}

const CONFIRMATIONS = 2;

const isRefusal = (error: unknown): boolean =>
  [ImpossibleRecipe, RefusedBySubtask, NoInputFound, InvalidInput].some((kind) => error instanceof kind);

/** Runs the program on candidates, and keeps the one that breaks it, or else the slowest. */
export class Prober {
  best?: Tried;
  runs = 0;
  refused = 0;
  /** The first input that the problem's own solution failed on. */
  referenceFault?: string;
  /** Each full-size candidate's time. */
  readonly timed: { candidate: Candidate; cost: number }[] = [];
  private readonly seen = new Set<string>();

  constructor(
    private readonly subject: Subject,
    private readonly space: Space,
  ) {}

  get isDone(): boolean {
    return this.best?.failure !== undefined;
  }

  /** Undefined for an input that is invalid, has been tried, or is too much for the problem's own solution. */
  async probe(candidate: Candidate, counting?: Program): Promise<Probe | undefined> {
    const input = await this.make(candidate);
    const key = `${input?.hash} ${counting === undefined}`;
    if (!input || this.seen.has(key) || this.isDone) return undefined;
    this.seen.add(key);
    const name = describeRecipe(candidate.recipe, candidate.seed);
    const answer = await this.solve(input, name, candidate);
    if (!answer || this.isDone) return undefined;
    try {
      this.runs++;
      if (!counting) return { input, seconds: await this.runReally(candidate, { name, input }, answer) };
      const { failure, stderr } = await measure(
        { ...this.subject, program: counting },
        { name, input, answer },
      );
      if (failure && failure.verdict !== "CE") await this.runReally(candidate, { name, input }, answer);
      return { input, counts: readCounts(stderr), isEndless: failure?.verdict === "TLE" };
    } finally {
      answer.output.discard();
    }
  }

  private async make({ text, recipe, seed, isFull }: Candidate): Promise<Data | undefined> {
    try {
      if (text !== undefined)
        return (await this.subject.task.validator.accept(Data.of(text), "a changed input")).data;
      return (await this.space.generate(recipe, seed, { inWorker: isFull })).data;
    } catch (error) {
      if (!isRefusal(error)) throw error;
      this.refused++;
      return undefined;
    }
  }

  private async solve(input: Data, name: string, { isFull }: Candidate): Promise<Answer | undefined> {
    const { task, limits, minScore } = this.subject;
    // Whether a relatively scored output is valid can be told without the reference's.
    if (task.scorer.relative && minScore === undefined) return { output: Data.EMPTY };
    try {
      return await task.solver.solve(input, name, { inWorker: isFull, limits });
    } catch (error) {
      if (!(error instanceof PartFault)) throw error;
      this.referenceFault ??= error.message;
      return undefined;
    }
  }

  private async runReally(
    candidate: Candidate,
    test: { name: string; input: Data },
    answer: Answer,
  ): Promise<number> {
    const first = await measure(this.subject, { ...test, answer });
    if (first.failure?.verdict === "CE")
      throw new FarioError(`the program does not compile:\n${first.failure.message}`);
    let { failure, seconds } = first;
    for (let again = 0; failure && again < CONFIRMATIONS && !this.isDone; again++)
      ({ failure, seconds } = await measure(this.subject, { ...test, answer }));
    if (candidate.isFull) this.timed.push({ candidate, cost: seconds });
    if (!this.isDone && (failure || seconds > (this.best?.seconds ?? -1)))
      this.best = { candidate, input: test.input, seconds, failure };
    return seconds;
  }
}
