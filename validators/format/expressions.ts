import { add, divide, greater, type Int, lesser, multiply, power, remainder, subtract } from "./integers.js";
import type { Condition, Expression, Operator, Scaled, Sum, Variable } from "./model.js";
import type { Comparator } from "./syntax.js";

export const OPERATIONS: Record<Operator, (a: Int, b: Int) => Int> = {
  "+": add,
  "-": subtract,
  "*": multiply,
  "/": divide,
  "%": remainder,
  "^": power,
  min: lesser,
  max: greater,
};

export const constant = (value: Int): Expression => ({ kind: "constant", value });
export const variable = (named: Variable): Expression => ({ kind: "variable", variable: named });

/** Works out what it can at once. */
export function operation(operator: Operator, left: Expression, right: Expression): Expression {
  if (right.kind === "constant") {
    if (left.kind === "constant") return constant(OPERATIONS[operator](left.value, right.value));
    if (right.value === (operator === "*" ? 1 : 0) && "+-*".includes(operator)) return left;
  }
  return { kind: "operation", operator, left, right };
}

/** `size` numbers, from `first`. */
export const numbered = (first: number, size: Expression): Pick<Variable, "low" | "high"> => ({
  low: constant(first),
  high: operation("-", size, constant(1 - first)),
});

/** Rounds down. */
export function inPlaces({ value, places }: Scaled, wanted: number): Expression {
  if (wanted === places) return value;
  return operation(wanted > places ? "*" : "/", value, constant(power(10, Math.abs(wanted - places))));
}

export const negative = (value: Expression): Expression => operation("-", constant(0), value);

export const compare = (left: Expression, comparator: Comparator, right: Expression): Condition => ({
  kind: "compare",
  comparator,
  left,
  right,
});

export const either = (left: Condition, right: Condition): Condition => ({ kind: "or", left, right });
export const both = (left: Condition, right: Condition): Condition => ({ kind: "and", left, right });

/** An expression or a condition's every expression, itself included. */
export function partsOf(whole: Expression | Condition): Expression[] {
  if (whole.kind === "operation") return [whole, ...partsOf(whole.left), ...partsOf(whole.right)];
  if ("left" in whole) return [...partsOf(whole.left), ...partsOf(whole.right)];
  if (whole.kind === "test") return [whole, ...partsOf(whole.condition)];
  if (whole.kind === "cell")
    return [whole, ...[...whole.indices, ...(whole.character ? [whole.character] : [])].flatMap(partsOf)];
  return whole.kind === "element" ? [whole, ...partsOf(whole.index)] : [whole];
}

export const variablesIn = (whole: Expression | Condition): Variable[] =>
  partsOf(whole).flatMap((part) => (part.kind === "variable" ? [part.variable] : []));

export const sumsIn = (whole: Expression | Condition): Sum[] =>
  partsOf(whole).flatMap((part) => (part.kind === "sum" ? [part.sum] : []));

/** The variables that it names, those that bound them, and those that go into its sums. */
export function influencesOn(whole: Expression | Condition, found = new Set<Variable>()): Set<Variable> {
  const visit = (each: Variable): void => {
    if (found.has(each)) return;
    found.add(each);
    influencesOn(each.low, found);
    influencesOn(each.high, found);
  };
  variablesIn(whole).forEach(visit);
  for (const part of partsOf(whole)) {
    const own =
      part.kind === "cell" &&
      !part.character &&
      (part.field.kind === "number" ? part.field : part.field.identity);
    if (own) visit(own);
  }
  for (const { value, path } of sumsIn(whole).flatMap(({ tallies }) => tallies)) {
    influencesOn(value, found);
    for (const { count } of path) visit(count);
  }
  return found;
}
