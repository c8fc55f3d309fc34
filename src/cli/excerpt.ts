import { printable, shorten } from "../../validators/quote.js";

const MOST_LINES_SHOWN = 40;

/** The start of someone's text, under a label. */
export function excerpt(label: string, text: string): string {
  const lines = text.trimEnd().split("\n");
  const shown = lines.slice(0, MOST_LINES_SHOWN).map((line) => `  ${printable(shorten(line, 200))}`);
  if (lines.length > shown.length)
    shown.push(`  … ${lines.length - shown.length} more lines; --json has them all`);
  return text === "" ? `${label}: nothing` : `${label}:\n${shown.join("\n")}`;
}
