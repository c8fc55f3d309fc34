import type { Recipe } from "../../generators/family.js";
import { mutateValues } from "../../generators/format/mutate.js";
import { planTests } from "../../generators/format/plan.js";
import { ShapeMutator, toArgs } from "../../generators/format/shape-mutator.js";
import { type Construction, listConstructions } from "../../generators/hacks/placements.js";
import type { Hints } from "../../generators/hacks/source-hints.js";
import type { Subtask } from "../../validators/subtask.js";
import { type DeclaredFormat, FORMAT_FAMILY } from "../problem/format/declared.js";
import type { Case } from "../search/sources/cases.js";
import type { Space } from "./space.js";

const PLANNED_TESTS = 100;

/** The inputs of a format, within a subtask. */
export function formatSpace(
  declared: DeclaredFormat,
  subtask: Subtask | undefined,
  hints: Hints,
  seed: string,
): Omit<Space, "generate" | "shrinkerFor"> {
  const outline = declared.outline(subtask);
  const mutator = new ShapeMutator(outline);
  const recipeOf = (args: readonly string[]): Recipe => ({
    family: FORMAT_FAMILY,
    args,
    subtask: subtask?.name,
  });
  const fullSize = Math.min(declared.greatestSize, mutator.fullSize);
  let drawn = 0;
  const casesOf = function* (constructions: Iterator<Construction>): Generator<Case> {
    for (let next = constructions.next(); !next.done; next = constructions.next())
      yield {
        about: next.value.about,
        recipe: recipeOf(toArgs(next.value.shapes)),
        seed: `${seed}/${drawn++}`,
        isLarge: true,
      };
  };
  const { suggested, others } = listConstructions(outline, hints);

  return {
    suggested: casesOf(suggested),
    constructions: casesOf(others),
    planned: (function* () {
      for (const { label, args } of planTests(outline, PLANNED_TESTS))
        yield {
          about: `the automatic test ${label}`,
          recipe: recipeOf(args),
          seed: `${seed}/${label}`,
          isLarge: true,
        };
    })(),
    fullSize,
    tiny: (random) => ({
      ...recipeOf([]),
      parameters: { n: Math.min(declared.greatestSize, random.logInt(2, 60)), mixed: 1 },
    }),
    fresh: (random) => recipeOf(mutator.fresh(random)),
    mutate: (random, recipe) => ({ ...recipe, args: mutator.mutate(random, recipe.args ?? []) }),
    resized(recipe, size) {
      if (size === undefined || size >= fullSize) return { ...recipe, parameters: undefined };
      return { ...recipe, args: mutator.withoutSizes(recipe.args ?? []), parameters: { n: size } };
    },
    mutateValues: (random, input) => mutateValues(random, outline.format, input),
  };
}
