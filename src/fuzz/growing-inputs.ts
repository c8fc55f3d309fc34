import { createRandom } from "../../generators/random.js";
import { FORMAT_FAMILY } from "../problem/format/declared.js";
import { PartFault } from "../problem/programs/part.js";
import type { Task } from "../problem/task.js";
import type { Case } from "../search/sources/cases.js";
import { HASTY_LIMITS } from "../search/subject.js";
import { type GeneratedInput, generated } from "../search/trial-inputs.js";
import { counted } from "../system/figures.js";

/** Sizes go up by one as far as this, and then by half. */
const TINY = 12;
const GROWTH = 1.5;
/** Step s opens at run s² times this. Without a reference, only large inputs can show that a program is slow. */
const PACE = { withReference: 3, alone: 0.05 };
const RUNS_AT_A_NEW_SIZE = 3;
const SHARE_OF_ANY_SIZE = 0.25;
/** Past this size, inputs get rarer as they get larger, so that a slow reference leaves time for the small ones. */
const CHEAP_SIZE = 200;
/** A reference that fails up to this size does not fail for the size. */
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
export class GrowingInputs {
  private readonly sizes: number[];
  /** The least size that the reference failed for, and how. */
  private limit?: { size: number; fault: string };
  private passedOver: string[] = [];

  /** Where the format `isGuessed`, a reference that crashes on a small input shows that the input is not allowed. */
  constructor(
    private readonly task: Task,
    greatestSize: number,
    private readonly seed: string,
    private readonly isGuessed: boolean,
  ) {
    this.sizes = listSizes(greatestSize);
    task.session.atEnd(() => this.warn());
  }

  async at(index: number): Promise<GeneratedInput> {
    const { task } = this;
    for (let attempt = 0; ; attempt++) {
      const size = this.sizeAt(index, attempt);
      const drawn = await generated(task, {
        draw: (_, redraw) => this.caseOf(size, `${index}/${attempt}/${redraw}`),
      })(index);
      const limits = attempt < HASTY_ATTEMPTS ? HASTY_LIMITS : undefined;
      try {
        return { ...drawn, answer: await task.solver.solve(drawn.input, drawn.name, { limits }) };
      } catch (error) {
        if (!(error instanceof PartFault) || attempt === MOST_ATTEMPTS) throw error;
        if (error.timedOut && !limits) throw error;
        this.learnFrom(error, size);
        drawn.input.discard();
      }
    }
  }

  private learnFrom(error: PartFault, size: number): void {
    const [fault] = error.message.replace(`${this.task.info.id}: `, "").split(/ \(family |\n/);
    if (size > SURELY_FEASIBLE && (error.timedOut || size > TINY)) {
      if (size < (this.limit?.size ?? Number.POSITIVE_INFINITY)) this.limit = { size, fault };
    } else if (error.timedOut || this.isGuessed) this.passedOver.push(fault);
    else throw error;
  }

  private caseOf(size: number, draw: string): Case {
    const recipe = { family: FORMAT_FAMILY, parameters: { n: size, mixed: 1 } };
    return { recipe, seed: `${this.seed}/${draw}`, large: false };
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

  private warn(): void {
    const { limit, passedOver, task } = this;
    if (limit) task.session.warn(`sizes were kept under ${limit.size}, where ${limit.fault}`);
    if (passedOver.length > 0)
      task.session.warn(`${counted(passedOver.length, "input")} could not be tried, as ${passedOver[0]}`);
  }
}
