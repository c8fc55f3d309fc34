// A format as it was written. `model.ts` has what it means.

import type { Position } from "../input-reader.js";
import { quote } from "../quote.js";
import type { Match } from "./constructs/match.js";
import { FormatError, type Token } from "./tokens.js";

export type Comparator = "<" | "<=" | "==" | "!=" | ">=" | ">";
export const MIRRORED = { "<": ">", "<=": ">=", "==": "==", "!=": "!=", ">=": "<=", ">": "<" } as const;
export type Arithmetic = "+" | "-" | "*" | "/" | "%" | "^";

/** A number is `units` in the last of `places` decimal places. */
export type Term = { at: Position } & (
  | { kind: "number"; units: bigint; places: number }
  | { kind: "name"; name: string }
  | { kind: "text"; text: string }
  /** What `count` counts. */
  | { kind: "test"; claim: Claim }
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
  /** It has the type of the set's values, or of that column of its pairs. */
  | { kind: "member"; set: string; column: number }
  | { kind: "parents" | "child"; vertices: Term }
  | ConstructSyntax;

/** `args` is what the construct of that name has parsed. */
export interface ConstructSyntax {
  kind: "construct";
  name: string;
  args: unknown;
}

export const ORDERS = ["distinct", "sorted", "increasing", "falling", "decreasing"] as const;

export const KINDS_OF_INTEGER = ["odd", "even", "prime"];
export const TREE_SHAPES = ["path", "star", "binary"];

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

export type SetAction = "into" | "new into" | "out of" | "in";

export interface SetUse {
  at: Position;
  action: SetAction;
  set: string;
  /** Several make a pair. */
  fields: FieldSyntax[];
  isUnordered: boolean;
}

export interface RequireSyntax {
  kind: "require";
  at: Position;
  claim: Claim;
  text: string;
}

export interface SubtaskSyntax {
  at: Position;
  name: string;
  marks: number;
  /** The parts of its condition that are joined by `and`. Each has the text of the whole. */
  rules: RequireSyntax[];
}

export interface LineSyntax {
  kind: "line";
  at: Position;
  fields: FieldSyntax[];
  separator?: string;
  setUses?: SetUse[];
}

export interface RepeatSyntax {
  kind: "repeat";
  at: Position;
  count: Span;
  isDistinct: boolean;
  /** No two rounds agree on all of these. */
  distinctBy?: Token[];
  /** The line that ends the rounds, or "" for the end of the file. */
  until?: string;
  body: StatementSyntax[];
}

export interface BranchSyntax {
  /** It starts with a line. */
  body: StatementSyntax[];
  mustOccur: boolean;
  /** It may occur only then. */
  when?: RequireSyntax;
  /** The same, but it names the line's own values. It is then also the second statement of `body`. */
  ownWhen?: RequireSyntax;
}

export interface ChooseSyntax {
  kind: "choose";
  at: Position;
  branches: BranchSyntax[];
}

export type StatementSyntax = LineSyntax | RepeatSyntax | ChooseSyntax | RequireSyntax;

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

export type Call = Term & { kind: "call" };

/** `tree is path` is a call of "is path". */
export const isShapeTest = ({ name }: Call): boolean => name.startsWith("is ");

/** Whether it is about all of an array, a string, a construct or a repeat. */
export const isOnWhole = (call: Call): boolean =>
  isShapeTest(call) ||
  (["min", "max"].includes(call.name) ? call.args.length === 1 : !["abs", "len"].includes(call.name));

/** What an aggregate goes through is read where that stands, so it is left out unless `isDeep`. `count(s[i], "a")` is of one string. */
function argumentsIn(call: Call, isDeep: boolean): Term[] {
  const isOfOneString =
    ["count", "distinct", "copies"].includes(call.name) && call.args[0].kind === "element";
  return isDeep || isOfOneString || !isOnWhole(call) ? call.args : [];
}

export function* termsIn(term: Term, isDeep = false): Generator<Term> {
  yield term;
  const inner = (parts: Term[]): Term[] => parts.flatMap((part) => [...termsIn(part, isDeep)]);
  if (term.kind === "element") yield* inner(indicesOf(term));
  else if (term.kind === "negative") yield* inner([term.operand]);
  else if (term.kind === "arithmetic") yield* inner([term.left, term.right]);
  else if (term.kind === "test") yield* termsInClaim(term.claim, isDeep);
  else if (term.kind === "call") yield* inner(argumentsIn(term, isDeep));
}

export const termsInClaim = (claim: Claim, isDeep = false): Term[] =>
  claim.kind === "compare"
    ? [...termsIn(claim.left, isDeep), ...termsIn(claim.right, isDeep)]
    : [...termsInClaim(claim.left, isDeep), ...termsInClaim(claim.right, isDeep)];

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
