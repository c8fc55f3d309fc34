// markdown-it's own rule ends a cell at a bar in a formula or in code, and drops the cells that the header lacks.
import type { StateBlock } from "markdown-it";
import { formulaAt, lineAt } from "./formula-rules.js";

const CODE_SPAN = /(`+)(?!`).*?(?<!`)\1(?!`)|`+/y;

function endOfSpan(row: string, start: number): number | undefined {
  CODE_SPAN.lastIndex = start;
  return CODE_SPAN.test(row) ? CODE_SPAN.lastIndex : formulaAt(row, start)?.end;
}

function split(row: string, keepsSpans: boolean): string[] {
  const cells: string[] = [];
  let start = 0;
  for (let place = 0; place < row.length; ) {
    if (row[place] === "|") {
      cells.push(row.slice(start, place));
      start = place + 1;
    }
    place = (keepsSpans ? endOfSpan(row, place) : undefined) ?? place + (row[place] === "\\" ? 2 : 1);
  }
  if (start < row.length) cells.push(row.slice(start));
  return cells.slice(row.startsWith("|") ? 1 : 0).map((cell) => cell.trim().replaceAll("\\|", "|"));
}

/** Signs in two cells, as in `|5$|6$|`, can look like one formula. */
function cellsOf(line: string, columns: number): string[] {
  const [cells, atEveryBar] = [split(line.trim(), true), split(line.trim(), false)];
  const isMisread = atEveryBar.length === columns && cells.some((cell) => /\S[$`]\|| \| /.test(cell));
  return isMisread ? atEveryBar : cells;
}

function alignmentsIn(line: string): string[] | undefined {
  const marks = split(line.trim(), false);
  if (line.startsWith("- ") || marks.length === 0 || !marks.every((mark) => /^:?-+:?$/.test(mark)))
    return undefined;
  return marks.map((mark) => {
    if (mark.endsWith(":")) return mark.startsWith(":") ? "center" : "right";
    return mark.startsWith(":") ? "left" : "";
  });
}

export function table(state: StateBlock, start: number, end: number, silent: boolean): boolean {
  const isInBlock = (line: number): boolean =>
    line < end && state.sCount[line] >= state.blkIndent && state.sCount[line] - state.blkIndent < 4;
  if (!isInBlock(start) || !isInBlock(start + 1) || !lineAt(state, start).includes("|")) return false;
  const alignments = alignmentsIn(lineAt(state, start + 1));
  if (!alignments) return false;
  const header = cellsOf(lineAt(state, start), alignments.length);
  // Without a bar, the dashes may be a heading's underline.
  if (!lineAt(state, start + 1).includes("|") && (header.length > 1 || !lineAt(state, start).startsWith("|")))
    return false;
  if (silent) return true;

  const addRow = (line: number, tag: string): void => {
    state.push("tr_open", "tr", 1);
    for (const [column, content] of cellsOf(lineAt(state, line), alignments.length).entries()) {
      state.push(`${tag}_open`, tag, 1).attrSet("align", alignments[column] ?? "");
      Object.assign(state.push("inline", "", 0), { content, map: [line, line + 1], children: [] });
      state.push(`${tag}_close`, tag, -1);
    }
    state.push("tr_close", "tr", -1);
  };
  const otherBlocks = state.md.block.ruler.getRules("blockquote");
  const isRow = (line: number): boolean =>
    isInBlock(line) && !state.isEmpty(line) && !otherBlocks.some((starts) => starts(state, line, end, true));
  state.push("table_open", "table", 1).map = [start, start + 1];
  addRow(start, "th");
  for (state.line = start + 2; isRow(state.line); state.line++) addRow(state.line, "td");
  state.push("table_close", "table", -1);
  return true;
}
