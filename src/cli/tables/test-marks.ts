import type { Verdict } from "../../run/executor.js";

export const [FULL, PARTIAL, SKIPPED] = [".", "~", "-"];

export const MARKS_LEGEND = ". full marks, ~ partial marks, - skipped, else the verdict's first letter";

/** One character for a test's result. */
export function markOf(verdict: Verdict, losesMarks: boolean): string {
  if (verdict === "SKIP") return SKIPPED;
  if (verdict !== "AC") return verdict[0];
  return losesMarks ? PARTIAL : FULL;
}
