// Conditions on single elements, such as a[1] == 0. Values that are drawn all at once must leave room for them.
import { partsOf, variablesIn } from "../../validators/format/expressions.js";
import type { Int } from "../../validators/format/integers.js";
import type { Condition, Expression, Interval, Loop, Variable } from "../../validators/format/model.js";
import type { Lookahead } from "./lookahead.js";
import { findNearest } from "./nearest.js";

/** The indices at which a condition names values of this field, of those that are known before its loop starts. */
export function pinnedIndices(condition: Condition, field: Variable, { position }: Loop): Expression[] {
  return partsOf(condition)
    .flatMap((part) => {
      if (part.kind === "element") return part.array === field ? part.index : [];
      return part.kind === "cell" && part.field === field && part.indices.length === 1 ? part.indices : [];
    })
    .filter((index) => variablesIn(index).every(({ slot, name }) => slot < position.slot && name !== "i"));
}

export class Pins {
  private readonly conditions: Condition[];

  constructor(
    private readonly lookahead: Lookahead,
    private readonly field: Variable,
    private readonly loop: Loop,
    all: readonly Condition[],
  ) {
    this.conditions = all.filter((condition) => pinnedIndices(condition, field, loop).length > 0);
  }

  /** Places count from 0. */
  private nearestAt(place: number, target: Int, { low, high }: Interval): Int {
    const { lookahead, field, loop, conditions } = this;
    if (conditions.length === 0) return target;
    lookahead.set(loop.position, place + 1);
    const found = findNearest(target, low, high, (from, to) =>
      lookahead.supposing(field, { low: from, high: to }, () => lookahead.mayMeet(conditions)),
    );
    lookahead.forget(loop.position);
    return found ?? target;
  }

  /** What the first and the last of so many values leave for those between them. */
  rangeBetweenEnds(range: Interval, count: number, rises: boolean): Interval {
    const [lowest, highest] = rises ? [0, count - 1] : [count - 1, 0];
    const low = this.nearestAt(lowest, range.low, range);
    return { low, high: this.nearestAt(highest, range.high, { low, high: range.high }) };
  }

  /** Gives each pinned place a value that fits, and keeps the values different. */
  settleDistinct(values: Int[], range: Interval): void {
    const { lookahead, field, loop } = this;
    for (const index of this.conditions.flatMap((condition) => pinnedIndices(condition, field, loop))) {
      const place = Number(lookahead.intervalOf(index).low) - 1;
      if (place < 0 || place >= values.length) continue;
      const wanted = this.nearestAt(place, values[place], range);
      const holder = values.indexOf(wanted);
      if (holder >= 0) values[holder] = values[place];
      values[place] = wanted;
    }
  }
}
