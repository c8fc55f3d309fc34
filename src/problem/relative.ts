import type { Data } from "../system/data.js";
import type { Judgement } from "./judgement.js";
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

export function describeProof(standard: Standard): string {
  const gap = gapOf(standard);
  if (gap === undefined) return "no bound known";
  return gap === 0 ? "proved optimal" : `gap ${gap} to the bound ${standard.bound}`;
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
