import { execa } from "execa";
import { printHtml } from "../../src/statement/html.js";
import { toLatex } from "../../src/statement/latex.js";
import { printPdf } from "../../src/statement/pdf.js";
import { readStatements } from "../../src/statement/read.js";
import { composeSheets } from "../../src/statement/write.js";
import { Data } from "../../src/system/data.js";

export const SQUARE =
  '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><!-- hidden --><rect width="9" height="9"/></svg>';

const PARTICULARS = { limits: { timeSeconds: 1, memoryMiB: 64 }, samples: [], subtasks: [] };

/** A problem that has nothing but this statement. */
function taskWith({ files = {}, language = "en", ...texts }) {
  const findFile = (name) => (Object.hasOwn(files, name) ? Data.of(files[name]) : undefined);
  return {
    info: { id: "sum", title: "Sum" },
    validator: {},
    evaluation: { checker: {} },
    statements: () => [{ language, findFile, paths: { markdown: "s.md", latex: "s.tex" }, ...texts }],
  };
}

function bookletOf(statements, note) {
  const sheetsOf = (each) => composeSheets(taskWith(each), PARTICULARS, { takesPdf: false }, note);
  return { sheets: statements.flatMap(sheetsOf) };
}

/** `body` is what follows the limits, without line breaks between tags. */
export function pageOf(...statements) {
  const notes = [];
  const note = (message) => notes.push(message);
  const html = printHtml(bookletOf(statements, note), () => note);
  const body = /class="facts">.*\n([\s\S]*?)<\/article>/.exec(html)[1].replace(/(?<=>)\n/g, "");
  return { html, body, notes };
}

export async function pdfOf(...statements) {
  const notes = [];
  const note = (message) => notes.push(message);
  const input = await printPdf(bookletOf(statements, note), () => note);
  return { text: (await execa("pdftotext", ["-raw", "-", "-"], { input })).stdout, notes };
}

export function exportOf(statement) {
  const notes = [];
  const note = (message) => notes.push(message);
  return { ...toLatex(readStatements(taskWith(statement), note)[0], note), notes };
}

/** Shows each formula as its letters between dollar signs. */
export const withPlainFormulas = (html) =>
  html.replace(/<math(.*?)>(.*?)<\/math>/gs, (_, attributes, inside) => {
    const sign = attributes.includes("block") ? "$$" : "$";
    return sign + inside.replace(/<[^>]*>|\s/g, "").normalize("NFKC") + sign;
  });
