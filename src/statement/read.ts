import type { Statement } from "../problem/contents.js";
import type { Task } from "../problem/task.js";
import { FarioError } from "../system/errors.js";
import { type Document, type Note, plainText } from "./document.js";
import { type SourceFile, sourceFile } from "./excerpt.js";
import { figureNameIn, readTextFile } from "./files.js";
import type { LatexSurroundings } from "./from-latex/context.js";
import { readLatex } from "./from-latex/read.js";
import { readMarkdown } from "./from-markdown/read.js";
import { labelsIn } from "./labels.js";
import { withFormatSections } from "./sections.js";

export type { Note };

/** A statement that is fit to be shown. It has some text, if only a placeholder. */
export interface TitledStatement extends Statement {
  title: string;
  isPlaceholder: boolean;
  /** Its text, with the sections that the problem's format adds. It throws if the text is broken. */
  document(note: Note): Document;
}

export const writtenStatements = (task: Task): Statement[] =>
  task.statements().filter(({ markdown, latex, pdf }) => markdown?.trim() || latex?.trim() || pdf);

export const latexFileOf = ({ paths, latex = "" }: Statement): SourceFile =>
  sourceFile(paths?.latex ?? "the statement", latex);

export const surroundingsOf = (statement: Statement, note: Note): LatexSurroundings => ({
  labels: labelsIn(statement.language),
  readFile: (name) => readTextFile(statement, name),
  hasFigure: (reference) => figureNameIn(statement, reference) !== undefined,
  note,
});

function readDocument(statement: Statement, note: Note): Document {
  const { markdown, latex, paths } = statement;
  if (markdown !== undefined)
    return readMarkdown(sourceFile(paths?.markdown ?? "the statement", markdown), note);
  if (latex !== undefined) return readLatex(latexFileOf(statement), surroundingsOf(statement, note));
  return {
    blocks: [{ tag: "paragraph", children: ["The statement of this problem is the PDF in its package."] }],
  };
}

/** A text may never be set, as when the setter's PDF is used. So its notes, or its fault, wait until it is. */
function readAhead(statement: Statement): { document: Document; notes: string[] } | FarioError {
  const notes: string[] = [];
  try {
    return { document: readDocument(statement, (message) => notes.push(message)), notes };
  } catch (error) {
    if (error instanceof FarioError) return error;
    throw error;
  }
}

function prepare(task: Task, statement: Statement): TitledStatement {
  const { language, markdown, latex } = statement;
  const read = readAhead(statement);
  const own =
    read instanceof FarioError ? undefined : plainText(read.document.title ?? []).trim() || undefined;
  const format = task.validator.declared?.format;
  return {
    ...statement,
    title: (markdown === undefined ? (statement.title ?? own) : (own ?? statement.title)) ?? task.info.title,
    isPlaceholder: markdown === undefined && latex === undefined,
    document(note) {
      if (read instanceof FarioError) throw read;
      for (const message of read.notes) note(message);
      const { title, blocks } = read.document;
      return { title, blocks: format ? withFormatSections(blocks, format, language) : blocks };
    },
  };
}

/** The problem's statement in each language, the main one first. */
export function readStatements(task: Task, note: Note): TitledStatement[] {
  const written = writtenStatements(task);
  if (written.length > 0) return written.map((statement) => prepare(task, statement));
  const lacking =
    task.tests.kind === "given"
      ? "statement that can be carried"
      : "statement.md, .tex or .pdf beside the module";
  note(`there is no ${lacking}, so the statement is a placeholder`);
  return [
    prepare(task, { language: "en", markdown: "The statement of this problem has not been written yet." }),
  ];
}
