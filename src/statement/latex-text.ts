// Prints a statement's tree as LaTeX that needs no package but those of Kattis's template.

import { isBlock } from "./blocks.js";
import {
  type Cell,
  childrenOf,
  type Element,
  hasTag,
  type Image,
  LINE_PIXELS,
  type Node,
  type Note,
  plainText,
  type Table,
} from "./document.js";
import { type Files, findFigure, lackingFigureNote } from "./files.js";
import { columnsOf } from "./tables.js";

const SPECIAL: Readonly<Record<string, string>> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "|": "\\textbar{}",
  "[": "{[}",
  "]": "{]}",
  "-": "-{}",
  "<": "$<$",
  ">": "$>$",
  "≤": "$\\le$",
  "≥": "$\\ge$",
  "×": "$\\times$",
  "−": "$-$",
  "\u00a0": "~",
  "\u202f": "\\,",
  "\u2003": "\\quad{}",
};

export const escaped = (text: string): string =>
  text.replace(
    /[\\~^|[\]<>≤≥×−#$%&_{}\u00a0\u202f\u2003]|-(?=-)/g,
    (character) => SPECIAL[character] ?? `\\${character}`,
  );

const COMMANDS = {
  strong: "textbf",
  emphasis: "emph",
  underline: "underline",
  strike: "sout",
  code: "texttt",
  subscript: "textsubscript",
  superscript: "textsuperscript",
};
const COUNTERS = { a: "alph", A: "Alph", i: "roman", I: "Roman" };
const LEVELS = ["i", "ii", "iii", "iv"];
/** A table with more characters than this in a row gets columns that wrap. */
const WIDEST_ROW = 80;

const environment = (name: string, body: string): string =>
  `\\begin{${name}}\n${body.trimEnd()}\n\\end{${name}}\n\n`;

export class LatexPrinter {
  private listDepth = 0;
  /** Those of the table or the heading that is being printed, where \footnote would be lost. */
  private heldFootnotes?: string[];
  private readonly footnotes: Node[] = [];

  constructor(
    private readonly files: Files,
    private readonly note: Note,
  ) {}

  print(nodes: readonly Node[]): string {
    return nodes.map((node) => (typeof node === "string" ? escaped(node) : this.element(node))).join("");
  }

  private element(node: Element): string {
    const inside = (): string => this.print(childrenOf(node));
    switch (node.tag) {
      case "span":
      case "row":
      case "cell":
      case "term":
        return inside();
      case "link":
        return `\\href{${node.href.replace(/[\\{}^~ ]/g, encodeURIComponent).replace(/[%#&]/g, "\\$&")}}{${inside()}}`;
      case "color": {
        const parts = [...Buffer.from(node.color.slice(1), "hex")].map((part) => (part / 255).toFixed(2));
        return `\\textcolor[rgb]{${parts.join(",")}}{${inside()}}`;
      }
      case "paragraph":
        return `${inside()}\n\n`;
      case "heading":
        return `${this.holdingFootnotes(() => `\\${node.level > 2 ? "sub" : ""}section*{${inside()}}`)}\n\n`;
      case "quote":
        return environment("quote", inside());
      case "center":
      case "caption":
        return environment("center", inside());
      case "list":
        return this.list(node);
      case "item":
        return `\\item ${inside().trimEnd()}\n`;
      case "terms": {
        const parts = node.children.map((part) =>
          hasTag(part, "term")
            ? `\\item[{\\normalfont ${this.print([part])}}] `
            : `${this.print(childrenOf(part)).trimEnd()}\n`,
        );
        return environment("description", parts.join(""));
      }
      case "table":
        return `${this.holdingFootnotes(() => this.table(node))}\n\n`;
      case "listing":
        return this.listing(node.text);
      case "sample":
        return this.listing(node.input) + this.listing(node.output);
      case "break":
        return "\\newline\n";
      case "rule":
        return "\\noindent\\hrulefill\n\n";
      case "footnote":
        return this.footnote(node);
      case "formula":
        if (/^\\begin\{(?:equation|align|gather)\*?\}/.test(node.tex)) return node.tex;
        return node.isDisplayed ? `\\[${node.tex.replace(/\n\s*\n/g, "\n")}\\]` : `$${node.tex}$`;
      case "image":
        return this.image(node);
      default:
        return `\\${COMMANDS[node.tag]}{${inside()}}`;
    }
  }

  /** verbatim works in no argument and no cell, and its text could end it. */
  private listing(text: string): string {
    if (!this.heldFootnotes && !text.includes("\\end{verbatim}"))
      return `\\begin{verbatim}\n${text}\n\\end{verbatim}\n\n`;
    const lines = text.split("\n").map((line) => `\\texttt{${escaped(line).replaceAll(" ", "~")}}`);
    return `\\noindent\\mbox{}${lines.join("\\newline\n")}\n\n`;
  }

  private list({ numbering, start, children }: Element & { tag: "list" }): string {
    if (children.length === 0) return "";
    if (!numbering) return environment("itemize", this.print(children));
    const counter = `enum${LEVELS[Math.min(this.listDepth++, LEVELS.length - 1)]}`;
    const isUsual = numbering === "1" && this.listDepth === 1;
    const label = `\\renewcommand{\\label${counter}}{\\${numbering === "1" ? "arabic" : COUNTERS[numbering]}{${counter}}.}\n`;
    const lead = (isUsual ? "" : label) + (start === 1 ? "" : `\\setcounter{${counter}}{${start - 1}}\n`);
    const items = this.print(children);
    this.listDepth--;
    return environment("enumerate", lead + items);
  }

  private table(table: Table): string {
    const columns = columnsOf(table);
    if (columns === 0) return "";
    const rows = table.children.map(({ children }) => children);
    const wraps = rows.some(
      (cells) =>
        plainText(cells).length > WIDEST_ROW ||
        cells.some(({ children }) => children.some((node) => isBlock(node) || hasTag(node, "break"))),
    );
    const kindOf = ({ align, columnSpan }: Pick<Cell, "align" | "columnSpan">): string =>
      wraps ? `p{${((0.85 * columnSpan) / columns).toFixed(2)}\\linewidth}` : (align ?? "left")[0];
    const usual = kindOf({ columnSpan: 1 });
    const coveredUntil: number[] = [];
    const lines = rows.map((cells, row) => {
      const printed: string[] = [];
      let column = 0;
      for (const cell of cells) {
        for (; coveredUntil[column] > row; column++) printed.push("");
        const words = this.print(cell.children).trim();
        printed.push(
          cell.columnSpan === 1 && kindOf(cell) === usual
            ? words
            : `\\multicolumn{${cell.columnSpan}}{${kindOf(cell)}}{${words.replaceAll("\n\n", "\\newline\n")}}`,
        );
        for (let passed = 0; passed < cell.columnSpan; passed++) coveredUntil[column++] = row + cell.rowSpan;
      }
      return `${printed.join(" & ").replace(/^\*/, "{*}")} \\\\\n${row === 0 && cells[0].isHeader ? "\\hline\n" : ""}`;
    });
    return `\\begin{tabular}{${usual.repeat(columns)}}\n${lines.join("")}\\end{tabular}`;
  }

  private holdingFootnotes(print: () => string): string {
    if (this.heldFootnotes) return print();
    const held: string[] = [];
    this.heldFootnotes = held;
    const printed = print();
    this.heldFootnotes = undefined;
    return printed + held.join("");
  }

  private footnote(node: Node): string {
    const earlier = this.footnotes.indexOf(node) + 1;
    const number = earlier || this.footnotes.push(node);
    const mark = `\\textsuperscript{${number}}`;
    if (earlier > 0) return mark;
    return this.holdingFootnotes(() => {
      this.heldFootnotes?.push(`\\footnotetext[${number}]{${this.print(childrenOf(node)).trim()}}`);
      return mark;
    });
  }

  private image(image: Image): string {
    const figure = findFigure(this.files, image.reference);
    const isUsable = figure && ![".svg", ".gif"].includes(figure.extension) && !/[\\{}%#]/.test(figure.name);
    if (!isUsable) {
      this.note(
        lackingFigureNote(image, figure && "LaTeX takes only PNG, JPEG and PDF files, with plain names"),
      );
      return escaped(image.description);
    }
    const share = image.width ? Math.min(1, Number((image.width / LINE_PIXELS).toFixed(2))) : 0.6;
    return `\\includegraphics[width=${share}\\textwidth]{${figure.name}}`;
  }
}
