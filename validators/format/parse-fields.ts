import { nearestName } from "../nearest-name.js";
import { quote } from "../quote.js";
import type { Grammar } from "./constructs/construct.js";
import { CONSTRUCTS } from "./constructs/index.js";
import { parseMatch } from "./constructs/match.js";
import { parseSetUses, seesTaking } from "./constructs/set-syntax.js";
import { parseSpan, parseTerm } from "./parse-terms.js";
import type { Alphabet, FieldSyntax, SetUse, Span, TypeSyntax } from "./syntax.js";
import { integerTerm, KINDS_OF_INTEGER, ORDERS } from "./syntax.js";
import { FormatError, type Token, type TokenLine } from "./tokens.js";

const MOST_PLACES = 18;
/** These words start something that is no modifier. */
const ENDINGS_OF_A_FIELD = ["separated", "when", "into", "new", "out", "in"];

const TYPES: Readonly<Record<string, Grammar>> = {
  integer: { example: "n: 1..100", modifiers: [...ORDERS, ...KINDS_OF_INTEGER], rivals: KINDS_OF_INTEGER },
  real: { example: "x: real(0..1000, 6)", modifiers: [...ORDERS, "exactly"] },
  string: {
    example: 's: string(1..100, "a-z")',
    modifiers: ["distinct", "balanced", "once"],
    rivals: ["balanced", "once"],
    takesCharacters: { once: { example: "ST" } },
  },
  line: { example: 's: line(1..80, "a-z ")', modifiers: ["distinct"] },
  match: { example: 'note: match("[A-G]#?[0-9]")', modifiers: ["distinct"] },
  words: { example: 'turn: "left" | "right"', modifiers: [] },
  member: { example: "y: out of S", modifiers: [] },
  permutation: { example: "p[n]: permutation", modifiers: ["from"] },
  parents: { example: "p: parents(n)", modifiers: ["from"] },
  child: { example: "left: child(n) or 0", modifiers: ["or", "from"] },
  ...CONSTRUCTS,
};

const grammarName = (type: TypeSyntax): string =>
  type.kind === "construct" ? type.name : "match" in type && type.match ? "match" : type.kind;

/** The words that may follow a type, and take no argument. */
export function modifiersOf(type: TypeSyntax): string[] {
  const { modifiers, takesCharacters = {} } = TYPES[grammarName(type)];
  return modifiers.filter(
    (word) => word !== "from" && word !== "or" && !Object.hasOwn(takesCharacters, word),
  );
}

export const CALLED_TYPES = [
  "real",
  "string",
  "line",
  "match",
  "parents",
  "child",
  ...Object.keys(CONSTRUCTS),
];

/** A dash is itself anywhere else, so that "+-*" is three characters. */
const LETTER_RANGE = /[a-z]-[a-z]|[A-Z]-[A-Z]|\d-\d|[ !]-~/g;

function assertPrintable(token: Token, mayHaveSpace: boolean): void {
  if (token.text === "")
    throw new FormatError(token, "these quotes are empty", "put at least one character in them");
  if (!/^[ -~]*$/.test(token.text))
    throw new FormatError(
      token,
      `${quote(token.text)} is not plain ASCII`,
      "a string without an alphabet, such as string(1..20), takes any characters",
    );
  if (!mayHaveSpace && token.text.includes(" "))
    throw new FormatError(
      token,
      "a word cannot hold a space",
      `separate words with commas; text with spaces is written ${TYPES.line.example}`,
    );
}

function parseAlphabet(line: TokenLine, kind: string): Alphabet {
  const token = line.expectKind("quoted", "an alphabet in quotes", `write it as in ${TYPES[kind].example}`);
  assertPrintable(token, kind === "line");
  const expanded = token.text.replace(LETTER_RANGE, (range) => {
    const [first, last] = [range.charCodeAt(0), range.charCodeAt(2)];
    if (first > last)
      throw new FormatError(token, `the range ${range} runs backwards`, `write ${range[2]}-${range[0]}`);
    return String.fromCharCode(...Array.from({ length: last - first + 1 }, (_, step) => first + step));
  });
  return { written: token.text, characters: [...new Set(expanded)].join("") };
}

function parseWords(line: TokenLine): TypeSyntax {
  const words = new Set<string>();
  do {
    const token = line.expectKind("quoted", "a word in quotes", `write it as in ${TYPES.words.example}`);
    assertPrintable(token, false);
    words.add(token.text);
  } while (line.takes("|"));
  return { kind: "words", words: [...words] };
}

/** One that may have a space takes the rest of its line. */
function parseMatchType(line: TokenLine, hint: string): TypeSyntax {
  const token = line.expectKind("quoted", "a pattern in quotes", hint);
  assertPrintable(token, true);
  const match = parseMatch(token);
  const { pattern, alphabet, source } = match;
  return {
    kind: alphabet.includes(" ") ? "line" : "string",
    length: { low: integerTerm(token, pattern.shortest), high: integerTerm(token, pattern.longest) },
    alphabet: { written: source, characters: alphabet },
    match,
  };
}

function parseArguments(line: TokenLine, kind: string, hint: string): TypeSyntax {
  let taken = 0;
  const next = <Part>(parse: () => Part): Part => {
    if (taken++ > 0) line.expect(",", hint);
    return parse();
  };
  const [term, span] = [() => next(() => parseTerm(line)), () => next(() => parseSpan(line))];
  if (kind === "match") return parseMatchType(line, hint);
  if (kind === "parents" || kind === "child") return { kind, vertices: term() };
  if (kind === "string" || kind === "line")
    return {
      kind,
      length: parseSpan(line),
      alphabet: line.takes(",") ? parseAlphabet(line, kind) : undefined,
    };
  if (kind === "real") {
    const range = span();
    const token = next(() => line.expectKind("number", "the number of decimal places", hint));
    const places = Number(token.text);
    if (!Number.isInteger(places) || places > MOST_PLACES)
      throw new FormatError(token, `a real may have from 0 to ${MOST_PLACES} decimal places`, hint);
    return { kind, span: range, places };
  }
  const alphabet = (): Alphabet => next(() => parseAlphabet(line, kind));
  return { kind: "construct", name: kind, args: CONSTRUCTS[kind].parse({ term, span, alphabet }) };
}

const calledType = (line: TokenLine) => CALLED_TYPES.find((kind) => line.sees(kind) && line.sees("(", 1));

/** The set is named just ahead. */
const memberOf = (line: TokenLine, column: number): TypeSyntax => ({
  kind: "member",
  set: line.peek(line.sees("in") ? 1 : 2).text,
  column,
});

function parseType(line: TokenLine): TypeSyntax {
  if (line.peek().kind === "quoted") return parseWords(line);
  if (seesTaking(line)) return memberOf(line, 0);
  if (line.takes("permutation")) return { kind: "permutation" };
  const kind = calledType(line);
  if (!kind) return { kind: "integer", span: parseSpan(line) };
  line.next();
  line.next();
  const hint = `write it as in ${TYPES[kind].example}`;
  const type = parseArguments(line, kind, hint);
  line.expect(")", hint);
  return type;
}

function parseArgument(line: TokenLine, modifier: string, { takesCharacters }: Grammar): string {
  if (modifier === "as")
    return line.expectKind("quoted", "a meaning in quotes", 'write it as in as "the number of towns"').raw;
  if (modifier === "or") {
    if (line.takes("0")) return "0";
    if (!line.takes("-") || !line.takes("1"))
      throw line.unexpected("0 or -1", "write the number that stands for no child");
    return "-1";
  }
  if (modifier === "from") {
    if (!line.sees("0") && !line.sees("1")) throw line.unexpected("0 or 1", "write from 0 to number from 0");
    return line.next().text;
  }
  const { example, most } = takesCharacters?.[modifier] ?? {};
  if (example === undefined) return "";
  const hint = `write it as in ${modifier} "${example}"`;
  const token = line.expectKind("quoted", "characters in quotes", hint);
  assertPrintable(token, false);
  if (token.text.length > (most ?? new Set(token.text).size))
    throw new FormatError(token, `${quote(token.text)} has a character too many`, hint);
  return token.text;
}

function parseModifiers(
  line: TokenLine,
  kind: string,
  modifiers = new Map<string, string>(),
): Map<string, string> {
  const { modifiers: allowed, rivals: own = [] } = TYPES[kind];
  while (line.peek().kind === "name") {
    if (line.sees(":", 1) || line.sees("[", 1)) throw line.unexpected('","', "separate fields with commas");
    if (ENDINGS_OF_A_FIELD.includes(line.peek().text)) break;
    const token = line.next();
    if (token.text !== "as" && !allowed.includes(token.text)) {
      const nearest = nearestName(token.text, allowed);
      const choices =
        allowed.length > 0 ? `it may be followed by ${allowed.join(", ")}` : "only its meaning may";
      throw new FormatError(
        token,
        `${quote(token.text)} cannot follow this ${kind === "words" ? "word" : kind}`,
        nearest ? `did you mean ${nearest}?` : choices,
      );
    }
    const rivals = [ORDERS, own].find((group) => group.some((each) => each === token.text)) ?? [token.text];
    const earlier = rivals.find((each) => modifiers.has(each));
    if (earlier !== undefined)
      throw new FormatError(
        token,
        `${token.text} cannot go with ${earlier}`,
        rivals === ORDERS ? "keep one; increasing means both sorted and distinct" : "keep one of them",
      );
    modifiers.set(token.text, parseArgument(line, token.text, TYPES[kind]));
  }
  return modifiers;
}

function parseField(line: TokenLine): FieldSyntax {
  const at = line.peek();
  const isNameless = at.kind === "quoted" || Object.hasOwn(CONSTRUCTS, calledType(line) ?? "");
  const counts: Span[] = [];
  let name: string | undefined;
  if (!isNameless) {
    name = line.expectKind(
      "name",
      "a name",
      'a value is written as in n: 1..100, and a fixed word as "add"',
    ).text;
    while (counts.length < 2 && line.takes("[")) {
      counts.push(parseSpan(line));
      line.expect("]", "an array is written as in a[n]: 1..100");
    }
    const keyword = nearestName(name, ["repeat", "require", "choose", ...Object.keys(CONSTRUCTS)]);
    line.expect(
      ":",
      keyword && keyword !== name
        ? `did you mean ${keyword}?`
        : "give each value a name and a type, as in n: 1..100",
    );
  }
  const type = parseType(line);
  return {
    at,
    name,
    counts,
    type,
    modifiers: parseModifiers(line, grammarName(type)),
  };
}

const PAIR_HINT =
  "write it as in (u: 1..n, v: 1..n) into S or (u, v) out of S, with braces for a pair that has no order";

function parsePair(line: TokenLine): { fields: FieldSyntax[]; uses: SetUse[] } {
  const isUnordered = line.next().text === "{";
  const parts: (FieldSyntax | Token)[] = [];
  do
    parts.push(
      line.sees(":", 1) || line.sees("[", 1)
        ? parseField(line)
        : line.expectKind("name", "a name", PAIR_HINT),
    );
  while (line.takes(","));
  line.expect(isUnordered ? "}" : ")", PAIR_HINT);
  const fields = parts.map((part, column): FieldSyntax => {
    if ("type" in part) return part;
    if (!seesTaking(line)) throw new FormatError(part, `${part.text} needs a type`, PAIR_HINT);
    return { at: part, name: part.text, counts: [], type: memberOf(line, column), modifiers: new Map() };
  });
  const uses = parseSetUses(line, fields, isUnordered);
  if (uses.length === 0) throw line.unexpected("into, new into, out of or in", PAIR_HINT);
  return { fields, uses };
}

/** One field or a pair of them, with what they do to sets. */
export function parseEntry(line: TokenLine): { fields: FieldSyntax[]; uses: SetUse[] } {
  if (line.sees("(") || line.sees("{")) return parsePair(line);
  const field = parseField(line);
  const uses = parseSetUses(line, [field], false);
  field.modifiers = parseModifiers(line, grammarName(field.type), new Map(field.modifiers));
  return { fields: [field], uses };
}
