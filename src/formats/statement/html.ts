import { findFigure } from "./figures.js";
import { toMathMl, unsetFormulaNote } from "./formulas.js";
import { markdownReader } from "./markdown.js";
import type { Note } from "./read.js";
import { type Booklet, headingFor, isLettered, type Sheet } from "./sheet.js";
import { STATEMENT_SIGNATURE } from "./signature.js";

const IMAGE_TYPES: Readonly<Record<string, string>> = {
  ".png": "png",
  ".jpg": "jpeg",
  ".jpeg": "jpeg",
  ".gif": "gif",
  ".svg": "svg+xml",
};

const STYLE = `
body { max-width: 46em; margin: 2em auto; padding: 0 1em; font: 17px/1.5 Georgia, serif; overflow-wrap: break-word }
article + article, nav + article { margin-top: 4em; break-before: page }
h1 { margin-bottom: 0; line-height: 1.2 }
h2 { margin: 1.2em 0 0.3em; font-size: 1.2em; break-after: avoid }
.facts { display: flex; flex-wrap: wrap; gap: 0 1.6em; margin-top: 0.3em; padding-bottom: 0.4em; color: #555; border-bottom: 1px solid #aaa }
img { display: block; max-width: 100%; margin: auto }
math[display="block"] { overflow-x: auto; padding: 0.2em 0 }
@supports not (-moz-appearance: none) {
  menclose[notation="top"] { padding-top: 0.1em; border-top: 0.06em solid }
  menclose[notation="bottom"] { padding-bottom: 0.1em; border-bottom: 0.06em solid }
  .tml-left { text-align: -webkit-left }
  .tml-right { text-align: -webkit-right }
}
table { border-collapse: collapse }
th, td { padding: 0.25em 0.6em; border: 1px solid #aaa; text-align: left; vertical-align: top }
pre { margin: 0; padding: 0.5em; background: #f4f4f4; font-size: 0.85em; white-space: pre-wrap; overflow-wrap: anywhere }
.sample { width: 100%; table-layout: fixed; break-inside: avoid }
.sample th { background: #f4f4f4 }
.sample pre { padding: 0.2em 0; background: none }
@media print { body { max-width: none; margin: 0; font-size: 11pt } }
`;

const { escapeHtml } = markdownReader().utils;

function renderer({ figures }: Sheet, note: Note): (markdown: string) => string {
  const reader = markdownReader();
  reader.renderer.rules.math = (tokens, place) => {
    const { content, info } = tokens[place];
    const mathMl = toMathMl(content, info !== "");
    if (mathMl === undefined) note(unsetFormulaNote(content));
    return mathMl ?? `<code>${escapeHtml(content)}</code>`;
  };
  reader.renderer.rules.image = (tokens, place) => {
    const [reference, about] = [String(tokens[place].attrGet("src")), escapeHtml(tokens[place].content)];
    const figure = findFigure(figures, reference);
    const type = figure && IMAGE_TYPES[figure.extension];
    if (figure && type)
      return `<img alt="${about}" src="data:image/${type};base64,${figure.bytes.toString("base64")}">`;
    note(
      `the statement lacks the figure ${reference}: ${figure ? "a page cannot hold a PDF" : "there is no such file"}`,
    );
    return about;
  };
  return (markdown) => reader.render(markdown);
}

function printSheet(booklet: Booklet, sheet: Sheet, place: number, note: Note): string {
  const { id, language, labels, facts, samples } = sheet;
  const render = renderer(sheet, note);
  // A browser drops the first line break in a <pre>, so an empty first line needs one more.
  const sampleTables = samples.map(
    ({ input, output }, index) => `<h2>${labels.sample}${samples.length > 1 ? ` ${index + 1}` : ""}</h2>
<table class="sample"><tr><th>${labels.input}</th><th>${labels.output}</th></tr>
<tr><td><pre>\n${escapeHtml(input)}</pre></td><td><pre>\n${escapeHtml(output)}</pre></td></tr></table>
`,
  );
  const factList = facts.map(({ label, value }) => ` <span>${label}: ${escapeHtml(value)}</span>`).join("");
  return `<article id="statement-${place}" lang="${escapeHtml(language)}">
<h1>${escapeHtml(headingFor(booklet, sheet))}</h1>
<p class="facts"><code>${escapeHtml(id)}</code>${factList}</p>
${render(sheet.text)}${sampleTables.join("")}${render(sheet.afterword)}</article>
`;
}

function printContents(booklet: Booklet): string {
  const items = booklet.sheets.map(
    (sheet, place) =>
      `<p><a href="#statement-${place}" lang="${escapeHtml(sheet.language)}">${escapeHtml(headingFor(booklet, sheet))}</a></p>\n`,
  );
  return `<nav>${booklet.title === undefined ? "" : `<h1>${escapeHtml(booklet.title)}</h1>`}\n${items.join("")}</nav>\n`;
}

/** One page that needs no script and no other file: mathematics is MathML, and figures are inside it. */
export function printHtml(booklet: Booklet, noteOn: (id: string) => Note): string {
  const { title, sheets } = booklet;
  const articles = sheets.map((sheet, place) => printSheet(booklet, sheet, place, noteOn(sheet.id)));
  return `<!doctype html>
<html lang="${escapeHtml(sheets[0].language)}">
<meta charset="utf-8">
<meta name="generator" content="${STATEMENT_SIGNATURE}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title ?? sheets[0].title)}</title>
<style>${STYLE}</style>
${isLettered(booklet) ? printContents(booklet) : ""}${articles.join("")}</html>
`;
}
