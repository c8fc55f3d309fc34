import type { Position } from "../input-reader.js";
import { constant, inPlaces, negative, operation, variable } from "./expressions.js";
import { greater, type Int, printDecimal, toInt } from "./integers.js";
import { HULLS, intervalOf } from "./intervals.js";
import type { Caps, Count, Expression, Loop, Measure, Scaled, Sum, Table, Variable } from "./model.js";
import type { RequireSyntax } from "./syntax.js";
import { FormatError } from "./tokens.js";

export interface Bounds {
  low: Expression;
  high: Expression;
}

/** A cap may be a fraction, where it bounds a real. */
function scaledCap(cap: Int): Scaled {
  if (typeof cap === "bigint" || Number.isInteger(cap))
    return { value: constant(toInt(BigInt(cap))), places: 0 };
  const [mantissa, exponent] = cap.toExponential().split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  return { value: constant(toInt(BigInt(whole + fraction))), places: fraction.length - Number(exponent) };
}

export const roundedUp = ({ value, places }: Scaled, wanted: number): Expression =>
  wanted >= places
    ? inPlaces({ value, places }, wanted)
    : negative(inPlaces({ value: negative(value), places }, wanted));

/** The caps on a name, in units of its last decimal place. */
export function capsOn({ min = {}, max = {} }: Caps, name: string, places: number): Partial<Bounds> {
  const [floor, cap] = [min, max].map((caps) =>
    Object.hasOwn(caps, name) && Number.isFinite(Number(caps[name])) ? scaledCap(caps[name]) : undefined,
  );
  return { low: floor && roundedUp(floor, places), high: cap && inPlaces(cap, places) };
}

/** Hands out slots and keys, and makes the variables of one format. */
export class Declarations {
  readonly sums: Sum[] = [];
  readonly tables: Table[] = [];
  readonly measures: Measure[] = [];
  readonly quotedTexts: string[] = [];
  needsAim = false;
  nextSlot = 0;
  namelessSets = 0;
  usedKeys = new Set<string>();

  constructor(
    readonly caps: Caps,
    /** Of the subtask that the format is restricted to. */
    readonly rules: readonly RequireSyntax[] = [],
  ) {}

  identify(text: string): number {
    if (!this.quotedTexts.includes(text)) this.quotedTexts.push(text);
    return this.quotedTexts.indexOf(text);
  }

  takeKey(name: string): string {
    let key = name;
    for (let copy = 2; this.usedKeys.has(key); copy++) key = `${name}_${copy}`;
    this.usedKeys.add(key);
    return key;
  }

  variable(name: string, at: Position, bounds: Bounds, places = 0): Variable {
    const capped = capsOn(this.caps, name, places);
    const low = capped.low ? operation("max", bounds.low, capped.low) : bounds.low;
    const high = capped.high ? operation("min", bounds.high, capped.high) : bounds.high;
    const hull = { low: intervalOf(low, HULLS).low, high: intervalOf(high, HULLS).high };
    // A cap may rule out just one kind of line, or the rounds of a repeat.
    if (this.caps.min || this.caps.max) hull.high = greater(hull.low, hull.high);
    if (hull.low > hull.high) {
      const [least, most] = [hull.low, hull.high].map((bound) => printDecimal(bound, places));
      throw new FormatError(
        at,
        `no value fits ${name}, as it must be at least ${least} and at most ${most}`,
        "a range is written with its lower end first",
      );
    }
    return { slot: this.nextSlot++, name, at, low, high, hull };
  }

  /** Without `high`, the input states the count. */
  count(name: string, key: string, at: Position, low: Expression, high?: Expression): Count {
    const most = intervalOf(high ?? low, HULLS).high;
    if (most < 0)
      throw new FormatError(at, "this count is always negative", "a count must be able to reach 0");
    const counted = this.variable(name, at, { low, high: high ?? low });
    return { ...counted, hull: { ...counted.hull, low: greater(0, counted.hull.low) }, key, isStated: !high };
  }

  loop(count: Count): Loop {
    const hull = { low: 1, high: greater(1, count.hull.high) };
    const high = variable(count);
    return {
      count,
      position: { slot: this.nextSlot++, name: "i", at: count.at, low: constant(1), high, hull },
    };
  }
}
