import { printable } from "../../validators/quote.js";
import type { Verdict } from "../run/executor.js";
import { showScore } from "../system/figures.js";

export function toneOf(score: number | null, verdict?: Verdict): string {
  if (score === null || verdict === "SKIP") return "none";
  if (verdict === "TLE" || verdict === "MLE" || verdict === "OLE") return "limit";
  return score === 100 ? "good" : score > 0 || verdict === "AC" ? "part" : "bad";
}

export function Score({ score, instead }: { score: number | null; instead?: string }) {
  return <span class={`score ${instead ? "none" : toneOf(score)}`}>{instead ?? showScore(score)}</span>;
}

export const lines = (text: string): string => text.trimEnd().split("\n").map(printable).join("\n");

export function Text({ label, text }: { label: string; text?: string }) {
  return text === undefined ? null : (
    <>
      <h4>{label}</h4>
      <pre>{lines(text) || "(nothing)"}</pre>
    </>
  );
}
