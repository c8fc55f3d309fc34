import { XMLParser } from "fast-xml-parser";
import temml from "temml";

/** Text on one baseline: `level` is 1 for an exponent and −1 for an index. */
export interface Span {
  text: string;
  level: number;
  italic?: boolean;
}

/** Undefined for TeX that cannot be read. */
export function toMathMl(tex: string, displayMode = false): string | undefined {
  try {
    return temml.renderToString(tex, { displayMode, throwOnError: true });
  } catch {
    return undefined;
  }
}

type Element = Record<string, unknown>;

const SPACED = /^[=<>≤≥≠+−×⋅∈→←⇒≡≈∪∩⊕]$/;

function toSpans(element: Element, level: number): Span[] {
  const [[tag, inside]] = Object.entries(element);
  if (!Array.isArray(inside))
    return [
      {
        text: String(inside)
          .replace(/[\u2061-\u2064\u200b]|\ufe0e/g, "")
          .replace(/[\u2000-\u200a\u00a0]/g, " "),
        level,
      },
    ];
  const plain = (text: string): Span => ({ text, level });
  const at = (child: number, shift = 0): Span[] =>
    inside[child] ? toSpans(inside[child], level + shift) : [];
  const bracketed = (spans: Span[]): Span[] =>
    spans.length > 1 ? [plain("("), ...spans, plain(")")] : spans;
  const all = (): Span[] => inside.flatMap((child) => toSpans(child, level));
  switch (tag) {
    case "msub":
    case "munder":
      return [...at(0), ...at(1, -1)];
    case "msup":
    case "mover":
      return [...at(0), ...at(1, 1)];
    case "msubsup":
    case "munderover":
      return [...at(0), ...at(1, -1), ...at(2, 1)];
    case "mfrac":
      return [...bracketed(at(0)), plain("/"), ...bracketed(at(1))];
    case "msqrt":
      return [plain("√"), ...bracketed(all())];
    case "mroot":
      return [...at(1, 1), plain("√"), ...bracketed(at(0))];
    case "mtd":
    case "mtr":
      return [...all(), plain(tag === "mtd" ? " " : "; ")];
    case "mi":
      return all().map((span) => ({ ...span, italic: span.text.length === 1 }));
    case "mo":
      return all().map((span) => (level === 0 && SPACED.test(span.text) ? plain(` ${span.text} `) : span));
    default:
      return all();
  }
}

/** A formula as it can be written along one line. Undefined for one that would lose its meaning so. */
export function toPlainText(tex: string): Span[] | undefined {
  const mathMl = toMathMl(tex);
  if (mathMl === undefined || /linethickness="0|<menclose/.test(mathMl)) return undefined;
  const elements: Element[] = new XMLParser({
    preserveOrder: true,
    parseTagValue: false,
    trimValues: false,
    htmlEntities: true,
  }).parse(mathMl);
  return elements.flatMap((element) => toSpans(element, 0));
}
