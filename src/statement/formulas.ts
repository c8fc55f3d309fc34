import { XMLParser } from "fast-xml-parser";
import temml from "temml";
import { shorten } from "../../validators/quote.js";
import { unlessThrown } from "../../validators/unless-thrown.js";
import { type Formula, placed } from "./document.js";
import type { Tree } from "./tree.js";

/** Such as a stroke through a term. Chromium would leave it out, and the formula would say something else. */
const UNDRAWN_MARK = /<menclose notation="(?!top"|bottom")/;

const countDigits = (mathMl: string): number => mathMl.replace(/<[^>]*>|\D/g, "").length;

/** Temml joins upright letters into a word, and keeps only the first digit of each number in it. An empty group stops that. */
function render(tex: string, displayMode: boolean): string {
  const options = { displayMode, throwOnError: true };
  const joined = temml.renderToString(tex, options);
  const unjoined = tex.replace(/\\mathrm\s*\{|\\rm(?![a-zA-Z])/g, "$&{}");
  if (unjoined === tex) return joined;
  const apart = temml.renderToString(unjoined, options);
  return countDigits(apart) > countDigits(joined) ? apart : joined;
}

/** Undefined for TeX that cannot be read, or shown. */
export function toMathMl(tex: string, displayMode = false): string | undefined {
  try {
    // Neither a browser nor the template breaks a line outside an environment.
    const hasLooseRows = displayMode && tex.includes("\\\\") && !/\\(?:begin|substack|tag)\b/.test(tex);
    const mathMl = render(hasLooseRows ? `\\begin{gathered}${tex}\\end{gathered}` : tex, displayMode);
    return UNDRAWN_MARK.test(mathMl) ? undefined : mathMl;
  } catch {
    return undefined;
  }
}

interface Element {
  name: string;
  attributes: Record<string, string | undefined>;
  children: Element[];
  text: string;
}

type Parsed = Record<string, unknown>;

/** It has an element that the template cannot set. */
class UnknownElement extends Error {}

const ACCENTS: Readonly<Record<string, string>> = {
  "\u02c6": "^",
  "^": "^",
  "\u02dc": "~",
  "~": "~",
  "→": "→",
  "‾": "¯",
  "\u02c9": "¯",
  "¯": "¯",
  "˙": "˙",
  "¨": "¨",
  "\u02c7": "\u02c7",
};
const INVISIBLE = /[\u2061-\u2064\u200b]|\p{Variation_Selector}/gu;
const FENCE_CLASSES: Readonly<Record<string, string>> = { prefix: "opening", postfix: "closing" };

function toElement({ ":@": attributes = {}, ...rest }: Parsed): Element {
  const [[name, inside]] = Object.entries(rest);
  const parts = inside as Parsed[];
  return {
    name,
    attributes: attributes as Element["attributes"],
    children: parts.filter((part) => !("#text" in part)).map(toElement),
    text: parts
      .map((part) => part["#text"] ?? "")
      .join("")
      .replace(INVISIBLE, ""),
  };
}

function leafOf({ name, text, attributes }: Element): Tree {
  const isSingle = [...text].length === 1;
  if (name === "mo" && isSingle)
    return {
      tag: "symbol",
      text,
      class: attributes.fence ? FENCE_CLASSES[attributes.form ?? ""] : undefined,
    };
  if (name === "mo" && text !== "")
    return { tag: "word", text, class: attributes.lspace === "0em" ? undefined : "binary" };
  return { tag: name === "mi" && isSingle && attributes.mathvariant !== "normal" ? "symbol" : "word", text };
}

const isStretchyFence = (element?: Element): boolean =>
  element?.attributes.fence === "true" && element.attributes.stretchy !== "false";

function toTree(element: Element): Tree {
  const { name, attributes, children } = element;
  if (["mi", "mn", "mo", "mtext"].includes(name) && children.length === 0) return leafOf(element);
  const parts = children.map(toTree);
  const [base, first, second] = parts;
  switch (name) {
    case "math":
    case "mrow":
    case "mstyle":
    case "mpadded":
    case "mtd":
    case "mi":
    case "mo":
    case "mtext":
      return { tag: isStretchyFence(children[0]) ? "fenced" : "row", children: parts };
    case "mspace":
      return { tag: "space", em: attributes.width?.endsWith("em") ? Number.parseFloat(attributes.width) : 0 };
    case "mfrac":
      return Number.parseFloat(attributes.linethickness ?? "1") === 0
        ? { tag: "matrix", rows: [[base], [first]] }
        : { tag: "fraction", children: parts };
    case "msqrt":
      return { tag: "root", base: { tag: "row", children: parts } };
    case "mroot":
      return { tag: "root", base, index: first };
    case "msub":
      return { tag: "scripts", base, below: first };
    case "msup":
      return /^′+$/.test(children[1].text)
        ? { tag: "primes", base, count: children[1].text.length }
        : { tag: "scripts", base, above: first };
    case "msubsup":
      return { tag: "scripts", base, below: first, above: second };
    case "munder":
      return children[1].text === "⏟" ? { tag: "underbrace", base } : { tag: "limits", base, below: first };
    case "mover":
      return Object.hasOwn(ACCENTS, children[1].text)
        ? { tag: "accent", base, accent: ACCENTS[children[1].text] }
        : { tag: "limits", base, above: first };
    case "munderover":
      return { tag: "limits", base, below: first, above: second };
    case "mtable":
      return {
        tag: "matrix",
        rows: children.map((row) => row.children.map(toTree)),
        isLeft: children[0]?.children.some((cell) => cell.attributes.class?.includes("tml-left")),
      };
    case "mtr":
      return { tag: "row", children: parts };
    case "menclose":
      return { tag: attributes.notation === "top" ? "overline" : "underline", children: parts };
    default:
      throw new UnknownElement();
  }
}

/** A formula for the PDF's template. It goes by way of MathML, so that a page and a PDF read TeX alike. Undefined if it cannot be set. */
export function formulaTree(tex: string, isDisplayed: boolean): Tree | undefined {
  const mathMl = toMathMl(tex, isDisplayed);
  if (mathMl === undefined) return undefined;
  const parser = new XMLParser({
    preserveOrder: true,
    parseTagValue: false,
    trimValues: false,
    htmlEntities: true,
    ignoreAttributes: false,
    attributeNamePrefix: "",
  });
  const tree = unlessThrown(UnknownElement, () => toTree(toElement(parser.parse(mathMl)[0])));
  return tree && { tag: "formula", isDisplayed, children: [tree] };
}

export const unsetFormulaNote = ({ tex, at }: Formula): string =>
  placed(
    at,
    `the formula $${shorten(tex.trim().replace(/\s+/g, " "), 60)}$ cannot be set, so it is shown as it was typed`,
  );
