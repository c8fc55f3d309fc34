import { InputFault, PLAIN_INTEGER, type Position } from "../input-reader.js";
import { type Int, toInt } from "./integers.js";

const [TAB, NEWLINE, SPACE, MINUS, ZERO] = [9, 10, 32, 45, 48];
/** A number holds this many digits exactly. */
const SAFE_DIGITS = 15;
/** Reading an integer takes more than linear time, and no bound is this long. */
const MOST_DIGITS = 2000;
const SHORT_TEXT = 24;
const DECODER = new TextDecoder("utf-8", { ignoreBOM: true });

/** Takes the tokens of an input from its bytes. It passes over spacing that is wrong, and only notes that there was some. */
export class Scanner {
  offset = 0;
  /** Where the last token began. */
  start = 0;
  isTidy = true;
  /** Pairs of offsets: where a line starts, and from where in it the spacing is to stay as it is. */
  readonly verbatim: number[] = [];
  lineStart = 0;
  /** What stands between the tokens of this line, if that is not a space. */
  separator?: string;
  /** Its first byte. */
  private mark = SPACE;

  constructor(readonly bytes: Uint8Array) {}

  separateBy(separator: string | undefined): void {
    this.separator = separator;
    this.mark = separator?.charCodeAt(0) ?? SPACE;
  }

  private endsToken(at: number): boolean {
    const byte = this.bytes[at];
    return (
      byte === SPACE || byte === NEWLINE || byte === TAB || byte === this.mark || at >= this.bytes.length
    );
  }

  private passSeparator(separator: string): boolean {
    const end = this.offset + separator.length;
    const isFound = this.textBetween(this.offset, end) === separator && !this.endsToken(end);
    if (isFound) this.offset = end;
    this.start = this.offset;
    return isFound;
  }

  /** Moves to the next token, if this line has one. At the start of a line, `skipsBlankLines` lets it look further. */
  reachToken(skipsBlankLines = true): boolean {
    const { bytes, lineStart } = this;
    const from = this.offset;
    if (this.separator && from > lineStart) return this.passSeparator(this.separator);
    let at = from;
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === NEWLINE && from === lineStart && skipsBlankLines) this.lineStart = at + 1;
      else if (byte !== SPACE && byte !== TAB) break;
    }
    const isFound = at < bytes.length && bytes[at] !== NEWLINE;
    if (at !== from + (isFound && from > lineStart ? 1 : 0) || bytes[from] === TAB) this.isTidy = false;
    // A space before the end of the line stays, so that what was read of the line can still be told.
    if (isFound) this.offset = at;
    this.start = at;
    return isFound;
  }

  /** Passes the token that has been reached. */
  skipToken(): void {
    // A separator at the start of a line is a wrong token, and not an empty one.
    let at = this.separator && this.bytes[this.start] === this.mark ? this.start + 1 : this.start;
    while (!this.endsToken(at)) at++;
    this.offset = at;
  }

  /** Takes the token that has been reached. Undefined if it is no plain integer. */
  integer(): Int | undefined {
    const { bytes, start } = this;
    const first = bytes[start] === MINUS ? start + 1 : start;
    let value = 0;
    let at = first;
    for (; at < bytes.length; at++) {
      const digit = bytes[at] - ZERO;
      if (digit < 0 || digit > 9) break;
      value = value * 10 + digit;
    }
    const isWhole = at === bytes.length || bytes[at] === this.mark || bytes[at] === NEWLINE;
    if (isWhole && at > first && at - first <= SAFE_DIGITS && (bytes[first] !== ZERO || at === start + 1)) {
      this.offset = at;
      return first > start ? -value : value;
    }
    this.skipToken();
    const token = this.token();
    return PLAIN_INTEGER.test(token) ? toInt(BigInt(token.slice(0, MOST_DIGITS))) : undefined;
  }

  token(): string {
    return this.textBetween(this.start, this.offset);
  }

  textBetween(from: number, to: number): string {
    if (to - from > SHORT_TEXT) return DECODER.decode(this.bytes.subarray(from, to));
    let text = "";
    for (let at = from; at < to; at++) {
      if (this.bytes[at] > 127) return DECODER.decode(this.bytes.subarray(from, to));
      text += String.fromCharCode(this.bytes[at]);
    }
    return text;
  }

  /** Takes what is left of the line as one token, spaces and all. */
  restOfLine(): void {
    const { bytes } = this;
    const newline = bytes.indexOf(NEWLINE, this.offset);
    const end = newline < 0 ? bytes.length : newline;
    const isSeparated = this.offset > this.lineStart && this.offset < end;
    if (isSeparated && (bytes[this.offset] === TAB || this.offset + 1 === end)) this.isTidy = false;
    this.start = isSeparated ? this.offset + 1 : this.offset;
    this.offset = end;
    if (this.start < end) this.verbatim.push(this.lineStart, this.start);
  }

  /** False if a token is left, which is then the one that has been reached. */
  endLine(): boolean {
    const isEmpty = this.offset === this.lineStart;
    if (this.bytes[this.offset] !== NEWLINE) {
      if (this.reachToken(false)) return false;
      this.isTidy = false;
      this.offset = this.start;
    }
    if (isEmpty) this.verbatim.push(this.lineStart, this.offset);
    this.offset = Math.min(this.bytes.length, this.offset + 1);
    this.lineStart = this.offset;
    return true;
  }

  /** Whether only spacing is left. */
  isAtEnd(): boolean {
    const { bytes } = this;
    let at = this.offset;
    while (at < bytes.length && (bytes[at] === SPACE || bytes[at] === NEWLINE || bytes[at] === TAB)) at++;
    return at === bytes.length;
  }

  /** Runs `look`, and then goes back to where it was. */
  peek<Result>(look: () => Result): Result {
    const { offset, lineStart, isTidy, separator } = this;
    const { length } = this.verbatim;
    try {
      return look();
    } finally {
      this.offset = offset;
      this.lineStart = lineStart;
      this.isTidy = isTidy;
      this.separateBy(separator);
      if (this.verbatim.length > length) this.verbatim.length = length;
    }
  }

  positionOf(offset: number): Position {
    const { bytes } = this;
    let [line, lineStart] = [1, 0];
    for (let at = bytes.indexOf(NEWLINE); at >= 0 && at < offset; at = bytes.indexOf(NEWLINE, at + 1)) {
      line++;
      lineStart = at + 1;
    }
    return { line, column: this.textBetween(lineStart, offset).length + 1 };
  }

  /** `verbatim`, by line number and place in the line. */
  verbatimLines(): Map<number, number> {
    const lines = new Map<number, number>();
    let [line, counted] = [1, 0];
    for (let pair = 0; pair < this.verbatim.length; pair += 2) {
      const lineStart = this.verbatim[pair];
      for (; counted < lineStart; counted++) if (this.bytes[counted] === NEWLINE) line++;
      lines.set(line, this.textBetween(lineStart, this.verbatim[pair + 1]).length);
    }
    return lines;
  }

  fault(message: string, offset = this.start): InputFault {
    return new InputFault(message, this.positionOf(offset));
  }
}
