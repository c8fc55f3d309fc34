// Where the elements that a require names do not exist.
import { both, compare, constant, either, partsOf, variable } from "./expressions.js";
import { HULLS, intervalOf } from "./intervals.js";
import type { Condition, Expression, Field, Loop, NumberField } from "./model.js";

export interface ElementUse {
  array?: NumberField;
  index: Expression;
  /** The greatest index that has a value at that point. */
  last: Expression;
}

const ONE = constant(1);

export const unlessMissing = (elements: readonly ElementUse[], condition: Condition): Condition =>
  elements.reduceRight(
    (rest, { index, last }) => either(either(compare(index, "<", ONE), compare(index, ">", last)), rest),
    condition,
  );

/** It does not hold where an element is missing. */
export const ifPresent = (elements: readonly ElementUse[], condition: Condition): Condition =>
  elements.reduceRight(
    (rest, { index, last }) => both(both(compare(index, ">=", ONE), compare(index, "<=", last)), rest),
    condition,
  );

/** The same text for the same expression. */
const keyOf = (expression: Expression): string =>
  partsOf(expression)
    .map((part) => {
      if (part.kind === "constant") return part.value;
      if (part.kind === "operation") return part.operator;
      if (part.kind === "cell") return `cell${part.field.slot}.${part.table?.index}`;
      if (part.kind === "test") return "test";
      if (part.kind === "size") return `size${part.set.index}`;
      if (part.kind === "sum") return `sum${part.sum.index}`;
      return part.kind === "variable" ? `value${part.variable.slot}` : `array${part.array.slot}`;
    })
    .join(" ");

/** False only where the bounds show that `one` is never the greater, as `i - 1` is never greater than `n`. */
export function mayExceed(one: Expression, other: Expression): boolean {
  if (keyOf(one) === keyOf(other) || intervalOf(one, HULLS).high <= intervalOf(other, HULLS).low)
    return false;
  // A bound names only earlier values, so the later name is the one to replace.
  if (other.kind === "variable" && !(one.kind === "variable" && one.variable.slot > other.variable.slot))
    if (!mayExceed(one, other.variable.low)) return false;
  if (one.kind === "variable") return mayExceed(one.variable.high, other);
  if (other.kind === "operation" && other.operator === "+" && intervalOf(other.right, HULLS).low >= 0)
    if (!mayExceed(one, other.left)) return false;
  if (one.kind !== "operation") return true;
  const [left, right] = [one.left, one.right].map((side) => intervalOf(side, HULLS).low);
  const isLowered = one.operator === "-" ? right >= 0 : one.operator === "/" && left >= 0 && right >= 1;
  return !isLowered || mayExceed(one.left, other);
}

/** Whether it may be an element of `field` that comes after the one which is being read. */
export function looksPast(
  { array, index, last }: ElementUse,
  field: Field | undefined,
  { position }: Loop,
): boolean {
  const [own, place] = last.kind === "cell" ? [last.field, last.indices.at(-1)] : [array, index];
  return own === field && place !== undefined && mayExceed(place, variable(position));
}

/** The same text for elements that are missing at the same places. */
export function describeGaps(elements: readonly ElementUse[]): string {
  const gaps = elements.flatMap(({ index, last }) => [
    ...(mayExceed(ONE, index) ? [`${keyOf(index)} < 1`] : []),
    ...(mayExceed(index, last) ? [`${keyOf(index)} > ${keyOf(last)}`] : []),
  ]);
  return [...new Set(gaps)].sort().join();
}
