import type { Expression, Structure } from "../model.js";
import type { Letters } from "../notation.js";
import type { Alphabet, FieldSyntax, Span, Term } from "../syntax.js";

/** How a type is written. */
export interface Grammar {
  example: string;
  /** The words that may follow it. */
  modifiers: readonly string[];
  /** Those of them that exclude each other. */
  rivals?: readonly string[];
  /** Those that take characters in quotes. */
  takesCharacters?: Record<string, { example: string; most?: number }>;
}

export interface Page {
  letters: Letters;
  /** Every field of the format that is one of these constructs. */
  fieldsOf(...constructs: string[]): FieldSyntax[];
  /** As TeX, for a constraint and for the Input section. */
  inConstraint(term: Term): string;
  inInput(term: Term): string;
}

/** A type that spans lines, and has rules over all of them. */
export interface Construct<Args = unknown> extends Grammar {
  /** What its rows are called, if further fields may follow it and so stand in each. */
  rowsAre?: string;
  /** Each call of `next` takes one argument. */
  parse(next: { term(): Term; span(): Span; alphabet(): Alphabet }): Args;
  resolve(args: Args, field: FieldSyntax, integer: (term: Term) => Expression): Structure;
  /** The Input section says "`lead` `rows` lines, each with `words`". */
  describe(
    args: Args,
    field: FieldSyntax,
    page: Page,
  ): { lead?: string; rows: Term; words: string; constraints: string[] };
}
