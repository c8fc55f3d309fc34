import { type ParameterValues, type Recipe, resolveParameters } from "../../generators/family.js";
import { FarioError, messageOf } from "../system/errors.js";
import { shellCommand } from "../system/names.js";
import { named, subtaskNamed } from "./lookup.js";
import type { Problem } from "./problem.js";
import { SAMPLE } from "./problem.js";
import type { FamilyInfo } from "./task.js";
import { InvalidInput } from "./validation.js";

export const DEFAULT_SEED = "2005";

/** A generator made an input that is not valid. */
export class InvalidGenerated extends FarioError {}

/** The same through no fault of the generator's, as when a subtask's `accepts` turns the input down. */
export class RefusedBySubtask extends InvalidGenerated {}

/** No input has the parameters asked for. The family is not at fault. */
export class ImpossibleRecipe extends FarioError {}

export const familyNamed = <Family extends FamilyInfo>(
  id: string,
  families: readonly Family[],
  name: string,
): Family => named(id, "family", families, name);

export function describeRecipe(
  { family, parameters = {}, args }: Recipe,
  seed: string,
  test?: string,
): string {
  const values = Object.entries(parameters).map(([name, value]) => `, ${name}=${value}`);
  const given = args ? `, arguments ${shellCommand(args)}` : "";
  return `family ${family}, seed ${seed}${values.join("")}${given}${test === undefined ? "" : `, test ${test}`}`;
}

export const isImpossible = (error: unknown): boolean =>
  error instanceof Error && error.name === "ImpossibleParameters";

export const impossible = (id: string, { family }: Recipe, error: unknown): FarioError =>
  new ImpossibleRecipe(`${id} family ${family}: ${messageOf(error)}`);

/** Samples are held to no subtask's bounds. */
export const subtaskOfRecipe = ({ subtask }: Pick<Recipe, "subtask">): string | undefined =>
  subtask === SAMPLE ? undefined : subtask;

/** The recipe's parameters, checked and filled in. */
export function resolveValues(
  task: Pick<Problem, "id" | "families" | "subtasks">,
  recipe: Recipe,
): ParameterValues {
  const [family, subtask] = [
    familyNamed(task.id, task.families, recipe.family),
    subtaskNamed(task, subtaskOfRecipe(recipe)),
  ];
  try {
    return resolveParameters(family, recipe.parameters ?? {}, subtask);
  } catch (error) {
    throw isImpossible(error)
      ? impossible(task.id, recipe, error)
      : new FarioError(`${task.id}: the generator threw: ${messageOf(error)}`);
  }
}

/** Lays an invalid input at its generator's door. */
export function blameGenerator(id: string, origin: string, error: unknown): unknown {
  if (!(error instanceof InvalidInput)) return error;
  const { line, column, message } = error.fault;
  const place = line === 0 ? "" : `line ${line}, column ${column}: `;
  return new (error.unaccepted ? RefusedBySubtask : InvalidGenerated)(
    `${id}: the generator made an invalid input: ${place}${message} (${origin})`,
  );
}
