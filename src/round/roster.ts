import { isUtf8 } from "node:buffer";
import { CsvError, parse } from "csv-parse/sync";
import { decodeText, encodingOf } from "../../validators/input-text.js";
import { printable } from "../../validators/quote.js";
import type { RosterEntry } from "../contest/round.js";
import { FarioError } from "../system/errors.js";
import { MIB, readLimited } from "../system/read.js";

const MOST_BYTES = 16 * MIB;
/** Of a zip, as .xlsx and .ods are, and of an old .xls. */
const WORKBOOK_STARTS = ["504b0304", "d0cf11e0"];
/** A sheet may have its title above the headings. */
const MOST_TITLE_ROWS = 10;
const DELIMITERS = [",", ";", "\t"];
/** Excel may name the delimiter on a line of its own. */
const NAMED_DELIMITER = /^"?sep=(.)"?(?=\n)/i;

interface Row {
  cells: string[];
  line: number;
}

function decode(path: string, warn: (message: string) => void): string {
  const bytes = readLimited(path, MOST_BYTES);
  if (WORKBOOK_STARTS.includes(bytes.toString("hex", 0, 4)))
    throw new FarioError(`${path}: is a spreadsheet's own file; save it as CSV`);
  if (encodingOf(bytes) !== "utf-8" || isUtf8(bytes)) return decodeText(bytes).text;
  warn(`${path}: is not UTF-8, so it is read as Windows-1252; if names look wrong, save it as "CSV UTF-8"`);
  return new TextDecoder("windows-1252").decode(bytes).replace(/\r\n?/g, "\n");
}

function readRows(path: string, text: string): Row[] {
  const lines = text.replace(NAMED_DELIMITER, "").trim().split("\n", MOST_TITLE_ROWS);
  const header = (lines.find((line) => /\bid\b/i.test(line) && /\bname\b/i.test(line)) ?? lines[0]).replace(
    /"[^"]*"/g,
    "",
  );
  const [commonest] = DELIMITERS.toSorted((a, b) => header.split(b).length - header.split(a).length);
  const rows: Row[] = [];
  try {
    parse(text.replace(NAMED_DELIMITER, ""), {
      delimiter: NAMED_DELIMITER.exec(text)?.[1] ?? commonest,
      relax_column_count: true,
      relax_quotes: true,
      on_record(cells: string[], { lines }) {
        rows.push({ cells: cells.map((cell) => cell.replace(/\s+/g, " ").trim()), line: lines });
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause = error.code === "CSV_QUOTE_NOT_CLOSED" ? "a quote is not closed" : printable(error.message);
    throw new FarioError(`${path}:${(rows.at(-1)?.line ?? 0) + 1}: ${cause}`);
  }
  return rows.filter(({ cells }) => cells.some(Boolean));
}

/** Reads CSV as a spreadsheet saves it, with the columns `id` and `name` and any others. */
export function readRoster(path: string, warn: (message: string) => void): RosterEntry[] {
  const fault = (line: number, cause: string): FarioError =>
    new FarioError(printable(`${path}:${line}: ${cause}`));
  const all = readRows(path, decode(path, warn));
  const isHeader = ({ cells }: Row): boolean =>
    ["id", "name"].every((wanted) => cells.some((cell) => cell.toLowerCase() === wanted));
  const [header, ...rows] = all.slice(Math.max(0, all.slice(0, MOST_TITLE_ROWS).findIndex(isHeader)));
  if (!header) throw fault(1, "the roster is empty; its first line names the columns id and name");
  const headings = header.cells.map((heading) => heading.toLowerCase());
  const [idAt, nameAt] = ["id", "name"].map((wanted) => {
    if (headings.includes(wanted)) return headings.indexOf(wanted);
    throw fault(header.line, `there is no column "${wanted}" among: ${header.cells.join(", ")}`);
  });
  const twice = headings.find((heading, place) => heading !== "" && headings.indexOf(heading) < place);
  if (twice !== undefined) throw fault(header.line, `there are two columns called "${twice}"`);
  if (rows.length === 0) throw fault(header.line, "nobody is listed under this line");

  const lineOf = new Map<string, number>();
  return rows.map(({ cells, line }) => {
    const [id = "", name = ""] = [cells[idAt], cells[nameAt]];
    if (cells.some((cell, place) => cell !== "" && !headings[place]))
      throw fault(line, "a cell is under no heading; a name with a comma in it needs quotes");
    if (id === "" || name === "") throw fault(line, `the ${id === "" ? "id" : "name"} is missing`);
    if (/[/\\\0]/.test(id)) throw fault(line, `the id "${id}" cannot be a folder's name`);
    const earlier = lineOf.get(id.normalize());
    if (earlier !== undefined) throw fault(line, `the id "${id}" is on line ${earlier} already`);
    lineOf.set(id.normalize(), line);
    const others = [...header.cells.entries()].filter(
      ([place, heading]) => heading !== "" && place !== idAt && place !== nameAt,
    );
    return {
      id,
      name,
      details: Object.fromEntries(others.map(([place, heading]) => [heading, cells[place] ?? ""])),
    };
  });
}
