import type { Data } from "../system/data.js";
import { FarioError } from "../system/errors.js";
import type { Judgement } from "./judgement.js";
import { tidy } from "./scoring.js";
import type { Scorer } from "./task.js";

export interface Standard {
  /** The best value known before this output, and one that none can beat. */
  best?: number;
  bound?: number;
}

export function isBetter({ prefer }: NonNullable<Scorer["relative"]>, value: number, than: number): boolean {
  return prefer === "lower" ? value < than : value > than;
}

/** How far the best value may still be from the optimum. */
export function gapOf({ best, bound }: Standard): number | undefined {
  return best === undefined || bound === undefined ? undefined : Math.abs(best - bound);
}

/** What the best value would lose, of a test's 100, to one that met the bound. It is rounded up, and undefined where there is no gap. */
export function marksOfGap(
  { scoreValue }: Scorer,
  input: Data,
  { best, bound }: Standard,
): number | undefined {
  if (best === undefined || bound === undefined || best === bound) return undefined;
  try {
    return Math.ceil(tidy(100 * (100 - scoreValue(input, best, bound)))) / 100;
  } catch (error) {
    // A setter's formula need not hold at a bound that no output reaches, such as 0.
    if (error instanceof FarioError) return undefined;
    throw error;
  }
}

export function describeProof(standard: Standard & { gapMarks?: number }): string {
  const gap = gapOf(standard);
  if (gap === undefined) return "no bound known";
  if (gap === 0) return "proved optimal";
  const { bound, gapMarks } = standard;
  return `gap ${gap} to the bound ${bound}${gapMarks === undefined ? "" : `, worth at most ${gapMarks} marks of 100`}`;
}

/** The score of an accepted output, and what to say of it. */
export function scoreAccepted(
  { relative, scoreValue }: Scorer,
  input: Data,
  { value, score = 100, message }: Pick<Judgement, "value" | "score" | "message">,
  standard: Standard,
): { score: number; message: string; newBest?: boolean } {
  if (!relative || value === undefined)
    return { score, message: score < 100 ? message || "partly correct" : "correct" };
  const { best = value, bound } = standard;
  const said = `${relative.name} ${value}`;
  if (isBetter(relative, value, best)) {
    const proof = bound === undefined ? "" : `, ${describeProof({ best: value, bound })}`;
    return { score: 100, message: `${said}, a new best: the judges have ${best}${proof}`, newBest: true };
  }
  const proof = bound === undefined ? "" : ` (${describeProof({ best, bound })})`;
  return {
    score: scoreValue(input, value, best),
    message: value === best ? `${said}, the best${proof}` : `${said}, best ${best}${proof}`,
  };
}
