// A large input that the setter's own rule refuses is costly, so shapes are first tried on small ones.
import type { Recipe } from "../../generators/family.js";
import { type Shapes, Sizes } from "../../generators/format/factors.js";
import { listRemedies } from "../../generators/format/remedies.js";
import { toArgs, toShapes } from "../../generators/format/shape-mutator.js";
import { BYTES } from "../../generators/format/shapes.js";
import { createRandom } from "../../generators/random.js";
import type { CallOptions } from "../problem/call-options.js";
import { type DeclaredFormat, FORMAT_FAMILY } from "../problem/format/declared.js";
import { subtaskNamed } from "../problem/lookup.js";
import { RefusedBySubtask, subtaskOfRecipe } from "../problem/recipes.js";
import type { Task } from "../problem/task.js";
import type { Input } from "../problem/validation.js";
import { mapLimited } from "../system/concurrency.js";
import { Data } from "../system/data.js";
import { isRefusal } from "./tally.js";

/** Enough for some dozens of values, which seldom pass a rule by chance. */
export const SCOUTED_BYTES = 600;
/** Shapes that pass once in this many small draws are kept as they are. A remedy must pass every time. */
const DRAWS = { toKeep: 3, toTrust: 2 };
const REMEDIES_TRIED = 10;

/** Whether something other than the format may refuse an input of a subtask. */
export function hasOwnRules({ validator, info }: Task, subtask?: string): boolean {
  const { program, parser, declared } = validator;
  return Boolean(
    program ?? parser?.rules.validate ?? subtaskNamed(info, subtask)?.accepts ?? declared?.hasAnswerRules,
  );
}

export class Scout {
  private remedies?: Promise<Shapes[]>;

  constructor(
    private readonly task: Task,
    private readonly declared: DeclaredFormat,
    private readonly subtask?: string,
  ) {}

  private async passesOnce(shapes: Shapes, draw: number): Promise<boolean> {
    const { task, declared, subtask } = this;
    const args = toArgs({ ...shapes, [BYTES]: String(SCOUTED_BYTES) });
    const random = createRandom(`scouting ${draw} ${args}`);
    try {
      const input = declared.draw(
        random,
        { n: declared.greatestSize },
        args,
        subtaskNamed(task.info, subtask),
      );
      await task.validator.accept(Data.of(input), "a small input", { subtask, cache: true });
      return true;
    } catch (error) {
      if (isRefusal(error)) return false;
      throw error;
    }
  }

  async mayPass(args: readonly string[]): Promise<boolean> {
    for (let draw = 0; draw < DRAWS.toKeep; draw++)
      if (await this.passesOnce(toShapes(args), draw)) return true;
    return false;
  }

  private async alwaysPasses(shapes: Shapes): Promise<boolean> {
    for (let draw = 0; draw < DRAWS.toTrust; draw++) if (!(await this.passesOnce(shapes, draw))) return false;
    return true;
  }

  private async findRemedies(): Promise<Shapes[]> {
    const outline = this.declared.outline(subtaskNamed(this.task.info, this.subtask));
    const large = new Sizes(outline).each("large");
    const passing = async (all: Shapes[]): Promise<Shapes[]> => {
      const verdicts = await mapLimited(all, this.task.session.jobs, (shapes) =>
        this.alwaysPasses({ ...large, ...shapes }),
      );
      return all.filter((_, place) => verdicts[place]);
    };
    const { singles, combinations } = listRemedies(outline);
    const found = await passing(singles);
    return found.length > 0 ? found : passing(combinations);
  }

  /** The same shapes, with some changed so that they pass. Each `turn` starts at another remedy, and those in `kept` stay. */
  async remedy(args: readonly string[], turn: number, kept: Shapes = {}): Promise<string[] | undefined> {
    this.remedies ??= this.findRemedies();
    const remedies = await this.remedies;
    for (let step = 0; step < Math.min(REMEDIES_TRIED, remedies.length); step++) {
      const shapes = { ...toShapes(args), ...remedies[(turn + step) % remedies.length], ...kept };
      if (await this.alwaysPasses(shapes)) return toArgs(shapes);
    }
    return undefined;
  }
}

/** A recipe's input. If a format's draws are all refused, the values that have no shape get one that passes. */
export async function generateScouted(
  task: Task,
  recipe: Recipe,
  seed: string,
  options: CallOptions,
): Promise<Input> {
  const { declared } = task.validator;
  try {
    return await task.generators.generate(recipe, seed, options);
  } catch (error) {
    if (!(error instanceof RefusedBySubtask) || !declared || recipe.family !== FORMAT_FAMILY) throw error;
    const { args: given = [] } = recipe;
    const args = await new Scout(task, declared, subtaskOfRecipe(recipe)).remedy(given, 0, toShapes(given));
    if (!args) throw error;
    return task.generators.generate({ ...recipe, args }, seed, options);
  }
}
