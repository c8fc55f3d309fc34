// Inference guesses in the format language, and the format's reader says whether a guess is right.

import { parseFormat } from "../../validators/format/format.js";
import type { Format } from "../../validators/format/model.js";
import { readInput } from "../../validators/format/read.js";
import { indented } from "../../validators/format/source-text.js";
import { FormatError } from "../../validators/format/tokens.js";
import { unlessThrown } from "../../validators/unless-thrown.js";

export const ANY_COUNT = "0..1e9";
export const INTEGER = /^(0|-?[1-9]\d{0,18})$/;

export const encode = (text: string): Uint8Array => new TextEncoder().encode(text);
export const printLines = (lines: readonly string[]): string => `${lines.join("\n")}\n`;

/** Undefined where the language has no such format, as when a word is not ASCII. */
export const tryParsing = (text: string): Format | undefined =>
  unlessThrown(FormatError, () => parseFormat(text));

/** Many inputs of one format are read at once, as the test cases of one input. */
export const batchFormat = (lines: readonly string[]): string =>
  printLines([`T: ${ANY_COUNT}`, "repeat T:", ...indented(lines)]);
export const batchInput = (inputs: readonly string[]): Uint8Array =>
  encode(printLines([String(inputs.length), ...inputs]));

/** Tests proposed formats on some inputs, which are usually one part of each test case. */
export function testerOf(inputs: readonly string[]): (proposal: string) => boolean {
  const bytes = batchInput(inputs);
  return (proposal) => !readInput(parseProposal(proposal), bytes).fault;
}

/** The same few proposals are tested on every step of a shrinking. */
const parsedProposals = new Map<string, Format>();

function parseProposal(proposal: string): Format {
  const format = parsedProposals.get(proposal) ?? parseFormat(batchFormat(proposal.split("\n")));
  parsedProposals.set(proposal, format);
  return format;
}

export const printList = (tokens: readonly string[]): string => `${tokens.length} ${tokens.join(" ")}`;
/** The format of what `printList` prints. */
export const listFormat = (type: string, name = "a"): string =>
  `${name}_count: ${ANY_COUNT}, ${name}[${name}_count]: ${type}`;

export const BALANCED_TEXT = `s: string(${ANY_COUNT}, "!-~") balanced`;
