import {
  add,
  clampInt,
  divide,
  greater,
  type Int,
  lesser,
  multiply,
  power,
  subtract,
} from "../../validators/format/integers.js";
import { hasCases, type Interval, type Loop, type NumberField } from "../../validators/format/model.js";
import { DeadEnd, type DrawState } from "./draw-state.js";
import { findFree } from "./free-values.js";
import { FairShares } from "./limits.js";
import { findNearest } from "./nearest.js";
import { numberShapes } from "./number-catalogue.js";
import { isScalable, type Sampler } from "./number-shapes.js";
import { putInOrder } from "./orders.js";
import { type Choice, countsCases, mayFit } from "./outline.js";
import { type Pace, paceChain } from "./pacing.js";
import { Pins } from "./pins.js";
import { anyMagnitude, between } from "./ranges.js";

/** How one variable is being drawn, for the length of a run. */
interface Drawing {
  shape: string;
  sampler: Sampler;
  count: number;
  /** It keeps near to 0 when the input is to have small values. */
  isScaled: boolean;
  /** For a field with an order, whose values are all drawn at once. */
  ordered?: Int[];
}

const SWAPS_TRIED = 30;
const TRIES_FOR_A_PAIR = 30;
/** After this many failed attempts, every value outside a loop is drawn afresh. */
const ATTEMPTS_TO_FORGET = 25;

/** Chooses each number: what its shape asks for, or else the nearest that leaves the rest of the input possible. */
export class Chooser {
  private readonly drawings: (Drawing | undefined)[] = [];
  private readonly sizeShapes: string[] = [];
  private readonly shares: FairShares;
  /** By slot, whether the last target lay outside its window. The next is then not worth trying as it is. */
  private readonly hasMissed: boolean[] = [];
  /** By slot, what gives a value that has been decided with others. */
  readonly dictated: ((() => Int) | undefined)[] = [];
  private readonly paces: (Pace | undefined)[] = [];
  /** Holds all that the value which is being chosen can be, once that has been worked out. */
  private window?: Interval;

  constructor(
    private readonly state: DrawState,
    byteBudget: number,
  ) {
    this.shares = new FairShares(state, byteBudget, (size) => this.shapeOfSize(size));
  }

  /** A new run starts for these slots. */
  restart(firstSlot: number, endSlot: number): void {
    for (let slot = firstSlot; slot < endSlot; slot++) this.drawings[slot] = undefined;
  }

  /** A value for each place of a run, within a range. */
  private sampleAll(choice: Choice, drawing: Drawing, { low, high: bound }: Interval): Int[] {
    const high = this.shares.greatest(choice, low, bound, { isGreedy: false, isAlone: true });
    return Array.from({ length: drawing.count }, (_, place) =>
      clampInt(this.sample(choice, drawing, place, low, high), low, high),
    );
  }

  /** The loop has its count, and no position yet. */
  prepareChains(loop: Loop, count: number): void {
    const { outline, lookahead } = this.state;
    for (const chain of outline.aims?.chains ?? []) {
      if (chain.loop !== loop || count === 0) continue;
      const [{ lower: first }] = chain.links;
      const choice = outline.choices[first.slot];
      const pins = new Pins(lookahead, first, loop, choice.conditions);
      const range = pins.rangeBetweenEnds(
        this.state.quotas.rangeWithin(choice.quotas, lookahead.rangeOf(first)),
        count,
        chain.direction > 0,
      );
      const sample = (within: Interval): Int[] => this.sampleAll(choice, this.start(choice, count), within);
      for (const [slot, pace] of paceChain(chain, lookahead, range, count, sample)) this.paces[slot] = pace;
    }
  }

  /** Draws all the values of a field that has an order. Its loop has its count, and no position yet. */
  prepareOrder(field: NumberField, loop: Loop, count: number): void {
    if (count === 0) return;
    const { outline, lookahead, random } = this.state;
    const { order, slot } = field;
    const choice = outline.choices[slot];
    const drawing = this.start(choice, count);
    const pins = new Pins(lookahead, field, loop, outline.aims ? choice.conditions : []);
    const whole = this.state.quotas.rangeWithin(choice.quotas, lookahead.rangeOf(field));
    const range =
      order === "distinct"
        ? whole
        : pins.rangeBetweenEnds(whole, count, order === "sorted" || order === "increasing");
    const pace = this.paces[slot];
    const isPaced = pace?.isAim && pace.limits.length === count;
    const values = putInOrder(
      random,
      field,
      isPaced ? pace.limits : this.sampleAll(choice, drawing, range),
      range,
    );
    if (!values) throw new DeadEnd({ at: field.at, text: `enough different values for ${field.name}` });
    if (order === "distinct") pins.settleDistinct(values, range);
    drawing.ordered = values;
  }

  /** `place` is its place among the `count` values of its run. */
  choose(choice: Choice, place: number, count: number): Int {
    const { variable } = choice;
    const { lookahead, outline } = this.state;
    const narrowed = outline.narrowed[variable.slot] ?? variable.hull;
    const low = greater(narrowed.low, lookahead.values.evaluate(variable.low));
    const high = lesser(narrowed.high, lookahead.values.evaluate(variable.high));
    if (low > high) throw this.deadEnd(choice, low, high);
    this.window = undefined;
    const dictated = this.dictated[variable.slot]?.();
    if (dictated !== undefined) {
      if (dictated < low || dictated > high) throw this.deadEnd(choice, low, high);
      lookahead.set(variable, dictated);
      return dictated;
    }
    const pace = this.paces[variable.slot];
    const value = !choice.isOpen
      ? this.settle(choice, low, low, high)
      : pace
        ? this.drawPaced(choice, pace, place, count, { low, high })
        : this.draw(choice, place, count, low, high);
    lookahead.set(variable, value);
    return value;
  }

  private shapeOfSize(size: Choice): string {
    const { slot } = size.variable;
    const { request, random, outline } = this.state;
    const usual = (): string => {
      if (request.size === undefined) {
        if (request.isMixed) return random.pick(["large", "large", "max", "any-magnitude"]);
        return countsCases(size, outline) ? "1" : "large";
      }
      if (countsCases(size, outline)) return request.isMixed ? `1..${Math.min(3, request.size)}` : "1";
      return request.isMixed && random.chance(0.6) ? `0..${request.size}` : String(request.size);
    };
    this.sizeShapes[slot] ??= request.shapes.get(size.key) ?? usual();
    return this.sizeShapes[slot];
  }

  private start(choice: Choice, count: number): Drawing {
    const { random, earlier, lookahead, runs, outline } = this.state;
    const { variable, isSize, isIndex } = choice;
    const shapes = numberShapes(choice, outline);
    const { name, draw } = (isSize && shapes.find(this.shapeOfSize(choice))) || this.state.shapeFrom(shapes);
    const sampler = draw({
      random,
      count,
      earlier,
      values: lookahead.values,
      width: runs.at(-1)?.count ?? count,
    });
    const drawing = { shape: name, count, isScaled: !isSize && !isIndex && isScalable(name), sampler };
    this.drawings[variable.slot] = drawing;
    return drawing;
  }

  /** A small real is a round one too, or no two would ever be equal. */
  private sample({ item }: Choice, { sampler, isScaled }: Drawing, place: number, low: Int, high: Int): Int {
    const { within } = this.state;
    if (within === undefined || !isScaled) return sampler(place, low, high);
    let unit = power(10, item.kind === "number" ? item.places : 0);
    while (unit > 1 && multiply(unit, 4) > subtract(high, low)) unit = divide(unit, 10);
    const [least, most] = [divide(add(low, subtract(unit, 1)), unit), divide(high, unit)];
    const anchor = clampInt(0, least, most);
    return multiply(
      unit,
      sampler(place, greater(least, subtract(anchor, within)), lesser(most, add(anchor, within))),
    );
  }

  private strayFrom(target: Int, low: Int, high: Int): Int {
    const { random, runs, attempt, noise } = this.state;
    const level = runs.length > 0 ? noise : random.int(0, 3 * attempt);
    if (runs.length === 0 && random.chance(attempt / ATTEMPTS_TO_FORGET))
      return add(low, anyMagnitude(random, subtract(high, low)));
    if (level === 0) return target;
    const radius = power(2, Math.min(level - 1, 4000));
    return between(random, greater(low, subtract(target, radius)), lesser(high, add(target, radius)));
  }

  private drawPaced(
    choice: Choice,
    { limits, direction, isAim }: Pace,
    place: number,
    count: number,
    range: Interval,
  ): Int {
    const { lookahead, noise, run } = this.state;
    const { low, high } = range;
    const limit = limits.at(run.place);
    const isOrdered = this.drawings[choice.variable.slot]?.ordered !== undefined;
    if (limit === undefined || (isAim && isOrdered)) return this.draw(choice, place, count, low, high);
    const end = clampInt(limit, low, high);
    const isPossible = end === limit && mayFit(lookahead, choice, choice.conditions, end, end);
    if (isAim && noise === 0 && isPossible) return end;
    const reach = isPossible ? end : this.settle(choice, end, low, high);
    return direction > 0
      ? this.draw(choice, place, count, low, reach)
      : this.draw(choice, place, count, reach, high);
  }

  private draw(choice: Choice, place: number, count: number, low: Int, bound: Int): Int {
    const { state } = this;
    const drawing = this.drawingFor(choice, count);
    if (drawing.ordered) return this.takeOrdered(choice, drawing.ordered, place, low, bound);
    const { shape } = drawing;
    const turn = drawing.count === 1 ? 0 : place;
    const isFree =
      choice.conditions.length === 0 &&
      choice.additions.length === 0 &&
      !choice.only &&
      !choice.isSize &&
      state.noise === 0 &&
      state.runs.length > 0;
    if (isFree) return clampInt(this.sample(choice, drawing, turn, low, bound), low, bound);
    const isGreedy = shape === "huge-first" && place === 0;
    const high = this.shares.greatest(choice, low, bound, { isGreedy, isAlone: shape === "max" });
    let target = clampInt(this.sample(choice, drawing, turn, low, high), low, high);
    if (state.noise > 0 || (state.attempt > 0 && state.runs.length === 0))
      target = this.strayFrom(target, low, choice.isSize ? high : bound);
    for (const quota of choice.quotas)
      target = state.quotas.steer(quota, target, { low, high: bound }, place, count);
    if (choice.additions.length > 0)
      return this.findNew(choice, this.settle(choice, target, low, bound), { low, high: bound });
    const found = this.settle(choice, target, low, bound);
    if (found === target || choice.only || state.noise > 0 || state.attempt > 0) return found;
    // The nearest value would come up far too often, so the shape is tried again on the side where there are some.
    const window = state.outline.aims && this.window;
    const [from, to] =
      found < target
        ? [window ? clampInt(window.low, low, found) : low, found]
        : [found, greater(found, window ? lesser(window.high, high) : high)];
    return this.settle(choice, clampInt(this.sample(choice, drawing, turn, from, to), from, to), from, to);
  }

  /** Another first value may leave a pair more room, so its last is not looked for at length. */
  private findNew(choice: Choice, target: Int, range: Interval): Int {
    const { lookahead, random } = this.state;
    const { values } = lookahead;
    const { additions, variable, conditions } = choice;
    const isNew = (value: Int): boolean => {
      values.latest[variable.slot] = value;
      const isTaken = additions.some((change) => values.sets[change.set.index].has(values.memberOf(change)));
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

  /** Whether a value that comes from elsewhere may stand here. */
  allows(choice: Choice, value: Int): boolean {
    const { lookahead } = this.state;
    const { low, high } = choice.variable;
    const isInRange = value >= lookahead.values.evaluate(low) && value <= lookahead.values.evaluate(high);
    return isInRange && mayFit(lookahead, choice, choice.conditions, value, value);
  }

  /** A lone value of a case owes nothing to those of the other cases. */
  private drawingFor(choice: Choice, count: number): Drawing {
    const { item, repeats, isSize, variable } = choice;
    const known = this.drawings[variable.slot];
    if (known && known.count > 1) return known;
    const nearest = repeats.at(-1);
    const isLone =
      !isSize && item.kind === "number" && !item.array && nearest !== undefined && hasCases(nearest);
    return known && (!isLone || known.ordered) ? known : this.start(choice, isLone ? 1 : count);
  }

  private takeOrdered(choice: Choice, values: Int[], place: number, low: Int, high: Int): Int {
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
      if (unused === undefined) throw this.deadEnd(choice, low, high);
      values[place] = unused;
      return unused;
    }
    const gap = order === "increasing" || order === "decreasing" ? 1 : 0;
    const rises = order === "sorted" || order === "increasing";
    const from = place > 0 && rises ? greater(low, add(values[place - 1], gap)) : low;
    const to = place > 0 && !rises ? lesser(high, subtract(values[place - 1], gap)) : high;
    if (from > to) throw this.deadEnd(choice, low, high);
    values[place] = this.settle(choice, clampInt(values[place], from, to), from, to);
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
    const used = new Set(values);
    const isFree = (value: Int): boolean =>
      !used.has(value) && mayFit(lookahead, choice, choice.conditions, value, value);
    return findFree(
      random,
      clampInt(values[place], range.low, range.high),
      range,
      isFree,
      TRIES_FOR_A_PAIR * values.length,
    );
  }

  private settle(choice: Choice, target: Int, low: Int, high: Int): Int {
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

  private deadEnd(choice: Choice, low: Int, high: Int): DeadEnd {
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
