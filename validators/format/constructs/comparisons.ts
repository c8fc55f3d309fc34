// Words, strings and characters in comparisons. Each stands for a number: its place in its list, a number of its own, or its code.
import type { Position } from "../../input-reader.js";
import { quote } from "../../quote.js";
import type { Context, ResolveTerm } from "../context.js";
import type { Declarations } from "../declarations.js";
import { compare, constant, inPlaces } from "../expressions.js";
import type { Condition, Scaled, TextField, Variable, WordField } from "../model.js";
import type { Claim, Comparator, Term } from "../syntax.js";
import { FormatError } from "../tokens.js";

/** No input has more different strings. */
const MOST_TEXTS = 2 ** 31;

export function identityOf(field: TextField | WordField): Variable {
  if (field.identity) return field.identity;
  const { slot, name, at } = field;
  const hull = { low: 0, high: field.kind === "word" ? field.words.length - 1 : MOST_TEXTS };
  field.identity = { slot, name, at, low: constant(hull.low), high: constant(hull.high), hull };
  field.steps = [{ kind: "identify", field }, ...(field.steps ?? [])];
  return field.identity;
}

export function assertNumber({ text, characters }: Scaled, at: Position): void {
  if (text)
    throw new FormatError(at, `${text.name} is not a number`, `the length of a string is len(${text.name})`);
  if (characters)
    throw new FormatError(
      at,
      "a character is not a number",
      'compare it with another, or with one such as "a"',
    );
}

export function assertAmong(text: string, characters: string, at: Position): void {
  const stray = [...text].find((character) => !characters.includes(character));
  if (stray !== undefined)
    throw new FormatError(at, `${quote(stray)} is not in that alphabet`, "add it there, or name another");
}

/** A text in quotes, as the value that it is compared with would have it. */
function resolveQuoted(
  { text, at }: Term & { kind: "text" },
  like: Scaled,
  declarations: Declarations,
  isAmongMany: boolean,
): Scaled {
  const field = like.text;
  if (like.characters) {
    if (text.length !== 1)
      throw new FormatError(at, `${quote(text)} is not one character`, "compare one at a time");
    assertAmong(text, like.characters, at);
    return { ...like, value: constant(text.charCodeAt(0)) };
  }
  if (!field) throw new FormatError(at, "a number cannot be compared with a text", "take the quotes away");
  if (field.kind === "text") {
    if (field.alphabet !== undefined) assertAmong(text, field.alphabet + field.once, at);
    const { hull } = field.length;
    // Among many strings, one character is more likely to be meant as a character.
    if ([...text].length < hull.low || (isAmongMany && text.length === 1 && hull.high > 1))
      throw new FormatError(
        at,
        `${quote(text)} would be compared with a whole string of ${field.name}`,
        `for characters, write sum(count(${field.name}, "…")) or ${field.name}[k][1]`,
      );
    return { ...like, value: constant(declarations.identify(text)) };
  }
  if (!field.words.includes(text))
    throw new FormatError(
      at,
      `${field.name} is never ${quote(text)}`,
      `it is one of ${field.words.join(", ")}`,
    );
  return { ...like, value: constant(field.words.indexOf(text)) };
}

/** The same text for values that can be compared. */
function sortOf({ text, characters }: Scaled): string {
  if (text) return text.kind === "word" ? `one of ${text.words.join(", ")}` : "a string";
  return characters ? "a character" : "a number";
}

function assertComparable(left: Scaled, comparator: Comparator, right: Scaled, at: Position): void {
  if (sortOf(left) !== sortOf(right))
    throw new FormatError(
      at,
      left.text && sortOf(right) === "a number"
        ? `${left.text.name} is not a number`
        : `${sortOf(left)} cannot be compared with ${sortOf(right)}`,
      'the length of a string is len(s), and a character is written in quotes, as in "0"',
    );
  if (left.text && comparator !== "==" && comparator !== "!=")
    throw new FormatError(at, "words have no order here", "compare them with == or !=");
}

/** `others` is where the second side stands, if that is not where the first does. */
export function resolveComparison(
  claim: Claim & { kind: "compare" },
  context: Context,
  resolve: ResolveTerm,
  others = context,
): { left: Scaled; right: Scaled; condition: Condition } {
  const isTurned = claim.left.kind === "text";
  const [term, other] = isTurned ? [claim.right, claim.left] : [claim.left, claim.right];
  const { scope } = context;
  const isAmongMany = others !== context || (term.kind === "element" && !scope.find(term.name));
  const first = resolve(term, context);
  const second =
    other.kind === "text"
      ? resolveQuoted(other, first, scope.declarations, isAmongMany)
      : resolve(other, others);
  const [left, right] = isTurned ? [second, first] : [first, second];
  assertComparable(left, claim.comparator, right, claim.left.at);
  const places = Math.max(left.places, right.places);
  return {
    left,
    right,
    condition: compare(inPlaces(left, places), claim.comparator, inPlaces(right, places)),
  };
}
