import MarkdownIt, { type StateBlock, type Token } from "markdown-it";
import footnotes from "markdown-it-footnote";
import { MOST_DEPTH } from "../document.js";
import { formulaLines, inlineFormula, lineAt } from "./formula-rules.js";
import { table } from "./table-rule.js";

/** Markdown has no comments of its own, so people write a link that is never used, and not always a valid one. */
function linkAsComment(state: StateBlock, start: number, _end: number, silent: boolean): boolean {
  if (!/^\[(?:\/\/|comment|_|)\]: *(?:#|<>)/i.test(lineAt(state, start))) return false;
  if (!silent) state.line = start + 1;
  return true;
}

/** Only these elements hold no Markdown. In all others, formulas and emphasis are read as usual. */
function rawHtml(state: StateBlock, start: number, end: number, silent: boolean): boolean {
  const name = /^<(pre|script|style)[\s>]/i.exec(`${lineAt(state, start)} `)?.[1].toLowerCase();
  if (name === undefined) return false;
  if (silent) return true;
  let last = start;
  while (last + 1 < end && !lineAt(state, last).toLowerCase().includes(`</${name}>`)) last++;
  state.line = last + 1;
  Object.assign(state.push("html_block", "", 0), {
    content: state.getLines(start, state.line, state.blkIndent, false),
    map: [start, state.line],
  });
  return true;
}

function createReader(html: boolean) {
  // Past its limit markdown-it drops text, so the limit is beyond the depth that is refused.
  const reader = new MarkdownIt({ html, maxNesting: 2 * MOST_DEPTH }).use(footnotes).disable("footnote_tail");
  const endsParagraph = { alt: ["paragraph", "reference", "blockquote"] };
  reader.block.ruler.at("table", table, { alt: ["paragraph", "reference"] });
  reader.block.ruler.at("html_block", rawHtml, endsParagraph);
  reader.block.ruler.after("reference", "link_as_comment", linkAsComment, endsParagraph);
  reader.block.ruler.after("fence", "formula_lines", formulaLines, endsParagraph);
  reader.inline.ruler.before("escape", "formula", inlineFormula);
  return reader;
}

const readers = { withHtml: createReader(true), withoutHtml: createReader(false) };

export const { escapeHtml } = readers.withHtml.utils;

export interface Tokens {
  tokens: Token[];
  /** The words of each footnote that is written in place, as in `^[words]`, by its id. */
  inlineFootnotes: { tokens?: Token[] }[];
}

export function tokenize(markdown: string, kind: keyof typeof readers, isInline = false): Tokens {
  const found: { footnotes?: { list?: Tokens["inlineFootnotes"] } } = {};
  const tokens = isInline ? readers[kind].parseInline(markdown, found) : readers[kind].parse(markdown, found);
  return { tokens, inlineFootnotes: found.footnotes?.list ?? [] };
}

export const allTokens = (tokens: readonly Token[]): Token[] =>
  tokens.flatMap((token) => [token, ...allTokens(token.children ?? [])]);
