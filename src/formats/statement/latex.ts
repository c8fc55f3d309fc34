import type { Statement } from "../../problem/contents.js";
import { markdownReader, type Token } from "./markdown.js";
import type { TitledStatement } from "./read.js";

const SPECIAL: Readonly<Record<string, string>> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "$<$",
  ">": "$>$",
  "≤": "$\\le$",
  "≥": "$\\ge$",
  "×": "$\\times$",
  "−": "$-$",
};

const escaped = (text: string): string =>
  text.replace(/[\\~^<>≤≥×−#$%&_{}]/g, (character) => SPECIAL[character] ?? `\\${character}`);

const environment = (name: string): [string, string] => [`\\begin{${name}}\n`, `\\end{${name}}\n\n`];

/** What opens and closes each element. */
const ELEMENTS: Readonly<Record<string, [string, string]>> = {
  heading: ["\\section*{", "}\n\n"],
  paragraph: ["", "\n\n"],
  strong: ["\\textbf{", "}"],
  em: ["\\emph{", "}"],
  bullet_list: environment("itemize"),
  ordered_list: environment("enumerate"),
  blockquote: environment("quote"),
  list_item: ["\\item ", ""],
  table: ["", "\\end{tabular}\n\n"],
  thead: ["", "\\hline\n"],
  tr: ["", " \\\\\n"],
};

function print(tokens: readonly Token[], statement: Statement): string {
  const printOne = (token: Token, place: number): string => {
    const { type, content } = token;
    if (type === "inline") return print(token.children ?? [], statement);
    if (type === "text") return escaped(content);
    if (type === "math") return token.info ? `\\[${content}\\]` : `$${content}$`;
    if (type === "code_inline") return `\\texttt{${escaped(content)}}`;
    if (type === "fence" || type === "code_block") return `\\begin{verbatim}\n${content}\\end{verbatim}\n\n`;
    if (type === "softbreak" || type === "hardbreak") return type === "softbreak" ? "\n" : "\\\\\n";
    if (type === "image") {
      const name = String(token.attrGet("src"));
      return statement.figures?.has(name) && !name.endsWith(".svg")
        ? `\\includegraphics[width=0.6\\textwidth]{${name}}`
        : escaped(content);
    }
    if (type === "table_open") {
      const columns = tokens
        .slice(
          place,
          tokens.findIndex((each, at) => at > place && each.type === "tr_close"),
        )
        .filter((each) => each.type === "th_open");
      return `\\begin{tabular}{${"l".repeat(columns.length)}}\n`;
    }
    if (/^t[hd]_open$/.test(type)) return tokens[place - 1].type === "tr_open" ? "" : " & ";
    return ELEMENTS[type.replace(/_(open|close)$/, "")]?.[token.nesting > 0 ? 0 : 1] ?? "";
  };
  return tokens.map(printOne).join("");
}

/** For Kattis's template. A setter's own LaTeX is kept as it is, and gains only a title if it has none. */
export function printLatex(statement: TitledStatement): string {
  const body =
    statement.latex ??
    `${print(markdownReader().parse(statement.markdown ?? "", {}), statement).trimEnd()}\n`;
  return /\\(problemname|documentclass)\b/.test(body)
    ? body
    : `\\problemname{${escaped(statement.title)}}\n\n${body}`;
}
