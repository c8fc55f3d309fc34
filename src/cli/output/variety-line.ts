import { printable, quote } from "../../../validators/quote.js";
import type { AnswerShare } from "../../pack/variety.js";

export const MOST_CLASSES_SHOWN = 6;

/** Rounding must not make a rare answer look absent, or a common one look like the only one. */
export function showShare(share: number): string {
  const percent = Math.round(100 * share);
  if (percent === 0) return "<1%";
  return percent === 100 && share < 1 ? ">99%" : `${percent}%`;
}

/** As in `answers: "NO" 60%, a number 40%`. Only a fixed answer is in quotes. */
export function varietyLine(variety: readonly AnswerShare[]): string {
  const shown = variety
    .slice(0, MOST_CLASSES_SHOWN)
    .map(({ answer, fixed, share }) => `${fixed ? quote(answer) : printable(answer)} ${showShare(share)}`);
  const rest = variety.slice(MOST_CLASSES_SHOWN).reduce((sum, { share }) => sum + share, 0);
  return `answers: ${[...shown, ...(rest > 0 ? [`others ${showShare(rest)}`] : [])].join(", ")}`;
}
