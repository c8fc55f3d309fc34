import type { Fault } from "./input-text.js";
import { quote } from "./quote.js";
import type { Subtask } from "./subtask.js";

export const PLAIN_INTEGER = /^(?:0|-?[1-9]\d*)$/;

export const PLAIN_DECIMAL = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;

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
  /** The same, for integers past 2⁵³. */
  bigint(name: string, min: bigint | number, max: bigint | number): bigint;
  /** The next number on this line: a plain decimal, with or without a fraction. */
  real(name: string, min: number, max: number): number;
  /** The next word on this line, all of which must match `pattern`. */
  word(name: string, pattern: RegExp): string;
  /** The rest of this line, whose spaces stay as they are, and which may be empty. It ends the line. */
  line(name: string, pattern?: RegExp): string;
  /** Whether no value is left in the file. */
  atEnd(): boolean;
  /** Moves to the next line; nothing may be left on this one. */
  endLine(): void;
  /** Where the last value began, to blame it later. */
  position(): Position;
  /** Refuses the input, blaming the last value unless told where. */
  fail(message: string, at?: Position): never;
}

/** What the reads under one name saw. */
export interface ValueRange {
  least: number | bigint;
  greatest: number | bigint;
  /** The lowest and the highest bound that a read stated. */
  lowestAllowed: number;
  allowed: number;
  touchesMin: boolean;
  touchesMax: boolean;
  /** Nobody wrote bounds for it. A subtask may still cap it, but a pack need not reach its ends. */
  isUnlisted?: boolean;
}

const shown = (token: string): string => (token.length > 20 ? quote(token) : token);
export function matchesWhole(pattern: RegExp, text: string): boolean {
  if (!(pattern instanceof RegExp))
    throw new Error(`a pattern must be a regular expression, such as /[a-z]+/, not ${String(pattern)}`);
  return new RegExp(`^(?:${pattern.source})$`, pattern.flags).test(text);
}

/** Every comparison with `undefined` or `NaN` is false, so such a bound would let any value through. */
export function assertBound(name: string, bound: unknown): void {
  if (typeof bound === "bigint" || (typeof bound === "number" && !Number.isNaN(bound))) return;
  throw new Error(`a bound of ${name} must be a number, not ${String(bound)}`);
}

/** Strict on values and lines. Spacing is `layoutBlemishes`' concern, so it is skipped here. */
export class TextInputReader implements InputReader {
  readonly ranges = new Map<string, ValueRange>();
  readonly verbatim = new Map<number, number>();
  private offset = 0;
  private lineNumber = 1;
  private lineStart = 0;
  private lineJustRead = false;
  private lastLine = 1;
  private lastColumn = 1;

  constructor(
    private readonly text: string,
    private readonly subtask?: Pick<Subtask, "name" | "min" | "max">,
  ) {}

  int(name: string, min: number, max: number): number {
    const token = this.integer(name);
    const value = Number(token);
    if (!Number.isSafeInteger(value) && value >= min && value <= max) {
      this.fail(`${name} is too large to read exactly, found ${shown(token)}; read it with bigint`);
    }
    return this.bounded(name, token, value, min, max);
  }

  bigint(name: string, min: bigint | number, max: bigint | number): bigint {
    const token = this.integer(name);
    return this.bounded(name, token, BigInt(token), min, max);
  }

  real(name: string, min: number, max: number): number {
    const token = this.required(name);
    if (!PLAIN_DECIMAL.test(token)) this.fail(`${name} must be a plain decimal, found ${quote(token)}`);
    return this.bounded(name, token, Number(token), min, max);
  }

  word(name: string, pattern: RegExp): string {
    const token = this.required(name);
    if (!matchesWhole(pattern, token)) this.fail(`${name} must match ${pattern}, found ${quote(token)}`);
    return token;
  }

  line(name: string, pattern?: RegExp): string {
    const { text } = this;
    if (this.offset >= text.length) {
      this.fail(`expected ${name}, found the end of the file`, this.here());
    }
    if (this.offset > this.lineStart && text[this.offset] !== "\n") this.offset++;
    const newline = text.indexOf("\n", this.offset);
    const end = newline < 0 ? text.length : newline;
    const line = text.slice(this.offset, end);
    this.mark();
    if (pattern && !matchesWhole(pattern, line))
      this.fail(`${name} must match ${pattern}, found ${quote(line)}`);
    if (line !== "" || this.offset === this.lineStart)
      this.verbatim.set(this.lineNumber, this.offset - this.lineStart);
    this.offset = end;
    this.passNewline();
    this.lineJustRead = true;
    return line;
  }

  atEnd(): boolean {
    const value = /[^ \t\n]/g;
    value.lastIndex = this.offset;
    return !value.test(this.text);
  }

  endLine(): void {
    if (this.lineJustRead) {
      this.lineJustRead = false;
      return;
    }
    const token = this.tokenHere();
    if (token !== "") this.fail(`expected the end of the line, found ${quote(token)}`);
    this.passNewline();
  }

  endFile(): void {
    this.skipBlankLines();
    const token = this.tokenHere();
    if (token !== "") this.fail(`expected the end of the file, found ${quote(token)}`);
  }

  position(): Position {
    return { line: this.lastLine, column: this.lastColumn };
  }

  fail(message: string, at = this.position()): never {
    throw new InputFault(message, at);
  }

  private integer(name: string): string {
    const token = this.required(name);
    if (!PLAIN_INTEGER.test(token)) this.fail(`${name} must be a plain integer, found ${quote(token)}`);
    return token;
  }

  private bounded<Value extends number | bigint>(
    name: string,
    token: string,
    value: Value,
    min: number | bigint,
    max: number | bigint,
  ): Value {
    assertBound(name, min);
    assertBound(name, max);
    if (value < min || value > max) this.fail(`${name} must be from ${min} to ${max}, found ${shown(token)}`);
    const { subtask } = this;
    const floor = subtask?.min?.[name] ?? min;
    const cap = subtask?.max?.[name] ?? max;
    if (value < floor || value > cap) {
      const bound = value < floor ? `at least ${floor}` : `at most ${cap}`;
      this.fail(`${name} must be ${bound} in subtask ${subtask?.name}, found ${shown(token)}`);
    }
    const number = Number(value);
    let range = this.ranges.get(name);
    if (!range) {
      range = {
        least: value,
        greatest: value,
        lowestAllowed: number,
        allowed: number,
        touchesMin: false,
        touchesMax: false,
      };
      this.ranges.set(name, range);
    }
    if (value < range.least) range.least = value;
    if (value > range.greatest) range.greatest = value;
    range.lowestAllowed = Math.min(range.lowestAllowed, Number(min));
    range.allowed = Math.max(range.allowed, Number(max));
    range.touchesMin ||= value <= min;
    range.touchesMax ||= value >= max;
    return value;
  }

  private required(name: string): string {
    if (this.offset === this.lineStart) this.skipBlankLines();
    this.lineJustRead = false;
    const token = this.tokenHere();
    if (token !== "") return token;
    const ended = this.offset < this.text.length ? "line" : "file";
    return this.fail(`expected ${name}, found the end of the ${ended}`, this.here());
  }

  private here(): Position {
    return { line: this.lineNumber, column: this.offset - this.lineStart + 1 };
  }

  private mark(): void {
    this.lastLine = this.lineNumber;
    this.lastColumn = this.offset - this.lineStart + 1;
  }

  private passNewline(): void {
    if (this.offset >= this.text.length) return;
    this.lineStart = ++this.offset;
    this.lineNumber++;
  }

  private skipSpaces(): void {
    while (this.text[this.offset] === " " || this.text[this.offset] === "\t") this.offset++;
  }

  private skipBlankLines(): void {
    for (this.skipSpaces(); this.text[this.offset] === "\n"; this.skipSpaces()) this.passNewline();
  }

  private tokenHere(): string {
    this.skipSpaces();
    const { text, offset: start } = this;
    let end = start;
    while (end < text.length && text[end] !== " " && text[end] !== "\n" && text[end] !== "\t") end++;
    if (end > start) this.mark();
    this.offset = end;
    return text.slice(start, end);
  }
}
