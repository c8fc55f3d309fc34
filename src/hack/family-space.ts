import { clamp, type Recipe } from "../../generators/family.js";
import type { Random } from "../../generators/random.js";
import { familyNamed } from "../problem/recipes.js";
import type { Task } from "../problem/task.js";
import { Cases } from "../search/sources/cases.js";
import type { Candidate, Space } from "./space.js";

const MOST_DRAWS = 64;

/** The inputs of a problem's own families, whose size is their parameter `n`. */
export function familySpace(task: Task, seed: string): Space {
  const { families, generate } = task.generators;
  const cases = new Cases(task, seed, {});
  const parametersOf = ({ family }: Recipe) => familyNamed(task.info.id, families, family).parameters ?? {};
  const anySeed = (random: Random): string => String(random.int(0, 1e9));

  function mutate(random: Random, recipe: Recipe): Recipe {
    const open = Object.entries(parametersOf(recipe)).filter(
      ([name, { whenFuzzing }]) => name !== "n" && whenFuzzing === undefined,
    );
    if (open.length === 0 || random.chance(0.25)) return recipe;
    const [name, { min, max }] = random.pick(open);
    const near =
      (recipe.parameters?.[name] ?? max) + random.pick([-1, 1]) * random.logInt(1, Math.max(1, max - min));
    return {
      ...recipe,
      parameters: {
        ...recipe.parameters,
        [name]: clamp(random.pick([min, max, near, near, random.int(min, max)]), min, max),
      },
    };
  }

  return {
    generate,
    suggested: [].values(),
    constructions: [].values(),
    planned: (function* (): Generator<Candidate> {
      for (const place of (task.generators.recipes?.() ?? []).keys())
        yield {
          ...cases.drawPlanned(place, `${seed}/${place}`),
          about: "a recipe of the plan, with a new seed",
          isFull: true,
        };
    })(),
    fullSize: Math.max(1, ...families.map(({ parameters }) => parameters?.n?.max ?? 1)),
    tiny(random) {
      let drawn = cases.drawSized("tiny", anySeed(random));
      for (let draws = 1; drawn.isLarge && draws < MOST_DRAWS; draws++)
        drawn = cases.drawSized("tiny", anySeed(random));
      return drawn.recipe;
    },
    fresh: (random) => cases.drawSized("full", anySeed(random)).recipe,
    mutate,
    resized(recipe, size) {
      const { n } = parametersOf(recipe);
      return n
        ? {
            ...recipe,
            subtask: undefined,
            parameters: { ...recipe.parameters, n: clamp(size ?? n.max, n.min, n.max) },
          }
        : recipe;
    },
  };
}
