import { PLAIN_INTEGER } from "../validators/input-reader.js";
import { quote } from "../validators/quote.js";

/** What a checker reads an output or an answer through: tokens, however they are spaced. */
export interface OutputReader {
  /** The next token; `expected` says what it should be, for when there is none. */
  word(expected: string): string;
  /** The next token, as a plain decimal integer. */
  int(expected: string): number;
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

const NEWLINE = 10;
const isSpace = (code: number): boolean => code === 32 || (code >= 9 && code <= 13);

export class TextOutputReader implements OutputReader {
  private offset: number;
  private line = 1;
  private lastTokenLine = 1;

  constructor(private readonly text: string) {
    this.offset = text.startsWith("\ufeff") ? 1 : 0;
  }

  word(expected: string): string {
    if (this.atEnd()) this.reject(`expected ${expected}, found the end of the output`, true);
    const start = this.offset;
    while (this.offset < this.text.length && !isSpace(this.text.charCodeAt(this.offset))) this.offset++;
    this.lastTokenLine = this.line;
    return this.text.slice(start, this.offset);
  }

  int(expected: string): number {
    const token = this.word(expected);
    if (!PLAIN_INTEGER.test(token)) {
      this.reject(`expected ${expected} as a plain integer, found ${quote(token)}`, true);
    }
    const value = Number(token);
    if (!Number.isSafeInteger(value))
      this.fail(`expected ${expected}, found ${quote(token)}, far out of range`);
    return value;
  }

  atEnd(): boolean {
    for (; isSpace(this.text.charCodeAt(this.offset)); this.offset++) {
      if (this.text.charCodeAt(this.offset) === NEWLINE) this.line++;
    }
    return this.offset >= this.text.length;
  }

  expectEnd(): void {
    if (!this.atEnd())
      this.reject(`expected the end of the output, found extra ${quote(this.word(""))}`, true);
  }

  fail(message: string): never {
    return this.reject(message, false);
  }

  private reject(message: string, malformed: boolean): never {
    throw new OutputFault(`line ${this.lastTokenLine}: ${message}`, this, malformed);
  }
}
