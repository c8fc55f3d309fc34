// Reads, draws and describes by a format that is given as text.
import { expect } from "vitest";
import { shrinkSteps } from "../../generators/format/shrink/steps.js";
import { createRandom } from "../../generators/random.js";
import { DeclaredFormat } from "../../src/problem/format/declared.js";
import { readWithFormat } from "../../src/problem/functions/reading.js";
import { describeFormat, printDescription } from "../../validators/format/describe.js";
import { isValid, judgeInCpp } from "./format-validators.js";

export const open = (text) => new DeclaredFormat(text, "f");

export const read = (format, input, subtask) =>
  readWithFormat(open(format).format, Buffer.from(input), true, subtask);

export function faultOf(format, input, subtask) {
  const { fault } = read(format, input, subtask);
  return fault && `${fault.line}:${fault.column}: ${fault.message}`;
}

export const described = (format) => printDescription(describeFormat(open(format).format));

/** A full-size input, which has been checked to be valid. */
export function drawn(format, args = [], seed = "1") {
  const declared = open(format);
  const input = Buffer.from(declared.draw(createRandom(seed), { n: 1e18 }, args)).toString();
  expect(faultOf(format, input)).toBeUndefined();
  return input;
}

/** The same, as a module's functions are given it. */
export const drawnValues = (format, args, seed) => read(format, drawn(format, args, seed)).parsed.value;

export function firstSteps(format, input, count) {
  const steps = [];
  for (const step of shrinkSteps(format, input)) if (steps.push(step) === count) break;
  return steps;
}

/** Each case is a format, an input, and the fault that it has, if any. C++ must say the same. */
export async function expectVerdicts(cases) {
  for (const [format, input, fault] of cases)
    if (fault) expect(faultOf(format, input), format).toMatch(fault);
    else expect(faultOf(format, input), format).toBeUndefined();
  const texts = [...new Set(cases.map(([format]) => format))];
  const trials = cases.map(([format, text]) => ({ place: texts.indexOf(format), text }));
  const formats = texts.map(open);
  const theirs = await judgeInCpp(formats, trials, false);
  const disputed = trials.filter(
    ({ place, text }, trial) => isValid(formats[place], text) !== (theirs[trial] === "1"),
  );
  expect(disputed.map(({ place, text }) => [texts[place], text])).toEqual([]);
}
