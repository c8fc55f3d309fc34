import { type ParameterValues, type Recipe, resolveParameters } from "../../generators/family.js";
import { FarioError, messageOf } from "../system/errors.js";
import { shellCommand } from "../system/names.js";
import { SAMPLE } from "./problem.js";
import {
  type FamilyInfo,
  ImpossibleRecipe,
  InvalidInput,
  named,
  RefusedBySubtask,
  subtaskNamed,
  type Task,
} from "./task.js";

export const DEFAULT_SEED = "2005";

export const familyNamed = <Family extends FamilyInfo>(
  { id, families }: { id: string; families: readonly Family[] },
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
export function valuesOf(task: Pick<Task, "id" | "families" | "subtasks">, recipe: Recipe): ParameterValues {
  const [family, subtask] = [familyNamed(task, recipe.family), subtaskNamed(task, subtaskOfRecipe(recipe))];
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
  return new (error.unaccepted ? RefusedBySubtask : FarioError)(
    `${id}: the generator made an invalid input: ${place}${message} (${origin})`,
  );
}
