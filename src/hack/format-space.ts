import type { Recipe } from "../../generators/family.js";
import { type Factor, type Shapes, Sizes, valueFactors } from "../../generators/format/factors.js";
import { mutateValues } from "../../generators/format/mutate.js";
import { planTests } from "../../generators/format/plan.js";
import { WITHIN } from "../../generators/format/wishes.js";
import { type Construction, listConstructions } from "../../generators/hacks/placements.js";
import type { Hints } from "../../generators/hacks/source-hints.js";
import type { Random } from "../../generators/random.js";
import type { Subtask } from "../../validators/subtask.js";
import { type DeclaredFormat, FORMAT_FAMILY } from "../problem/format/declared.js";
import type { Candidate, Space } from "./space.js";

const PLANNED_TESTS = 100;
const SIZE_SHAPES = ["large", "max", "half", "root", "near-max", "2..12"];
const HEIGHTS = [0, 0, 1, 25, 50, 75, 99, 100, 100];

const toArgs = (shapes: Shapes): string[] => Object.entries(shapes).map(([key, shape]) => `${key}=${shape}`);
const toShapes = ({ args = [] }: Recipe): Shapes =>
  Object.fromEntries(args.map((arg) => [arg.slice(0, arg.indexOf("=")), arg.slice(arg.indexOf("=") + 1)]));

/** A short pattern, or the one that is there with a step changed, added or removed. Unlike values, a pattern can be scaled up. */
function mutatePattern(random: Random, shape: string, isText: boolean): string {
  const step = (): number =>
    isText ? random.pick([0, 0, 1, 1, 2]) : random.chance(0.6) ? random.pick(HEIGHTS) : random.int(0, 100);
  const [name, ...steps] = shape.split(":");
  if (name !== "cycle" && name !== "curve")
    return [
      isText || random.chance(0.5) ? "cycle" : "curve",
      ...Array.from({ length: random.int(2, 6) }, step),
    ].join(":");
  const added = steps.length > 2 && random.chance(0.25) ? [] : [String(step())];
  return [
    name,
    ...steps.toSpliced(random.int(0, steps.length - 1), added.length === 0 ? 1 : random.int(0, 1), ...added),
  ].join(":");
}

function mutateFactor(random: Random, { name, levels }: Factor, shapes: Shapes): Shapes {
  const has = (shape: string): boolean => levels.some((level) => level.shapes[name] === shape);
  const isPattern = /^(cycle|curve):/.test(shapes[name] ?? "");
  if ((has("one-letter") || has("runs")) && random.chance(isPattern ? 0.7 : 0.3))
    return { [name]: mutatePattern(random, shapes[name] ?? "", has("one-letter")) };
  return random.pick(levels).shapes;
}

/** The inputs of a format, within the last subtask, which is the whole problem. */
export function formatSpace(
  declared: DeclaredFormat,
  subtask: Subtask | undefined,
  { hints, seed, generate }: { hints: Hints; seed: string; generate: Space["generate"] },
): Space {
  const outline = declared.outline(subtask);
  const sizes = new Sizes(outline);
  const factors = valueFactors(outline);
  const recipeOf = (shapes: Shapes): Recipe => ({
    family: FORMAT_FAMILY,
    args: toArgs(shapes),
    subtask: subtask?.name,
  });
  const fullSize = Math.min(
    declared.greatestSize,
    Math.max(1, ...sizes.own.map((size) => sizes.greatest(size))),
  );
  let drawn = 0;
  const candidatesOf = function* (constructions: Iterator<Construction>): Generator<Candidate> {
    for (let next = constructions.next(); !next.done; next = constructions.next())
      yield {
        about: next.value.about,
        recipe: recipeOf(next.value.shapes),
        seed: `${seed}/${drawn++}`,
        isFull: true,
      };
  };
  const { suggested, others } = listConstructions(outline, hints);

  function mutate(random: Random, recipe: Recipe): Recipe {
    const shapes = { ...toShapes(recipe) };
    for (let changes = random.pick([0, 1, 1, 1, 2, 3]); changes > 0; changes--) {
      const roll = random.float();
      if (roll < 0.12) shapes[WITHIN] = String(random.logInt(1, 1e9));
      else if (roll < 0.24 && sizes.all.length > 1)
        shapes[random.pick(sizes.all).key] = random.pick(SIZE_SHAPES);
      else if (factors.length > 0) Object.assign(shapes, mutateFactor(random, random.pick(factors), shapes));
    }
    return { ...recipe, args: toArgs(shapes) };
  }

  return {
    generate,
    suggested: candidatesOf(suggested),
    constructions: candidatesOf(others),
    planned: (function* () {
      for (const { label, args } of planTests(outline, PLANNED_TESTS))
        yield {
          about: `the automatic test ${label}`,
          recipe: { ...recipeOf({}), args },
          seed: `${seed}/${label}`,
          isFull: true,
        };
    })(),
    fullSize,
    tiny: (random) => ({
      ...recipeOf({}),
      parameters: { n: Math.min(declared.greatestSize, random.logInt(2, 60)), mixed: 1 },
    }),
    fresh: (random) =>
      recipeOf(
        Object.assign(
          {},
          ...factors.filter(() => random.chance(0.7)).map((factor) => mutateFactor(random, factor, {})),
        ),
      ),
    mutate,
    resized(recipe, size) {
      if (size === undefined || size >= fullSize) return { ...recipe, parameters: undefined };
      // Shapes of sizes are shares of their real bounds.
      const args = recipe.args?.filter((arg) => !sizes.all.some(({ key }) => arg.startsWith(`${key}=`)));
      return { ...recipe, args, parameters: { n: size } };
    },
    mutateValues: (random, input) => mutateValues(random, outline.format, input),
  };
}
