import { ifPossible } from "../system/errors.js";
import { holdsOnlyImages } from "./blocks.js";
import { contraryDirection, type Direction } from "./direction.js";
import {
  type Cell,
  childrenOf,
  type Element,
  type Formula,
  type Image,
  type Node,
  type Note,
  type Sample,
} from "./document.js";
import { findFigure, lackingFigureNote } from "./files.js";
import { toMathMl, unsetFormulaNote } from "./formulas.js";
import { escapeHtml } from "./from-markdown/tokens.js";
import type { Sheet } from "./sheet.js";
import { Typesetter } from "./typesetter.js";

const IMAGE_TYPES: Readonly<Record<string, string>> = {
  ".png": "png",
  ".jpg": "jpeg",
  ".jpeg": "jpeg",
  ".gif": "gif",
  ".svg": "svg+xml",
  ".pdf": "svg+xml",
};

const INLINE_TAGS = {
  strong: "strong",
  emphasis: "em",
  underline: "u",
  strike: "s",
  code: "code",
  subscript: "sub",
  superscript: "sup",
};

const cellAttributes = ({ columnSpan, rowSpan, align }: Cell): string =>
  (columnSpan > 1 ? ` colspan="${columnSpan}"` : "") +
  (rowSpan > 1 ? ` rowspan="${rowSpan}"` : "") +
  (align ? ` style="text-align:${align}"` : "");

/** Prints one sheet's text. */
export class HtmlPrinter {
  private readonly footnotes: Node[] = [];
  private typesetter?: Typesetter;

  constructor(
    private readonly sheet: Sheet,
    private readonly anchor: string,
    private readonly note: Note,
  ) {}

  print(nodes: readonly Node[], direction: Direction): string {
    return nodes
      .map((node) => (typeof node === "string" ? escapeHtml(node) : this.element(node, direction)))
      .join("");
  }

  /** Those that have been referred to so far, and those that they refer to. */
  printFootnotes(): string {
    let items = "";
    for (const [place, footnote] of this.footnotes.entries()) {
      const words = this.print(childrenOf(footnote), this.sheet.direction);
      items += `<dt id="${this.anchor}-note-${place + 1}">${place + 1}</dt><dd>${words}</dd>\n`;
    }
    return items && `<dl class="footnotes">\n${items}</dl>\n`;
  }

  private element(node: Element, around: Direction): string {
    const inside = (): string => this.print(childrenOf(node), around);
    const block = (name: string, attributes = ""): string => {
      const own = contraryDirection(childrenOf(node), around);
      return `<${name}${attributes}${own ? ` dir="${own}"` : ""}>${this.print(childrenOf(node), own ?? around)}</${name}>\n`;
    };
    switch (node.tag) {
      case "span":
        return inside();
      case "link":
        return `<a href="${escapeHtml(node.href)}">${inside()}</a>`;
      case "color":
        return `<span style="color:${node.color}">${inside()}</span>`;
      case "paragraph":
        return block("p", holdsOnlyImages(node) ? ' class="center"' : "");
      case "heading":
        return `<h${Math.max(2, node.level)}>${inside()}</h${Math.max(2, node.level)}>\n`;
      case "quote":
        return block("blockquote");
      case "center":
      case "caption":
        return block("div", ` class="${node.tag}"`);
      case "list": {
        const type = node.numbering === "1" ? "" : ` type="${node.numbering}"`;
        return node.numbering
          ? block("ol", type + (node.start === 1 ? "" : ` start="${node.start}"`))
          : block("ul");
      }
      case "item":
        return `<li>${inside()}</li>\n`;
      case "terms":
        return `<dl>\n${this.terms(node.children, around)}</dl>\n`;
      case "term":
        return `<dt>${inside()}</dt>`;
      case "table":
        return `<table>\n${inside()}</table>\n`;
      case "row":
        return `<tr>${inside()}</tr>\n`;
      case "cell":
        return block(node.isHeader ? "th" : "td", cellAttributes(node));
      case "listing":
        return `${preformatted(node.text)}\n`;
      case "break":
        return "<br>";
      case "rule":
        return "<hr>\n";
      case "footnote":
        return this.footnote(node);
      case "formula":
        return this.formula(node);
      case "image":
        return this.image(node);
      case "sample":
        return this.sample(node);
      default:
        return `<${INLINE_TAGS[node.tag]}>${inside()}</${INLINE_TAGS[node.tag]}>`;
    }
  }

  private terms(parts: readonly Node[], direction: Direction): string {
    return parts
      .map((part, place) =>
        place % 2 === 0
          ? this.print([part], direction)
          : `<dd>${this.print(childrenOf(part), direction)}</dd>\n`,
      )
      .join("");
  }

  private footnote(node: Node): string {
    const number = this.footnotes.indexOf(node) + 1 || this.footnotes.push(node);
    return `<sup><a href="#${this.anchor}-note-${number}">${number}</a></sup>`;
  }

  private formula(formula: Formula): string {
    const mathMl = toMathMl(formula.tex, formula.isDisplayed);
    if (mathMl === undefined) this.note(unsetFormulaNote(formula));
    return mathMl ?? `<code>${escapeHtml(formula.tex)}</code>`;
  }

  private image(image: Image): string {
    const { width, height } = image;
    const description = escapeHtml(image.description);
    const figure = findFigure(this.sheet.files, image.reference);
    const bytes = figure?.extension === ".pdf" ? this.svgOf(figure.bytes) : figure?.bytes;
    const size = (width ? ` width="${width}"` : "") + (height ? ` height="${height}"` : "");
    if (figure && bytes)
      return `<img alt="${description}"${size} src="data:image/${IMAGE_TYPES[figure.extension]};base64,${bytes.toString("base64")}">`;
    this.note(lackingFigureNote(image, figure && "this PDF cannot be turned into a picture"));
    return description;
  }

  private svgOf(pdf: Buffer): Buffer | undefined {
    this.typesetter ??= ifPossible(() => new Typesetter());
    return this.typesetter?.svgOf(pdf);
  }

  private sample({ input, output }: Sample): string {
    const { labels } = this.sheet;
    return `<table class="sample" dir="ltr"><tr><th>${labels.input}</th><th>${labels.output}</th></tr>
<tr><td>${preformatted(input)}</td><td>${preformatted(output)}</td></tr></table>
`;
  }
}

/** A browser drops the first line break in a <pre>, so an empty first line needs one more. */
const preformatted = (text: string): string => `<pre>\n${escapeHtml(text)}</pre>`;
