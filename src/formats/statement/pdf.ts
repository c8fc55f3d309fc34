import { PageSizes, PDFDocument, type PDFFont, type PDFPage, StandardFonts } from "pdf-lib";
import type { Statement } from "../../problem/contents.js";
import { type Span, toPlainText } from "./formulas.js";
import { markdownReader, type Token } from "./markdown.js";

const MARGIN = 64;
const BODY = 10.5;
const [WIDTH, HEIGHT] = PageSizes.A4;
const FACES = {
  regular: StandardFonts.Helvetica,
  bold: StandardFonts.HelveticaBold,
  italic: StandardFonts.HelveticaOblique,
  fixed: StandardFonts.Courier,
  symbol: StandardFonts.Symbol,
};

type Face = keyof typeof FACES;
type Piece = Span & { face: Face };

/** Sets text in the standard fonts, which need no embedding but hold only Western letters, Greek and common signs. */
class Typesetter {
  readonly lost = new Set<string>();
  private readonly fonts = new Map<Face, { font: PDFFont; known: Set<number> }>();
  private page: PDFPage;
  private y = HEIGHT - MARGIN;

  constructor(private readonly document: PDFDocument) {
    this.page = document.addPage(PageSizes.A4);
  }

  canSet(text: string): boolean {
    return [...text].every((character) => this.fontFor(character, "regular"));
  }

  paragraph(pieces: readonly Piece[], size = BODY, indent = 0): void {
    let x = MARGIN + indent;
    this.lower(size * 1.4);
    for (const word of this.wordsOf(pieces, size)) {
      const width = word.reduce((sum, part) => sum + part.width, 0);
      const isBreak = word[0].text === "\n";
      if (isBreak || (x + width > WIDTH - MARGIN && x > MARGIN + indent)) {
        this.lower(size * 1.4);
        x = MARGIN + indent;
      }
      for (const { text, font, scaled, rise, width: advance } of isBreak ? [] : word) {
        this.page.drawText(text, { x, y: this.y + rise, font, size: scaled });
        x += advance;
      }
    }
    this.y -= 6;
  }

  async figure(name: string, bytes: Uint8Array): Promise<void> {
    const image = await (/\.png$/i.test(name)
      ? this.document.embedPng(bytes)
      : this.document.embedJpg(bytes));
    const { width, height } = image.scaleToFit(Math.min(image.width, WIDTH - 2 * MARGIN), HEIGHT / 3);
    this.lower(height + 6);
    this.page.drawImage(image, { x: (WIDTH - width) / 2, y: this.y, width, height });
  }

  private lower(distance: number): void {
    if (this.y - distance < MARGIN)
      [this.page, this.y] = [this.document.addPage(PageSizes.A4), HEIGHT - MARGIN];
    this.y -= distance;
  }

  private fontFor(character: string, face: Face): PDFFont | undefined {
    for (const each of [face, "symbol"] as const) {
      if (!this.fonts.has(each)) {
        const font = this.document.embedStandardFont(FACES[each]);
        this.fonts.set(each, { font, known: new Set(font.getCharacterSet()) });
      }
      const loaded = this.fonts.get(each);
      if (loaded?.known.has(character.codePointAt(0) ?? 0)) return loaded.font;
    }
  }

  /** A word ends with its space, and may change font on the way. */
  private wordsOf(pieces: readonly Piece[], size: number) {
    const words: {
      text: string;
      font: PDFFont | undefined;
      scaled: number;
      rise: number;
      width: number;
    }[][] = [[]];
    for (const { text: whole, face, level } of pieces) {
      const [scaled, rise] = [level === 0 ? size : size * 0.72, level * size * (level > 0 ? 0.36 : 0.2)];
      for (const given of whole.replaceAll("\t", " ")) {
        const text = given === "\n" || this.fontFor(given, face) ? given : "?";
        if (text !== given) this.lost.add(given);
        const font = this.fontFor(text, face);
        if (text === "\n") words.push([]);
        const [word, width] = [words[words.length - 1], font?.widthOfTextAtSize(text, scaled) ?? 0];
        const last = word.at(-1);
        if (last && last.font === font && last.rise === rise)
          Object.assign(last, { text: last.text + text, width: last.width + width });
        else word.push({ text, font, scaled, rise, width });
        if (/\s/.test(text)) words.push([]);
      }
    }
    return words.filter((word) => word.length > 0);
  }
}

const piece = (text: string, face: Face = "regular"): Piece => ({ text, face, level: 0 });

function piecesOf(tokens: readonly Token[], usual: Face, setter: Typesetter): Piece[] {
  let face = usual;
  return tokens.flatMap(({ type, content, nesting, info }): Piece[] => {
    if (/^(strong|em)_/.test(type)) face = nesting < 0 ? usual : type === "em_open" ? "italic" : "bold";
    if (type === "text" || type === "code_inline") return [piece(content, type === "text" ? face : "fixed")];
    if (type.endsWith("break")) return [piece(type === "softbreak" ? " " : "\n")];
    if (type !== "math") return [];
    const spans = toPlainText(content);
    // What cannot be set stays as its TeX, which loses nothing.
    const formula = spans?.every(({ text }) => setter.canSet(text))
      ? spans.map((span): Piece => ({ ...span, face: span.italic ? "italic" : "regular" }))
      : [piece(content.replace(/\s+/g, " "), "fixed")];
    return info ? [piece("\n    "), ...formula, piece("\n")] : formula;
  });
}

export async function printPdf(
  title: string,
  markdown: string,
  { figures }: Statement,
  note: (message: string) => void,
): Promise<Uint8Array> {
  // Without dates, the same pack always exports to the same bytes.
  const document = await PDFDocument.create({ updateMetadata: false });
  const setter = new Typesetter(document);
  setter.paragraph([piece(title, "bold")], 20);
  const tokens = markdownReader().parse(markdown, {});
  let [lead, depth]: [Piece[], number] = [[], 0];
  for (const [place, { type, content, children, info, nesting }] of tokens.entries()) {
    if (/_list_/.test(type)) depth += nesting;
    if (type === "list_item_open") lead = [piece(info ? `${info}. ` : "• ")];
    if (type === "fence" || type === "code_block") setter.paragraph([piece(content.trimEnd(), "fixed")]);
    if (type !== "inline") continue;
    const [opener, next] = [tokens[place - 1].type, tokens[place + 2]?.type];
    lead.push(...piecesOf(children ?? [], /^(heading|th)_/.test(opener) ? "bold" : "regular", setter));
    if (/^t[hd]_open$/.test(next ?? "")) lead.push(piece("  |  "));
    else setter.paragraph(lead.splice(0), opener === "heading_open" ? 13 : BODY, 12 * depth);
    for (const name of (children ?? [])
      .filter((child) => child.type === "image")
      .map((image) => String(image.attrGet("src")))) {
      await setter
        .figure(name, Uint8Array.from(figures?.get(name)?.bytes() ?? []))
        .catch(() => note(`the PDF statement lacks the figure ${name}, as it takes only PNG and JPEG`));
    }
  }
  if (setter.lost.size > 0)
    note(
      `the PDF statement shows "?" for ${[...setter.lost].slice(0, 20).join(" ")}; give a statement.pdf of your own`,
    );
  return document.save();
}
