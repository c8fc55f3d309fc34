// A condition in a statement's words.
import { code } from "./describe-fields.js";
import { type Call, type Claim, type Comparator, isShapeTest, type Term } from "./syntax.js";
import { COMPARATORS, type Notation, nameTex, termTex } from "./tex.js";

const AMOUNTS: Record<Comparator, string> = {
  "<": "less than ",
  "<=": "at most ",
  "==": "",
  "!=": "not ",
  ">=": "at least ",
  ">": "more than ",
};

/** Constructs without a name. */
const NOUNS = ["tree", "graph", "grid", "polygon", "points"];

function subjectOf(term: Term, notation: Notation): string {
  if (term.kind === "text") return code(term.text);
  if (term.kind !== "name") return `$${termTex(term, notation)}$`;
  return NOUNS.includes(term.name) ? `the ${term.name}` : `$${nameTex(term.name)}$`;
}

/** Undefined for a function that reads better as a formula. */
function amountText({ name, args: [whole, counted] }: Call, notation: Notation): string | undefined {
  if (whole.kind !== "name") return undefined;
  // This only notes which blocks the name is from.
  notation.name(whole.name, true);
  const subject = subjectOf(whole, notation);
  if (name === "degree") return `the greatest degree in ${subject}`;
  if (name === "distinct") return `the number of different values in ${subject}`;
  if (name === "copies") return `the number of times that the commonest value occurs in ${subject}`;
  if (name !== "count") return undefined;
  const value = subjectOf(counted, notation);
  if (/^choice(_\d+)?$/.test(whole.name))
    return `the number of ${counted.kind === "text" ? `${value} queries` : `queries of kind ${value}`}`;
  return `the number of times that ${value} occurs in ${subject}`;
}

const SHAPE_WORDS: Readonly<Record<string, string>> = {
  "is path": "is a path",
  "is star": "is a star",
  "is distinct": "has no value or edge twice",
  "is sorted": "never decreases",
  "is increasing": "strictly increases",
  "is falling": "never increases",
  "is decreasing": "strictly decreases",
  "is convex": "is strictly convex",
  "is binary": "is binary: with its first vertex as the root, no vertex has more than two children",
  "is path in order": "is a path, whose $i$-th edge joins its $i$-th and $(i + 1)$-th vertices",
  "is star in order": "is a star, whose $i$-th edge joins its first and $(i + 1)$-th vertices",
  "is binary in order":
    "is binary, and its $i$-th edge joins its $\\lceil i / 2 \\rceil$-th and $(i + 1)$-th vertices",
};

const shapeText = ({ name, args: [whole] }: Call, notation: Notation): string =>
  `${subjectOf(whole, notation)} ${SHAPE_WORDS[name] ?? name}`;

/** As Markdown, with its formulas between dollar signs. */
export function claimText(claim: Claim, notation: Notation): string {
  if (claim.kind === "compare" && claim.left.kind === "call" && isShapeTest(claim.left))
    return shapeText(claim.left, notation);
  const amount = claim.kind === "compare" && claim.left.kind === "call" && amountText(claim.left, notation);
  if (claim.kind === "compare" && amount)
    return `${amount} is ${AMOUNTS[claim.comparator]}$${termTex(claim.right, notation)}$`;
  if (claim.kind === "compare")
    return `$${termTex(claim.left, notation)} ${COMPARATORS[claim.comparator]} ${termTex(claim.right, notation)}$`;
  return [claim.left, claim.right]
    .map((side) =>
      claim.kind === "and" && side.kind === "or"
        ? `(${claimText(side, notation)})`
        : claimText(side, notation),
    )
    .join(claim.kind === "or" ? ", or " : " and ");
}
