import {
  clamp,
  highestValue,
  lowestValue,
  type ParameterValues,
  resolveParameters,
} from "../../generators/family.js";
import type { Random } from "../../generators/random.js";
import { generate, type Problem, solve } from "../../src/index.js";
import { ImpossibleRecipe } from "../../src/problem/recipes.js";
import type { SolutionSet } from "./solution-set.js";

/** Taken off every count of catches. It hardly touches what a recipe always catches. */
const DOUBT = 0.5;

export interface FullRecipe {
  subtask: string;
  family: string;
  parameters: ParameterValues;
}

/** A recipe, and what it has caught with the seeds tried so far. */
export class Candidate {
  runs = 0;
  /** For each solution, the chance that a test of this recipe catches it. One lucky seed counts for less than its face. */
  chances = new Float64Array(0);
  private readonly catches: number[] = [];

  constructor(readonly recipe: FullRecipe) {}

  /** Tries it with one more seed, and says whether the recipe is possible at all. */
  async run(problem: Problem, pool: SolutionSet, seed: string): Promise<boolean> {
    let input: string;
    try {
      input = generate(problem, { ...this.recipe, seed });
    } catch (error) {
      if (error instanceof ImpossibleRecipe) return false;
      throw error;
    }
    for (const [solution, fails] of (await pool.failOn(input, solve(problem, input).output)).entries())
      this.catches[solution] = (this.catches[solution] ?? 0) + Number(fails);
    this.runs++;
    this.chances = Float64Array.from(
      this.catches,
      (count) => Math.max(0, count - DOUBT) / (this.runs - DOUBT),
    );
    return true;
  }
}

function rangesOf(problem: Problem, { family, subtask }: Omit<FullRecipe, "parameters">) {
  const limits = problem.subtasks.find(({ name }) => name === subtask);
  const declared = { parameters: problem.families.find(({ name }) => name === family)?.parameters ?? {} };
  const ranges = Object.entries(declared.parameters).map(([name, parameter]) => ({
    name,
    min: lowestValue(parameter, limits),
    max: highestValue(parameter, limits),
  }));
  return { ranges, resolve: (given: ParameterValues) => resolveParameters(declared, given, limits) };
}

/** The recipe with a few parameters changed: to an end of their range, to anywhere in it, or by a step. */
export function varied(random: Random, problem: Problem, recipe: FullRecipe): FullRecipe {
  const { ranges, resolve } = rangesOf(problem, recipe);
  const kept = ranges.flatMap(({ name, min, max }) =>
    name in recipe.parameters ? [[name, clamp(recipe.parameters[name], min, max)]] : [],
  );
  const parameters = { ...resolve(Object.fromEntries(kept)) };
  for (const { name, min, max } of random.shuffle(ranges).slice(0, random.logInt(1, 5))) {
    const step = random.pick([-1, 1]) * random.logInt(1, 1 + (Math.abs(parameters[name]) >> 1));
    const drawn = [random.pick([min, max]), random.int(min, max), min - 1 + random.logInt(1, max - min + 1)];
    const value = random.chance(0.5) ? parameters[name] + step : random.pick(drawn);
    parameters[name] = clamp(value, min, max);
  }
  return { ...recipe, parameters };
}

/** The first recipe, with about a third of its parameters taken from another of its family. */
export function crossed(random: Random, recipe: FullRecipe, mate: FullRecipe): FullRecipe {
  const taken = Object.entries(mate.parameters).filter(() => random.chance(1 / 3));
  return { ...recipe, parameters: { ...recipe.parameters, ...Object.fromEntries(taken) } };
}
