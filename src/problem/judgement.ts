import type { Data } from "../system/data.js";

export interface Judgement {
  verdict: "AC" | "WA" | "JE";
  message: string;
  /** From 0 to 100, where a checker accepts an output for part of the marks. */
  score?: number;
  /** The score as a package's checker gave it, for that package's own scoring. */
  points?: number;
  /** A valid output's value, in a relatively scored problem. */
  value?: number;
  /** The output could not even be read. */
  malformed?: boolean;
}

/** What an output is checked against. A relatively scored problem does not look at the answer. */
export interface TestCase {
  /** For messages. */
  name: string;
  input: Data;
  answer: Data;
  /** A package may tell its checker more on some tests. */
  checkerArgs?: readonly string[];
  /** What a package's checker gives its points out of here; infinite where that is not known. */
  fullPoints?: number;
  /** The judges' solution is being run on it, so its own output stands in for the answer. */
  isUnanswered?: boolean;
}

export const hasFullMarks = ({ verdict, score = 100 }: Judgement): boolean =>
  verdict === "AC" && score === 100;
