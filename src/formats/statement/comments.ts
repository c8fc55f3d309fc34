// A setter's comments may give the solution away. One that is never closed hides all that follows it.

const FENCED_CODE = /^ {0,3}(?<fence>`{3,}|~{3,})[^`\n]*\n[\s\S]*?^ {0,3}\k<fence>[`~]*[ \t]*$/.source;
const INLINE_CODE = /(?<![\\`])(?<ticks>`+)(?!`)[^\n]*?(?<!`)\k<ticks>(?!`)/.source;
const COMMENT = /<!--[\s\S]*?(?:-->|(?![\s\S]))/.source;
/** Markdown has no comments of its own, so people write a link that is never used. */
const UNUSED_LINK = /^ {0,3}\[(?:\/\/|comment|_)\]: *(?:#|<>).*/.source;
const IN_MARKDOWN = new RegExp(`(?<code>${FENCED_CODE}|${INLINE_CODE})|${COMMENT}|${UNUSED_LINK}`, "gm");

const VERBATIM = /\\begin\{(?<block>verbatim|lstlisting)\}[\s\S]*?\\end\{\k<block>\}/.source;
const HIDDEN_BLOCK = /\\begin\{comment\}[\s\S]*?(?:\\end\{comment\}|$)|\\iffalse\b[\s\S]*?(?:\\fi\b|$)/
  .source;
const IN_LATEX = new RegExp(
  `(?<code>${VERBATIM}|\\\\[\\\\%])|${HIDDEN_BLOCK}|%[^\\n]*(?:\\n[ \\t]*(?=\\S))?`,
  "g",
);

function keepingCode(text: string, pattern: RegExp): string {
  let [kept, end] = ["", 0];
  for (const { 0: whole, index, groups } of text.matchAll(pattern)) {
    kept += text.slice(end, index) + (groups?.code ?? "");
    end = index + whole.length;
  }
  return kept + text.slice(end);
}

export const withoutMarkdownComments = (markdown: string): string => keepingCode(markdown, IN_MARKDOWN);

export const withoutLatexComments = (latex: string): string => keepingCode(latex, IN_LATEX);

export const withoutXmlComments = (xml: string): string => xml.replace(new RegExp(COMMENT, "g"), "");
