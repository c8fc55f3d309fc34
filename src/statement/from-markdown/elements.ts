// Turns HTML elements into the document's tree. Only their words and a few attributes are taken, so nothing of them can run.
import type { parseDocument } from "htmlparser2";
import { centered, compact, linked, PARAGRAPH_END, toBlocks, wrapped } from "../blocks.js";
import { colorNamed } from "../colors.js";
import {
  type Cell,
  faultAt,
  hasTag,
  MOST_DEPTH,
  type Node,
  type Note,
  type Place,
  placed,
  plainText,
  type Style,
} from "../document.js";
import { pixels } from "../lengths.js";
import { cellOf, MOST_COLUMNS, spanOf, tableOf } from "../tables.js";
import { isHidden, property } from "./attributes.js";
import { UNSET_WHOLE } from "./tags.js";

type HtmlNode = ReturnType<typeof parseDocument>["children"][number];
type HtmlElement = Extract<HtmlNode, { attribs: unknown }>;

export interface HtmlContext {
  placeOf(offset: number): Place;
  /** The nodes that Markdown's own tokens gave. A `LEAF` element stands for one, by its index. */
  leaves: readonly Node[];
  note: Note;
}

export const LEAF = "markdown-leaf";

const STYLES = new Map<string, Style>(
  Object.entries({
    strong: ["b", "strong", "mark"],
    emphasis: ["i", "em", "var", "cite", "dfn"],
    underline: ["u", "ins"],
    strike: ["s", "del", "strike"],
    code: ["code", "tt", "kbd", "samp"],
    subscript: ["sub"],
    superscript: ["sup"],
  }).flatMap(([style, tags]) => tags.map((tag) => [tag, style as Style] as const)),
);
const PARAGRAPHS = ["p", "div", "section", "details", "figure"];

const alignmentOf = (element: HtmlElement): Cell["align"] =>
  (["left", "center", "right"] as const).find((each) => each === property(element, "text-align", "align"));

/** Words that stand between rows or items are kept, as a part of their own. */
function partsOf(children: Node[], tags: readonly string[], wrap: (stray: Node[]) => Node): Node[] {
  return toBlocks(children).map((block) =>
    typeof block === "object" && tags.includes(block.tag) ? block : wrap(compact([block])),
  );
}

function tableFrom(children: Node[], at: Place): Node[] {
  const parts = toBlocks(children);
  const rows = parts.flatMap((part) =>
    hasTag(part, "row") ? [part.children] : hasTag(part, "cell") ? [[part]] : [],
  );
  if (rows.some((cells) => cells.reduce((sum, cell) => sum + cell.columnSpan, 0) > MOST_COLUMNS))
    throw faultAt(at, `this table has more than ${MOST_COLUMNS} columns`);
  return [...parts.filter((part) => !hasTag(part, "row") && !hasTag(part, "cell")), tableOf(rows)];
}

function listFrom({ name, attribs }: HtmlElement, children: Node[]): Node {
  const items = partsOf(children, ["item"], (stray) => ({ tag: "item", children: stray }));
  if (name === "ul") return { tag: "list", start: 1, children: items };
  const numbering = (["a", "A", "i", "I"] as const).find((each) => each === attribs.type) ?? "1";
  const start = /^\d{1,9}$/.test(attribs.start ?? "") ? Number(attribs.start) : 1;
  return { tag: "list", numbering, start, children: items };
}

function termsFrom(children: Node[]): Node {
  const parts = partsOf(children, ["term", "item"], (stray) => ({ tag: "item", children: stray }));
  const paired = parts.flatMap((part, place): Node[] => {
    if (hasTag(part, "term"))
      return hasTag(parts[place + 1], "item") ? [part] : [part, { tag: "item", children: [] }];
    return hasTag(parts[place - 1], "term") ? [part] : [{ tag: "term", children: [] }, part];
  });
  return { tag: "terms", children: paired };
}

/** The parts of lists and tables are such only inside them. */
function isInside(element: HtmlElement, ...parents: string[]): boolean {
  return element.parent !== null && "name" in element.parent && parents.includes(element.parent.name);
}

function convertPart(element: HtmlElement, children: Node[]): Node[] {
  const { name, attribs } = element;
  const isInTable = (each: HtmlElement): boolean =>
    isInside(each, "table") ||
    (isInside(each, "thead", "tbody", "tfoot", "tr") && isInTable(each.parent as HtmlElement));
  if (name === "tr" && isInTable(element))
    return [
      { tag: "row", children: partsOf(children, ["cell"], cellOf).filter((part) => hasTag(part, "cell")) },
    ];
  if ((name === "td" || name === "th") && isInTable(element)) {
    const spans = { columnSpan: spanOf(attribs.colspan), rowSpan: spanOf(attribs.rowspan) };
    return [cellOf(compact(children), { ...spans, isHeader: name === "th", align: alignmentOf(element) })];
  }
  if (name === "dt" && isInside(element, "dl"))
    return [{ tag: "term", children: compact(wrapped({ tag: "strong" }, children)) }];
  if ((name === "li" && isInside(element, "ul", "ol")) || (name === "dd" && isInside(element, "dl")))
    return [{ tag: "item", children: compact(children) }];
  return [PARAGRAPH_END, ...children, PARAGRAPH_END];
}

function convertElement(element: HtmlElement, children: Node[], at: Place, color?: string): Node[] {
  const { name, attribs } = element;
  const style = STYLES.get(name);
  if (style) return wrapped({ tag: style }, children);
  if (name === "center" || (PARAGRAPHS.includes(name) && alignmentOf(element) === "center"))
    return centered(children);
  if (PARAGRAPHS.includes(name)) return [PARAGRAPH_END, ...children, PARAGRAPH_END];
  if (/^h[1-6]$/.test(name)) return [{ tag: "heading", level: Number(name[1]), children: compact(children) }];
  if (["tr", "td", "th", "li", "dt", "dd"].includes(name)) return convertPart(element, children);
  switch (name) {
    case "br":
      return [{ tag: "break" }];
    case "hr":
      return [{ tag: "rule" }];
    case "a":
      return linked(attribs.href ?? "", children);
    case "q":
      return ["“", ...children, "”"];
    case "img": {
      const [width, height] = [pixels(property(element, "width")), pixels(property(element, "height"))];
      return [
        { tag: "image", reference: attribs.src ?? "", description: attribs.alt ?? "", width, height, at },
      ];
    }
    case "summary":
      return toBlocks(wrapped({ tag: "strong" }, children));
    case "caption":
    case "figcaption":
      return [{ tag: "caption", children: compact(children) }];
    case "blockquote":
      return [{ tag: "quote", children: toBlocks(children) }];
    case "ul":
    case "ol":
      return [listFrom(element, children)];
    case "dl":
      return [termsFrom(children)];
    case "table":
      return tableFrom(children, at);
  }
  return color === undefined ? children : wrapped({ tag: "color", color }, children);
}

export function convertHtml(
  nodes: readonly HtmlNode[],
  context: HtmlContext,
  depth = 0,
  isListing = false,
): Node[] {
  return nodes.flatMap((node): Node[] => {
    if (!("attribs" in node)) return node.nodeType === 3 ? [node.data] : [];
    if (node.name === "template" || isHidden(node)) return [];
    const at = context.placeOf(node.startIndex ?? 0);
    if (depth > MOST_DEPTH) throw faultAt(at, `this is nested more than ${MOST_DEPTH} deep`);
    if (node.name === LEAF) return [context.leaves[Number(node.attribs.index)] ?? ""];
    if (UNSET_WHOLE.has(node.name)) {
      context.note(placed(at, `the HTML element <${node.name}> cannot be set, so it is left out`));
      return [];
    }
    const color = colorNamed(property(node, "color"), (message) => context.note(placed(at, message)));
    const children = convertHtml(node.children, context, depth + 1, isListing || node.name === "pre");
    if (isListing) return node.name === "br" ? ["\n"] : children;
    if (node.name === "pre") return [{ tag: "listing", text: plainText(children).replace(/^\n|\n$/g, "") }];
    return convertElement(node, children, at, color);
  });
}
