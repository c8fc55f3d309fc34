// A setter's comments may give the solution away. Markdown itself would print one that starts in a
// paragraph and goes on past it, so they are taken out first. One that is never closed hides all that follows.
import { faultAt, type Note, placed } from "../document.js";
import { Excerpt, type SourceFile } from "../excerpt.js";
import { allTokens, tokenize } from "./tokens.js";

const [OPENER, CLOSER] = ["<!--", "-->"];
const FRONT_MATTER =
  /^(?:---[ \t]*\n(?:#.*\n|\n)*["']?[\p{L}\w -]+["']?:[\s\S]*?\n(?:---|\.\.\.)|\+\+\+\n[\s\S]*?\n\+\+\+)[ \t]*(?:\n|$)/u;
const MOST_REREAD_CHARACTERS = 20_000_000;

interface Range {
  start: number;
  end: number;
}

/** The offsets of the openers in code or in a link's address. Each is marked, to be known again among the tokens. */
function literalOpeners(text: string, cuts: readonly Range[]): Set<number> {
  const starts = [0, ...cuts.map(({ end }) => end)];
  const marked = starts.map((start, place) =>
    text
      .slice(start, cuts[place]?.start)
      .replaceAll(OPENER, (_, offset: number) => `${OPENER}@${start + offset}@`),
  );
  const literals = allTokens(tokenize(marked.join(""), "withoutHtml").tokens).map((token) => {
    // A comment that is merely indented is not meant as code.
    if (token.type === "code_block" && token.content.trimStart().startsWith(OPENER)) return "";
    if (["code_inline", "code_block", "fence"].includes(token.type)) return token.content;
    return String(token.attrGet("href") ?? token.attrGet("src") ?? "");
  });
  return new Set([...literals.join(" ").matchAll(/!--@(\d+)@/g)].map(([, offset]) => Number(offset)));
}

/** A comment that starts its line takes the spaces after it. Among a table's rows it takes the line, or the table would end. */
function widened(text: string, { start, end }: Range): Range {
  const lineStart = text.lastIndexOf("\n", start) + 1;
  if (text.slice(lineStart, start).trim() !== "") return { start, end };
  let after = end;
  while (text[after] === " ") after++;
  const isInTable = text.slice(text.lastIndexOf("\n", lineStart - 2) + 1, lineStart).includes("|");
  return isInTable && text[after] === "\n" ? { start: lineStart, end: after + 1 } : { start, end: after };
}

export function visibleMarkdown(file: SourceFile, note: Note): Excerpt {
  const { text } = file;
  const placeOf = (offset: number) => new Excerpt(file.name).placeIn(file, offset);
  const cuts: Range[] = [{ start: 0, end: FRONT_MATTER.exec(text)?.[0].length ?? 0 }];
  let literals: Set<number> | undefined;
  let reread = 0;
  for (let start = text.indexOf(OPENER, cuts[0].end); start >= 0; ) {
    if (!literals) reread += text.length;
    if (reread > MOST_REREAD_CHARACTERS)
      throw faultAt(placeOf(start), "there are too many comments with code in them");
    literals ??= literalOpeners(text, cuts);
    let end = start + OPENER.length;
    if (!literals.has(start) && text[start - 1] !== "\\") {
      const closer = text.indexOf(CLOSER, start + 2);
      if (closer < 0)
        note(placed(placeOf(start), "this comment is never closed, so all that follows it is left out"));
      const cut = widened(text, { start, end: closer < 0 ? text.length : closer + CLOSER.length });
      cuts.push(cut);
      end = cut.end;
      // What looked like the start of code in it was none.
      if (/`|~~~|\n\s*\n {4}/.test(text.slice(start, end))) literals = undefined;
    }
    start = text.indexOf(OPENER, end);
  }
  const excerpt = new Excerpt(file.name);
  for (const [place, { end }] of cuts.entries()) excerpt.copy(file, end, cuts[place + 1]?.start);
  return excerpt;
}
