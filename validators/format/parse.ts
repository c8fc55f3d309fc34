import { parseField } from "./parse-fields.js";
import { parseClaim, parseSpan } from "./parse-terms.js";
import type { BranchSyntax, LineSyntax, RepeatSyntax, StatementSyntax } from "./syntax.js";
import { FormatError, TokenLine } from "./tokens.js";

/** A line, and the lines that are indented under it. */
interface Outline {
  line: TokenLine;
  children: Outline[];
}

const DEEPEST = 12;
const REPEAT_HINT = 'write it as in repeat n:, repeat 1..100 until end: or repeat 1..100 until "0 0":';

function outline(text: string): Outline[] {
  const lines = text
    .split("\n")
    .map((source, index) => new TokenLine(source, index + 1))
    .filter((line) => !line.isAtEnd);
  const top: Outline[] = [];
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

function expectEnd(line: TokenLine, hint: string): void {
  if (!line.isAtEnd) throw line.unexpected("the end of the line", hint);
}

function assertChildless({ children: [child] }: Outline): void {
  if (child)
    throw new FormatError(
      child.line.peek(),
      "this line is indented, but no block starts above it",
      "only repeat, choose and the lines of a choose have lines under them",
    );
}

/** Takes the colon that opens a block. */
function openBlock({ line, children }: Outline, hint: string): Outline[] {
  line.expect(":", hint);
  expectEnd(line, "the block goes on the next lines, indented");
  if (children.length === 0)
    throw new FormatError(line.peek(), "this block is empty", "indent the lines that belong to it");
  return children;
}

function parseLine(line: TokenLine): LineSyntax {
  const at = line.peek();
  if (line.sees("blank") && line.peek(1).kind === "end") return { kind: "line", at, fields: [] };
  const fields = [parseField(line)];
  while (line.takes(",")) fields.push(parseField(line));
  expectEnd(line, "a range is written 1..n, and fields are separated by commas");
  return { kind: "line", at, fields };
}

function parseUntil(line: TokenLine): string | undefined {
  if (!line.takes("until")) return undefined;
  if (line.takes("end")) return "";
  const token = line.expectKind("quoted", "end, or a line in quotes", REPEAT_HINT);
  if (!/^[!-~]+( [!-~]+)*$/.test(token.text))
    throw new FormatError(token, "the last line must be plain words with single spaces", REPEAT_HINT);
  return token.text;
}

function parseRepeat(node: Outline): RepeatSyntax {
  const { line } = node;
  const at = line.next();
  const count = parseSpan(line);
  const isDistinct = line.takes("distinct");
  const until = parseUntil(line);
  if (count.high && until === undefined)
    throw new FormatError(at, "nothing in the input says how many rounds there are", REPEAT_HINT);
  return {
    kind: "repeat",
    at,
    count,
    isDistinct,
    until,
    body: openBlock(node, REPEAT_HINT).map(parseStatement),
  };
}

const startsWith = ({ line }: Outline, keyword: string): boolean =>
  line.sees(keyword) && !line.sees(":", 1) && !line.sees("[", 1);

const isChoose = ({ line }: Outline): boolean => line.sees("choose") && line.peek(2).kind === "end";

const isAtLeastOnce = ({ line }: Outline): boolean =>
  ["at", "least", "once", ""].every((word, ahead) => line.sees(word, ahead));

function parseBranch(node: Outline): BranchSyntax {
  if (startsWith(node, "repeat") || startsWith(node, "require") || isChoose(node) || isAtLeastOnce(node))
    throw new FormatError(
      node.line.peek(),
      "each line of a choose must be a line of the input",
      "indent this under the line that it belongs to",
    );
  const rest = node.children.filter((child) => !isAtLeastOnce(child));
  node.children.filter(isAtLeastOnce).forEach(assertChildless);
  return {
    body: [parseLine(node.line), ...rest.map(parseStatement)],
    mustOccur: rest.length < node.children.length,
  };
}

function parseStatement(node: Outline): StatementSyntax {
  const { line } = node;
  const at = line.peek();
  if (startsWith(node, "repeat")) return parseRepeat(node);
  if (isChoose(node)) {
    line.next();
    return { kind: "choose", at, branches: openBlock(node, "write choose:").map(parseBranch) };
  }
  if (isAtLeastOnce(node))
    throw new FormatError(at, "at least once is for a line of a choose", "indent it under that line");
  if (!startsWith(node, "require")) {
    const parsed = parseLine(line);
    assertChildless(node);
    return parsed;
  }
  line.next();
  const start = line.peek();
  const claim = parseClaim(line);
  expectEnd(line, "join comparisons with and or or");
  assertChildless(node);
  return { kind: "require", at, claim, text: line.textFrom(start) };
}

/** Lines end in LF. A mistake throws `FormatError`. */
export function parseStatements(text: string): StatementSyntax[] {
  const statements = outline(text).map(parseStatement);
  if (statements.length === 0)
    throw new FormatError({ line: 1, column: 1 }, "the format is empty", "describe a line, as in n: 1..100");
  return statements;
}
