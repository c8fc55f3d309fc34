import type { Data } from "../system/data.js";
import { isSpace } from "../system/same-tokens.js";

/** A token of an output, with the text around it. The token is empty at the output's end. */
export interface Spot {
  line: number;
  above: string[];
  before: string;
  token: string;
  after: string;
  below: string[];
}

export interface Difference {
  expected: Spot;
  actual: Spot;
}

const NEWLINE = 10;
const LINES_AROUND = 2;
const SIDE_BYTES = 50;

class Tokens {
  start = 0;
  end = 0;
  constructor(readonly bytes: Buffer) {}

  next(): Buffer {
    const { bytes } = this;
    for (this.start = this.end; this.start < bytes.length && isSpace(bytes[this.start]); ) this.start++;
    for (this.end = this.start; this.end < bytes.length && !isSpace(bytes[this.end]); ) this.end++;
    return bytes.subarray(this.start, this.end);
  }
}

/** `from` is where the token first differs, which a long one must still show. */
function locateToken({ bytes, start, end }: Tokens, from: number): Spot {
  const text = (first: number, last: number): string =>
    bytes.toString("utf8", first, last).replace(/\r$/, "");
  const head = (first: number, last: number, most = SIDE_BYTES): string =>
    last - first > most ? `${text(first, first + most)}…` : text(first, last);
  const lineStart = (at: number): number => (at === 0 ? 0 : bytes.lastIndexOf(NEWLINE, at - 1) + 1);
  const lineEnd = (at: number): number => (bytes.indexOf(NEWLINE, at) + 1 || bytes.length + 1) - 1;
  const [first, last] = [lineStart(start), lineEnd(end)];
  const mark = from > SIDE_BYTES / 2 ? start + from : start;
  const spot: Spot = {
    line: 1,
    above: [],
    before: mark - first > SIDE_BYTES ? `…${text(mark - SIDE_BYTES, mark)}` : text(first, mark),
    token: head(mark, end),
    after: end - mark > SIDE_BYTES ? "" : head(end, last),
    below: [],
  };
  for (let at = bytes.indexOf(NEWLINE); at >= 0 && at < start; at = bytes.indexOf(NEWLINE, at + 1))
    spot.line++;
  for (let at = first; at > 0 && spot.above.length < LINES_AROUND; at = lineStart(at - 1))
    spot.above.unshift(head(lineStart(at - 1), at - 1, 2 * SIDE_BYTES));
  for (let at = last + 1; at < bytes.length && spot.below.length < LINES_AROUND; at = lineEnd(at) + 1)
    spot.below.push(head(at, lineEnd(at), 2 * SIDE_BYTES));
  return spot;
}

function isNear(expected: Buffer, actual: Buffer, epsilon: number): boolean {
  const [a, b] = [expected, actual].map((token) =>
    token.length > 0 ? Number(token.toString()) : Number.NaN,
  );
  return Math.abs(a - b) <= epsilon * Math.max(1, Math.abs(a));
}

/** Which differences do not count. */
export interface Leniency {
  tolerance?: number;
  ignoreCase?: boolean;
}

const lowered = (token: Buffer): string => token.toString("latin1").toLowerCase();

/** Where two outputs' tokens first differ, if they do. */
export function firstDifference(
  expected: Data,
  actual: Data,
  { tolerance, ignoreCase }: Leniency,
): Difference | undefined {
  const [ours, theirs] = [new Tokens(expected.bytes()), new Tokens(actual.bytes())];
  for (;;) {
    const [a, b] = [ours.next(), theirs.next()];
    if (a.length === 0 && b.length === 0) return undefined;
    if (a.equals(b) || (tolerance !== undefined && isNear(a, b, tolerance))) continue;
    if (ignoreCase && lowered(a) === lowered(b)) continue;
    let same = 0;
    while (same < a.length && a[same] === b[same]) same++;
    return { expected: locateToken(ours, same), actual: locateToken(theirs, same) };
  }
}
