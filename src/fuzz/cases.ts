import { highestValue, type Parameter, type ParameterValues, type Recipe } from "../../generators/family.js";
import { createRandom, type Random } from "../../generators/random.js";
import type { Subtask } from "../../validators/subtask.js";
import type { Problem } from "../problem/definition.js";
import { familyNamed } from "../problem/functions/generate.js";
import { subtaskNamed } from "../problem/functions/input.js";
import { FarioError } from "../system/errors.js";

/** Narrows the inputs that are drawn. */
export interface CaseFilter {
  family?: string;
  subtask?: string;
  /** Values that every input must have. */
  parameters?: ParameterValues;
}

export interface Case {
  recipe: Recipe;
  seed: string;
  /** Worth sending to another thread. */
  large: boolean;
}

const TINY_SPAN = 7;
const MEDIUM_SPAN = 40;

/** Mostly tiny, where slips of logic show and runs are cheap; one run in 32 is at full size. */
function drawSize(random: Random, index: number, min: number, max: number): number {
  if (index % 32 === 31) return max;
  if (index % 32 === 15) return random.int(min, max);
  return random.int(min, Math.min(max, min + (index % 4 === 2 ? MEDIUM_SPAN : TINY_SPAN)));
}

/** Undefined leaves the family its default. */
function drawValue(random: Random, parameter: Parameter, max: number): number | undefined {
  const { min } = parameter;
  if (random.chance(parameter.default === undefined ? 0.25 : 0.5)) return undefined;
  const roll = random.float();
  if (roll < 0.2) return random.pick([min, max]);
  return roll < 0.6 ? random.int(min, max) : min - 1 + random.logInt(1, max - min + 1);
}

/** The inputs of one fuzzing seed. Each depends on its index alone, so neither on order nor on threads. */
export class Cases {
  private readonly families;
  private readonly subtask?: Subtask;
  /** The recipes of the problem's packs, which hold what its setter knows to be hard. */
  private readonly planned: readonly Recipe[];

  constructor(
    problem: Problem,
    private readonly seed: string,
    private readonly filter: CaseFilter,
  ) {
    const fixed = Object.keys(filter.parameters ?? {});
    this.subtask = subtaskNamed(problem, filter.subtask);
    const unfiltered = !filter.family && !filter.subtask && fixed.length === 0;
    this.planned = unfiltered ? createRandom(`plan ${seed}`).shuffle(problem.plan ?? []) : [];
    this.families = filter.family
      ? [familyNamed(problem, filter.family)]
      : problem.families.filter(({ parameters = {} }) =>
          fixed.every((name) => Object.hasOwn(parameters, name)),
        );
    if (this.families.length === 0)
      throw new FarioError(`no family of ${problem.id} has: ${fixed.join(", ")}`);
  }

  /** A later `attempt` stands in for one whose parameters turned out impossible. */
  draw(index: number, attempt: number): Case {
    const seed = attempt === 0 ? `${this.seed}/${index}` : `${this.seed}/${index}/${attempt}`;
    if (index % 16 === 7 && this.planned.length > 0) {
      const { family, parameters, subtask } = this.planned[(index >> 4) % this.planned.length];
      return { recipe: { family, parameters, subtask }, seed, large: true };
    }
    const random = createRandom(`case ${seed}`);
    const family = random.pick(this.families);
    const parameters: Record<string, number> = {};
    for (const [name, parameter] of Object.entries(family.parameters ?? {})) {
      const max = highestValue(parameter, this.subtask);
      const value =
        name === "n" ? drawSize(random, index, parameter.min, max) : drawValue(random, parameter, max);
      if (value !== undefined) parameters[name] = value;
    }
    Object.assign(parameters, this.filter.parameters);
    const large = !(parameters.n <= (family.parameters?.n?.min ?? 0) + TINY_SPAN);
    return { recipe: { family: family.name, parameters, subtask: this.filter.subtask }, seed, large };
  }
}
