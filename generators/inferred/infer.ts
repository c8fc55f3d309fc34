import { parseFormat } from "../../validators/format/format.js";
import type { Format } from "../../validators/format/model.js";
import { readInput } from "../../validators/format/read.js";
import { FormatError } from "../../validators/format/tokens.js";
import { shrinkSteps } from "../format/shrink/steps.js";
import { rangeOf } from "./column-invariants.js";
import type { Latitude } from "./field-text.js";
import type { Floors } from "./floors.js";
import { MOST_READABLE } from "./floors.js";
import { printFormat } from "./format-text.js";
import { learnInvariant } from "./invariants.js";
import { type Row, readUnits, rowsOf } from "./layout.js";
import { listReadings, type Reading } from "./reading.js";

interface Inferred {
  text: string;
  format: Format;
}

/** Undefined if the format would not take every sample, as when a layout has no words in the language. */
function toFormat(
  { model, units }: Reading,
  samples: readonly Row[][],
  latitude: Latitude,
): Inferred | undefined {
  const caseCounts = samples.map((rows) => readUnits(model.layout, rows)?.length ?? 1);
  const text = printFormat(model, units, caseCounts, latitude);
  try {
    const format = parseFormat(text);
    return samples.some((rows) => describeFault(format, printRows(rows))) ? undefined : { text, format };
  } catch (error) {
    if (error instanceof FormatError) return undefined;
    throw error;
  }
}

/** Why a format does not take an input, if it does not. */
export function describeFault(format: Format, input: string): string | undefined {
  const { fault } = readInput(format, new TextEncoder().encode(input));
  return fault && `line ${fault.line}: ${fault.message}`;
}

const printRows = (rows: readonly Row[]): string => rows.map((row) => `${row.join(" ")}\n`).join("");

function inferText(inputs: readonly string[], latitude: Latitude): string | undefined {
  const samples = inputs.map(rowsOf);
  return listReadings(samples)
    .flatMap((reading) => toFormat(reading, samples, latitude) ?? [])
    .at(0)?.text;
}

/** A format file that takes all of these inputs, with the bounds that a statement might give. */
export const inferFormat = (inputs: readonly string[]): string | undefined => inferText(inputs, "widened");

/** The same with next to no bounds, for a caller that finds those from more inputs than can be studied. */
export const inferOpenFormat = (inputs: readonly string[]): string | undefined => inferText(inputs, "open");

export interface InferredShrinker {
  /** Smaller inputs that keep to the floors, and those that need not. */
  steps(input: string): Iterable<string>;
  boldSteps(input: string): Iterable<string>;
  /** How an input goes under the floors, if it does. */
  whyOutside(input: string): string | undefined;
  /** The least value that the samples had in some place where this input has a lower one. */
  leastValuePassed(input: string): bigint | undefined;
}

function stepsWithin(
  format: Format,
  readings: readonly Reading[],
  floors: Floors,
): InferredShrinker["steps"] {
  const opinions = readings.map(({ model, units }) => {
    const holds = learnInvariant(model, units, floors);
    return (rows: readonly Row[]) => readUnits(model.layout, rows)?.every(holds);
  });
  return function* (input) {
    for (const step of shrinkSteps(format, printRows(rowsOf(input)))) {
      const rows = rowsOf(step);
      if (opinions.every((agrees) => agrees(rows))) yield step;
    }
  };
}

function leastValuePassed({ model, units }: Reading, input: string): bigint | undefined {
  const own = readUnits(model.layout, rowsOf(input)) ?? [];
  return model.columns
    .filter(({ kind }) => kind === "integer")
    .map((column) => ({ least: rangeOf(column, units)[0], now: rangeOf(column, own)[0] }))
    .find(({ least, now }) => least > MOST_READABLE && now < least)?.least;
}

/**
 * Learns a format from valid inputs, and returns what shrinks an input within it. The samples have more in common than a format can
 * say, and each step keeps that too. Undefined when no layout reads them all.
 */
export function inferShrinker(inputs: readonly string[], floors: Floors): InferredShrinker | undefined {
  const samples = inputs.map(rowsOf);
  const readings = listReadings(samples);
  if (readings.length === 0) return undefined;
  const [careful, bold] = [floors, "lowered" as const].map(
    (each) => toFormat(readings[0], samples, each)?.format,
  );
  if (!careful || !bold) return undefined;
  // Learning the rules takes longer than all the rest.
  let [steps, boldSteps]: (InferredShrinker["steps"] | undefined)[] = [];
  return {
    steps(input) {
      steps ??= stepsWithin(careful, readings, floors);
      return steps(input);
    },
    boldSteps(input) {
      boldSteps ??= stepsWithin(bold, readings, "lowered");
      return boldSteps(input);
    },
    whyOutside: (input) => describeFault(careful, printRows(rowsOf(input))),
    leastValuePassed: (input) => leastValuePassed(readings[0], input),
  };
}
