import type { Fault } from "./input-text.js";
import { quote } from "./quote.js";

export const PLAIN_INTEGER = /^(?:0|-?[1-9]\d*)$/;

export interface Position {
  line: number;
  column: number;
}

export class InputFault extends Error implements Fault {
  readonly line: number;
  readonly column: number;

  constructor(message: string, { line, column }: Position) {
    super(message);
    this.line = line;
    this.column = column;
  }
}

/** What a parser reads an input through. Each read names its value and bounds. */
export interface InputReader {
  /** The next integer on this line. */
  int(name: string, min: number, max: number): number;
  /** The next word on this line, all of which must match `pattern`. */
  word(name: string, pattern: RegExp): string;
  /** Moves to the next line; nothing may be left on this one. */
  endLine(): void;
  /** Where the last value began, to blame it later. */
  position(): Position;
  /** Refuses the input, blaming the last value unless told where. */
  fail(message: string, at?: Position): never;
}

/** What the reads under one name saw. */
export interface ValueRange {
  greatest: number;
  /** The highest upper bound that a read stated. */
  allowed: number;
  touchesMin: boolean;
  touchesMax: boolean;
}

/** Strict on values and lines. Spacing is `decodeText`'s concern, so it is skipped here. */
export class TextInputReader implements InputReader {
  readonly ranges = new Map<string, ValueRange>();
  private offset = 0;
  private line = 1;
  private lineStart = 0;
  private last: Position = { line: 1, column: 1 };

  constructor(
    private readonly text: string,
    private readonly subtask?: { name: string; max?: Readonly<Record<string, number>> },
  ) {
    this.skipBlankLines();
  }

  int(name: string, min: number, max: number): number {
    const token = this.required(name);
    if (!PLAIN_INTEGER.test(token)) this.fail(`${name} must be a plain integer, found ${quote(token)}`);
    const value = Number(token);
    const shown = token.length > 15 ? quote(token) : token;
    if (value < min || value > max) this.fail(`${name} must be from ${min} to ${max}, found ${shown}`);
    if (!Number.isSafeInteger(value)) this.fail(`${name} is too large to read exactly, found ${shown}`);
    const cap = this.subtask?.max?.[name];
    if (cap !== undefined && value > cap) {
      this.fail(`${name} must be at most ${cap} in subtask ${this.subtask?.name}, found ${shown}`);
    }
    this.record(name, value, min, max);
    return value;
  }

  word(name: string, pattern: RegExp): string {
    const token = this.required(name);
    const whole = new RegExp(`^(?:${pattern.source})$`, pattern.flags);
    if (!whole.test(token)) this.fail(`${name} must match ${pattern}, found ${quote(token)}`);
    return token;
  }

  endLine(): void {
    const token = this.token();
    if (token !== "") this.fail(`expected the end of the line, found ${quote(token)}`);
    this.skipBlankLines();
  }

  endFile(): void {
    this.skipBlankLines();
    const token = this.token();
    if (token !== "") this.fail(`expected the end of the file, found ${quote(token)}`);
  }

  position(): Position {
    return this.last;
  }

  fail(message: string, at = this.last): never {
    throw new InputFault(message, at);
  }

  private record(name: string, value: number, min: number, max: number): void {
    let range = this.ranges.get(name);
    if (!range) {
      range = { greatest: value, allowed: max, touchesMin: false, touchesMax: false };
      this.ranges.set(name, range);
    }
    range.greatest = Math.max(range.greatest, value);
    range.allowed = Math.max(range.allowed, max);
    range.touchesMin ||= value === min;
    range.touchesMax ||= value === max;
  }

  private required(name: string): string {
    const token = this.token();
    if (token !== "") return token;
    const ended = this.offset < this.text.length ? "line" : "file";
    return this.fail(`expected ${name}, found the end of the ${ended}`, this.here());
  }

  private here(): Position {
    return { line: this.line, column: this.offset - this.lineStart + 1 };
  }

  private skipSpaces(): void {
    while (this.text[this.offset] === " " || this.text[this.offset] === "\t") this.offset++;
  }

  private skipBlankLines(): void {
    for (this.skipSpaces(); this.text[this.offset] === "\n"; this.skipSpaces()) {
      this.lineStart = ++this.offset;
      this.line++;
    }
  }

  private token(): string {
    this.skipSpaces();
    const { text, offset: start } = this;
    let end = start;
    while (end < text.length && text[end] !== " " && text[end] !== "\n" && text[end] !== "\t") end++;
    if (end > start) this.last = this.here();
    this.offset = end;
    return text.slice(start, end);
  }
}
