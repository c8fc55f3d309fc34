import { closeSync, fstatSync, openSync, readSync, statSync } from "node:fs";
import { decodeText } from "../../validators/input-text.js";
import { printable } from "../../validators/quote.js";
import { causeOf, FarioError, ifPossible } from "./errors.js";
import { lineAt } from "./lines.js";

export const MIB = 1 << 20;

export class TooLarge extends FarioError {}

export function tooLarge(name: string, limit: number): FarioError {
  return new TooLarge(`${name}: larger than the limit of ${limit / MIB} MiB`);
}

/** Reads a file, pipe or device, but never more than just past `limit`. Callers test the length. */
export function readUpTo(path: string, limit: number): Buffer {
  let fd: number | undefined;
  try {
    fd = openSync(path, "r");
    const status = fstatSync(fd);
    const buffer = Buffer.allocUnsafe(Math.min(limit, (status.isFile() && status.size) || limit) + 1);
    let length = 0;
    for (let count = 1; count > 0 && length < buffer.length; length += count) {
      count = readSync(fd, buffer, length, buffer.length - length, null);
    }
    return buffer.subarray(0, length);
  } catch (error) {
    throw new FarioError(`${path}: cannot be read: ${causeOf(error)}`);
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}

export function readLimited(path: string, limit: number): Buffer {
  const bytes = readUpTo(path, limit);
  if (bytes.length > limit) throw tooLarge(path, limit);
  return bytes;
}

export const isFolder = (path: string): boolean => ifPossible(() => statSync(path).isDirectory()) ?? false;

/** A text that a person wrote, with LF line ends. One in an old code page is refused, as its letters would be lost. */
export function readUnicodeText(path: string, limit: number): string {
  const { text } = decodeText(readLimited(path, limit));
  const damaged = text.indexOf("\ufffd");
  if (damaged >= 0) throw new FarioError(`${printable(path)}:${lineAt(text, damaged)}: this is not UTF-8`);
  return text;
}
