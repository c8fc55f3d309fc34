export interface Fault {
  line: number;
  column: number;
  message: string;
}

export interface DecodedText {
  /** Lines end in LF, and lines and columns are still those of the file. */
  text: string;
  /** The first of each kind of flaw in the encoding and the line ends. */
  blemishes: Fault[];
}

/** The lines that a parser took as they are, each with the offset in it from which it did. */
export type VerbatimLines = ReadonlyMap<number, number>;

export const NO_LAST_NEWLINE = "no newline at the end of the file";

const LAYOUT_BLEMISHES: readonly [RegExp, string][] = [
  [/\t/, "tab; values are separated by one space"],
  [/ (?<![^\n] )/, "space at the start of a line"],
  [/ (?<=[^ \n] ) +(?=[^ \n])/, "more than one space between values"],
  [/ (?=\n|$)/, "space at the end of a line"],
  [/(?<![^\n])[ \t]*\n/, "stray blank line"],
];

/** Without a byte-order mark, UTF-16 shows in that every other byte is zero. */
export function encodingOf([first, second, third, fourth]: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0 && fourth === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0 && third === 0)) return "utf-16be";
  return "utf-8";
}

export function faultAt(text: string, offset: number, message: string): Fault {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return { line: lines.length, column: lines[lines.length - 1].length + 1, message };
}

/** Reads UTF-8 or UTF-16, with any line ends, and names what a strict validator objects to. */
export function decodeText(bytes: Uint8Array): DecodedText {
  const encoding = encodingOf(bytes);
  const raw = new TextDecoder(encoding).decode(bytes);
  const blemishes: Fault[] = [];
  if (encoding !== "utf-8") blemishes.push(faultAt(raw, 0, "the file is UTF-16, not UTF-8"));
  else if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) {
    blemishes.push(faultAt(raw, 0, "byte-order mark (BOM)"));
  }
  const carriageReturn = raw.indexOf("\r");
  if (carriageReturn >= 0) {
    const kind = raw[carriageReturn + 1] === "\n" ? "CRLF" : "CR";
    blemishes.push(faultAt(raw, carriageReturn, `${kind} line end; lines end in LF`));
  }
  return { text: carriageReturn < 0 ? raw : raw.replace(/\r\n?/g, "\n"), blemishes };
}

/** The first of each kind of flaw in the spacing, which `cleanText` mends. */
export function layoutBlemishes(text: string, verbatim: VerbatimLines = new Map()): Fault[] {
  const masked =
    verbatim.size === 0
      ? text
      : text
          .split("\n")
          .map((line, index) =>
            verbatim.has(index + 1) ? `${line.slice(0, verbatim.get(index + 1))}x` : line,
          )
          .join("\n");
  const blemishes = LAYOUT_BLEMISHES.flatMap(([pattern, message]) => {
    const offset = masked.search(pattern);
    return offset < 0 ? [] : [faultAt(masked, offset, message)];
  });
  return text === "" || text.endsWith("\n")
    ? blemishes
    : [...blemishes, faultAt(text, text.length, NO_LAST_NEWLINE)];
}

/** One space between values, LF after every line, no blank lines: what programs receive. */
export function cleanText(text: string, verbatim: VerbatimLines = new Map()): string {
  return text
    .split("\n")
    .map((line, index) => {
      const from = verbatim.get(index + 1);
      const tokens = line
        .slice(0, from)
        .split(/[ \t]+/)
        .filter(Boolean);
      if (from !== undefined && (tokens.length === 0 || from < line.length)) tokens.push(line.slice(from));
      return tokens.length === 0 ? "" : `${tokens.join(" ")}\n`;
    })
    .join("");
}
