import { printable } from "../../validators/quote.js";
import type { Verdict } from "../run/executor.js";
import { showScore } from "../system/figures.js";

export const contestantAnchor = (place: number): string => `c${place}`;
export const testAnchor = (problem: number, test: number): string => `t${problem}-${test}`;

export function toneOf(score: number | null, verdict?: Verdict): string {
  if (score === null || verdict === "SKIP") return "none";
  if (verdict === "TLE" || verdict === "MLE" || verdict === "OLE") return "limit";
  return score === 100 ? "good" : score > 0 ? "part" : "bad";
}

export function Score({ score, instead }: { score: number | null; instead?: string }) {
  return <span class={`score ${instead ? "none" : toneOf(score)}`}>{instead ?? showScore(score)}</span>;
}

export function ContestantLink({ name, place }: { name: string; place: number }) {
  return <a href={`#${contestantAnchor(place)}`}>{printable(name)}</a>;
}
