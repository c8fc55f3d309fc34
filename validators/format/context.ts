// Where a term stands, and which of the names in it run through an array there.
import type { Position } from "../input-reader.js";
import type { ElementUse } from "./missing-elements.js";
import type { Field, Loop, Scaled, Variable } from "./model.js";
import type { Scope } from "./scope.js";
import { type Term, termsIn } from "./syntax.js";
import { FormatError } from "./tokens.js";

export interface Context {
  scope: Scope;
  /** The array whose every value the term is about. It has only its `name` while the array's own bounds are resolved. */
  each?: { loop: Loop; field?: Field; name?: string };
  /** What `i` and `j` stand for, where that is not the place in an array or the round. */
  places?: ReadonlyMap<string, Variable>;
  /** An aggregate must be of loops whose positions have slots before this. By default, that is the array's. */
  completeBefore?: number;
  /** In a `require`, this collects the elements that are named. */
  elements?: ElementUse[];
}

/** The parts of the language that have terms inside them are handed this. */
export type ResolveTerm = (term: Term, context: Context) => Scaled;

export const POSITION = "i";
export const COLUMN = "j";

export function findField({ scope }: Context, name: string, at: Position): Field {
  const field = scope.find(name);
  if (!field) throw scope.unknownName(name, at);
  return field;
}

export const namesIn = (terms: readonly Term[]): string[] =>
  terms.flatMap((term) => (term.kind === "name" || term.kind === "element" ? [term.name] : []));

/** The arrays whose every value these terms are about, the one that is declared last first. */
export function findArrays(terms: readonly Term[], scope: Scope): Field[] {
  const measured = terms.flatMap((term) => (term.kind === "call" && term.name === "len" ? term.args : []));
  const isRunning = (index: Term): boolean =>
    !scope.find(POSITION) && namesIn([...termsIn(index)]).includes(POSITION);
  const arrays = terms.flatMap((term) => {
    const field = term.kind === "name" || term.kind === "element" ? scope.find(term.name) : undefined;
    if (!field?.array) return [];
    if (term.kind === "element") return isRunning(term.index) ? [field] : [];
    return field.kind === "text" || !measured.includes(term) ? [field] : [];
  });
  return arrays.sort((a, b) => b.slot - a.slot);
}

/** The last of those that this very block declares. */
export const findLastArray = (terms: readonly Term[], scope: Scope): Field | undefined =>
  findArrays(terms, scope).find((field) => scope.fields.get(field.name) === field);

export const comesAfter = (slot: number, term: Term, scope: Scope): boolean =>
  (term.kind === "name" || term.kind === "element") &&
  ((term.kind === "name"
    ? (scope.find(term.name) ?? scope.findConstruct(term.name)?.repeat)
    : scope.locate(term.name)?.field
  )?.slot ?? 0) > slot;

/** What is checked or added as each value or round is read cannot use a name that comes later. */
export function assertDeclaredBy(lastSlot: number, terms: readonly Term[], scope: Scope): void {
  for (const term of terms) {
    if ("name" in term && comesAfter(lastSlot, term, scope))
      throw new FormatError(
        term.at,
        `${term.name} comes after the values that it is used with`,
        `bound ${term.name} by them instead, or take it out of the sum`,
      );
  }
}

/** `s` for `s[i]`, where that is the string which is being read. */
export function withoutPlace(term: Term, { each }: Context): Term {
  if (term.kind !== "element" || term.column || term.index.kind !== "name" || term.index.name !== POSITION)
    return term;
  return each?.field?.kind === "text" && each.field.name === term.name
    ? { kind: "name", at: term.at, name: term.name }
    : term;
}
