import type { Subtask } from "../validators/subtask.js";
import type { Random } from "./random.js";

export type ParameterValues = Readonly<Record<string, number>>;

/** An integer that users can set. The one called `n` is the size, which `fuzz` varies from tiny to full. */
export interface Parameter {
  about?: string;
  min: number;
  max: number;
  /** The maximum unless stated. A function sees the values given and those declared earlier. */
  default?: number | ((known: Partial<ParameterValues>) => number);
  /** The input value that this governs, so that a subtask's bound on that value holds here too. */
  governs?: string;
  /** The value that `fuzz` always gives it, as for one that makes a search slow. */
  whenFuzzing?: number;
}

export interface Family {
  name: string;
  about?: string;
  parameters?: Readonly<Record<string, Parameter>>;
  /** The text of one valid input. */
  generate(random: Random, values: ParameterValues): string;
}

/** How to make a test, but for its seed. */
export interface Recipe {
  family: string;
  parameters?: ParameterValues;
  /** For a generator that is a program. `{seed}` and `{parameter}` are filled in. */
  args?: readonly string[];
  subtask?: string;
}

export interface PlannedTest extends Recipe {
  name: string;
}

/** A test whose input was written by hand. */
export interface PlannedFile {
  name: string;
  file: string;
  subtask?: string;
}

/** Thrown by a family when no input has the values asked for. */
export class ImpossibleParameters extends Error {
  override name = "ImpossibleParameters";
}

export const clamp = (value: number, min: number, max: number): number => Math.max(min, Math.min(max, value));

export function highestValue({ max, governs }: Parameter, subtask?: Subtask): number {
  return Math.min(max, (governs === undefined ? undefined : subtask?.max?.[governs]) ?? max);
}

export function lowestValue({ min, governs }: Parameter, subtask?: Subtask): number {
  return Math.max(min, (governs === undefined ? undefined : subtask?.min?.[governs]) ?? min);
}

/** Checks the given values and fills in the rest. */
export function resolveParameters(
  family: Pick<Family, "parameters">,
  given: ParameterValues,
  subtask?: Subtask,
): ParameterValues {
  const declared = family.parameters ?? {};
  for (const name of Object.keys(given)) {
    if (Object.hasOwn(declared, name)) continue;
    const known = Object.keys(declared).join(", ") || "none";
    throw new ImpossibleParameters(`there is no parameter "${name}" (it has: ${known})`);
  }
  const values: Record<string, number> = { ...given };
  for (const [name, parameter] of Object.entries(declared)) {
    const [min, max] = [lowestValue(parameter, subtask), highestValue(parameter, subtask)];
    const fallback = typeof parameter.default === "function" ? parameter.default(values) : parameter.default;
    const value = given[name] ?? clamp(fallback ?? max, min, max);
    if (!Number.isInteger(value) || value < min || value > max) {
      const scope = min > parameter.min || max < parameter.max ? ` in subtask ${subtask?.name}` : "";
      throw new ImpossibleParameters(
        `${name} must be an integer from ${min} to ${max}${scope}, not ${value}`,
      );
    }
    values[name] = value;
  }
  return values;
}

type PlanRow = readonly [label: string, family: string, parameters?: ParameterValues];

/** The planned tests of one subtask, each named `<subtask>-<label>`. */
export function planFor(subtask: string, rows: readonly PlanRow[]): PlannedTest[] {
  return rows.map(([label, family, parameters]) => ({
    name: `${subtask}-${label}`,
    family,
    parameters,
    subtask,
  }));
}

/** Rows of one family, labelled `<label>-1` and on. `parametersOf` counts from 0. */
export function repeated(
  count: number,
  label: string,
  family: string,
  parametersOf: (copy: number) => ParameterValues,
): PlanRow[] {
  return Array.from({ length: count }, (_, copy) => [`${label}-${copy + 1}`, family, parametersOf(copy)]);
}
