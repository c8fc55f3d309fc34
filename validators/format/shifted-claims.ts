// A comparison that looks ahead can only be checked once all is read. Said of a later place, it looks backwards, and drawing can aim at it.
import { POSITION } from "./context.js";
import { type Claim, conjunctsOf, integerTerm, isOnWhole, type Term, termsInClaim } from "./syntax.js";

/** The 2 of `i + 2`. */
export function offsetOf(term: Term): number | undefined {
  if (term.kind === "name") return term.name === POSITION ? 0 : undefined;
  if (term.kind !== "arithmetic" || !"+-".includes(term.operator) || term.right.kind !== "number")
    return undefined;
  const offset = offsetOf(term.left);
  return offset === undefined ? undefined : offset + Number(`${term.operator}1`) * Number(term.right.units);
}

/** `isArray` says which names stand for their element at `i`. */
export function shifted(term: Term, by: number, isArray: (name: string) => boolean): Term {
  const { at } = term;
  const inner = (part: Term): Term => shifted(part, by, isArray);
  const place: Term = { kind: "name", at, name: POSITION };
  const offset = offsetOf(term);
  if (offset !== undefined)
    return offset === by
      ? place
      : { kind: "arithmetic", at, operator: "-", left: place, right: integerTerm(at, by - offset) };
  if (term.kind === "name" && isArray(term.name))
    return { kind: "element", at, name: term.name, index: inner(place) };
  if (term.kind === "element")
    return { ...term, index: inner(term.index), column: term.column && inner(term.column) };
  if (term.kind === "test") return { ...term, claim: shiftedClaim(term.claim, by, isArray) };
  if (term.kind === "negative") return { ...term, operand: inner(term.operand) };
  if (term.kind === "arithmetic") return { ...term, left: inner(term.left), right: inner(term.right) };
  return term.kind === "call" && !isOnWhole(term) ? { ...term, args: term.args.map(inner) } : term;
}

function shiftedClaim(claim: Claim, by: number, isArray: (name: string) => boolean): Claim {
  if (claim.kind === "compare")
    return { ...claim, left: shifted(claim.left, by, isArray), right: shifted(claim.right, by, isArray) };
  return {
    ...claim,
    left: shiftedClaim(claim.left, by, isArray),
    right: shiftedClaim(claim.right, by, isArray),
  };
}

/** How far past `i` the terms look. */
export const reachAhead = (terms: readonly Term[]): number =>
  Math.max(0, ...terms.map((term) => (term.kind === "element" && offsetOf(term.index)) || 0));

/** For each part of a claim that must hold by itself and names an element such as `a[i+1]`, a claim that follows from it. */
export function lookingBackwards(claim: Claim, isArray: (name: string) => boolean): Claim[] {
  return conjunctsOf(claim).flatMap((part): Claim[] => {
    const terms = termsInClaim(part);
    const ahead = reachAhead(terms);
    const measures = terms.some((term) => term.kind === "call" && !["abs", "min", "max"].includes(term.name));
    if (ahead === 0 || measures) return [];
    const [{ at }] = terms;
    const place: Term = { kind: "name", at, name: POSITION };
    const isTooEarly: Claim = {
      kind: "compare",
      comparator: "<=",
      left: place,
      right: integerTerm(at, ahead),
    };
    return [{ kind: "or", left: isTooEarly, right: shiftedClaim(part, ahead, isArray) }];
  });
}
