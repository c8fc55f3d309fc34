import type { Node, Note } from "./document.js";
import { escapeHtml } from "./from-markdown/tokens.js";
import { HtmlPrinter } from "./html-text.js";
import { type Booklet, headingFor, isLettered, richHeadingFor, type Sheet } from "./sheet.js";
import { STATEMENT_SIGNATURE } from "./signature.js";

const STYLE = `
body { max-width: 46em; margin: 2em auto; padding: 0 1em; font: 17px/1.5 Georgia, serif; overflow-wrap: break-word }
article + article, nav + article { margin-top: 4em; break-before: page }
h1 { margin-bottom: 0; line-height: 1.2 }
h2 { margin: 1.2em 0 0.3em; font-size: 1.2em; break-after: avoid }
.facts { display: flex; flex-wrap: wrap; gap: 0 1.6em; margin-top: 0.3em; padding-bottom: 0.4em; color: #555; border-bottom: 1px solid #aaa }
img { max-width: 100%; vertical-align: middle; object-fit: contain }
.center, .caption { text-align: center }
.center > table { margin-inline: auto }
.center > :is(ul, ol, dl, pre) { text-align: start }
.caption { font-size: 0.9em }
code, pre, math { direction: ltr; unicode-bidi: isolate }
code { white-space: pre-wrap }
:is(li, dd, td, th) > p { margin: 0.3em 0 }
dl { display: grid; grid-template-columns: fit-content(40%) minmax(0, 1fr); gap: 0.2em 0.6em }
dd { margin: 0 }
dd > p:first-child { margin-top: 0 }
.footnotes { margin-top: 2em; padding-top: 0.5em; border-top: 1px solid #aaa; font-size: 0.85em }
math[display="block"] { overflow-x: auto; padding: 0.2em 0 }
@supports not (-moz-appearance: none) {
  menclose[notation="top"] { padding-top: 0.1em; border-top: 0.06em solid }
  menclose[notation="bottom"] { padding-bottom: 0.1em; border-bottom: 0.06em solid }
  .tml-left { text-align: -webkit-left }
  .tml-right { text-align: -webkit-right }
}
table { margin-block: 0.6em; border-collapse: collapse }
th, td { padding: 0.25em 0.6em; border: 1px solid #aaa; text-align: start; vertical-align: top }
pre { margin: 0.6em 0; padding: 0.5em; background: #f4f4f4; font-size: 0.85em; white-space: pre-wrap; overflow-wrap: anywhere }
.sample { width: 100%; table-layout: fixed; break-inside: avoid }
.sample th { background: #f4f4f4 }
.sample pre { margin: 0; padding: 0.2em 0; background: none }
@media print { body { max-width: none; margin: 0; font-size: 11pt } }
`;

const languageOf = ({ language, direction }: Sheet): string =>
  `lang="${escapeHtml(language)}" dir="${direction}"`;

function printSheet(booklet: Booklet, sheet: Sheet, place: number, note: Note): string {
  const { id, direction, labels, facts, samples } = sheet;
  const anchor = `statement-${place}`;
  const printer = new HtmlPrinter(sheet, anchor, note);
  const sampleSections = samples.flatMap((sample, index): Node[] => [
    {
      tag: "heading",
      level: 2,
      children: [samples.length > 1 ? `${labels.sample} ${index + 1}` : labels.sample],
    },
    sample,
  ]);
  const factList = facts.map(({ label, value }) => ` <span dir="auto">${label}: ${escapeHtml(value)}</span>`);
  return `<article id="${anchor}" ${languageOf(sheet)}>
<h1>${printer.print(richHeadingFor(booklet, sheet), direction)}</h1>
<p class="facts"><code>${escapeHtml(id)}</code>${factList.join("")}</p>
${printer.print([...sheet.text, ...sampleSections, ...sheet.afterword], direction)}${printer.printFootnotes()}</article>
`;
}

function printContents(booklet: Booklet): string {
  const items = booklet.sheets.map(
    (sheet, place) =>
      `<p><a href="#statement-${place}" ${languageOf(sheet)}>${escapeHtml(headingFor(booklet, sheet))}</a></p>\n`,
  );
  return `<nav>${booklet.title === undefined ? "" : `<h1 dir="auto">${escapeHtml(booklet.title)}</h1>`}\n${items.join("")}</nav>\n`;
}

/** One page that needs no script and no other file: mathematics is MathML, and figures are inside it. */
export function printHtml(booklet: Booklet, noteOn: (id: string) => Note): string {
  const { title, sheets } = booklet;
  const articles = sheets.map((sheet, place) => printSheet(booklet, sheet, place, noteOn(sheet.id)));
  return `<!doctype html>
<html ${languageOf(sheets[0])}>
<meta charset="utf-8">
<meta name="generator" content="${STATEMENT_SIGNATURE}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title ?? sheets[0].title)}</title>
<style>${STYLE}</style>
${isLettered(booklet) ? printContents(booklet) : ""}${articles.join("")}</html>
`;
}
