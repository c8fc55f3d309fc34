import { readFileSync } from "node:fs";
import { FarioError } from "../system/errors.js";
import { dataPath } from "../system/paths.js";
import type { Image, Note } from "./document.js";
import { findFigure, lackingFigureNote } from "./files.js";
import { baseLanguage } from "./labels.js";
import { sampleTree, TreePrinter } from "./pdf-tree.js";
import { type Booklet, headingFor, isLettered, richHeadingFor, type Sheet } from "./sheet.js";
import { STATEMENT_SIGNATURE } from "./signature.js";
import { Typesetter } from "./typesetter.js";

const MOST_LETTERS_NAMED = 20;

function ownPages(
  typesetter: Typesetter,
  { id, ownPdf }: Sheet,
): { path: string; count: number } | undefined {
  if (!ownPdf) return undefined;
  const path = typesetter.add(".pdf", ownPdf.bytes());
  const fault = typesetter.whyUnusable(path);
  if (fault !== undefined) throw new FarioError(`${id}: its statement's PDF cannot be read: ${fault}`);
  let count = 1;
  while (typesetter.whyUnusable(path, count + 1) === undefined) count++;
  return { path, count };
}

function sheetData(typesetter: Typesetter, booklet: Booklet, sheet: Sheet, note: Note): object {
  const { id, language, direction, labels, facts, files } = sheet;
  const placeFigure = (image: Image): string | undefined => {
    const figure = findFigure(files, image.reference);
    const path = figure && typesetter.add(figure.extension, figure.bytes);
    const fault = path && typesetter.whyUnusable(path);
    if (path !== undefined && fault === undefined) return path;
    note(lackingFigureNote(image, fault));
    return undefined;
  };
  const printer = new TreePrinter({ placeFigure, labels, note });
  const [heading, text, afterword] = [richHeadingFor(booklet, sheet), sheet.text, sheet.afterword].map(
    (nodes) => printer.print(nodes, direction),
  );
  return {
    id,
    language: /^[a-z]{2,3}$/.test(baseLanguage(language)) ? baseLanguage(language) : "en",
    direction,
    title: headingFor(booklet, sheet),
    heading,
    labels,
    facts,
    text,
    afterword,
    samples: sheet.samples.map((sample) => sampleTree(sample, labels)),
    ownPdf: ownPages(typesetter, sheet),
  };
}

/** It has no date, so the same booklet always gives the same bytes. `noteOn` gives the notes' ear for a problem, or for all. */
export async function printPdf(booklet: Booklet, noteOn: (id?: string) => Note): Promise<Buffer> {
  const { title, sheets } = booklet;
  if (title === undefined && sheets.length === 1 && sheets[0].ownPdf) return sheets[0].ownPdf.bytes();
  const typesetter = new Typesetter();
  const data = {
    title: title ?? (isLettered(booklet) ? "" : sheets[0].title),
    hasCover: title !== undefined,
    signature: STATEMENT_SIGNATURE,
    sheets: sheets.map((sheet) => sheetData(typesetter, booklet, sheet, noteOn(sheet.id))),
  };
  const path = typesetter.add(".json", Buffer.from(JSON.stringify(data)));
  const document = typesetter.compile(readFileSync(dataPath("statement", "booklet.typ"), "utf8"), { path });
  if (typeof document === "string") throw new FarioError(`the statement cannot be typeset: ${document}`);
  const missing = typesetter.missingLetters(document);
  if (missing.length > 0)
    noteOn()(
      `the PDF shows a box for ${missing.slice(0, MOST_LETTERS_NAMED).join(" ")}, as no font on this machine has it`,
    );
  return typesetter.pdf(document);
}
