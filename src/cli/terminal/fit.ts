// Fits text to a window. Only a command on a terminal loads this folder.
import truncate from "cli-truncate";
import widthOf from "string-width";
import wrapAnsi from "wrap-ansi";
import { printable } from "../../../validators/quote.js";
import { shellCommand } from "../../system/names.js";

/** Measuring is slow, and no window shows more of a line than this. */
const LONGEST_LINE = 2000;
const CONTINUATION = " \\";

export const cut = (line: string, columns: number): string =>
  truncate(line.slice(0, LONGEST_LINE), Math.max(1, columns));

export const cutStart = (line: string, columns: number): string =>
  truncate(line.slice(-LONGEST_LINE), Math.max(1, columns), { position: "start" });

export const padded = (text: string, columns: number): string =>
  cut(text, columns) + " ".repeat(Math.max(0, columns - widthOf(cut(text, columns))));

export const widestOf = (texts: readonly string[]): number =>
  texts.reduce((most, text) => Math.max(most, widthOf(text)), 0);

/** Breaks prose between words. What does not fit in `mostLines` is cut. */
export function wrapped(text: string, columns: number, mostLines = Number.POSITIVE_INFINITY): string[] {
  const lines = text
    .split("\n")
    .flatMap((line) =>
      widthOf(line) <= columns ? line : wrapAnsi(line, columns, { hard: true }).split("\n"),
    );
  if (lines.length <= mostLines) return lines;
  return [...lines.slice(0, mostLines - 1), cut(lines.slice(mostLines - 1).join(" "), columns)];
}

/** Each piece is quoted by itself, so that a shell joins them again across a backslash. */
function splitWord(word: string, columns: number): string[] {
  const pieces = [""];
  for (const character of word) {
    const longer = pieces[pieces.length - 1] + character;
    if (widthOf(shellCommand([longer])) > columns) pieces.push(character);
    else pieces[pieces.length - 1] = longer;
  }
  return pieces.map((piece) => shellCommand([piece]));
}

/** A command after its label, on as many lines as it needs. Pasted into a shell, they give the same words. */
export function foldedCommand(label: string, words: readonly string[], columns: number): string[] {
  const room = columns - CONTINUATION.length;
  const lines = [label];
  for (const word of words) {
    const [first, ...rest] = splitWord(printable(word), room - 2);
    const last = lines.length - 1;
    if (rest.length === 0 && widthOf(`${lines[last]} ${first}`) <= room) lines[last] += ` ${first}`;
    else lines.splice(last, 1, lines[last] + CONTINUATION, `  ${first}`);
    for (const piece of rest) lines.push(`${lines.pop()}\\`, piece);
  }
  return lines;
}
