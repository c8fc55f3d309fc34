import { type Family, type Recipe, resolveParameters } from "../../../generators/family.js";
import { createRandom } from "../../../generators/random.js";
import { InputFault } from "../../../validators/input-reader.js";
import { cleanText, decodeText, MAX_INPUT_BYTES } from "../../../validators/input-text.js";
import { FarioError, messageOf } from "../../system/errors.js";
import type { Problem } from "../definition.js";
import { parseInput, subtaskNamed, type ValidInput } from "./input.js";

export const DEFAULT_SEED = "2005";

/** No input has the parameters asked for. The family is not at fault. */
export class ImpossibleRecipe extends FarioError {}

export function familyNamed(problem: Problem, name: string): Family {
  const family = problem.families.find((each) => each.name === name);
  if (family) return family;
  const names = problem.families.map((each) => each.name).join(", ");
  throw new FarioError(`${problem.id} has no family "${name}" (it has: ${names})`);
}

export function describeRecipe({ family, parameters = {} }: Recipe, seed: string): string {
  const values = Object.entries(parameters).map(([name, value]) => `, ${name}=${value}`);
  return `family ${family}, seed ${seed}${values.join("")}`;
}

/** Makes and validates one input. `twice` also makes sure that the seed alone decides it. */
export function makeInput(problem: Problem, recipe: Recipe, seed: string, twice = false): ValidInput {
  const family = familyNamed(problem, recipe.family);
  const subtask = subtaskNamed(problem, recipe.subtask);
  const origin = describeRecipe(recipe, seed);
  const broken = (flaw: string): FarioError =>
    new FarioError(`${problem.id}: the generator ${flaw} (${origin})`);
  const attempt = (): unknown => {
    try {
      return family.generate(createRandom(seed), resolveParameters(family, recipe.parameters ?? {}, subtask));
    } catch (error) {
      if (!(error instanceof Error && error.name === "ImpossibleParameters")) {
        throw broken(`threw: ${messageOf(error)}`);
      }
      throw new ImpossibleRecipe(`${problem.id} family ${family.name}: ${error.message}`);
    }
  };
  const made = attempt();
  if (typeof made !== "string") throw broken(`returned ${typeof made}, not the input's text`);
  if (twice && attempt() !== made) {
    throw broken("is not deterministic: one seed gave two inputs, so draw only from `random`");
  }
  if (Buffer.byteLength(made) > MAX_INPUT_BYTES) throw broken("made an input over the limit of 1 MiB");
  const text = cleanText(decodeText(Buffer.from(made)));
  const parsed = parseInput(problem, text, origin, subtask);
  if (parsed instanceof InputFault) {
    throw broken(`made an invalid input: line ${parsed.line}, column ${parsed.column}: ${parsed.message}`);
  }
  return { ...parsed, text };
}

/** One valid input. The same family, parameters, subtask and seed always give the same text. */
export function generate(
  problem: Problem,
  options: Partial<Recipe> & { seed?: string | number } = {},
): string {
  const { family = problem.families[0].name, seed = DEFAULT_SEED, parameters, subtask } = options;
  return makeInput(problem, { family, parameters, subtask }, String(seed), true).text;
}
