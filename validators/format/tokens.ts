import type { Position } from "../input-reader.js";
import { quote } from "../quote.js";

/** A mistake in a format file. */
export class FormatError extends Error {
  constructor(
    readonly at: Position,
    message: string,
    readonly hint: string,
  ) {
    super(message);
  }
}

export interface Token extends Position {
  kind: "number" | "name" | "quoted" | "symbol" | "end";
  /** A quoted one has lost its quotes and backslashes. */
  text: string;
  /** With its backslashes, but for those before a quote. */
  raw: string;
}

const LONGEST_LINE = 2000;
const TOKEN =
  /(?<number>\d[\d_]*(?:\.\d+)?(?:[eE][+-]?\d+)?)|(?<name>[A-Za-z_]\w*)|"(?<quoted>(?:[^"\\]|\\.)*)"|(?<symbol>\.\.|[<>=!]=|[-+*/%^()[\]{},:<>|])/y;

const HINTS: Readonly<Record<string, string>> = {
  '"': "close the quotes on the same line",
  "'": 'words and alphabets go in double quotes, as in "a-z"',
  "=": "a comparison is written ==, and a value is declared with a colon, as in n: 1..100",
  ".": "a range has two dots, as in 1..100, and a decimal has a digit on each side of its point",
  "&": "join conditions with the word and",
  "≤": "write <=",
  "≥": "write >=",
  "≠": "write !=",
  "·": "write *",
  "×": "write *",
  "−": "write the plain hyphen -",
};

function splitTokens(text: string, line: number): Token[] {
  if (text.length > LONGEST_LINE)
    throw new FormatError(
      { line, column: 1 },
      "this line is too long",
      `it may have ${LONGEST_LINE} characters`,
    );
  const tokens: Token[] = [];
  let offset = 0;
  for (;;) {
    while (text[offset] === " " || text[offset] === "\t") offset++;
    const at = { line, column: offset + 1 };
    if (offset === text.length || text[offset] === "#")
      return [...tokens, { ...at, kind: "end", text: "", raw: "" }];
    TOKEN.lastIndex = offset;
    const groups = TOKEN.exec(text)?.groups;
    const kind = (["number", "name", "quoted", "symbol"] as const).find(
      (each) => groups?.[each] !== undefined,
    );
    if (!groups || !kind) {
      const [character] = text.slice(offset);
      throw new FormatError(
        at,
        character === '"' ? "these quotes are not closed" : `${quote(character)} has no meaning here`,
        HINTS[character] ?? "names have letters, digits and _, and comments start with #",
      );
    }
    const raw = groups[kind].replace(/\\./g, (escaped) => (escaped === '\\"' ? '"' : escaped));
    tokens.push({ ...at, kind, text: groups[kind].replace(/\\(.)/g, "$1"), raw });
    offset = TOKEN.lastIndex;
  }
}

/** One line of a format file, read token by token. */
export class TokenLine {
  readonly indentation: string;
  private readonly tokens: Token[];
  private index = 0;

  constructor(
    private readonly source: string,
    line: number,
  ) {
    this.tokens = splitTokens(source, line);
    this.indentation = source.slice(0, this.tokens[0].column - 1);
  }

  get isAtEnd(): boolean {
    return this.peek().kind === "end";
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.index + ahead, this.tokens.length - 1)];
  }

  next(): Token {
    const token = this.peek();
    this.index++;
    return token;
  }

  /** Whether a symbol or a bare word comes next. */
  sees(text: string, ahead = 0): boolean {
    const token = this.peek(ahead);
    return token.kind !== "quoted" && token.text === text;
  }

  takes(text: string): boolean {
    const isNext = this.sees(text);
    if (isNext) this.index++;
    return isNext;
  }

  expect(text: string, hint: string): void {
    if (!this.takes(text)) throw this.unexpected(quote(text), hint);
  }

  expectKind(kind: Token["kind"], wanted: string, hint: string): Token {
    if (this.peek().kind !== kind) throw this.unexpected(wanted, hint);
    return this.next();
  }

  unexpected(wanted: string, hint: string): FormatError {
    const token = this.peek();
    const found = token.kind === "end" ? "the end of the line" : quote(token.text);
    return new FormatError(token, `expected ${wanted}, found ${found}`, hint);
  }

  /** What was written from a token up to the next one to be read. */
  textFrom({ column }: Position): string {
    return this.source.slice(column - 1, this.peek().column - 1).trim();
  }
}
