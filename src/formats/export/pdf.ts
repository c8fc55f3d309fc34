import { breakTextIntoLines, PageSizes, PDFDocument, type PDFFont, StandardFonts } from "pdf-lib";
import type { Block } from "./statement.js";

const MARGIN = 64;
const PLAIN: Readonly<Record<string, string>> = { "≤": "<=", "≥": ">=", "−": "-", "`": "" };

/** Sets a statement in the standard fonts, which need no embedding but hold Western letters only. */
export async function printPdf(title: string, blocks: readonly Block[], note: (message: string) => void) {
  // Without dates, the same pack always exports to the same bytes.
  const document = await PDFDocument.create({ updateMetadata: false });
  const [regular, bold, fixed] = [
    StandardFonts.Helvetica,
    StandardFonts.HelveticaBold,
    StandardFonts.Courier,
  ].map((name) => document.embedStandardFont(name));
  const known = new Set(regular.getCharacterSet());
  const lost = new Set<string>();
  const encodable = (text: string): string =>
    text.replace(/[^\n]/gu, (character) => {
      if (character in PLAIN) return PLAIN[character];
      if (known.has(character.codePointAt(0) ?? 0)) return character;
      lost.add(character);
      return "?";
    });
  let page = document.addPage(PageSizes.A4);
  let y = page.getHeight() - MARGIN;

  const set = (text: string, font: PDFFont, size: number): void => {
    const widthOf = (line: string): number => font.widthOfTextAtSize(line, size);
    for (const line of breakTextIntoLines(encodable(text), [" "], page.getWidth() - 2 * MARGIN, widthOf)) {
      if (y < MARGIN) {
        page = document.addPage(PageSizes.A4);
        y = page.getHeight() - MARGIN;
      }
      page.drawText(line, { x: MARGIN, y, font, size });
      y -= size * 1.4;
    }
    y -= 6;
  };

  set(title, bold, 20);
  for (const { kind, text } of blocks) {
    if (kind === "heading") set(text, bold, 13);
    else set(kind === "item" ? `• ${text}` : text, kind === "verbatim" ? fixed : regular, 10.5);
  }
  if (lost.size > 0) note(`the PDF statement shows "?" for ${[...lost].join(" ")}; replace it with your own`);
  return document.save();
}
