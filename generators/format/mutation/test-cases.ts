// Takes a file of test cases apart, and puts cases together.
import type { Format, Repeat } from "../../../validators/format/model.js";
import { printInput, type Round, roundsOf } from "../../../validators/format/rounds.js";
import { readRound } from "./mutator.js";

/** The repeat that is all there is to an input, but for its count. Only the solution can tell whether its rounds are test cases. */
export function repeatOfCases({ root: { items } }: Format): Repeat | undefined {
  const last = items.at(-1);
  if (last?.kind !== "repeat" || last.structure || last.isMatrix) return undefined;
  const { isStated, high } = last.count;
  const isCounted = items.length === 2 && high.kind === "variable" && high.variable === items[0];
  return (isStated ? isCounted : items.length === 1) ? last : undefined;
}

const casesIn = (format: Format, text: string): Round[] => roundsOf(readRound(format, text).at(-1) ?? []);

const printCases = (format: Format, cases: Round[]): string =>
  printInput(format, format.root.items.length === 1 ? [cases] : [cases.length, cases]);

/** An input for each of the first cases. */
export const splitCases = (format: Format, text: string, most: number): string[] =>
  casesIn(format, text)
    .slice(0, most)
    .map((round) => printCases(format, [round]));

/** It may break a bound on a sum. */
export const joinCases = (format: Format, texts: readonly string[]): string =>
  printCases(
    format,
    texts.flatMap((text) => casesIn(format, text)),
  );
