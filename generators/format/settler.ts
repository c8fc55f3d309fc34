import { clampInt, type Int } from "../../validators/format/integers.js";
import type { Interval } from "../../validators/format/model.js";
import { DeadEnd, type DrawState } from "./draw-state.js";
import { findFree } from "./free-values.js";
import { findNearest } from "./nearest.js";
import { type Choice, mayFit } from "./outline.js";
import { between } from "./ranges.js";

const TRIES_FOR_A_PAIR = 30;

/** Moves a value to the nearest that leaves the rest of the input possible. */
export class Settler {
  /** By slot, whether the last target lay outside its window. The next is then not worth trying as it is. */
  private readonly hasMissed: boolean[] = [];
  /** Holds all that the value which is being chosen can be, once that has been worked out. */
  window?: Interval;

  constructor(private readonly state: DrawState) {}

  /** Another value is to be chosen. */
  forgetWindow(): void {
    this.window = undefined;
  }

  /** Another first value may leave a pair more room, so its last is not looked for at length. */
  findNew(choice: Choice, target: Int, range: Interval): Int {
    const { lookahead, random } = this.state;
    const { values } = lookahead;
    const { additions, variable, conditions } = choice;
    const isNew = (value: Int): boolean => {
      values.latest[variable.slot] = value;
      const isTaken = additions.some((change) => values.holdsMemberOf(change));
      return !isTaken && (value === target || mayFit(lookahead, choice, conditions, value, value));
    };
    return (
      findFree(
        random,
        target,
        range,
        isNew,
        additions[0].fields.length > 1 || conditions.length > 0 ? TRIES_FOR_A_PAIR : undefined,
      ) ?? target
    );
  }

  /** What the conditions leave for every value of a run that has not started. */
  rangeForRun({ variable, narrow }: Choice): Interval {
    const { lookahead, outline } = this.state;
    const range = lookahead.rangeOf(variable);
    return outline.aims ? lookahead.narrowedRange(variable, range, narrow) : range;
  }

  /** Half of the time, a value that meets its own side of an `or`. Otherwise the last value would always be the one to meet it. */
  towardsOneSide(choice: Choice, target: Int, range: Interval): Int {
    const { lookahead, random } = this.state;
    if (random.chance(0.5)) return target;
    const { condition, narrow } = random.pick(choice.sides);
    const { low: from, high: to } = lookahead.narrowedRange(choice.variable, range, narrow);
    const near = target >= from && target <= to ? target : between(random, from, to);
    return findNearest(near, from, to, (a, b) => mayFit(lookahead, choice, [condition], a, b)) ?? target;
  }

  /** Whether a value that comes from elsewhere may stand here. */
  allows(choice: Choice, value: Int): boolean {
    const { lookahead } = this.state;
    const { low, high } = choice.variable;
    const isInRange = value >= lookahead.values.evaluate(low) && value <= lookahead.values.evaluate(high);
    return isInRange && mayFit(lookahead, choice, choice.conditions, value, value);
  }

  settle(choice: Choice, target: Int, low: Int, high: Int): Int {
    if (choice.conditions.length === 0 && !choice.only) return target;
    return this.search(choice, target, low, high);
  }

  private search(choice: Choice, target: Int, low: Int, high: Int): Int {
    const { lookahead } = this.state;
    const fits = (from: Int, to: Int): boolean => mayFit(lookahead, choice, choice.conditions, from, to);
    const { slot } = choice.variable;
    if (!this.hasMissed[slot] && fits(target, target)) return target;
    this.window ??= lookahead.supposing(choice.variable, { low, high }, () => choice.narrow(lookahead));
    const edge = clampInt(clampInt(target, this.window.low, this.window.high), low, high);
    this.hasMissed[slot] = edge !== target;
    const found = fits(edge, edge) ? edge : findNearest(target, low, high, fits);
    if (found === undefined) throw this.deadEnd(choice, low, high);
    return found;
  }

  deadEnd(choice: Choice, low: Int, high: Int): DeadEnd {
    const { obligations, variable, only } = choice;
    const fails = ({ condition }: (typeof obligations)[number]): boolean =>
      !mayFit(this.state.lookahead, { ...choice, only: undefined }, [condition], low, high);
    const own = {
      at: variable.at,
      text: only ? `${variable.name} is ${only}` : `the range of ${variable.name}`,
    };
    return new DeadEnd(low > high ? own : (obligations.find(fails) ?? obligations.at(-1) ?? own));
  }
}
