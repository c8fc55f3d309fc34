// Arithmetic on what is known of values that have not been read or drawn yet. An interval may be too wide, but never too narrow.
import { OPERATIONS } from "./expressions.js";
import { absolute, add, divide, greater, type Int, lesser, power, remainder, subtract } from "./integers.js";
import type {
  Cell,
  Condition,
  Expression,
  Interval,
  NumberField,
  Operator,
  SetSize,
  Sum,
  Variable,
} from "./model.js";

export interface Knowledge {
  variable(variable: Variable): Interval;
  sum(sum: Sum): Interval;
  element(array: NumberField, index: Interval): Interval;
  cell(cell: Cell): Interval;
  size(size: SetSize): Interval;
}

/** What is known before any input is. */
export const HULLS: Knowledge = {
  variable: ({ hull }) => hull,
  sum: ({ hull }) => hull,
  element: ({ hull }) => hull,
  cell: ({ hull }) => hull,
  size: ({ hull }) => hull,
};

export const exactly = (value: Int): Interval => ({ low: value, high: value });

const [FALSE, TRUE, EITHER] = [exactly(0), exactly(1), { low: 0, high: 1 }];

export const spanning = (a: Interval, b: Interval): Interval => ({
  low: lesser(a.low, b.low),
  high: greater(a.high, b.high),
});

export const orNothing = (range: Interval): Interval => spanning(range, FALSE);

const around = (values: readonly Int[]): Interval => ({
  low: values.reduce(lesser),
  high: values.reduce(greater),
});

function quotient(a: Interval, b: Interval): Interval {
  const divisors = [b.low, b.high, -1, 1].filter((each) => each !== 0 && each >= b.low && each <= b.high);
  if (divisors.length === 0) return exactly(0);
  return around(divisors.flatMap((divisor) => [divide(a.low, divisor), divide(a.high, divisor)]));
}

function rest(a: Interval, b: Interval): Interval {
  if (b.low === b.high && b.low !== 0 && divide(a.low, b.low) === divide(a.high, b.low))
    return { low: remainder(a.low, b.low), high: remainder(a.high, b.low) };
  return { low: lesser(0, add(b.low, 1)), high: greater(0, subtract(b.high, 1)) };
}

function raised(base: Interval, exponent: Interval): Interval {
  const [least, most] = [greater(0, exponent.low), greater(0, exponent.high)];
  if (base.low >= 1 || (base.low === base.high && least === most))
    return { low: power(base.low, least), high: power(base.high, most) };
  const largest = greater(1, power(greater(absolute(base.low), absolute(base.high)), most));
  const isSigned = base.low < 0 && !(least === most && remainder(most, 2) === 0);
  return { low: isSigned ? subtract(0, largest) : 0, high: largest };
}

export function combine(operator: Operator, a: Interval, b: Interval): Interval {
  const apply = OPERATIONS[operator];
  switch (operator) {
    case "-":
      return { low: apply(a.low, b.high), high: apply(a.high, b.low) };
    case "/":
      return quotient(a, b);
    case "%":
      return rest(a, b);
    case "^":
      return raised(a, b);
  }
  if (operator === "*" && (a.low < 0 || b.low < 0))
    return around([apply(a.low, b.low), apply(a.low, b.high), apply(a.high, b.low), apply(a.high, b.high)]);
  return { low: apply(a.low, b.low), high: apply(a.high, b.high) };
}

export function intervalOf(expression: Expression, known: Knowledge): Interval {
  switch (expression.kind) {
    case "constant":
      return exactly(expression.value);
    case "variable":
      return known.variable(expression.variable);
    case "sum":
      return known.sum(expression.sum);
    case "cell":
      return known.cell(expression);
    case "test":
      return testInterval(expression.condition, known);
    case "size":
      return known.size(expression);
    case "element":
      return known.element(expression.array, intervalOf(expression.index, known));
    case "operation":
      return combine(
        expression.operator,
        intervalOf(expression.left, known),
        intervalOf(expression.right, known),
      );
  }
}

export function mayHold(condition: Condition, known: Knowledge): boolean {
  if (condition.kind !== "compare")
    return condition.kind === "and"
      ? mayHold(condition.left, known) && mayHold(condition.right, known)
      : mayHold(condition.left, known) || mayHold(condition.right, known);
  const a = intervalOf(condition.left, known);
  const b = intervalOf(condition.right, known);
  switch (condition.comparator) {
    case "<":
      return a.low < b.high;
    case "<=":
      return a.low <= b.high;
    case "==":
      return a.low <= b.high && b.low <= a.high;
    case "!=":
      return a.low !== b.high || a.high !== b.low;
    case ">=":
      return a.high >= b.low;
    case ">":
      return a.high > b.low;
  }
}

const OPPOSITES = { "<": ">=", "<=": ">", "==": "!=", "!=": "==", ">=": "<", ">": "<=" } as const;

const negated = (condition: Condition): Condition =>
  condition.kind === "compare"
    ? { ...condition, comparator: OPPOSITES[condition.comparator] }
    : {
        kind: condition.kind === "and" ? "or" : "and",
        left: negated(condition.left),
        right: negated(condition.right),
      };

export const testInterval = (condition: Condition, known: Knowledge): Interval =>
  !mayHold(condition, known) ? FALSE : mayHold(negated(condition), known) ? EITHER : TRUE;

export const alwaysHolds = (condition: Condition): boolean => !mayHold(negated(condition), HULLS);
