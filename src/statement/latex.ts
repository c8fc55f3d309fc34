// A statement for Kattis's template: its LaTeX, and the files that go beside that.
import { unlessThrown } from "../../validators/unless-thrown.js";
import { Data } from "../system/data.js";
import { FarioError } from "../system/errors.js";
import { type Document, descendants, hasTag, type Note } from "./document.js";
import { isFigureName } from "./figures.js";
import { figureNameIn, fileNamed, findFigure, readTextFile } from "./files.js";
import { visibleLatex } from "./from-latex/hidden.js";
import { type LatexDocument, readLatex } from "./from-latex/read.js";
import { allTex, isCommand, printTex, type Tex, toTex } from "./from-latex/tex.js";
import { escaped, LatexPrinter } from "./latex-text.js";
import { latexFileOf, surroundingsOf, type TitledStatement } from "./read.js";

export interface LatexStatement {
  latex: string;
  /** By their paths from it. */
  files: Map<string, Data>;
}

/** The LaTeX, and the names in it that may be of files. */
type Printed = { latex: string; references: string[] };

const ignore: Note = () => {};

const imagesIn = ({ title = [], blocks }: Document): string[] =>
  descendants([...title, ...blocks]).flatMap((node) => (hasTag(node, "image") ? node.reference : []));

function fromDocument(statement: TitledStatement, document: Document, note: Note): Printed {
  const printer = new LatexPrinter(statement, note);
  const title = document.title ? printer.print(document.title) : escaped(statement.title);
  return {
    latex: `\\problemname{${title}}\n\n${printer.print(document.blocks).trimEnd()}\n`,
    references: imagesIn(document).flatMap((reference) => figureNameIn(statement, reference) ?? []),
  };
}

/** Undefined if it is beyond us. The judge's LaTeX may still set it. */
function tryReading(statement: TitledStatement, note: Note): LatexDocument | undefined {
  return unlessThrown(FarioError, () => readLatex(latexFileOf(statement), surroundingsOf(statement, note)));
}

/** Also in what we do not set, such as a drawing. Only for \includegraphics may a name lack its extension. */
function figuresNamedIn(nodes: readonly Tex[]): string[] {
  let awaitsName = false;
  return nodes.flatMap((node) => {
    awaitsName ||= isCommand(node, "includegraphics");
    if (node.kind !== "group" || node.children.some((each) => "children" in each)) return [];
    const name = printTex(node.children);
    const isFigure = awaitsName || isFigureName(name);
    awaitsName = false;
    return isFigure ? name : [];
  });
}

function fromLatex(statement: TitledStatement, note: Note): Printed {
  const notes: string[] = [];
  const document = tryReading(statement, (message) => notes.push(message));
  if (document?.needsOwnClass) {
    for (const message of notes) note(message);
    return fromDocument(statement, document, note);
  }
  const visible = visibleLatex(latexFileOf(statement), surroundingsOf(statement, note), true);
  const nodes = allTex(toTex(visible));
  const figures = [...figuresNamedIn(nodes), ...(document ? imagesIn(document) : [])].flatMap(
    (name) => figureNameIn(statement, name) ?? [],
  );
  const title = nodes.some((node) => isCommand(node, "problemname"))
    ? ""
    : `\\problemname{${escaped(statement.title)}}\n\n`;
  return { latex: title + visible.text, references: [...figures, ...(document?.listedFiles ?? [])] };
}

function withoutHiddenText(statement: TitledStatement, name: string): Data | undefined {
  const figure = name.toLowerCase().endsWith(".svg") ? findFigure(statement, name) : undefined;
  if (figure) return Data.of(figure.bytes);
  const file = name.endsWith(".tex") ? readTextFile(statement, name) : undefined;
  if (file) return Data.of(visibleLatex(file, { readFile: () => undefined, note: ignore }, true).text);
  return fileNamed(statement, name);
}

/** A setter's own LaTeX is kept as it is but for its hidden text, unless it needs another class than Kattis's. */
export function toLatex(statement: TitledStatement, note: Note): LatexStatement {
  const { latex, references } =
    statement.latex === undefined
      ? fromDocument(statement, statement.document(note), note)
      : fromLatex(statement, note);
  const files = new Map<string, Data>();
  for (const name of new Set([...(statement.figures?.keys() ?? []), ...references])) {
    const content = withoutHiddenText(statement, name);
    if (content) files.set(name, content);
  }
  return { latex, files };
}
