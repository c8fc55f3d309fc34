import type { Recipe } from "../../generators/family.js";
import type { Data } from "../system/data.js";
import { FarioError } from "../system/errors.js";
import type { CallOptions } from "./call-options.js";
import { FORMAT_FAMILY } from "./format/declared.js";
import { mayRedraw, redrawnSeed, refusedDraws } from "./format/redraw.js";
import type { Problem } from "./problem.js";
import { specOf } from "./program-part.js";
import { GeneratorProgram } from "./programs/generator.js";
import type { PartContext } from "./programs/part.js";
import { Part } from "./programs/part.js";
import { blameGenerator, describeRecipe, familyNamed, resolveValues, subtaskOfRecipe } from "./recipes.js";
import type { Generators, Validator } from "./task.js";
import type { Input } from "./validation.js";
import { InvalidInput } from "./validation.js";

/** Calls a family that is a function. */
export type GenerateInProcess = (recipe: Recipe, seed: string, options: CallOptions) => Promise<Data>;

/** Generators whose every input passes the validator. `generateInProcess` serves the families that are not programs. */
export function createGenerators(
  home: PartContext,
  definition: Pick<Problem, "id" | "families" | "subtasks" | "plan">,
  validator: Validator,
  generateInProcess?: GenerateInProcess,
): Generators {
  const { id, families, plan } = definition;
  const programs = new Map<string, GeneratorProgram>();
  for (const { name, generate } of families) {
    const spec = specOf(generate);
    if (spec) programs.set(name, new GeneratorProgram(new Part("generator", spec, home)));
  }

  const make = async (recipe: Recipe, seed: string, options: CallOptions & { name?: string }) => {
    const program = programs.get(familyNamed(id, families, recipe.family).name);
    if (program) return program.generate(recipe, seed, resolveValues(definition, recipe), options);
    if (!generateInProcess) throw new FarioError(`${id}: the family ${recipe.family} is not a program`);
    return { origin: describeRecipe(recipe, seed), data: await generateInProcess(recipe, seed, options) };
  };

  const accept = async (recipe: Recipe, data: Data, origin: string, options: CallOptions): Promise<Input> => {
    const onRespaced = (how: string): void =>
      home.session.warn(
        `${id}: family ${recipe.family} makes inputs whose spacing is changed before programs get them (${how}); where spaces matter, read the line with line()`,
      );
    const input = await validator.accept(data, origin, {
      subtask: subtaskOfRecipe(recipe),
      onRespaced,
      ...options,
    });
    if (input.data !== data) data.discard();
    return input;
  };

  const generate: Generators["generate"] = async (recipe, seed, options = {}) => {
    // A format knows nothing of `validate` and `accepts`, so a refusal is no fault of its own.
    const isDrawn = validator.declared && recipe.family === FORMAT_FAMILY;
    for (let draw = 1, bytes = 0; ; draw++) {
      const made = await make(recipe, redrawnSeed(seed, draw), options);
      try {
        return await accept(recipe, made.data, made.origin, options);
      } catch (error) {
        if (!(isDrawn && error instanceof InvalidInput)) throw blameGenerator(id, made.origin, error);
        bytes += made.data.size;
        if (!mayRedraw(draw, bytes)) throw refusedDraws(id, describeRecipe(recipe, seed), error);
      }
    }
  };

  return {
    families: families.map(({ generate, ...family }) => {
      const spec = specOf(generate);
      return { ...family, takesArgs: spec && (spec.args ? "own" : "planned") };
    }),
    recipes: plan && (() => plan.filter((test) => "family" in test)),
    mayReadClock: async (family) => (await programs.get(family)?.mayReadClock()) ?? false,
    generate,
  };
}
