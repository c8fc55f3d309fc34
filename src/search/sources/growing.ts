import { createRandom } from "../../../generators/random.js";
import type { CallOptions } from "../../problem/call-options.js";
import { FORMAT_FAMILY } from "../../problem/format/declared.js";
import { ImpossibleRecipe } from "../../problem/recipes.js";
import type { Task } from "../../problem/task.js";
import { JuryFault } from "../jury-fault.js";
import type { Candidate, Source, Turn } from "../model.js";
import { answerOf, HASTY_LIMITS, type TrialInput } from "../subject.js";
import { Refusal } from "../tally.js";
import { fromRecipe } from "./generated.js";

/** Sizes go up by one as far as this, and then by half. */
const TINY = 12;
const GROWTH = 1.5;
/** Step s opens at run s² times this. Without a reference, only large inputs can show that a program is slow. */
const PACE = { withReference: 3, alone: 0.05 };
const RUNS_AT_A_NEW_SIZE = 3;
const SHARE_OF_ANY_SIZE = 0.25;
/** Past this size, inputs get rarer as they get larger, so that a slow reference leaves time for the small ones. */
const CHEAP_SIZE = 200;
/** A reference that is slow up to this size is not slow for the size. */
const SURELY_FEASIBLE = 5;
const HASTY_ATTEMPTS = 3;
const MOST_ATTEMPTS = 12;

function listSizes(greatest: number): number[] {
  const sizes = [];
  for (let size = 1; size < greatest; size = size < TINY ? size + 1 : Math.round(size * GROWTH))
    sizes.push(size);
  return [...sizes, greatest];
}

/** Inputs of a format, which start tiny and grow for as long as the reference keeps up. */
export class GrowingInputs implements Source {
  private readonly sizes: number[];
  /** The least size that the reference failed for, and how. */
  private limit?: { size: number; fault: string };

  /** Where the format `isGuessed`, a reference that crashes on a small input shows that the input is not allowed. */
  constructor(
    private readonly task: Task,
    greatestSize: number,
    private readonly seed: string,
    private readonly isGuessed: boolean,
  ) {
    this.sizes = listSizes(greatestSize);
    const { session } = task;
    session.atEnd(
      () => this.limit && session.warn(`sizes were kept under ${this.limit.size}, where ${this.limit.fault}`),
    );
  }

  *next({ index }: Turn): Generator<Candidate> {
    for (let attempt = 0; attempt <= MOST_ATTEMPTS; attempt++) {
      const size = this.sizeAt(index, attempt);
      const candidate = fromRecipe(this.task.generators, {
        recipe: { family: FORMAT_FAMILY, parameters: { n: size, mixed: 1 } },
        seed: `${this.seed}/${index}/${attempt}/0`,
        isLarge: false,
      });
      yield {
        ...candidate,
        make: async (options) =>
          this.solved(await candidate.make(options), size, attempt < HASTY_ATTEMPTS, options),
      };
    }
  }

  private async solved(
    trial: TrialInput,
    size: number,
    isHasty: boolean,
    options?: CallOptions,
  ): Promise<TrialInput> {
    try {
      await answerOf(this.task, trial, { limits: isHasty ? HASTY_LIMITS : undefined, ...options });
      return trial;
    } catch (error) {
      if (!(error instanceof JuryFault && error.isFailedRun) || (error.timedOut && !isHasty)) throw error;
      const [fault] = error.message.replace(`${this.task.info.id}: `, "").split(/ \(family |\n/);
      const isForSize = size > (error.timedOut ? SURELY_FEASIBLE : TINY);
      if (isForSize && size < (this.limit?.size ?? Number.POSITIVE_INFINITY)) this.limit = { size, fault };
      if (!(isForSize || error.timedOut || this.isGuessed)) throw error;
      // A brute force is meant to be slow on large inputs, so that is no fault to show.
      throw isForSize && error.timedOut ? new ImpossibleRecipe(fault) : new Refusal(fault, { cause: error });
    }
  }

  private sizeAt(index: number, attempt: number): number {
    const hasReference = this.task.solver.program !== undefined;
    const pace = hasReference ? PACE.withReference : PACE.alone;
    const step = Math.floor(Math.sqrt(index / pace));
    // Where tiny inputs are refused, later attempts go a little higher.
    const open = this.sizes
      .slice(0, step + attempt + 1)
      .filter((size) => size < (this.limit?.size ?? size + 1));
    const isNew = open.length === step + 1 && index - pace * step * step < RUNS_AT_A_NEW_SIZE;
    if (isNew) return open[step];
    const random = createRandom(`size ${this.seed}/${index}/${attempt}`);
    const any = !hasReference && random.chance(0.5) ? open[open.length - 1] : random.pick(open);
    const isTaken = random.chance(SHARE_OF_ANY_SIZE) && (!hasReference || random.float() * any <= CHEAP_SIZE);
    return isTaken ? any : random.pick(open.slice(0, TINY));
  }
}
