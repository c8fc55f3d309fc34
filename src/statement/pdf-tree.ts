// Turns a statement's text into the data that the PDF's template lays out.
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
  type Table,
} from "./document.js";
import { formulaTree, unsetFormulaNote } from "./formulas.js";
import type { Labels } from "./labels.js";
import { columnsOf } from "./tables.js";
import type { Tree } from "./tree.js";

export interface TreeContext {
  /** Gives the path under which the template finds a figure. */
  placeFigure(image: Image): string | undefined;
  labels: Labels;
  note: Note;
}

/** A sample with longer lines than this gets the page's whole width. */
const NARROW_SAMPLE = 40;
/** Typst refuses a longer address. */
const MOST_LINK_BYTES = 8000;

export const sampleTree = (sample: Sample, labels: Labels): Tree => ({
  ...sample,
  labels,
  isWide: `${sample.input}\n${sample.output}`.split("\n").some(({ length }) => length > NARROW_SAMPLE),
});

/** Prints one sheet's text. */
export class TreePrinter {
  private readonly footnotes: Node[] = [];

  constructor(private readonly context: TreeContext) {}

  print(nodes: readonly Node[], direction: Direction): Tree {
    return { tag: "row", children: this.all(nodes, direction) };
  }

  private all(nodes: readonly Node[], direction: Direction, isCode = false): Tree[] {
    return nodes.map((node) => {
      if (typeof node === "string") return isCode ? { tag: "code", text: node } : node;
      const own =
        ["paragraph", "list", "quote"].includes(node.tag) && contraryDirection(childrenOf(node), direction);
      return own
        ? { tag: "directed", direction: own, children: [this.element(node, own, isCode)] }
        : this.element(node, direction, isCode);
    });
  }

  private element(node: Element, direction: Direction, isCode: boolean): Tree {
    const children = (): Tree[] => this.all(childrenOf(node), direction, isCode);
    switch (node.tag) {
      case "span":
      case "item":
      case "term":
        return { tag: "row", children: children() };
      case "code":
        return {
          tag: direction === "rtl" ? "isolated" : "row",
          children: this.all(node.children, "ltr", true),
        };
      case "link":
        return {
          ...node,
          tag: Buffer.byteLength(node.href) > MOST_LINK_BYTES ? "row" : "link",
          children: children(),
        };
      case "paragraph":
        return { tag: holdsOnlyImages(node) ? "center" : "paragraph", children: children() };
      case "list":
        return { ...node, tag: node.numbering ? "numbers" : "bullets", children: children() };
      case "table":
        return this.table(node, direction);
      case "footnote":
        return this.footnote(node, direction);
      case "formula":
        return this.formula(node, direction);
      case "image": {
        const path = this.context.placeFigure(node);
        return path === undefined
          ? node.description
          : { tag: "figure", path, width: node.width, height: node.height };
      }
      case "sample":
        return sampleTree(node, this.context.labels);
      default:
        return { ...node, children: children() };
    }
  }

  private table(table: Table, direction: Direction): Tree {
    const cellTree = (cell: Cell): Tree => {
      const children = this.all(cell.children, direction);
      return {
        ...cell,
        align: cell.align ?? "start",
        children: cell.isHeader ? [{ tag: "strong", children }] : children,
      };
    };
    const [first, ...rest] = table.children.map((row) => row.children.map(cellTree));
    if (columnsOf(table) === 0) return "";
    // A header is printed again on each page.
    const isHeader = table.children[0].children.every(({ isHeader, rowSpan }) => isHeader && rowSpan === 1);
    const head = isHeader ? [{ tag: "header", children: first }] : first;
    return { tag: "table", columns: columnsOf(table), children: [...head, ...rest.flat()] };
  }

  private footnote(node: Node, direction: Direction): Tree {
    const earlier = this.footnotes.indexOf(node) + 1;
    if (earlier > 0) return { tag: "superscript", children: [String(earlier)] };
    const number = this.footnotes.push(node);
    return {
      tag: "footnote",
      number,
      children: [{ tag: "row", children: this.all(childrenOf(node), direction) }],
    };
  }

  private formula(formula: Formula, direction: Direction): Tree {
    const tree = formulaTree(formula.tex, formula.isDisplayed);
    if (!tree) this.context.note(unsetFormulaNote(formula));
    const shown = tree ?? { tag: "code", text: formula.tex };
    return direction === "rtl" && !formula.isDisplayed ? { tag: "isolated", children: [shown] } : shown;
  }
}
