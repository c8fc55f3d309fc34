import { parseFormat } from "../../validators/format/format.js";
import type { Format } from "../../validators/format/model.js";
import { readInput } from "../../validators/format/read.js";
import { FormatError } from "../../validators/format/tokens.js";
import { shrinkSteps } from "../format/shrink/steps.js";
import type { Latitude } from "./field-text.js";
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
    const isTaken = (rows: readonly Row[]): boolean =>
      !readInput(format, new TextEncoder().encode(printRows(rows))).fault;
    return samples.every(isTaken) ? { text, format } : undefined;
  } catch (error) {
    if (error instanceof FormatError) return undefined;
    throw error;
  }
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

/**
 * Learns a format from valid inputs, and returns what shrinks an input within it. The samples have more in common than a format can
 * say, and each step keeps that too. Undefined when no layout reads them all.
 */
export function inferShrinker(inputs: readonly string[]): ((input: string) => Iterable<string>) | undefined {
  const samples = inputs.map(rowsOf);
  const readings = listReadings(samples);
  const inferred = readings.length > 0 ? toFormat(readings[0], samples, "lowered") : undefined;
  if (!inferred) return undefined;
  const opinions = readings.map(({ model, units }) => {
    const holds = learnInvariant(model, units);
    return (rows: readonly Row[]) => readUnits(model.layout, rows)?.every(holds);
  });
  return function* (input) {
    for (const step of shrinkSteps(inferred.format, printRows(rowsOf(input)))) {
      const rows = rowsOf(step);
      if (opinions.every((agrees) => agrees(rows))) yield step;
    }
  };
}
