import { assertBound, matchesWhole, PLAIN_INTEGER } from "../validators/input-reader.js";
import { quote, shorten } from "../validators/quote.js";

/** What a checker reads an output or an answer through: tokens, however they are spaced. */
export interface OutputReader {
  /** The next token; `expected` says what it should be, for when there is none. All of it must match `pattern`. */
  word(expected: string, pattern?: RegExp): string;
  /** The next token, as a plain decimal integer from `min` to `max`. */
  int(expected: string, min?: number, max?: number): number;
  /** The same, for integers past 2⁵³. */
  bigint(expected: string, min?: bigint | number, max?: bigint | number): bigint;
  /** The next token, as a finite number with or without a fraction and an exponent. */
  real(expected: string, min?: number, max?: number): number;
  /** The rest of this line, or the next line if nothing is left of this one, without trailing spaces. */
  line(expected: string, pattern?: RegExp): string;
  atEnd(): boolean;
  /** Rejects what is being read, blaming the line of the last token. */
  fail(message: string): never;
}

export class OutputFault extends Error {
  constructor(
    message: string,
    readonly reader: OutputReader,
    /** Unreadable, as opposed to readable and wrong; testlib tells the two apart. */
    readonly malformed: boolean,
  ) {
    super(message);
  }
}

export type Bounds = [min?: bigint | number, max?: bigint | number];

const NEWLINE = 10;
const isSpace = (code: number): boolean => code === 32 || (code >= 9 && code <= 13);

const REAL = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?$/;
/** Reading an integer takes more than linear time. */
const MOST_DIGITS = 1_000_000;

/** The finite number that a token spells, if it does. */
export function realOf(token: string): number | undefined {
  const value = REAL.test(token) ? Number(token) : Number.NaN;
  return Number.isFinite(value) ? value : undefined;
}

export class TextOutputReader implements OutputReader {
  private readonly pieces: Iterator<string>;
  private text = "";
  private offset = 0;
  private lineNumber = 1;
  private lastTokenLine = 1;
  private inLine = false;

  /** Text in pieces is held one piece at a time. */
  constructor(source: string | Iterable<string>) {
    this.pieces = (typeof source === "string" ? [source] : source)[Symbol.iterator]();
    if (this.hasMore() && this.text.startsWith("\ufeff")) this.offset = 1;
  }

  word(expected: string, pattern?: RegExp): string {
    if (this.atEnd()) this.reject(`expected ${expected}, found the end of the output`, true);
    for (; isSpace(this.text.charCodeAt(this.offset)); this.offset++) {
      if (this.text.charCodeAt(this.offset) === NEWLINE) this.lineNumber++;
    }
    this.lastTokenLine = this.lineNumber;
    this.inLine = true;
    return this.matching(expected, this.takeUntil(isSpace), pattern);
  }

  int(expected: string, ...bounds: Bounds): number {
    const token = this.integer(expected);
    const value = Number(token);
    if (!Number.isSafeInteger(value))
      this.fail(`expected ${expected}, found ${quote(token)}, far out of range`);
    return this.within(expected, value, bounds);
  }

  bigint(expected: string, ...bounds: Bounds): bigint {
    const token = this.integer(expected);
    if (token.length > MOST_DIGITS)
      this.fail(`expected ${expected}, found ${quote(token)}, far out of range`);
    return this.within(expected, BigInt(token), bounds);
  }

  real(expected: string, ...bounds: Bounds): number {
    const token = this.word(expected);
    const value =
      realOf(token) ?? this.reject(`expected ${expected} as a number, found ${quote(token)}`, true);
    return this.within(expected, value, bounds);
  }

  line(expected: string, pattern?: RegExp): string {
    const rest = this.inLine ? this.takeLine().trimStart() : "";
    if (rest !== "") return this.matching(expected, rest, pattern);
    if (!this.hasMore()) this.reject(`expected ${expected}, found the end of the output`, true);
    return this.matching(expected, this.takeLine(), pattern);
  }

  atEnd(): boolean {
    // Nothing is passed over for good until a token is asked for, as a line may start with spaces.
    for (let ahead = this.offset; ; ahead++) {
      if (ahead === this.text.length) {
        const { done, value } = this.pieces.next();
        if (done) return true;
        [this.text, ahead, this.offset] = [this.text.slice(this.offset) + value, ahead - this.offset - 1, 0];
      } else if (!isSpace(this.text.charCodeAt(ahead))) return false;
    }
  }

  expectEnd(): void {
    if (!this.atEnd())
      this.reject(`expected the end of the output, found extra ${quote(this.word(""))}`, true);
  }

  fail(message: string): never {
    return this.reject(message, false);
  }

  private within<Value extends number | bigint>(expected: string, value: Value, bounds: Bounds): Value {
    for (const bound of bounds) assertBound(expected, bound);
    const [min = Number.NEGATIVE_INFINITY, max = Number.POSITIVE_INFINITY] = bounds;
    if (value >= min && value <= max) return value;
    const range = bounds.length === 1 ? `of at least ${min}` : `from ${min} to ${max}`;
    return this.fail(`expected ${expected} ${range}, found ${shorten(String(value), 40)}`);
  }

  private matching(expected: string, text: string, pattern?: RegExp): string {
    if (pattern === undefined || matchesWhole(pattern, text)) return text;
    return this.fail(`expected ${expected} matching ${pattern}, found ${quote(text)}`);
  }

  private integer(expected: string): string {
    const token = this.word(expected);
    if (PLAIN_INTEGER.test(token)) return token;
    return this.reject(`expected ${expected} as a plain integer, found ${quote(token)}`, true);
  }

  private hasMore(): boolean {
    while (this.offset >= this.text.length) {
      const { done, value } = this.pieces.next();
      if (done) return false;
      [this.text, this.offset] = [value, 0];
    }
    return true;
  }

  private takeUntil(isEnd: (code: number) => boolean): string {
    let taken = "";
    while (this.hasMore()) {
      const { text, offset: start } = this;
      let end = start;
      while (end < text.length && !isEnd(text.charCodeAt(end))) end++;
      taken += text.slice(start, end);
      this.offset = end;
      if (end < text.length) break;
    }
    return taken;
  }

  private takeLine(): string {
    const line = this.takeUntil((code) => code === NEWLINE).trimEnd();
    this.lastTokenLine = this.lineNumber++;
    this.inLine = false;
    if (this.hasMore()) this.offset++;
    return line;
  }

  private reject(message: string, malformed: boolean): never {
    throw new OutputFault(`line ${this.lastTokenLine}: ${message}`, this, malformed);
  }
}
