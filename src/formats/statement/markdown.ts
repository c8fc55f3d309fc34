import MarkdownIt from "markdown-it";
import type { Statement } from "../../problem/contents.js";
import { withoutLatexComments } from "./comments.js";

/** A dollar sign with a space inside it, or a digit after the last, is only a dollar sign. */
const MATH = /\$\$([\s\S]+?)\$\$|\$(?!\s)((?:\\[\s\S]|[^\\$])+?)(?<!\s)\$(?!\d)/y;

/** Markdown with TeX between dollar signs, as tokens of the type "math" whose `info` says whether they are displayed. */
export function markdownReader() {
  const reader = new MarkdownIt({ html: false });
  reader.inline.ruler.before("escape", "math", (state, silent) => {
    MATH.lastIndex = state.pos;
    const [whole, displayed, inline] = MATH.exec(state.src) ?? [];
    if (whole === undefined) return false;
    if (!silent)
      Object.assign(state.push("math", "", 0), {
        content: displayed ?? inline,
        info: displayed ? "display" : "",
      });
    state.pos += whole.length;
    return true;
  });
  return reader;
}

export type Token = ReturnType<ReturnType<typeof markdownReader>["parse"]>[number];

const LATEX_TO_MARKDOWN: [RegExp, string][] = [
  [
    /\\(?:problemname|label|documentclass|usepackage|vspace\*?)(?:\[.*?\])?\{.*\}|\\(?:noindent|centering|newpage|hline)\b/g,
    "",
  ],
  [/\\(?:sub)*section\*?\{(.*)\}/g, "\n## $1\n"],
  [/\\begin\{(Input|Output|Interaction)\}/g, "\n## $1\n"],
  [/\\includegraphics(?:\[.*?\])?\{(.*?)\}/g, "![]($1)"],
  [/\\illustration\{.*?\}\{(.*?)\}\{(.*)\}/g, "\n![$2]($1)\n"],
  [/\\(?:begin|end)\{verbatim\}/g, "```"],
  [
    /\\(?:begin|end)\{(?:itemize|enumerate|center|figure|document|Input|Output|Interaction)\}(?:\[.*?\])?/g,
    "\n",
  ],
  [/^[ \t]+/gm, ""],
  [/\\item\b\s*/g, "- "],
  [/\\textbf\{([^{}]*)\}/g, "**$1**"],
  [/\\(?:emph|textit)\{([^{}]*)\}/g, "*$1*"],
  [/(?<!`)``(?!`)|''/g, '"'],
  [/\\(?:texttt|t)\{([^{}]*)\}/g, "`$1`"],
  [/~/g, " "],
];

/** The statement as Markdown. From LaTeX only the common commands are translated, and mathematics is left as it is. */
export function toMarkdown({ markdown, latex = "" }: Statement, note: (message: string) => void): string {
  if (markdown !== undefined) return markdown;
  note(
    "the statement was set from its LaTeX source without LaTeX, so read it over, or replace it with a PDF",
  );
  const formulas: string[] = [];
  const prose = withoutLatexComments(latex).replace(
    /(?<!\\)(?:\$\$[\s\S]+?\$\$|\$([^$]+)\$|\\\[([\s\S]+?)\\\])/g,
    (whole, inline?: string, displayed?: string) => {
      formulas.push(inline ? `$${inline.trim()}$` : displayed ? `$$${displayed}$$` : whole);
      return `\ue000${formulas.length - 1}\ue000`;
    },
  );
  return LATEX_TO_MARKDOWN.reduce(
    (text, [pattern, replacement]) => text.replace(pattern, replacement),
    prose,
  ).replace(/\ue000(\d+)\ue000/g, (_, place) => formulas[Number(place)]);
}
