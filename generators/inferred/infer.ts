import type { Format } from "../../validators/format/model.js";
import { readInput } from "../../validators/format/read.js";
import { shrinkSteps } from "../format/shrink/steps.js";
import type { Bounds } from "./field-text.js";
import { type Floors, MOST_READABLE } from "./floors.js";
import { printFormat } from "./format-text.js";
import { learnInvariant } from "./invariants.js";
import { readCases } from "./layout-search.js";
import { encode, tryParsing } from "./proposals.js";
import { listReadings, type Reading } from "./reading.js";
import { Sample, tidy } from "./sample.js";

/** The caller cannot look at its clock while steps in a row are refused. */
const MOST_REFUSED_BYTES = 5e6;

/** Why a format does not take an input, if it does not. */
export function describeFault(format: Format, input: string): string | undefined {
  const { fault } = readInput(format, encode(input));
  return fault && `line ${fault.line}: ${fault.message}`;
}

/** Undefined unless the text is a format that takes every sample. */
function confirm(text: string, samples: readonly Sample[]): Format | undefined {
  const format = tryParsing(text);
  return format && samples.every(({ bytes }) => !readInput(format, bytes).fault) ? format : undefined;
}

function inferText(inputs: readonly string[], bounds: Bounds): string | undefined {
  const samples = inputs.map((input) => new Sample(input));
  for (const reading of listReadings(samples)) {
    const text = printFormat(reading, bounds);
    if (confirm(text, samples)) return text;
  }
  return undefined;
}

/** A format file that takes all of these inputs, with the bounds that a statement might give. */
export const inferFormat = (inputs: readonly string[]): string | undefined => inferText(inputs, "widened");

/** The same with next to no bounds, for a caller that finds those from more inputs than can be studied. */
export const inferOpenFormat = (inputs: readonly string[]): string | undefined => inferText(inputs, "open");

/** The same with the very bounds that the inputs have, for a caller that can ask how far each may be moved. */
export const inferExactFormat = (inputs: readonly string[]): string | undefined => inferText(inputs, "exact");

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
  const checks = readings.map((reading) => {
    const holds = learnInvariant(reading, floors);
    return (step: string): boolean => {
      const cases = readCases(reading.layout, encode(step));
      return cases !== undefined && holds(cases);
    };
  });
  return function* (input) {
    let refusedBytes = 0;
    for (const step of shrinkSteps(format, tidy(input))) {
      refusedBytes = checks.every((passes) => passes(step)) ? 0 : refusedBytes + step.length;
      if (refusedBytes === 0) yield step;
      else if (refusedBytes > MOST_REFUSED_BYTES) return;
    }
  };
}

function leastValuePassed({ layout, columns, cases }: Reading, input: string): bigint | undefined {
  const own = readCases(layout, encode(tidy(input))) ?? [];
  for (const column of columns.filter(({ kind }) => kind === "integer")) {
    const [least] = column.rangeIn(cases);
    if (least > MOST_READABLE && column.rangeIn(own)[0] < least) return BigInt(least);
  }
  return undefined;
}

/** Learns a format from valid inputs, and returns what shrinks an input within it. Undefined when no layout reads them all. */
export function inferShrinker(inputs: readonly string[], floors: Floors): InferredShrinker | undefined {
  const samples = inputs.map((input) => new Sample(input));
  const readings = listReadings(samples);
  if (readings.length === 0) return undefined;
  const formatFor = (bounds: Floors) => confirm(printFormat(readings[0], bounds), samples);
  const format = formatFor(floors);
  if (!format) return undefined;
  // Learning the rules takes longer than all the rest.
  let [steps, boldSteps]: (InferredShrinker["steps"] | undefined)[] = [];
  return {
    steps(input) {
      steps ??= stepsWithin(format, readings, floors);
      return steps(input);
    },
    boldSteps(input) {
      boldSteps ??= stepsWithin(formatFor("lowered") ?? format, readings, "lowered");
      return boldSteps(input);
    },
    whyOutside: (input) => describeFault(format, tidy(input)),
    leastValuePassed: (input) => leastValuePassed(readings[0], input),
  };
}
