import { printable } from "../../validators/quote.js";
import type { Data } from "../system/data.js";
import { codeOf, FarioError, messageOf } from "../system/errors.js";

/** Keeps line breaks, and spells out whatever else could drive the terminal. */
export const plain = (text: string): string => text.split("\n").map(printable).join("\n");

const withoutPasswords = (text: string): string => text.replace(/(:\/\/)(?!\[)\S*@/g, "$1***@");

/** For text that is already safe: colours are escapes too. */
export function printLine(text = ""): void {
  process.stdout.write(`${text}\n`);
}

export async function printData(data: Data): Promise<void> {
  for (const piece of data.pieces()) await new Promise((written) => process.stdout.write(piece, written));
}

export function printJson(value: unknown): void {
  // JSON itself lets C1 controls through, and terminals obey some of them.
  const escaped = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  printLine(JSON.stringify(value, null, 2).replace(/[\x7f-\x9f]/g, escaped));
}

export function printNote(message: string): void {
  process.stderr.write(`${plain(withoutPasswords(message))}\n`);
}

export const warn = (message: string): void => printNote(`warning: ${message}`);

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
