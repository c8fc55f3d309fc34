import {
  type Arithmetic,
  type Claim,
  type Comparator,
  integerTerm,
  type RequireSyntax,
  type Span,
  type Term,
  TREE_SHAPES,
} from "./syntax.js";
import { FormatError, type Token, type TokenLine } from "./tokens.js";

const COMPARATORS: readonly Comparator[] = ["<", "<=", "==", "!=", ">=", ">"];
const LARGEST_EXPONENT = 1000;
const VALUE_HINT = "an expression has numbers, earlier names, + - * / % ^ and brackets";

function parseNumber(token: Token): Term {
  const [mantissa, written = "0"] = token.text.replaceAll("_", "").split(/e/i);
  const exponent = Number(written);
  if (Math.abs(exponent) > LARGEST_EXPONENT)
    throw new FormatError(
      token,
      `${token.text} has too many digits`,
      `a number may have ${LARGEST_EXPONENT}; describe a longer one as a string of "0-9"`,
    );
  const [whole, fraction = ""] = mantissa.split(".");
  let units = BigInt(whole + fraction);
  let places = fraction.length - exponent;
  for (; places < 0; places++) units *= 10n;
  for (; places > 0 && units % 10n === 0n; places--) units /= 10n;
  return { kind: "number", at: token, units, places };
}

/** Whether the brackets whose inside starts so far ahead hold a comparison, other than in a call or an index. */
function holdsCondition(line: TokenLine, start: number): boolean {
  const areCalls: boolean[] = [];
  for (let ahead = start; line.peek(ahead).kind !== "end"; ahead++) {
    const before = line.peek(ahead - 1);
    if (line.sees("(", ahead) || line.sees("[", ahead))
      areCalls.push(before.kind === "name" && before.text !== "and" && before.text !== "or");
    else if ((line.sees(")", ahead) || line.sees("]", ahead)) && areCalls.pop() === undefined) return false;
    const isShapeTest = line.sees("is", ahead) && before.kind === "name";
    if (!areCalls.includes(true) && (isShapeTest || COMPARATORS.some((each) => line.sees(each, ahead))))
      return true;
  }
  return false;
}

function parseIndex(line: TokenLine): Term | undefined {
  if (!line.takes("[")) return undefined;
  const index = parseTerm(line);
  line.expect("]", "an element is written as in a[i]");
  return index;
}

function parseAtom(line: TokenLine): Term {
  if (line.peek().kind === "number") return parseNumber(line.next());
  if (line.peek().kind === "quoted") {
    const token = line.next();
    return { kind: "text", at: token, text: token.text };
  }
  if (line.takes("(")) {
    const inner = parseTerm(line);
    line.expect(")", "close each bracket that you open");
    return inner;
  }
  const at = line.expectKind("name", "a number or a name", VALUE_HINT);
  const index = parseIndex(line);
  if (index) return { kind: "element", at, name: at.text, index, column: parseIndex(line) };
  if (!line.takes("(")) return { kind: "name", at, name: at.text };
  const args: Term[] = [
    at.text === "count" && holdsCondition(line, 0)
      ? { kind: "test", at: line.peek(), claim: parseClaim(line) }
      : parseTerm(line),
  ];
  while (line.takes(",")) args.push(parseTerm(line));
  line.expect(")", "the types that take a range are real, string and line");
  return { kind: "call", at, name: at.text, args, text: line.textFrom(at).replace(/\s+/g, "") };
}

function parsePower(line: TokenLine): Term {
  const at = line.peek();
  if (line.takes("-")) return { kind: "negative", at, operand: parsePower(line) };
  const left = parseAtom(line);
  return line.takes("^") ? { kind: "arithmetic", at, operator: "^", left, right: parsePower(line) } : left;
}

function parseChain(line: TokenLine, operators: readonly Arithmetic[], parseOperand: () => Term): Term {
  const at = line.peek();
  let left = parseOperand();
  for (;;) {
    const operator = operators.find((each) => line.takes(each));
    if (!operator) return left;
    left = { kind: "arithmetic", at, operator, left, right: parseOperand() };
  }
}

export const parseTerm = (line: TokenLine): Term =>
  parseChain(line, ["+", "-"], () => parseChain(line, ["*", "/", "%"], () => parsePower(line)));

export function parseSpan(line: TokenLine): Span {
  const low = parseTerm(line);
  return line.takes("..") ? { low, high: parseTerm(line) } : { low };
}

function parseShapeTest(line: TokenLine): Claim {
  const at = line.next();
  line.next();
  const hint = "write it as in tree is path, tree is path in order, or a is sorted";
  const shape = line.expectKind("name", "a word", hint).text;
  const isInOrder = TREE_SHAPES.includes(shape) && line.takes("in");
  if (isInOrder) line.expect("order", hint);
  const args: Term[] = [{ kind: "name", at, name: at.text }];
  const left: Term = {
    kind: "call",
    at,
    name: `is ${shape}${isInOrder ? " in order" : ""}`,
    args,
    text: line.textFrom(at),
  };
  return { kind: "compare", comparator: "==", left, right: integerTerm(at, 1) };
}

/** `a <= b <= c` is two comparisons. */
function parseComparisons(line: TokenLine): Claim {
  if (line.peek().kind === "name" && line.sees("is", 1)) return parseShapeTest(line);
  if (line.sees("(") && holdsCondition(line, 1)) {
    line.next();
    const inner = parseClaim(line);
    line.expect(")", "close each bracket that you open");
    return inner;
  }
  let left = parseTerm(line);
  let claim: Claim | undefined;
  for (;;) {
    const comparator = COMPARATORS.find((each) => line.takes(each));
    if (!comparator) break;
    const right = parseTerm(line);
    const compared: Claim = { kind: "compare", comparator, left, right };
    claim = claim ? { kind: "and", left: claim, right: compared } : compared;
    left = right;
  }
  if (!claim)
    throw line.unexpected("a comparison", `write one of ${COMPARATORS.join(" ")}, as in require l <= r`);
  return claim;
}

function parseJoined(line: TokenLine, kind: "and" | "or", parsePart: () => Claim): Claim {
  let left = parsePart();
  while (line.takes(kind)) left = { kind, left, right: parsePart() };
  return left;
}

const parseClaim = (line: TokenLine): Claim =>
  parseJoined(line, "or", () => parseJoined(line, "and", () => parseComparisons(line)));

/** What follows `require` or `when`, up to the end of its line. */
export function parseRequirement(line: TokenLine): RequireSyntax {
  const at = line.next();
  const start = line.peek();
  const claim = parseClaim(line);
  if (!line.isAtEnd) throw line.unexpected("the end of the line", "join comparisons with and or or");
  return { kind: "require", at, claim, text: line.textFrom(start) };
}
