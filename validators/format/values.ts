import { OPERATIONS } from "./expressions.js";
import { ArithmeticFault, add, type Int } from "./integers.js";
import type { Condition, Expression, Require, Tally } from "./model.js";

/** The values that an input has given so far. */
export class Values {
  /** By slot. An array's own slot has its latest value. */
  readonly slots: Int[];
  readonly arrays: Int[][] = [];
  readonly sums: Int[] = [];

  constructor(slotCount: number) {
    this.slots = new Array<Int>(slotCount).fill(0);
  }

  evaluate(expression: Expression): Int {
    switch (expression.kind) {
      case "constant":
        return expression.value;
      case "variable":
        return this.slots[expression.variable.slot];
      case "sum":
        return this.sums[expression.sum.index];
      case "operation":
        return OPERATIONS[expression.operator](
          this.evaluate(expression.left),
          this.evaluate(expression.right),
        );
      case "element": {
        const index = this.evaluate(expression.index);
        const value = this.arrays[expression.array.slot][Number(index) - 1];
        if (value === undefined)
          throw new ArithmeticFault(`needs ${expression.array.name}[${index}], which does not exist`);
        return value;
      }
    }
  }

  tally({ sum, value }: Tally): void {
    this.sums[sum.index] = add(this.sums[sum.index], this.evaluate(value));
  }

  /** One that goes over places leaves its position where it fails. */
  meets({ condition, over }: Require): boolean {
    if (!over) return this.holds(condition);
    for (let place = 1, count = this.evaluate(over.count); place <= count; place++) {
      this.slots[over.position.slot] = place;
      if (!this.holds(condition)) return false;
    }
    return true;
  }

  holds(condition: Condition): boolean {
    if (condition.kind !== "compare")
      return condition.kind === "and"
        ? this.holds(condition.left) && this.holds(condition.right)
        : this.holds(condition.left) || this.holds(condition.right);
    const left = this.evaluate(condition.left);
    const right = this.evaluate(condition.right);
    switch (condition.comparator) {
      case "<":
        return left < right;
      case "<=":
        return left <= right;
      case "==":
        return left === right;
      case "!=":
        return left !== right;
      case ">=":
        return left >= right;
      case ">":
        return left > right;
    }
  }
}
