// The words for a failure that a search found.
import { printable } from "../../../validators/quote.js";
import type { ExplainedFailure, FuzzFailure } from "../../fuzz/failures.js";
import { type Difference, firstDifference, type Leniency } from "../../grade/difference.js";
import { Data } from "../../system/data.js";
import { showScore } from "../../system/figures.js";
import { shellCommand } from "../../system/names.js";
import { excerpt, showDifference } from "../output/excerpt.js";
import { plain } from "../output/print.js";
import type { SearchArgs, SearchFiles } from "./files.js";
import type { SavedPaths } from "./save-input.js";

export interface Shown extends FuzzFailure, SavedPaths {
  /** A command that comes to it again, if one can. */
  replay?: readonly string[];
}

/** What is known of the search that found it. */
export interface Setting extends Leniency {
  /** Nothing gives an expected output. */
  hasNoReference?: boolean;
  /** Where inputs came from, as in "the generator's inputs". */
  source: string;
  /** Says which input failed, in place of its run's number. */
  inputName?: string;
  namesFamily?: boolean;
}

export function settingOf(
  { problem, reference, generator, like, fromInput }: SearchFiles,
  { tolerance, ignoreCase }: SearchArgs,
): Setting {
  const isGenerated = (problem ?? generator) !== undefined;
  return {
    tolerance,
    ignoreCase,
    source: like.length > 0 ? "the samples" : isGenerated ? "the generator's inputs" : "the given input",
    hasNoReference: (problem ?? reference) === undefined,
    inputName: fromInput,
    namesFamily: problem !== undefined,
  };
}

export interface Outputs {
  difference?: Difference;
  expected?: string;
  actual?: string;
}

const SHORT_OUTPUT = /^(.{0,100}\n){0,5}.{0,100}$/;

export function outputsOf(
  { expected, actual, transcript, unanswered }: ExplainedFailure,
  setting: Setting,
): Outputs {
  if (transcript !== undefined) return {};
  if (setting.hasNoReference || unanswered) return { actual };
  const isLong = !SHORT_OUTPUT.test(expected) || !SHORT_OUTPUT.test(actual);
  const difference = isLong && actual !== "" && firstDifference(Data.of(expected), Data.of(actual), setting);
  return difference ? { difference } : { expected, actual };
}

export function headline(
  { verdict, score, message, run, recipe, test }: FuzzFailure,
  setting: Setting,
): string {
  if (verdict === "CE") return verdict;
  const fresh = setting.inputName ?? `run ${run}${setting.namesFamily ? `, family ${recipe?.family}` : ""}`;
  const origin = run === undefined ? `corpus test ${test}` : fresh;
  return printable(`${verdict === "AC" ? `score ${showScore(score)}` : verdict} on ${origin}: ${message}`);
}

const belowSeen = (outside: string): string =>
  `below the least that was seen, so the task may not allow it (${outside})`;

export const smallerHeading = ({ outside = "" }: ExplainedFailure): string =>
  printable(`a smaller input fails too, but it is ${belowSeen(outside)}:`);

export function notesOn(failure: Shown, { source }: Setting): string[] {
  const { flaky, outside, inferred, loweredBelow, repeats, saved, savedOriginal, savedSmaller } = failure;
  const alsoSaved = [savedSmaller, savedOriginal && `and before shrinking ${savedOriginal}`].filter(Boolean);
  return [
    flaky &&
      "note: the program does not fail every time, so the cause may lie outside the input, as with uninitialised memory",
    outside && `note: this input is ${belowSeen(outside)}`,
    inferred && `note: the format was inferred from ${source}, so check this input`,
    loweredBelow && `note: values were lowered below ${loweredBelow}, the least that was seen`,
    repeats === false && "note: the generator gave another input for the same seed, so no seed replays this",
    saved && `saved: ${[saved, ...alsoSaved].join(", ")}`,
  ].flatMap((note) => (note ? [printable(note)] : []));
}

function evidenceOf(label: string, failure: ExplainedFailure, setting: Setting): string[] {
  const { difference, expected, actual } = outputsOf(failure, setting);
  const show = (name: string, text?: string): string[] => (text === undefined ? [] : [excerpt(name, text)]);
  return [
    excerpt(label, failure.input),
    ...(difference ? [showDifference(difference)] : []),
    ...show("expected", expected),
    ...show("actual", actual),
    ...show("the dialogue, as the program said (>) and heard (<) it", failure.transcript),
    ...show("stderr", failure.stderr),
  ];
}

/** All that follows the headline, off a terminal. */
export function describeFailure(failure: Shown, setting: Setting): string {
  const { input, minimal, original, smaller, replay } = failure;
  if (failure.verdict === "CE") return plain(failure.message);
  const isShrunk = minimal || (original !== undefined && original !== input);
  const shrunkLabel = minimal ? "input, shrunk" : "input, shrunk as far as the budget allowed";
  return [
    ...evidenceOf(isShrunk ? shrunkLabel : "input", failure, setting),
    ...(smaller ? [smallerHeading(smaller), ...evidenceOf("input, shrunk", smaller, setting)] : []),
    ...notesOn(failure, setting),
    ...(replay ? [`replay: ${printable(shellCommand(replay))}`] : []),
  ].join("\n");
}
