import { childBounds } from "./constructs/children.js";
import { memberType } from "./constructs/sets.js";
import type { Context } from "./context.js";
import { type Bounds, roundedUp } from "./declarations.js";
import { constant, inPlaces, numbered, operation, variable } from "./expressions.js";
import { power } from "./integers.js";
import type { ArrayLoop, Count, Field, NumberField } from "./model.js";
import { resolveInteger, resolveNumber } from "./resolve-terms.js";
import type { Scope } from "./scope.js";
import { type FieldSyntax, firstNumber, ORDERS, type Span, withoutOnce } from "./syntax.js";
import { FormatError } from "./tokens.js";

const BRACKET_PAIRS = ["()", "[]", "{}", "<>"];

export function resolveCount(label: [name: string, key: string], span: Span, context: Context): Count {
  const [low, high] = [resolveInteger(span.low, context), span.high && resolveInteger(span.high, context)];
  return context.scope.declarations.count(...label, span.low.at, low, high);
}

function resolveArray(syntax: FieldSyntax, key: string, context: Context): ArrayLoop | undefined {
  const { declarations } = context.scope;
  const { type, counts, name = "", at } = syntax;
  const span = counts.at(-1);
  if (span && (type.kind === "parents" || type.kind === "line"))
    throw new FormatError(
      at,
      `${type.kind}(…) is a whole line already`,
      `write ${name}: ${type.kind}(…) without brackets`,
    );
  if (type.kind === "permutation" && (!span || span.high))
    throw new FormatError(at, "a permutation needs its length", `write ${name}[n]: permutation`);
  const label: [string, string] = [`len(${name})`, `len(${key})`];
  const count =
    type.kind === "parents"
      ? declarations.count(...label, at, operation("-", resolveInteger(type.vertices, context), constant(1)))
      : span && resolveCount(label, span, context);
  return count && { ...declarations.loop(count), checks: [], isIndexed: false };
}

function findBrackets({ at, modifiers }: FieldSyntax, alphabet = ""): string {
  if (!modifiers.has("balanced")) return "";
  const brackets = BRACKET_PAIRS.filter((pair) => [...pair].every((half) => alphabet.includes(half))).join(
    "",
  );
  if (brackets === "")
    throw new FormatError(at, "a balanced string needs a pair of brackets", 'write string(n, "()") balanced');
  return brackets;
}

type NumberParts = Bounds & Pick<NumberField, "places" | "isReal" | "role" | "vertexNumbers">;

function resolveNumberParts(syntax: FieldSyntax, context: Context): NumberParts {
  const { type } = syntax;
  const whole = { places: 0, isReal: false };
  const loop = context.each?.loop;
  if (type.kind === "real") {
    const { span, places } = type;
    const low = roundedUp(resolveNumber(span.low, context), places);
    return {
      low,
      high: inPlaces(resolveNumber(span.high ?? span.low, context), places),
      places,
      isReal: true,
    };
  }
  if (type.kind === "integer") {
    const low = resolveInteger(type.span.low, context);
    return { ...whole, low, high: type.span.high ? resolveInteger(type.span.high, context) : low };
  }
  if (type.kind === "child") {
    const none = syntax.modifiers.has("or") ? Number(syntax.modifiers.get("or")) : undefined;
    const vertexNumbers = { first: firstNumber(syntax), none };
    const vertices = resolveInteger(type.vertices, context);
    return {
      ...whole,
      ...childBounds(syntax, vertices, vertexNumbers, context.scope),
      role: "child",
      vertexNumbers,
    };
  }
  if (type.kind === "member") {
    const { hull, places } = memberType(type, context.scope);
    return { low: constant(hull.low), high: constant(hull.high), places, isReal: places > 0, role: "member" };
  }
  const role = type.kind === "parents" ? "parents" : "permutation";
  const size = loop ? variable(role === "parents" ? loop.position : loop.count) : constant(1);
  // An array that is always empty must still have bounds that some value fits.
  const bounds = numbered(firstNumber(syntax), loop?.count.hull.high === 0 ? constant(1) : size);
  return { ...whole, ...bounds, role };
}

/** A field that is one value or a row of them. A matrix gives its row here. */
export function resolveField(syntax: FieldSyntax, scope: Scope): Field {
  const { declarations } = scope;
  const { type, modifiers, at, name = "" } = syntax;
  const key = name && declarations.takeKey(name);
  const array = resolveArray(syntax, key, { scope });
  const context = { scope, each: array && { loop: array, name } };
  const order = type.kind === "permutation" ? "distinct" : ORDERS.find((each) => modifiers.has(each));
  if (order && !array && !scope.round)
    throw new FormatError(
      at,
      `${name} is one value, so it cannot be ${order}`,
      `write ${name}[n], or put it in a repeat`,
    );
  const common = { name, key, at, array, order };
  if (type.kind === "words")
    return { ...common, kind: "word", slot: declarations.nextSlot++, words: type.words };
  const member = type.kind === "member" ? memberType(type, scope) : undefined;
  if (member?.isText) {
    const { hull, isLine } = member;
    const length = declarations.count("", "", at, constant(hull.low), constant(hull.high));
    return { ...common, kind: "text", slot: declarations.nextSlot++, length, isLine, once: "", brackets: "" };
  }
  if (type.kind === "string" || type.kind === "line") {
    const length = resolveCount([`len(${name})`, `len(${key})`], type.length, context);
    const once = modifiers.get("once") ?? "";
    const alphabet = type.alphabet && withoutOnce(syntax, type.alphabet.characters);
    const letters = { alphabet, once, brackets: findBrackets(syntax, type.alphabet?.characters) };
    return {
      ...common,
      ...letters,
      kind: "text",
      slot: declarations.nextSlot++,
      length,
      isLine: type.kind === "line",
      match: type.match,
    };
  }
  const { low, high, ...parts } = resolveNumberParts(syntax, context);
  const only = (["odd", "even", "prime"] as const).find((each) => modifiers.has(each));
  const declared = declarations.variable(name, at, { low, high }, parts.places);
  if (only === "prime" && declared.hull.high > power(2, 64))
    throw new FormatError(
      at,
      "a prime may be at most 2^64",
      "lower the bound, or leave prime to a validator",
    );
  return { ...common, ...declared, ...parts, kind: "number", only, isPadded: modifiers.has("exactly") };
}
