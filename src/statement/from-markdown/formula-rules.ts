import type { StateBlock, StateInline } from "markdown-it";

const FORMULA = new RegExp(
  [
    /\$\$(?<displayed>[\s\S]+?)\$\$/,
    // A dollar sign with a space inside it, or a digit after the last, is only a dollar sign.
    /\$(?!\s)(?<inline>(?:\\[\s\S]|[^\\$])+?)(?<!\s)\$(?!\d)/,
    /\\\((?<parenthesized>(?:\\[^()]|[^\\])+?)\\\)/,
    /\\\[(?<bracketed>(?:\\[^[\]]|[^\\])+?)\\\]/,
    /(?<environment>\\begin\{(?<name>(?:equation|align|gather)\*?)\}[\s\S]{1,5000}?\\end\{\k<name>\})/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "y",
);

/** Markdown also writes plain brackets with backslashes, as in `a\[i\]` or `\[optional\]`. */
function areEscapedBrackets(text: string, start: number, end: number, inside: string): boolean {
  const standsAlone = [text[start - 1], text[end]].every((each) => each === undefined || each === "\n");
  if (standsAlone || /^\s|\\[a-z]/i.test(inside)) return false;
  return /[\w\]]/.test(text[start - 1] ?? "") || !/[\^_=<>+]/.test(inside);
}

/** TeX would take the closing dollar sign into a comment on the last line, so there % is the sign itself. */
const withoutComments = (tex: string): string =>
  tex.replace(/\\[\s\S]|%.*\n|%/g, (found) => (found === "%" ? "\\%" : found.startsWith("%") ? "\n" : found));

export function formulaAt(text: string, start: number) {
  FORMULA.lastIndex = start;
  const groups = FORMULA.exec(text)?.groups;
  if (!groups) return undefined;
  const { displayed, inline, parenthesized, bracketed, environment } = groups;
  const end = FORMULA.lastIndex;
  if (bracketed !== undefined && areEscapedBrackets(text, start, end, bracketed)) return undefined;
  const tex = inline ?? parenthesized;
  return {
    tex: withoutComments(tex ?? displayed ?? bracketed ?? environment),
    isDisplayed: tex === undefined,
    end,
  };
}

/** Gives tokens of the type "formula", whose `info` says whether they are displayed. */
export function inlineFormula(state: StateInline, silent: boolean): boolean {
  const formula = formulaAt(state.src, state.pos);
  if (!formula || formula.end > state.posMax) return false;
  if (!silent)
    Object.assign(state.push("formula", "", 0), {
      content: formula.tex,
      info: formula.isDisplayed ? "display" : "",
    });
  state.pos = formula.end;
  return true;
}

export const lineAt = (state: StateBlock, line: number): string =>
  state.src.slice(state.bMarks[line] + state.tShift[line], state.eMarks[line]);

const MOST_FORMULA_LINES = 100;

/** Keeps a displayed formula's lines together, though one starts with + or - as a list does. */
export function formulaLines(state: StateBlock, start: number, end: number, silent: boolean): boolean {
  const first = lineAt(state, start);
  const closer = first.startsWith("$$") ? "$$" : first.startsWith("\\[") ? "\\]" : undefined;
  if (closer === undefined || first.includes(closer, 2) || state.sCount[start] - state.blkIndent >= 4)
    return false;
  const earlier = state.getLines(Math.max(state.line, start - MOST_FORMULA_LINES), start, 0, false);
  if (earlier.split("$$").length % 2 === 0) return false;
  let last = start + 1;
  while (last < end && last - start < MOST_FORMULA_LINES && !lineAt(state, last).includes(closer)) last++;
  if (last >= end || !lineAt(state, last).includes(closer)) return false;
  if (silent) return true;
  state.line = last + 1;
  state.push("paragraph_open", "p", 1);
  Object.assign(state.push("inline", "", 0), {
    content: state.getLines(start, state.line, state.blkIndent, false).trim(),
    map: [start, state.line],
    children: [],
  });
  state.push("paragraph_close", "p", -1);
  return true;
}
