import { printable } from "../../../validators/quote.js";
import type { Data } from "../../system/data.js";
import { causeOf, codeOf, FarioError, ifPossible, messageOf } from "../../system/errors.js";
import { STDERR_FD, STDOUT_FD, writeAll } from "./standard-streams.js";
import { eraseStatusLine } from "./status-line.js";

/** Keeps line breaks, and spells out whatever else could drive the terminal. */
export const plain = (text: string): string => text.split("\n").map(printable).join("\n");

const withoutPasswords = (text: string): string => text.replace(/(:\/\/)(?!\[)\S*@/g, "$1***@");

function writeStdout(content: string | Uint8Array): void {
  eraseStatusLine();
  try {
    writeAll(STDOUT_FD, content);
  } catch (error) {
    throw new FarioError(`stdout cannot be written: ${causeOf(error)}`);
  }
}

/** There is nowhere left to say that stderr has failed. */
function writeStderr(text: string): void {
  eraseStatusLine();
  ifPossible(() => writeAll(STDERR_FD, text));
}

/** For text that is already safe: colours are escapes too. */
export function printLine(text = ""): void {
  writeStdout(`${text}\n`);
}

export function printData(data: Data): void {
  for (const piece of data.pieces()) writeStdout(piece);
}

/** JSON itself lets C1 controls through, and terminals obey some of them. */
export function printJsonText(text: string): void {
  const escaped = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  writeStdout(text.replace(/[\x7f-\x9f]/g, escaped));
}

export const printJson = (value: unknown): void => printJsonText(`${JSON.stringify(value, null, 2)}\n`);

export function printNote(message: string): void {
  writeStderr(`${plain(withoutPasswords(message))}\n`);
}

const warned = new Set<string>();

/** Says each thing once. */
export function warn(message: string): void {
  if (!warned.has(message)) printNote(`warning: ${message}`);
  warned.add(message);
}

let silenced = false;

/** Work that is being stopped fails in ways that say nothing. */
export function silenceErrors(): void {
  silenced = true;
}

export function printError(error: unknown): void {
  if (silenced) return;
  const expected = error instanceof FarioError || codeOf(error) !== undefined || !(error instanceof Error);
  printNote(expected ? `error: ${messageOf(error)}` : `internal error: ${error.stack}`);
}

/** For a command that writes `out`, and has some things to say of it. */
export function printWritten({ out, json }: { out: string; json?: boolean }, notes: readonly string[]): void {
  for (const note of notes) printNote(`note: ${note}`);
  if (json) printJson({ out, notes });
  else printLine(plain(out));
}
