import { parseChoose } from "./constructs/choose.js";
import { completeSubtasks, parseSubtask } from "./constructs/subtasks.js";
import {
  assertChildless,
  expectEnd,
  type IndentedLine,
  nestLines,
  openBlock,
  startsWith,
} from "./indentation.js";
import { parseEntry } from "./parse-fields.js";
import { parseRequirement, parseSpan } from "./parse-terms.js";
import { parseSeparator } from "./separators.js";
import type { LineSyntax, RepeatSyntax, StatementSyntax, SubtaskSyntax } from "./syntax.js";
import { FormatError, type Token, type TokenLine } from "./tokens.js";

const REPEAT_HINT = 'write it as in repeat n:, repeat 1..100 until end: or repeat 1..100 until "0 0":';

function parseLine(line: TokenLine): LineSyntax {
  const at = line.peek();
  if (line.peek(1).kind === "end" && line.takes("blank")) return { kind: "line", at, fields: [] };
  const entries = [parseEntry(line)];
  while (line.takes(",")) entries.push(parseEntry(line));
  const separator = parseSeparator(line);
  if (!line.sees("when")) expectEnd(line, "a range is written 1..n, and fields are separated by commas");
  return {
    kind: "line",
    at,
    fields: entries.flatMap(({ fields }) => fields),
    separator,
    setUses: entries.flatMap(({ uses }) => uses),
  };
}

function parseDistinctBy(line: TokenLine): Token[] | undefined {
  if (!line.sees("distinct") || !line.sees("by", 1)) return undefined;
  line.next();
  const names: Token[] = [];
  do {
    line.next();
    names.push(line.expectKind("name", "a name", "write it as in repeat n distinct by x, y:"));
  } while (line.sees(","));
  return names;
}

function parseUntil(line: TokenLine): string | undefined {
  if (!line.takes("until")) return undefined;
  if (line.takes("end")) return "";
  const token = line.expectKind("quoted", "end, or a line in quotes", REPEAT_HINT);
  if (!/^[!-~]+( [!-~]+)*$/.test(token.text))
    throw new FormatError(token, "the last line must be plain words with single spaces", REPEAT_HINT);
  return token.text;
}

function parseRepeat(node: IndentedLine): RepeatSyntax {
  const { line } = node;
  const at = line.next();
  const count = parseSpan(line);
  const distinctBy = parseDistinctBy(line);
  const isDistinct = line.takes("distinct");
  const until = parseUntil(line);
  if (count.high && until === undefined)
    throw new FormatError(at, "nothing in the input says how many rounds there are", REPEAT_HINT);
  return {
    kind: "repeat",
    at,
    count,
    isDistinct,
    distinctBy,
    until,
    body: openBlock(node, REPEAT_HINT).map(parseStatement),
  };
}

function parseStatement(node: IndentedLine): StatementSyntax {
  const { line } = node;
  if (startsWith(node, "subtask"))
    throw new FormatError(line.peek(), "a subtask is about the whole input", "do not indent it");
  if (startsWith(node, "repeat")) return parseRepeat(node);
  const choose = parseChoose(node, { parseLine, parseStatement });
  if (choose) return choose;
  if (!startsWith(node, "require")) {
    const parsed = parseLine(line);
    expectEnd(line, "when is for a line of a choose; any other takes a require");
    assertChildless(node);
    return parsed;
  }
  const requirement = parseRequirement(line);
  assertChildless(node);
  return requirement;
}

/** Lines end in LF. A mistake throws `FormatError`. */
export function parseFile(text: string): { statements: StatementSyntax[]; subtasks: SubtaskSyntax[] } {
  const nodes = nestLines(text);
  const declaring = nodes.filter((node) => startsWith(node, "subtask"));
  const statements = nodes.filter((node) => !declaring.includes(node)).map(parseStatement);
  if (statements.length === 0)
    throw new FormatError({ line: 1, column: 1 }, "the format is empty", "describe a line, as in n: 1..100");
  return { statements, subtasks: completeSubtasks(declaring.map(parseSubtask)) };
}
