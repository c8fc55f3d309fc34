import { printable, quote } from "../../../validators/quote.js";
import type { BuiltPack } from "../../pack/build.js";
import type { UnreachedLines } from "../../pack/unreached-lines.js";
import type { AnswerShare } from "../../pack/variety.js";
import { counted } from "../../system/figures.js";
import { MOST_CLASSES_SHOWN, showShare } from "./variety-line.js";

const MOST_RANGES_SHOWN = 12;

function showBytes(bytes: number): string {
  if (bytes < 1000) return counted(bytes, "byte");
  return bytes < 1e6 ? `${Math.round(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

function classLines(variety: readonly AnswerShare[]): string[] {
  const shown = variety.slice(0, MOST_CLASSES_SHOWN);
  const names = shown.map(({ answer, fixed }) => (fixed ? quote(answer) : printable(answer)));
  const width = Math.max(...names.map(({ length }) => length));
  const lines = shown.map(
    ({ share, largestInput: { test, bytes } }, place) =>
      `  ${names[place].padEnd(width)} ${showShare(share).padStart(4)}  largest input ${showBytes(bytes)}: ${test}`,
  );
  return variety.length > shown.length
    ? [...lines, `  and ${variety.length - shown.length} rarer kinds of answer`]
    : lines;
}

/** As in "4, 7-9". */
function showRanges(lines: readonly number[]): string {
  const starts = lines.filter((line) => !lines.includes(line - 1));
  const ends = lines.filter((line) => !lines.includes(line + 1));
  const ranges = starts.map((start, place) =>
    start === ends[place] ? `${start}` : `${start}-${ends[place]}`,
  );
  const more = ranges.length > MOST_RANGES_SHOWN ? " and more" : "";
  return ranges.slice(0, MOST_RANGES_SHOWN).join(", ") + more;
}

function reachLine({ solution, lines, untriedTests }: UnreachedLines): string {
  if (lines.length === 0) return `  the tests reach every statement of ${printable(solution)}`;
  const untried = untriedTests > 0 ? ` (${counted(untriedTests, "large test")} took too long to trace)` : "";
  return `  no test reaches ${lines.length > 1 ? "statements on lines" : "a statement on line"} ${showRanges(lines)} of ${printable(solution)}${untried}`;
}

/** What a pack's answers are, and what of its solution it leaves untried. */
export const packSummary = ({ variety, unreached }: BuiltPack): string[] => [
  ...classLines(variety),
  ...(unreached ? [reachLine(unreached)] : []),
];
