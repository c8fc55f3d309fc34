import { printDecimal, toInt } from "./integers.js";
import type { Call, Claim, Comparator, Term } from "./syntax.js";

export const COMPARATORS: Record<Comparator, string> = {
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

const ESCAPES: Readonly<Record<string, string>> = {
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  $: "\\textdollar{}",
};

const textTex = (text: string): string =>
  `\\texttt{${text.replace(/[\\^~$#%&_{}]/g, (character) => ESCAPES[character] ?? `\\${character}`)}}`;

/** A statement writes 200000 as 2 · 10⁵. */
function numberTex(units: bigint, places: number): [string, number] {
  const [, start, zeros] = /^(\d{1,2}?)(0{4,})$/.exec(String(units)) ?? [];
  if (places > 0 || start === undefined) return [printDecimal(toInt(units), places), ATOM];
  return start === "1" ? [`10^{${zeros.length}}`, POWER] : [`${start} \\cdot 10^{${zeros.length}}`, PRODUCT];
}

/** How names are written where a term stands. */
export interface Notation {
  /** An array's name stands for each of its elements. */
  name(name: string, isSummed: boolean): string;
  /** The subscript of an element that the format gives this index. */
  index(name: string, index: Term, isSummed: boolean): Term;
  /** What `len` measures. */
  measured(name: string, isSummed: boolean): string;
}

function claimTex(claim: Claim, part: (side: Term) => string): string {
  if (claim.kind === "compare")
    return `${part(claim.left)} ${COMPARATORS[claim.comparator]} ${part(claim.right)}`;
  return [claim.left, claim.right]
    .map((side) =>
      side.kind === "compare" || side.kind === claim.kind
        ? claimTex(side, part)
        : `(${claimTex(side, part)})`,
    )
    .join(` \\text{ ${claim.kind} } `);
}

function inWords({ name, args: [whole, counted] }: Call, part: (arg: Term) => string): string {
  const named = whole.kind === "name" ? whole.name : undefined;
  if (name === "degree") return `\\text{the greatest degree in } ${part(whole)}`;
  const subject = named === undefined ? part(whole) : nameTex(named);
  if (name === "copies") return `\\text{the most copies of one value in } ${subject}`;
  if (whole.kind === "test") return `\\text{the number of places where } [${subject}]`;
  if (name === "distinct") return `\\text{the number of different values in } ${subject}`;
  if (named?.startsWith("choice")) return `\\text{the number of queries of kind } ${part(counted)}`;
  return `\\text{the count of } ${part(counted)} \\text{ in } ${subject}`;
}

function write(term: Term, notation: Notation, isSummed = false): [tex: string, strength: number] {
  const part = (inner: Term, least = SUM, isInSum = isSummed): string => {
    const [tex, strength] = write(inner, notation, isInSum);
    return strength < least ? `(${tex})` : tex;
  };
  switch (term.kind) {
    case "number":
      return numberTex(term.units, term.places);
    case "name":
      return [notation.name(term.name, isSummed), ATOM];
    case "element": {
      const indices = [
        notation.index(term.name, term.index, isSummed),
        ...(term.column ? [term.column] : []),
      ];
      return [`${nameTex(term.name)}_{${indices.map((index) => part(index)).join(",")}}`, ATOM];
    }
    case "test":
      return [claimTex(term.claim, (side) => part(side)), SUM];
    case "text":
      return [textTex(term.text), ATOM];
    case "negative":
      return [`-${part(term.operand, PRODUCT)}`, SUM];
    case "call":
      if (term.name === "sum") return [`\\sum ${part(term.args[0], PRODUCT, true)}`, PRODUCT];
      if (term.name === "len" && term.args[0].kind === "name")
        return [`|${notation.measured(term.args[0].name, isSummed)}|`, ATOM];
      if (["count", "distinct", "copies", "degree"].includes(term.name))
        return [inWords(term, (arg) => part(arg, SUM, arg === term.args[0] || isSummed)), SUM];
      if (term.name === "size" && term.args[0].kind === "name")
        return [`|${nameTex(term.args[0].name)}|`, ATOM];
      if (term.name === "abs") return [`|${part(term.args[0])}|`, ATOM];
      return [
        `\\${term.name}(${term.args.map((arg) => part(arg, SUM, isSummed || term.args.length === 1)).join(", ")})`,
        ATOM,
      ];
  }
  const { operator, left, right } = term;
  if (operator === "^") return [`${part(left, ATOM)}^{${part(right)}}`, POWER];
  if (operator === "/") return [`\\lfloor ${part(left, PRODUCT)} / ${part(right, POWER)} \\rfloor`, ATOM];
  if (operator === "%") return [`${part(left, POWER)} \\bmod ${part(right, POWER)}`, SUM];
  if (operator === "*") return [`${part(left, PRODUCT)} \\cdot ${part(right, PRODUCT)}`, PRODUCT];
  const isRest = left.kind === "arithmetic" && left.operator === "%";
  return [`${part(left, isRest ? PRODUCT : SUM)} ${operator} ${part(right, PRODUCT)}`, SUM];
}

export const termTex = (term: Term, notation: Notation): string => write(term, notation)[0];
