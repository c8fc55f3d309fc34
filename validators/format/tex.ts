import { printDecimal, toInt } from "./integers.js";
import type { Claim, Comparator, Term } from "./syntax.js";

const COMPARATORS: Record<Comparator, string> = {
  "<": "<",
  "<=": "\\le",
  "==": "=",
  "!=": "\\ne",
  ">=": "\\ge",
  ">": ">",
};
/** How tightly each kind of term holds together. */
const [SUM, PRODUCT, POWER, ATOM] = [0, 1, 2, 3];

export const nameTex = (name: string): string =>
  name.length === 1 && name !== "_" ? name : `\\mathit{${name.replaceAll("_", "\\_")}}`;

/** A statement writes 200000 as 2 · 10⁵. */
function numberTex(units: bigint, places: number): [string, number] {
  const [, start, zeros] = /^(\d{1,2}?)(0{4,})$/.exec(String(units)) ?? [];
  if (places > 0 || start === undefined) return [printDecimal(toInt(units), places), ATOM];
  return start === "1" ? [`10^{${zeros.length}}`, POWER] : [`${start} \\cdot 10^{${zeros.length}}`, PRODUCT];
}

/** `arrays` has the names that stand for each of their elements. */
function write(term: Term, arrays: ReadonlySet<string>): [tex: string, strength: number] {
  const part = (inner: Term, least = SUM): string => {
    const [tex, strength] = write(inner, arrays);
    return strength < least ? `(${tex})` : tex;
  };
  switch (term.kind) {
    case "number":
      return numberTex(term.units, term.places);
    case "name":
      return [nameTex(term.name) + (arrays.has(term.name) ? "_i" : ""), ATOM];
    case "element":
      return [`${nameTex(term.name)}_{${part(term.index)}}`, ATOM];
    case "negative":
      return [`-${part(term.operand, PRODUCT)}`, SUM];
    case "call":
      if (term.name === "sum") return [`\\sum ${part(term.args[0], PRODUCT)}`, PRODUCT];
      if (term.name === "len") return [`|${write(term.args[0], new Set())[0]}|`, ATOM];
      if (term.name === "abs") return [`|${part(term.args[0])}|`, ATOM];
      return [`\\${term.name}(${term.args.map((arg) => part(arg)).join(", ")})`, ATOM];
  }
  const { operator, left, right } = term;
  if (operator === "^") return [`${part(left, ATOM)}^{${part(right)}}`, POWER];
  if (operator === "/") return [`\\lfloor ${part(left, PRODUCT)} / ${part(right, POWER)} \\rfloor`, ATOM];
  if (operator === "%") return [`${part(left, POWER)} \\bmod ${part(right, POWER)}`, SUM];
  if (operator === "*") return [`${part(left, PRODUCT)} \\cdot ${part(right, PRODUCT)}`, PRODUCT];
  const isRest = left.kind === "arithmetic" && left.operator === "%";
  return [`${part(left, isRest ? PRODUCT : SUM)} ${operator} ${part(right, PRODUCT)}`, SUM];
}

export const termTex = (term: Term, arrays: ReadonlySet<string>): string => write(term, arrays)[0];

/** As Markdown, with its formulas between dollar signs. */
export function claimText(claim: Claim, arrays: ReadonlySet<string>): string {
  if (claim.kind === "compare")
    return `$${termTex(claim.left, arrays)} ${COMPARATORS[claim.comparator]} ${termTex(claim.right, arrays)}$`;
  return [claim.left, claim.right]
    .map((side) => claimText(side, arrays))
    .join(claim.kind === "or" ? ", or " : " and ");
}
