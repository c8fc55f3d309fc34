import type { Position } from "../input-reader.js";
import { both, compare, either } from "./expressions.js";
import type { Condition, Require } from "./model.js";
import {
  assertDeclaredBy,
  type Context,
  findLastArray,
  inPlaces,
  POSITION,
  resolveTerm,
} from "./resolve-terms.js";
import { type Claim, termsInClaim } from "./syntax.js";
import { FormatError } from "./tokens.js";

function resolveClaim(claim: Claim, context: Context, shown: Require["shown"]): Condition {
  if (claim.kind !== "compare") {
    const join = claim.kind === "and" ? both : either;
    return join(resolveClaim(claim.left, context, shown), resolveClaim(claim.right, context, shown));
  }
  const [left, right] = [claim.left, claim.right].map((term) => resolveTerm(term, context));
  const places = Math.max(left.places, right.places);
  shown.push({ left, comparator: claim.comparator, right });
  return compare(inPlaces(left, places), claim.comparator, inPlaces(right, places));
}

/** A claim about the elements of an array holds for each of them, wherever all that it names exist. */
export function addRequire(claim: Claim, text: string, at: Position, { scope, sums }: Context): void {
  const terms = termsInClaim(claim);
  const field = findLastArray(terms, scope);
  if (field) assertDeclaredBy(field.slot, terms, scope);
  const ahead = terms.find(
    (term) =>
      term.kind === "element" &&
      term.name === field?.name &&
      term.index.kind === "arithmetic" &&
      term.index.operator !== "/" &&
      (term.index.operator !== "-" || term.index.left.kind !== "name" || term.index.left.name !== POSITION),
  );
  if (ahead)
    throw new FormatError(
      ahead.at,
      "this element may not have been read yet",
      "look backwards, as in a[i] != a[i-1]",
    );
  const [exemptions, shown]: [Condition[], Require["shown"]] = [[], []];
  const each = field?.array && { loop: field.array, field };
  const claimed = resolveClaim(claim, { scope, sums, each, exemptions }, shown);
  const condition = exemptions.reduceRight((rest, exemption) => either(exemption, rest), claimed);
  (field?.array?.checks ?? scope.block.statements).push({ kind: "require", at, condition, text, shown });
}
