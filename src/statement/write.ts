import { existsSync, statSync } from "node:fs";
import { extname } from "node:path";
import type { Round } from "../contest/round.js";
import { assertDistinct, packFor, withLimitsOf } from "../contest/setup.js";
import type { RunOptions } from "../grade/limits.js";
import type { Task } from "../problem/task.js";
import { Data } from "../system/data.js";
import { FarioError } from "../system/errors.js";
import { notOurs, writeAtomically } from "../system/write.js";
import { printHtml } from "./html.js";
import { baseLanguage } from "./labels.js";
import { findParticulars } from "./particulars.js";
import { printPdf } from "./pdf.js";
import { type Note, readStatements } from "./read.js";
import { composeSheet, type Particulars, type Sheet } from "./sheet.js";
import { STATEMENT_SIGNATURE } from "./signature.js";

export interface StatementOptions extends RunOptions {
  out: string;
  pack?: string;
  round?: Round;
  /** Only this language, where a problem has it. */
  language?: string;
}

/** Collects what the user should know, each thing once and under its problem's id. */
export class Notes {
  private readonly said = new Set<string>();

  readonly on =
    (id?: string): Note =>
    (message) =>
      void this.said.add(id === undefined ? message : `${id}: ${message}`);

  get all(): string[] {
    return [...this.said];
  }
}

/** The limits and the pack of one of the problems. */
export const optionsFor = (task: Task, place: number, options: StatementOptions): StatementOptions => ({
  ...withLimitsOf(options.round?.rules[place], options),
  pack: packFor(task, options.pack),
});

export function composeSheets(
  task: Task,
  particulars: Particulars,
  { language, takesPdf }: { language?: string; takesPdf: boolean },
  note: Note,
): Sheet[] {
  const all = readStatements(task, note);
  const wanted = all.filter(
    (each) => language === undefined || [each.language, baseLanguage(each.language)].includes(language),
  );
  if (wanted.length === 0) note(`there is no statement in "${language}", so it is in "${all[0].language}"`);
  return (wanted.length > 0 ? wanted : all.slice(0, 1)).map((each) =>
    composeSheet(task, each, particulars, takesPdf, note),
  );
}

/** Writes one PDF or page with every problem's statement, and returns what the user should know of it. */
export async function writeStatements(tasks: readonly Task[], options: StatementOptions): Promise<string[]> {
  const { out, round, language } = options;
  const kind = extname(out).toLowerCase();
  if (kind !== ".pdf" && kind !== ".html")
    throw new FarioError(`${out}: give a name that ends in .pdf or .html`);
  assertDistinct(tasks);
  const notes = new Notes();
  const sheets: Sheet[] = [];
  for (const [place, task] of tasks.entries()) {
    const particulars = await findParticulars(task, optionsFor(task, place, options));
    sheets.push(
      ...composeSheets(task, particulars, { language, takesPdf: kind === ".pdf" }, notes.on(task.info.id)),
    );
  }
  const booklet = { title: round?.title, sheets };
  const content =
    kind === ".pdf" ? await printPdf(booklet, notes.on) : Buffer.from(printHtml(booklet, notes.on));
  const old = existsSync(out) && statSync(out).size > 0 ? Data.at(out).bytes() : undefined;
  if (old && !old.includes(STATEMENT_SIGNATURE) && !old.equals(content)) throw notOurs(out);
  writeAtomically(out, content);
  return notes.all;
}
