import { add, clampInt, greater, type Int, lesser, subtract } from "../../validators/format/integers.js";
import type { Interval, Loop, NumberField } from "../../validators/format/model.js";
import { DeadEnd, type DrawState } from "./draw-state.js";
import { findFree } from "./free-values.js";
import { putInOrder } from "./orders.js";
import { type Choice, mayFit } from "./outline.js";
import { type Pace, paceChain } from "./pacing.js";
import { Pins } from "./pins.js";

import type { Settler } from "./settler.js";

const SWAPS_TRIED = 30;

/** The values that are drawn for a whole run before it starts: those that have an order, and those of a chain. */
export class WholeRuns {
  /** By slot. */
  readonly ordered: (Int[] | undefined)[] = [];
  readonly paces: (Pace | undefined)[] = [];

  private readonly used = new WeakMap<readonly Int[], Set<Int>>();

  constructor(
    private readonly state: DrawState,
    private readonly settler: Settler,
    /** Takes a shape, and gives what draws a value in it for each place. */
    private readonly startSampling: (choice: Choice, count: number) => (range: Interval) => Int[],
  ) {}

  /** The loop has its count, and no position yet. */
  prepareChains(loop: Loop, count: number): void {
    const { outline, lookahead } = this.state;
    for (const chain of outline.aims?.chains ?? []) {
      if (chain.loop !== loop || count === 0) continue;
      const [{ lower: first }] = chain.links;
      const choice = outline.choices[first.slot];
      const pins = new Pins(lookahead, first, loop, choice.conditions);
      const range = pins.rangeBetweenEnds(this.settler.rangeForRun(choice), count, chain.direction > 0);
      const sample = this.startSampling(choice, count);
      for (const [slot, pace] of paceChain(chain, lookahead, range, count, sample)) this.paces[slot] = pace;
    }
  }

  /** Draws all the values of a field that has an order. Its loop has its count, and no position yet. */
  prepareOrder(field: NumberField, loop: Loop, count: number): void {
    if (count === 0) return;
    const { outline, lookahead, random } = this.state;
    const { order, slot } = field;
    const choice = outline.choices[slot];
    const sample = this.startSampling(choice, count);
    const pins = new Pins(lookahead, field, loop, outline.aims ? choice.conditions : []);
    const whole = this.settler.rangeForRun(choice);
    const range =
      order === "distinct"
        ? whole
        : pins.rangeBetweenEnds(whole, count, order === "sorted" || order === "increasing");
    const pace = this.paces[slot];
    const isPaced = pace?.isAim && pace.limits.length === count;
    const values = putInOrder(random, field, isPaced ? pace.limits : sample(range), range);
    if (!values) throw new DeadEnd({ at: field.at, text: `enough different values for ${field.name}` });
    if (order === "distinct") pins.settleDistinct(values, range);
    this.ordered[slot] = values;
  }

  takeOrdered(choice: Choice, values: Int[], place: number, low: Int, high: Int): Int {
    const { lookahead, random } = this.state;
    const { order } = choice.item as NumberField;
    if (order === "distinct") {
      for (let swap = 0; swap < SWAPS_TRIED; swap++) {
        const value = values[place];
        if (value >= low && value <= high && mayFit(lookahead, choice, choice.conditions, value, value))
          return value;
        const other = random.int(place, values.length - 1);
        [values[place], values[other]] = [values[other], value];
      }
      const unused = this.state.outline.aims && this.findUnused(choice, values, place, { low, high });
      if (unused === undefined) throw this.settler.deadEnd(choice, low, high);
      this.used.get(values)?.add(unused).delete(values[place]);
      values[place] = unused;
      return unused;
    }
    const gap = order === "increasing" || order === "decreasing" ? 1 : 0;
    const rises = order === "sorted" || order === "increasing";
    const from = place > 0 && rises ? greater(low, add(values[place - 1], gap)) : low;
    const to = place > 0 && !rises ? lesser(high, subtract(values[place - 1], gap)) : high;
    if (from > to) throw this.settler.deadEnd(choice, low, high);
    values[place] = this.settler.settle(choice, clampInt(values[place], from, to), from, to);
    return values[place];
  }

  /** For a place that none of the values which are left will fit. */
  private findUnused(
    choice: Choice,
    values: readonly Int[],
    place: number,
    range: Interval,
  ): Int | undefined {
    const { lookahead, random } = this.state;
    const used = this.used.get(values) ?? new Set(values);
    this.used.set(values, used);
    const isFree = (value: Int): boolean =>
      !used.has(value) && mayFit(lookahead, choice, choice.conditions, value, value);
    return findFree(
      random,
      clampInt(values[place], range.low, range.high),
      range,
      isFree,
      SWAPS_TRIED * values.length,
    );
  }
}
