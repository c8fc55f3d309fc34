import { resolveComparison } from "./constructs/comparisons.js";
import { type Context, findArrays } from "./context.js";
import { both, either, variablesIn } from "./expressions.js";
import { describeGaps, type ElementUse, unlessMissing } from "./missing-elements.js";
import type { Condition, Count, Field, Require, Variable } from "./model.js";
import { resolveTerm } from "./resolve-terms.js";
import type { Scope } from "./scope.js";
import { type Claim, isShapeTest, termsInClaim } from "./syntax.js";
import { FormatError } from "./tokens.js";

export type Source = Pick<Require, "text" | "at">;

export interface Resolved extends Pick<Require, "condition" | "shown"> {
  /** The condition without regard to missing elements. */
  unguarded: Condition;
  /** Those of each comparison. */
  elements: ElementUse[][];
  /** It needs the value that is being read, so it says nothing of the places past that array's end. */
  needsValue: boolean;
}

function resolveComparisons(claim: Claim, context: Context): Resolved {
  if (claim.kind !== "compare") {
    const [left, right] = [claim.left, claim.right].map((side) => resolveComparisons(side, context));
    const isAnd = claim.kind === "and";
    const join = isAnd ? both : either;
    return {
      condition: join(left.condition, right.condition),
      unguarded: join(left.unguarded, right.unguarded),
      shown: [...left.shown, ...right.shown],
      elements: [...left.elements, ...right.elements],
      needsValue: isAnd ? left.needsValue && right.needsValue : left.needsValue || right.needsValue,
    };
  }
  const elements: ElementUse[] = [];
  const {
    left,
    right,
    condition: unguarded,
  } = resolveComparison(claim, { ...context, elements }, resolveTerm);
  const field = context.each?.field;
  const isValue = (each: Variable): boolean =>
    each.slot === field?.slot || (field?.kind === "text" && each === field.length);
  return {
    condition: unlessMissing(elements, unguarded),
    unguarded,
    shown:
      left.text || left.characters || (claim.left.kind === "call" && isShapeTest(claim.left))
        ? []
        : [{ left, comparator: claim.comparator, right }],
    elements: [elements],
    needsValue: variablesIn(unguarded).some(isValue),
  };
}

/** Comparisons that lack elements at the same places share one guard. What a seed draws depends on that grouping. */
export function resolveClaim(claim: Claim, context: Context): Resolved {
  const resolved = resolveComparisons(claim, context);
  const { elements, unguarded } = resolved;
  return new Set(elements.map(describeGaps)).size === 1
    ? { ...resolved, condition: unlessMissing(elements.flat(), unguarded) }
    : resolved;
}

export const countsIn = (claim: Claim, scope: Scope): Count[] =>
  findArrays(termsInClaim(claim), scope).flatMap(({ array }) => array?.count ?? []);

export const measuredTexts = (claim: Claim, scope: Scope): Field[] =>
  findArrays(
    termsInClaim(claim).flatMap((term) =>
      term.kind === "call" && term.name !== "size" && (term.name === "len" || term.args[0].kind === "element")
        ? term.args
        : [],
    ),
    scope,
  ).filter(({ kind }) => kind === "text");

/** What is measured of each string of an array is not kept, so it cannot be gone through again. */
export function assertMeasuresNoString(claim: Claim, { at }: Source, scope: Scope): void {
  const [measured] = measuredTexts(claim, scope);
  if (measured)
    throw new FormatError(
      at,
      `the strings of ${measured.name} cannot be measured in this require`,
      "give that a require of its own, or look backwards",
    );
}

/** `field` is the array whose places `i` goes through, if there is one. */
export const resolveWith = (claim: Claim, field: Field | undefined, context: Context): Resolved =>
  resolveClaim(claim, { ...context, each: field?.array && { loop: field.array, field } });

export function addCheck({ condition, shown }: Resolved, source: Source, scope: Scope, field?: Field): void {
  (field?.array?.checks ?? scope.block.statements).push({ kind: "require", ...source, condition, shown });
}
