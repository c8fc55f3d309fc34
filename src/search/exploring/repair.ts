import { repairsOf } from "../../../generators/format/mutation/holes.js";
import { readRound } from "../../../generators/format/mutation/mutator.js";
import type { Trace } from "../../run/probes/sites.js";
import type { Exploration } from "./exploration.js";

const MOST_COMPARISONS = 3;

/** A loop's own counter always meets its bound, so it is never among these. */
export const unmetComparisons = ({ comparisons }: Trace) =>
  comparisons.filter(({ equal, nearest }) => equal === 0 && nearest);

/** Inputs that may meet a comparison which this one never met. The solution's last comparisons come first, as they decide its answer. */
export function* repairs({ outline, hasCases }: Exploration, text: string, trace?: Trace): Generator<string> {
  const unmet = trace ? unmetComparisons(trace).slice(-MOST_COMPARISONS).reverse() : [];
  const misses = unmet.flatMap(({ nearest }) => nearest ?? []);
  if (misses.length > 0) yield* repairsOf(outline, readRound(outline.format, text), hasCases, misses);
}
