// A failure's input and outputs, in few lines.

import widthOf from "string-width";
import { printable } from "../../../validators/quote.js";
import type { Difference, Spot } from "../../grade/difference.js";
import { plain } from "../output/print.js";
import { colour } from "../output/style.js";
import { cut, cutStart, wrapped } from "./fit.js";

export interface Evidence {
  input?: string;
  /** It is only the start of the input, which has this many bytes. */
  inputBytes?: number;
  difference?: Difference;
  expected?: string;
  actual?: string;
  transcript?: string;
  stderr?: string;
}

interface Block {
  label: string;
  lines: string[];
  /** Its lines are only the start of a text of this many bytes. */
  wholeBytes?: number;
  /** Its end is what matters. */
  keepsEnd?: boolean;
}

const LABEL_WIDTH = 10;

const linesOf = (text: string): string[] =>
  text.trim() === "" ? ["(nothing)"] : text.trimEnd().split(/\r?\n/);

function differenceBlocks({ expected, actual }: Difference, columns: number): Block[] {
  const place = (spot: Spot): string => `line ${spot.line}: `;
  const start = (spot: Spot): string =>
    place(spot) + cutStart(printable(spot.before), Math.floor((columns - place(spot).length) / 2));
  const row = (spot: Spot): string =>
    spot.token === "" ? `${start(spot)}(the end of the output)` : start(spot) + spot.token + spot.after;
  const pointer = " ".repeat(widthOf(start(actual))) + "^".repeat(widthOf(printable(actual.token)) || 1);
  return [
    { label: "expected", lines: [row(expected)] },
    { label: "actual", lines: [row(actual)] },
    ...(actual.before === "" && actual.after === "" ? [] : [{ label: "", lines: [pointer] }]),
  ];
}

function listBlocks(evidence: Evidence, columns: number): Block[] {
  const { input, inputBytes, difference, expected, actual, transcript, stderr } = evidence;
  const block = (label: string, text: string | undefined, more: Partial<Block> = {}): Block[] =>
    text === undefined ? [] : [{ label, lines: linesOf(text), ...more }];
  return [
    ...block("input", input, { wholeBytes: inputBytes }),
    ...(difference
      ? differenceBlocks(difference, columns)
      : [...block("expected", actual === undefined ? undefined : expected), ...block("actual", actual)]),
    ...block("dialogue", transcript, { keepsEnd: true }),
    ...block("stderr", stderr || undefined),
  ];
}

const heightOf = ({ lines, wholeBytes }: Block): number => lines.length + (wholeBytes === undefined ? 0 : 1);

/** The most lines that any block may have, so that all fit in `rows`. */
function fairHeight(blocks: readonly Block[], rows: number): number {
  const total = (height: number): number =>
    blocks.reduce((sum, block) => sum + Math.min(height, heightOf(block)), 0);
  let height = Math.max(1, rows);
  while (height > 1 && total(height) > rows) height--;
  return height;
}

function shownLines({ lines, keepsEnd, wholeBytes }: Block, height: number): string[] {
  if (lines.length <= height && wholeBytes === undefined) return lines;
  if (height === 1) return [keepsEnd ? `… ${lines.at(-1)}` : `${lines[0]} …`];
  const kept = keepsEnd ? lines.slice(1 - height) : lines.slice(0, height - 1);
  const leftOut = lines.length - kept.length;
  if (keepsEnd) return [`… ${leftOut} earlier lines`, ...kept];
  return [...kept, wholeBytes === undefined ? `… ${leftOut} more lines` : `… ${wholeBytes} bytes in all`];
}

/** At most `rows` lines, each with its label beside it. */
export function evidenceLines(evidence: Evidence, columns: number, rows: number): string[] {
  const room = columns - LABEL_WIDTH;
  const blocks = listBlocks(evidence, room);
  const height = fairHeight(blocks, rows);
  return blocks
    .flatMap((block) =>
      shownLines(block, height).map(
        (line, place) =>
          colour.dim((place === 0 ? block.label : "").padEnd(LABEL_WIDTH)) +
          cut(printable(cut(line.replaceAll("\t", " "), room)), room),
      ),
    )
    .slice(0, Math.max(0, rows));
}

/** The start of what a compiler said, in at most `rows` lines. */
export function compileErrorLines(log: string, columns: number, rows: number): string[] {
  const lines = plain(log.trimEnd().replaceAll("\t", " ")).split("\n");
  const all = lines.slice(0, rows).flatMap((line) => wrapped(line, columns, 3));
  return all.length <= rows && lines.length <= rows
    ? all
    : [...all.slice(0, rows - 1), colour.dim("… --json has all that the compiler said")];
}
