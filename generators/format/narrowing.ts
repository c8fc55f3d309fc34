// Solves conditions for one unknown, which is much quicker than searching for a value that meets them.
import { partsOf } from "../../validators/format/expressions.js";
import { add, divide, greater, type Int, lesser, subtract } from "../../validators/format/integers.js";
import { intervalOf, type Knowledge, mayHold, spanning } from "../../validators/format/intervals.js";
import type { Condition, Expression, Interval } from "../../validators/format/model.js";
import { type Comparator, MIRRORED } from "../../validators/format/syntax.js";

/** No value of the unknown outside the interval can do, though not every value inside need. Its ends may be infinite. */
export type Narrowing = (known: Knowledge) => Interval;

/** Gives the values of the unknown for which an expression may lie in `wanted`. */
type Inverse = (wanted: Interval, known: Knowledge) => Interval;

const ALL: Interval = { low: -Infinity, high: Infinity };
const NONE: Interval = { low: Infinity, high: -Infinity };

const isEndless = (end: Int): boolean => end === Infinity || end === -Infinity;
const plus = (end: Int, step: Int): Int => (isEndless(end) ? end : add(end, step));
const minus = (end: Int, step: Int): Int => (isEndless(end) ? end : subtract(end, step));
const negated = (end: Int): Int => (isEndless(end) ? -end : subtract(0, end));
const over = (end: Int, divisor: Int): Int => (isEndless(end) ? end : divide(end, divisor));

const common = (a: Interval, b: Interval): Interval =>
  a === ALL ? b : { low: greater(a.low, b.low), high: lesser(a.high, b.high) };

function inEither(a: Interval, b: Interval): Interval {
  if (a.low > a.high) return b;
  return b.low > b.high ? a : spanning(a, b);
}

const WITHIN_EXTREME: Readonly<Record<string, Inverse | undefined>> = {
  max: ({ high }) => ({ low: -Infinity, high }),
  min: ({ low }) => ({ low, high: Infinity }),
};

/** What one operand must be, for the result to be `wanted`. */
function wantedOf(operation: Expression & { kind: "operation" }, isLeft: boolean): Inverse | undefined {
  const other = isLeft ? operation.right : operation.left;
  const given =
    (solve: (wanted: Interval, other: Interval) => Interval): Inverse =>
    (wanted, known) =>
      solve(wanted, intervalOf(other, known));
  switch (operation.operator) {
    case "+":
      return given(({ low, high }, b) => ({ low: minus(low, b.high), high: minus(high, b.low) }));
    case "-":
      return isLeft
        ? given(({ low, high }, b) => ({ low: plus(low, b.low), high: plus(high, b.high) }))
        : given(({ low, high }, a) => ({
            low: plus(negated(high), a.low),
            high: plus(negated(low), a.high),
          }));
    case "*":
      return given(({ low, high }, b) =>
        b.low === b.high && b.low > 0
          ? { low: negated(over(negated(low), b.low)), high: over(high, b.low) }
          : ALL,
      );
    default:
      return WITHIN_EXTREME[operation.operator];
  }
}

const WANTED_ON_THE_LEFT: Record<Comparator, (right: Interval) => Interval> = {
  "<": ({ high }) => ({ low: -Infinity, high: subtract(high, 1) }),
  "<=": ({ high }) => ({ low: -Infinity, high }),
  "==": (right) => right,
  "!=": () => ALL,
  ">=": ({ low }) => ({ low, high: Infinity }),
  ">": ({ low }) => ({ low: add(low, 1), high: Infinity }),
};

class Solver {
  constructor(private readonly isUnknown: (part: Expression) => boolean) {}

  condition(condition: Condition): Narrowing {
    if (!partsOf(condition).some((part) => this.inverse(part)))
      return (known) => (mayHold(condition, known) ? ALL : NONE);
    if (condition.kind === "compare") {
      const { left, comparator, right } = condition;
      const [one, other] = [this.side(left, comparator, right), this.side(right, MIRRORED[comparator], left)];
      return (known) => common(one(known), other(known));
    }
    const [left, right] = [this.condition(condition.left), this.condition(condition.right)];
    const join = condition.kind === "and" ? common : inEither;
    return (known) => join(left(known), right(known));
  }

  private side(own: Expression, comparator: Comparator, other: Expression): Narrowing {
    const [inverse, wanted] = [this.inverse(own), WANTED_ON_THE_LEFT[comparator]];
    return inverse ? (known) => inverse(wanted(intervalOf(other, known)), known) : () => ALL;
  }

  /** Undefined where the expression tells nothing of the unknown. */
  private inverse(expression: Expression): Inverse | undefined {
    if (this.isUnknown(expression)) return (wanted) => wanted;
    if (
      expression.kind === "sum" &&
      expression.sum.tallies.some(({ value, when }) => !when && this.isUnknown(value))
    )
      return WITHIN_EXTREME[expression.sum.kind];
    if (expression.kind !== "operation") return undefined;
    const [first, second] = [expression.left, expression.right].flatMap((operand, place): Inverse[] => {
      const [inner, step] = [this.inverse(operand), wantedOf(expression, place === 0)];
      return inner && step ? [(wanted, known) => inner(step(wanted, known), known)] : [];
    });
    return second ? (wanted, known) => common(first(wanted, known), second(wanted, known)) : first;
  }
}

export function narrowing(
  conditions: readonly Condition[],
  isUnknown: (part: Expression) => boolean,
): Narrowing {
  const solver = new Solver(isUnknown);
  const solved = conditions.map((condition) => solver.condition(condition));
  return (known) => {
    let range = ALL;
    for (const narrow of solved) range = common(range, narrow(known));
    return range;
  };
}
