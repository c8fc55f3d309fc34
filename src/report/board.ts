import type { Picture } from "../contest/illustrate.js";
import type { ContestProblem, ContestTest } from "../contest/results.js";
import type { TestResult } from "../grade/test-result.js";

/** A contestant's submission, or a setter's solution. */
export interface Row {
  name: string;
  score: number | null;
  /** A word in place of the score, and the whole story, for one that was not run. */
  instead?: string;
  message?: string;
  remark?: string;
  allowanceKiB?: number;
  tests: readonly TestResult[];
}

/** One problem's programs against its tests: what every page is made from. */
export interface Board extends Pick<ContestProblem, "title" | "valueName"> {
  /** Tells its anchors from another board's. */
  place: number;
  limits: { timeSeconds: number; memoryMiB: number };
  tests: readonly Omit<ContestTest, "inputHash" | "answerHash">[];
  rows: readonly Row[];
  pictures: readonly (Picture | undefined)[];
}

export const rowAnchor = (board: number, row: number): string => `p${board}-${row}`;
export const testAnchor = (board: number, test: number): string => `t${board}-${test}`;
/** There is one for each cell, so it is short. */
export const runAnchor = (board: number, row: number, test: number): string =>
  `r${[board, row, test].map((place) => place.toString(36)).join("-")}`;

export const wasRun = ({ verdict }: TestResult): boolean => verdict !== "SKIP" && verdict !== "CE";

export const countCells = (boards: readonly Board[]): number =>
  boards.reduce((sum, { rows, tests }) => sum + rows.length * tests.length, 0);
