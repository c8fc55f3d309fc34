import { type ComponentChildren, Fragment } from "preact";
import { render } from "preact-render-to-string";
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

/** Renders at once into one flat string. Left to the end, a large page is millions of small pieces, and hundreds of MiB. */
export const flat = (children: ComponentChildren) => ({
  __html: Buffer.from(render(<Fragment>{children}</Fragment>)).toString(),
});

export const lines = (text: string): string => text.trimEnd().split("\n").map(printable).join("\n");

export function Text({ label, text }: { label: string; text?: string }) {
  return text === undefined ? null : (
    <>
      <h4>{label}</h4>
      <pre>{lines(text) || "(nothing)"}</pre>
    </>
  );
}
