import { clamp, highestValue, lowestValue, type Recipe } from "../../generators/family.js";
import type { Random } from "../../generators/random.js";
import { subtaskNamed } from "../problem/lookup.js";
import { familyNamed } from "../problem/recipes.js";
import type { Task } from "../problem/task.js";
import { shrinkerFromSamples } from "../search/shrinker.js";
import { type CaseFilter, Cases, type Size } from "../search/sources/cases.js";
import { generated } from "../search/sources/generated.js";
import type { Space } from "./space.js";

/** A family that has no size is drawn again this often, in the hope of one that has. */
const MOST_DRAWS = 64;

/** The inputs of a problem's own families, whose size is their parameter `n`. */
export function familySpace(task: Task, seed: string, filter: CaseFilter): Space {
  const { families, generate } = task.generators;
  const cases = new Cases(task, seed, filter);
  const subtask = subtaskNamed(task.info, filter.subtask);
  const draw = (random: Random, size: Size) => cases.drawSized(size, String(random.int(0, 1e9)));
  const freeParameters = ({ family }: Recipe) =>
    Object.entries(familyNamed(task.info.id, families, family).parameters ?? {})
      .filter(
        ([name, { whenFuzzing }]) => whenFuzzing === undefined && filter.parameters?.[name] === undefined,
      )
      .map(([name, each]) => ({ name, min: lowestValue(each, subtask), max: highestValue(each, subtask) }));
  const withValue = (recipe: Recipe, name: string, value: number): Recipe => ({
    ...recipe,
    subtask: filter.subtask,
    parameters: { ...recipe.parameters, [name]: value },
  });

  return {
    generate,
    shrinkerFor: shrinkerFromSamples(task, generated(task, cases.draw)),
    suggested: [].values(),
    constructions: [].values(),
    planned: Array.from({ length: cases.plannedCount }, (_, place) => ({
      ...cases.drawPlanned(place, `${seed}/${place}`),
      about: "a recipe of the plan, with a new seed",
    })).values(),
    fullSize: Math.max(1, ...families.map(({ parameters }) => parameters?.n?.max ?? 1)),
    tiny(random) {
      let drawn = draw(random, "tiny");
      for (let draws = 1; drawn.isLarge && draws < MOST_DRAWS; draws++) drawn = draw(random, "tiny");
      return drawn.recipe;
    },
    fresh: (random) => draw(random, "full").recipe,
    mutate(random, recipe) {
      const free = freeParameters(recipe).filter(({ name }) => name !== "n");
      if (free.length === 0 || random.chance(0.25)) return recipe;
      const { name, min, max } = random.pick(free);
      const near =
        (recipe.parameters?.[name] ?? max) + random.pick([-1, 1]) * random.logInt(1, Math.max(1, max - min));
      return withValue(
        recipe,
        name,
        clamp(random.pick([min, max, near, near, random.int(min, max)]), min, max),
      );
    },
    resized(recipe, size) {
      const n = freeParameters(recipe).find(({ name }) => name === "n");
      return n ? withValue(recipe, "n", clamp(size ?? n.max, n.min, n.max)) : recipe;
    },
  };
}
