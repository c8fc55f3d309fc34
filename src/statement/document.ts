// A statement's text, whatever it was written in. Pages, PDFs and exported LaTeX are all set from this tree.
import { printable } from "../../validators/quote.js";
import { FarioError } from "../system/errors.js";

export type Note = (message: string) => void;

export interface Place {
  file: string;
  line: number;
}

export type Style = "strong" | "emphasis" | "underline" | "strike" | "code" | "subscript" | "superscript";
export type Alignment = "left" | "center" | "right";
export type Numbering = "1" | "a" | "A" | "i" | "I";

export interface Cell {
  tag: "cell";
  children: Node[];
  columnSpan: number;
  rowSpan: number;
  isHeader: boolean;
  align?: Alignment;
}

export interface Table {
  tag: "table";
  children: { tag: "row"; children: Cell[] }[];
}

export interface Formula {
  tag: "formula";
  tex: string;
  isDisplayed: boolean;
  at?: Place;
}

/** Its sizes are in CSS pixels. */
export interface Image {
  tag: "image";
  reference: string;
  description: string;
  width?: number;
  height?: number;
  at: Place;
}

export interface Sample {
  tag: "sample";
  input: string;
  output: string;
}

/** What is wrapped around a run of words. */
export type Wrapper = { tag: Style } | { tag: "link"; href: string } | { tag: "color"; color: string };

export type Element =
  | (Wrapper & { children: Node[] })
  | { tag: "span" | "paragraph" | "quote" | "center" | "caption" | "term" | "item"; children: Node[] }
  // One that is referred to twice is the same object.
  | { tag: "footnote"; children: Node[] }
  | { tag: "heading"; level: number; children: Node[] }
  // Of items. It has bullets unless it has a numbering.
  | { tag: "list"; numbering?: Numbering; start: number; children: Node[] }
  // Of terms, each followed by its item.
  | { tag: "terms"; children: Node[] }
  | Table
  | Table["children"][number]
  | Cell
  | { tag: "listing"; text: string }
  | { tag: "break" | "rule" }
  | Formula
  | Image
  | Sample;

export type Node = string | Element;

export interface Document {
  title?: Node[];
  blocks: Node[];
}

/** The width of a PDF's text, which a figure's share of the line is taken of. */
export const LINE_PIXELS = 620;
export const MOST_DEPTH = 100;

export const placed = (at: Place | undefined, message: string): string =>
  printable(at ? `${at.file}:${at.line}: ${message}` : message);

export const faultAt = (at: Place, cause: string): FarioError => new FarioError(placed(at, cause));

export const hasTag = <Tag extends Element["tag"]>(
  node: Node | undefined,
  tag: Tag,
): node is Element & { tag: Tag } => typeof node === "object" && node.tag === tag;

export const childrenOf = (node: Node): Node[] =>
  typeof node === "object" && "children" in node ? node.children : [];

export const descendants = (nodes: readonly Node[]): Node[] =>
  nodes.flatMap((node) => [node, ...descendants(childrenOf(node))]);

/** Without its footnotes. */
export function plainText(nodes: readonly Node[]): string {
  const textOf = (node: Node): string => {
    if (typeof node === "string") return node;
    if (node.tag === "formula") return node.tex;
    if (node.tag === "listing") return node.text;
    if (node.tag === "break") return " ";
    return node.tag === "footnote" ? "" : plainText(childrenOf(node));
  };
  return nodes.map(textOf).join("");
}
