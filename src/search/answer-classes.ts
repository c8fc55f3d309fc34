// Sorts answers into the few classes that a setter would name: YES, NO, -1, 0, any other number.
import { shorten } from "../../validators/quote.js";
import type { Task } from "../problem/task.js";
import type { Data } from "../system/data.js";
import { ifPossible } from "../system/errors.js";
import { groupBy } from "../system/group.js";
import { MIB, readUpTo } from "../system/read.js";

export interface AnswerClass {
  name: string;
  /** Every line of such an answer says the same fixed thing, so a program can print it without thinking. */
  isFixed: boolean;
}

export type Classify = (answer: Data) => AnswerClass;

const ALWAYS_FIXED = /^(-1|0|yes|no|(im)?possible)$/i;
const NUMBER = /^-?\d+(\.\d+)?$/;
/** In any language. A stray quote only adds words that no answer has. */
const STRING_LITERAL = /"[^"\n]*"|'[^'\n]*'|`[^`\n]*`/g;
const CASE_NUMBER = /^(case|test|scenario) ?#?\d+:?\s*/i;
const LONGEST_FIXED_LINE = 60;
const MOST_NAMED = 3;
/** A source that spells out more single letters than this is working with an alphabet. */
const MOST_LETTERS = 4;
/** An answer that this many tests have is a class of its own, whatever it is. */
const COMMON = { share: 0.2, tests: 3 };

export const solverSource = ({ solver }: Task): string =>
  (solver.sourcePaths ?? []).map((path) => ifPossible(() => readUpTo(path, MIB).toString()) ?? "").join("\n");

function wordsIn(source: string): Set<string> {
  const literals = source.match(STRING_LITERAL) ?? [];
  const words = literals.flatMap((literal) => literal.slice(1, -1).split(/\s|\\[nrt]/));
  const letters = new Set(words.filter((word) => /^\p{L}$/u.test(word)));
  const isAlphabet = letters.size > MOST_LETTERS;
  return new Set(
    words.filter((word) => word !== "" && !NUMBER.test(word) && !(isAlphabet && letters.has(word))),
  );
}

/** Without their spacing and the numbers of their cases. */
export function answerLines(answer: Data): string[] {
  const lines = answer.head(MIB).toString().split("\n");
  if (answer.size > MIB && lines.length > 1) lines.pop();
  return lines.map((line) => line.trim().replace(CASE_NUMBER, "")).filter((line) => line !== "");
}

/** The same for answers that say one thing over and over, however often. */
const asOneLine = (lines: readonly string[]): string =>
  lines.every((line) => line === lines[0]) ? (lines.at(0) ?? "") : lines.join(" / ");

function commonLines(answers: readonly Data[]): Set<string> {
  const alike = answers.map((answer) => asOneLine(answerLines(answer)));
  const least = Math.max(COMMON.tests, COMMON.share * answers.length);
  return new Set(
    [...groupBy(alike, (line) => line)].flatMap(([line, all]) => (all.length >= least ? line : [])),
  );
}

/** A word is a class if the solution's `source` spells it out. So is any line that many of the `known` answers consist of. */
export function answerClassifier(source: string, known: readonly Data[]): Classify {
  const [words, common] = [wordsIn(source), commonLines(known)];
  const isWord = (token: string): boolean => words.has(token) || ALWAYS_FIXED.test(token);
  const classOfLine = (line: string): AnswerClass => {
    if (common.has(line)) return { name: shorten(line, LONGEST_FIXED_LINE), isFixed: true };
    if (NUMBER.test(line) && !isWord(line)) return { name: "a number", isFixed: false };
    if (line.length > LONGEST_FIXED_LINE)
      return { name: /\s/.test(line) ? "several values" : "text", isFixed: false };
    if (isWord(line)) return { name: line, isFixed: true };
    const tokens = line.split(/\s+/);
    if (tokens.length === 1) return { name: "text", isFixed: false };
    const isPhrase = tokens.every((token) => isWord(token) && !NUMBER.test(token));
    if (isPhrase) return { name: tokens.join(" "), isFixed: true };
    const startsWithWord = isWord(tokens[0]) && !NUMBER.test(tokens[0]);
    return { name: startsWithWord ? `${tokens[0]} with values` : "several values", isFixed: false };
  };
  return (answer) => {
    const lines = answerLines(answer);
    if (common.has(asOneLine(lines))) return classOfLine(asOneLine(lines));
    const classes = new Map<string, AnswerClass>();
    for (const line of lines) {
      const found = classOfLine(line);
      if (classes.set(found.name, found).size > MOST_NAMED) return { name: "mixed", isFixed: false };
    }
    if (classes.size > 1) return { name: [...classes.keys()].sort().join(" and "), isFixed: false };
    return [...classes.values()].at(0) ?? { name: "", isFixed: true };
  };
}
