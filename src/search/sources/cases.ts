import {
  highestValue,
  lowestValue,
  type Parameter,
  type ParameterValues,
  type Recipe,
} from "../../../generators/family.js";
import { createRandom, type Random } from "../../../generators/random.js";
import type { Subtask } from "../../../validators/subtask.js";
import { subtaskNamed } from "../../problem/lookup.js";
import { familyNamed } from "../../problem/recipes.js";
import type { FamilyInfo, Task } from "../../problem/task.js";
import { FarioError } from "../../system/errors.js";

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
  isLarge: boolean;
  about?: string;
}

/** How far above the least a size may be. */
const SPAN = { tiny: 7, medium: 40, any: Number.POSITIVE_INFINITY };
const RUNS_PER_PLANNED = 16;

export type Size = keyof typeof SPAN | "full";

/** Mostly tiny, where slips of logic show and runs are cheap. */
function sizeOfRun(index: number): Size {
  if (index % 32 === 31) return "full";
  if (index % 32 === 15) return "any";
  return index % 4 === 2 ? "medium" : "tiny";
}

const drawSize = (random: Random, size: Size, min: number, max: number): number =>
  size === "full" ? max : random.int(min, Math.min(max, min + SPAN[size]));

/** Undefined leaves the family its default. */
function drawValue(random: Random, parameter: Parameter, min: number, max: number): number | undefined {
  if (random.chance(parameter.default === undefined ? 0.25 : 0.5)) return undefined;
  const roll = random.float();
  if (roll < 0.2) return random.pick([min, max]);
  return roll < 0.6 ? random.int(min, max) : min - 1 + random.logInt(1, max - min + 1);
}

/** The families that can be asked for an input of a subtask. Nothing but its plan keeps a program within one. */
export function familiesWithin({ generators }: Task, subtask?: string): readonly FamilyInfo[] {
  const recipes = subtask ? generators.recipes?.() : undefined;
  return generators.families.filter(
    ({ name, takesArgs }) =>
      !takesArgs || !recipes || recipes.some((each) => each.family === name && each.subtask === subtask),
  );
}

/** The inputs of one fuzzing seed. Each depends on its index alone, so neither on order nor on threads. */
export class Cases {
  private readonly families;
  private readonly subtask?: Subtask;
  /** The recipes of the problem's packs, which hold what its setter knows to be hard. */
  private readonly recipes: readonly Recipe[];
  private readonly planned: readonly Recipe[];

  constructor(
    task: Task,
    private readonly seed: string,
    private readonly filter: CaseFilter,
  ) {
    const fixed = Object.keys(filter.parameters ?? {});
    this.subtask = subtaskNamed(task.info, filter.subtask);
    const unfiltered = !filter.family && !filter.subtask && fixed.length === 0;
    this.recipes = task.generators.recipes?.() ?? [];
    this.planned = unfiltered ? createRandom(`plan ${seed}`).shuffle(this.recipes) : [];
    this.families = filter.family
      ? [familyNamed(task.info.id, task.generators.families, filter.family)]
      : familiesWithin(task, filter.subtask).filter(({ parameters = {} }) =>
          fixed.every((name) => Object.hasOwn(parameters, name)),
        );
    if (this.families.length === 0)
      throw new FarioError(
        fixed.length > 0
          ? `no family of ${task.info.id} has: ${fixed.join(", ")}`
          : `${task.info.id} has no generator to draw inputs from`,
      );
  }

  get plannedCount(): number {
    return this.planned.length;
  }

  /** A later `attempt` stands in for one that was refused. */
  readonly draw = (index: number, attempt: number): Case =>
    index % RUNS_PER_PLANNED === 7 && this.planned.length > 0
      ? this.drawPlanned(Math.floor(index / RUNS_PER_PLANNED), this.seedOf(index, attempt))
      : this.drawSized(sizeOfRun(index), this.seedOf(index, attempt));

  /** Only draws that are seldom small: the plan's recipes, any size and full size. */
  readonly drawLarge = (index: number, attempt: number): Case => {
    const seed = this.seedOf(`large/${index}`, attempt);
    if (index % 2 === 0 && this.planned.length > 0) return this.drawPlanned(index / 2, seed);
    return this.drawSized(index % 4 === 1 ? "any" : "full", seed);
  };

  /** The plan's recipes in a shuffled order, without their slow searches. */
  drawPlanned(place: number, seed: string): Case {
    const { family, parameters, args, subtask } = this.planned[place % this.planned.length];
    const declared = Object.entries(this.families.find(({ name }) => name === family)?.parameters ?? {});
    const quick = declared.flatMap(([name, { whenFuzzing }]) =>
      whenFuzzing === undefined ? [] : [[name, whenFuzzing]],
    );
    const values = quick.length > 0 ? { ...parameters, ...Object.fromEntries(quick) } : parameters;
    return { recipe: { family, parameters: values, args, subtask }, seed, isLarge: true };
  }

  /** A family that has no size may give a large input for any. */
  drawSized(size: Size, seed: string): Case {
    const random = createRandom(`case ${seed}`);
    const family = random.pick(this.families);
    const parameters: Record<string, number> = {};
    for (const [name, parameter] of Object.entries(family.parameters ?? {})) {
      const [min, max] = [lowestValue(parameter, this.subtask), highestValue(parameter, this.subtask)];
      const value =
        parameter.whenFuzzing ??
        (name === "n" ? drawSize(random, size, min, max) : drawValue(random, parameter, min, max));
      if (value !== undefined) parameters[name] = value;
    }
    Object.assign(parameters, this.filter.parameters);
    const isLarge = !(parameters.n <= (family.parameters?.n?.min ?? 0) + SPAN.tiny);
    return {
      recipe: {
        family: family.name,
        parameters,
        args: this.drawArgs(random, family),
        subtask: this.filter.subtask,
      },
      seed,
      isLarge,
    };
  }

  private seedOf(run: number | string, attempt: number): string {
    return attempt === 0 ? `${this.seed}/${run}` : `${this.seed}/${run}/${attempt}`;
  }

  /** Only the plan knows what arguments a program wants. Those with a seed give new inputs. */
  private drawArgs(random: Random, { name, takesArgs }: FamilyInfo): readonly string[] | undefined {
    if (takesArgs !== "planned") return undefined;
    const { subtask } = this.filter;
    const own = this.recipes.filter(({ family }) => family === name);
    const fitting = own.filter((recipe) => subtask === undefined || recipe.subtask === subtask);
    const choices = fitting.length > 0 ? fitting : own;
    const seeded = choices.filter(({ args = ["{seed}"] }) => args.some((arg) => arg.includes("{seed}")));
    return choices.length === 0 ? undefined : random.pick(seeded.length > 0 ? seeded : choices).args;
  }
}
