import { FormatError, TokenLine } from "./tokens.js";

/** A line, and the lines that are indented under it. */
export interface IndentedLine {
  line: TokenLine;
  children: IndentedLine[];
}

const DEEPEST = 12;

export function nestLines(text: string): IndentedLine[] {
  const lines = text
    .split("\n")
    .map((source, index) => new TokenLine(source, index + 1))
    .filter((line) => !line.isAtEnd);
  const top: IndentedLine[] = [];
  const levels = [{ indentation: lines.at(0)?.indentation ?? "", siblings: top }];
  for (const line of lines) {
    const { indentation } = line;
    const last = levels[levels.length - 1];
    if (indentation !== last.indentation && indentation.startsWith(last.indentation))
      levels.push({ indentation, siblings: last.siblings[last.siblings.length - 1].children });
    const depth = levels.findIndex((level) => level.indentation === indentation);
    if (depth < 0)
      throw new FormatError(
        line.peek(),
        "this line's indentation matches no line above it",
        "indent the lines of a block alike, and do not mix tabs with spaces",
      );
    if (depth > DEEPEST)
      throw new FormatError(line.peek(), "blocks are nested too deeply", `they may be ${DEEPEST} deep`);
    levels.length = depth + 1;
    levels[depth].siblings.push({ line, children: [] });
  }
  return top;
}

export function expectEnd(line: TokenLine, hint: string): void {
  if (!line.isAtEnd) throw line.unexpected("the end of the line", hint);
}

export function assertChildless({ children: [child] }: IndentedLine): void {
  if (child)
    throw new FormatError(
      child.line.peek(),
      "this line is indented, but no block starts above it",
      "only repeat, choose and the lines of a choose have lines under them",
    );
}

/** Takes the colon that opens a block. */
export function openBlock({ line, children }: IndentedLine, hint: string): IndentedLine[] {
  line.expect(":", hint);
  expectEnd(line, "the block goes on the next lines, indented");
  if (children.length === 0)
    throw new FormatError(line.peek(), "this block is empty", "indent the lines that belong to it");
  return children;
}

export const startsWith = ({ line }: IndentedLine, keyword: string): boolean =>
  line.sees(keyword) && !line.sees(":", 1) && !line.sees("[", 1);
