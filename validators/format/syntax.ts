// A format as it was written. `model.ts` has what it means.

import type { Position } from "../input-reader.js";
import { quote } from "../quote.js";
import type { Match } from "./constructs/match.js";
import { FormatError } from "./tokens.js";

export type Comparator = "<" | "<=" | "==" | "!=" | ">=" | ">";
export type Arithmetic = "+" | "-" | "*" | "/" | "%" | "^";

/** A number is `units` in the last of `places` decimal places. */
export type Term = { at: Position } & (
  | { kind: "number"; units: bigint; places: number }
  | { kind: "name"; name: string }
  | { kind: "text"; text: string }
  | { kind: "element"; name: string; index: Term; column?: Term }
  | { kind: "call"; name: string; args: Term[]; text: string }
  | { kind: "negative"; operand: Term }
  | { kind: "arithmetic"; operator: Arithmetic; left: Term; right: Term }
);

export type Claim =
  | { kind: "compare"; comparator: Comparator; left: Term; right: Term }
  | { kind: "and" | "or"; left: Claim; right: Claim };

/** A range, or one exact value. */
export interface Span {
  low: Term;
  high?: Term;
}

export type TypeSyntax =
  | { kind: "integer"; span: Span }
  | { kind: "real"; span: Span; places: number }
  | { kind: "string" | "line"; length: Span; alphabet?: Alphabet; match?: Match }
  | { kind: "words"; words: string[] }
  | { kind: "permutation" }
  | { kind: "parents"; vertices: Term }
  | ConstructSyntax;

/** `args` is what the construct of that name has parsed. */
export interface ConstructSyntax {
  kind: "construct";
  name: string;
  args: unknown;
}

export const ORDERS = ["distinct", "sorted", "increasing", "falling", "decreasing"] as const;

export interface Alphabet {
  written: string;
  characters: string;
}

export interface FieldSyntax {
  at: Position;
  name?: string;
  /** One for an array, and two for a matrix. */
  counts: Span[];
  type: TypeSyntax;
  /** The words after the type, each with its argument or "". `as` has what the value is, in Markdown. */
  modifiers: ReadonlyMap<string, string>;
}

export interface LineSyntax {
  kind: "line";
  at: Position;
  fields: FieldSyntax[];
  separator?: string;
}

export interface RepeatSyntax {
  kind: "repeat";
  at: Position;
  count: Span;
  isDistinct: boolean;
  /** The line that ends the rounds, or "" for the end of the file. */
  until?: string;
  body: StatementSyntax[];
}

export interface BranchSyntax {
  /** It starts with a line. */
  body: StatementSyntax[];
  mustOccur: boolean;
}

export interface ChooseSyntax {
  kind: "choose";
  at: Position;
  branches: BranchSyntax[];
}

export type StatementSyntax =
  LineSyntax | RepeatSyntax | ChooseSyntax | { kind: "require"; at: Position; claim: Claim; text: string };

export const integerTerm = (at: Position, value: number): Term => ({
  kind: "number",
  at,
  units: BigInt(value),
  places: 0,
});

export function byOne(left: Term, operator: "+" | "-"): Term {
  return { kind: "arithmetic", at: left.at, operator, left, right: integerTerm(left.at, 1) };
}

export const indicesOf = ({ index, column }: Term & { kind: "element" }): Term[] =>
  column ? [index, column] : [index];

export function* termsIn(term: Term): Generator<Term> {
  yield term;
  if (term.kind === "element") yield* indicesOf(term).flatMap((index) => [...termsIn(index)]);
  else if (term.kind === "negative") yield* termsIn(term.operand);
  else if (term.kind === "arithmetic") yield* [term.left, term.right].flatMap((side) => [...termsIn(side)]);
  // What a sum adds up is read in the rounds, not where the sum stands.
  else if (term.kind === "call" && term.name !== "sum") yield* term.args.flatMap((arg) => [...termsIn(arg)]);
}

export const termsInClaim = (claim: Claim): Term[] =>
  claim.kind === "compare"
    ? [...termsIn(claim.left), ...termsIn(claim.right)]
    : [...termsInClaim(claim.left), ...termsInClaim(claim.right)];

export const conjunctsOf = (claim: Claim): Claim[] =>
  claim.kind === "and" ? [...conjunctsOf(claim.left), ...conjunctsOf(claim.right)] : [claim];

/** Whether it stands for several lines of the input. */
export const isMultiLine = ({ type: { kind }, counts }: FieldSyntax): boolean =>
  counts.length > 1 || kind === "construct";

export const firstNumber = ({ modifiers }: FieldSyntax): number => Number(modifiers.get("from") ?? 1);

/** Characters that occur once are not part of the alphabet, even where it lists them. */
export function withoutOnce({ at, modifiers }: FieldSyntax, alphabet: string): string {
  const once = modifiers.get("once") ?? "";
  const rest = [...alphabet].filter((character) => !once.includes(character)).join("");
  if (rest === "")
    throw new FormatError(
      at,
      `the alphabet has nothing but ${quote(once)}`,
      "list the other characters in it",
    );
  return rest;
}
