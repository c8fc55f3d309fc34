import { printable, shorten } from "../../../validators/quote.js";
import type { Difference, Spot } from "../../grade/difference.js";

const MOST_LINES_SHOWN = 40;

/** The start of someone's text, under a label. */
export function excerpt(label: string, text: string): string {
  const lines = text.trimEnd().split("\n");
  const shown = lines.slice(0, MOST_LINES_SHOWN).map((line) => `  ${printable(shorten(line, 200))}`);
  if (lines.length > shown.length)
    shown.push(`  … ${lines.length - shown.length} more lines; --json has them all`);
  return text === "" ? `${label}: nothing` : `${label}:\n${shown.join("\n")}`;
}

function showSpot(label: string, { line, above, before, token, after, below }: Spot): string {
  const width = String(line + below.length).length;
  const row = (text: string, number?: number): string =>
    `  ${String(number ?? "").padStart(width)} | ${printable(text)}`.trimEnd();
  const mark = token === "" ? "^ the output ends here" : "^".repeat(printable(token).length);
  return [
    `${label}:`,
    ...above.map((text, place) => row(text, line - above.length + place)),
    row(before + token + after, line),
    row(" ".repeat(printable(before).length) + mark),
    ...below.map((text, place) => row(text, line + 1 + place)),
  ].join("\n");
}

export const showDifference = ({ expected, actual }: Difference): string =>
  `${showSpot("expected", expected)}\n${showSpot("actual", actual)}`;
