import { closeSync, openSync, readSync } from "node:fs";

const NEWLINE = 10;
const PIECE_BYTES = 1 << 18;
const FIRST_TRY_BYTES = 1024;

export interface Line {
  /** Without its line end. It is valid until the next line is taken. */
  bytes: Buffer;
  offset: number;
  isEnded: boolean;
}

/** A file's lines, with only one piece of it in memory at a time. */
export function* readLines(path: string): Generator<Line> {
  const fd = openSync(path, "r");
  try {
    let [piece, offset] = [Buffer.allocUnsafe(PIECE_BYTES), 0];
    for (;;) {
      const filled = piece.subarray(0, readSync(fd, piece, 0, piece.length, offset));
      let start = 0;
      for (let end = filled.indexOf(NEWLINE); end >= 0; end = filled.indexOf(NEWLINE, start)) {
        yield { bytes: filled.subarray(start, end), offset: offset + start, isEnded: true };
        start = end + 1;
      }
      offset += start;
      if (start > 0) continue;
      if (filled.length === piece.length) piece = Buffer.allocUnsafe(2 * piece.length);
      else {
        if (filled.length > 0) yield { bytes: filled, offset, isEnded: false };
        return;
      }
    }
  } finally {
    closeSync(fd);
  }
}

/** The line that starts at this offset. */
export function readLineAt(fd: number, offset: number): string {
  for (let size = FIRST_TRY_BYTES; ; size *= 4) {
    const piece = Buffer.allocUnsafe(size);
    const filled = piece.subarray(0, readSync(fd, piece, 0, size, offset));
    const end = filled.indexOf(NEWLINE);
    if (end >= 0 || filled.length < size) return filled.toString("utf8", 0, end < 0 ? undefined : end);
  }
}

/** Counted from 1. */
export const lineAt = (text: string, offset: number): number => text.slice(0, offset).split("\n").length;
