import { NoInputFound } from "../problem/format/declared.js";
import { ImpossibleRecipe, InvalidGenerated } from "../problem/recipes.js";
import { InvalidInput } from "../problem/validation.js";
import { FarioError } from "../system/errors.js";
import { counted } from "../system/figures.js";
import { HashFilter } from "./hash-filter.js";
import { NO_ANSWER, type TrialInput } from "./subject.js";

/** A source's own reason to do without an input. */
export class Refusal extends FarioError {}

/** Whether this only means that a candidate gave no valid input. Any other error is a fault, which ends a search. */
export const isRefusal = (error: unknown): boolean =>
  [Refusal, ImpossibleRecipe, InvalidGenerated, NoInputFound, InvalidInput].some(
    (kind) => error instanceof kind,
  );

const MOST_REFUSED_IN_A_ROW = 400;
/** A format that gives no input more often than this, before it has given one, has none. Each try is long. */
const MOST_FRUITLESS_DRAWS = 4;
/** A generator that gives no more inputs than this, in many more runs, is not using its seed. */
const FEW_INPUTS = 12;
const RUNS_PER_INPUT = 10;

/** What became of a search's candidates. */
export class Tally {
  runs = 0;
  distinct = 0;
  /** Of valid inputs, whether they were run or had been seen. */
  large = 0;
  /** Runs that had no answer to be held against. */
  unanswered = 0;
  largestBytes = 0;
  /** Valid inputs that were not run, as they had been seen. */
  repeats = 0;
  /** Impossible parameters are too common, and too cheap, to count. */
  refused = 0;
  private readonly firstRefusals = new Map<unknown, Error>();
  private readonly inputs = new HashFilter();
  private refusedInARow = 0;
  private fruitlessDraws = 0;

  countRun({ input: { hash, size }, isLarge, answer }: TrialInput): void {
    this.runs++;
    if (isLarge) this.large++;
    if (answer?.output === NO_ANSWER) this.unanswered++;
    this.largestBytes = Math.max(this.largestBytes, size);
    if (this.inputs.add(hash)) this.distinct++;
    this.refusedInARow = 0;
  }

  countRepeat({ isLarge }: TrialInput): void {
    if (isLarge) this.large++;
    this.repeats++;
    this.refusedInARow = 0;
  }

  countRefusal(error: Error): void {
    if (!(error instanceof ImpossibleRecipe)) this.refused++;
    this.refusedInARow++;
    if (error instanceof NoInputFound) this.fruitlessDraws++;
    const { constructor: kind } = error.cause instanceof Error ? error.cause : error;
    if (!this.firstRefusals.has(kind)) this.firstRefusals.set(kind, error);
  }

  /** The first of each class. */
  get refusals(): Error[] {
    return [...this.firstRefusals.values()];
  }

  /** Of valid inputs. */
  get tried(): number {
    return this.runs + this.repeats;
  }

  get formatHasNoInput(): boolean {
    return this.tried === 0 && this.fruitlessDraws > MOST_FRUITLESS_DRAWS;
  }

  get isStuck(): boolean {
    return this.refusedInARow >= MOST_REFUSED_IN_A_ROW;
  }

  /** Every input was the same, so passing them all shows no more than passing one. */
  get isConstant(): boolean {
    return this.distinct === 1 && this.tried > 1;
  }

  get varietyWarning(): string | undefined {
    const isPoor =
      this.distinct <= FEW_INPUTS && this.runs >= RUNS_PER_INPUT * this.distinct && this.runs > 0;
    if (!this.isConstant && !isPoor) return undefined;
    return `${this.runs} runs had only ${counted(this.distinct, "different input")}: does the generator use its seed? A program gets one where its arguments have {seed}`;
  }
}
