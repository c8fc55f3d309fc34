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
import { hasCases, type Interval } from "../../validators/format/model.js";
import type { DrawState } from "./draw-state.js";
import { FairShares } from "./limits.js";
import { numberShapes } from "./number-catalogue.js";
import { isScalable, type Sampler } from "./number-shapes.js";
import { type Choice, countsCases, mayFit } from "./outline.js";
import type { Pace } from "./pacing.js";
import { anyMagnitude, between } from "./ranges.js";
import { Settler } from "./settler.js";
import { WholeRuns } from "./whole-runs.js";

/** How one variable is being drawn, for the length of a run. */
interface Drawing {
  shape: string;
  sampler: Sampler;
  count: number;
  /** It keeps near to 0 when the input is to have small values. */
  isScaled: boolean;
}

/** Enough to change a size's parity, or its remainder by 3. */
const SMALL_STRAY = 2;
/** After this many failed attempts, every value outside a loop is drawn afresh. */
const ATTEMPTS_TO_FORGET = 25;

/** Chooses each number: what its shape asks for, or else the nearest that leaves the rest of the input possible. */
export class Chooser {
  private readonly drawings: (Drawing | undefined)[] = [];
  private readonly sizeShapes: string[] = [];
  private readonly shares: FairShares;
  /** By slot, what gives a value that has been decided with others. */
  readonly dictated: ((() => Int) | undefined)[] = [];
  readonly settler: Settler;
  readonly wholeRuns: WholeRuns;

  constructor(
    private readonly state: DrawState,
    byteBudget: number,
  ) {
    this.shares = new FairShares(state, byteBudget, (size) => this.shapeOfSize(size));
    this.settler = new Settler(state);
    this.wholeRuns = new WholeRuns(state, this.settler, (choice, count) => {
      const drawing = this.start(choice, count);
      return (range) => this.sampleAll(choice, drawing, range);
    });
  }

  /** A new run starts for these slots. */
  restart(firstSlot: number, endSlot: number): void {
    for (let slot = firstSlot; slot < endSlot; slot++) {
      this.drawings[slot] = undefined;
      this.wholeRuns.ordered[slot] = undefined;
    }
  }

  /** A value for each place of a run, within a range. */
  private sampleAll(choice: Choice, drawing: Drawing, { low, high: bound }: Interval): Int[] {
    const high = this.shares.greatest(choice, low, bound, { isGreedy: false, isAlone: true });
    return Array.from({ length: drawing.count }, (_, place) =>
      clampInt(this.sample(choice, drawing, place, low, high), low, high),
    );
  }

  /** `place` is its place among the `count` values of its run. */
  choose(choice: Choice, place: number, count: number): Int {
    const { variable } = choice;
    const { lookahead, outline } = this.state;
    const narrowed = outline.narrowed[variable.slot] ?? variable.hull;
    const low = greater(narrowed.low, lookahead.values.evaluate(variable.low));
    const high = lesser(narrowed.high, lookahead.values.evaluate(variable.high));
    if (low > high) throw this.settler.deadEnd(choice, low, high);
    this.settler.forgetWindow();
    const dictated = this.dictated[variable.slot]?.();
    if (dictated !== undefined) {
      if (!this.settler.allows(choice, dictated)) throw this.settler.deadEnd(choice, low, high);
      lookahead.set(variable, dictated);
      return dictated;
    }
    const pace = this.wholeRuns.paces[variable.slot];
    const value = !choice.isOpen
      ? this.settler.settle(choice, low, low, high)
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

  private strayFrom({ isSize }: Choice, target: Int, low: Int, high: Int): Int {
    const { random, runs, attempt, noise, keepsSizes } = this.state;
    if (isSize && keepsSizes)
      return between(
        random,
        greater(low, subtract(target, SMALL_STRAY)),
        lesser(high, add(target, SMALL_STRAY)),
      );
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
    const isOrdered = this.wholeRuns.ordered[choice.variable.slot] !== undefined;
    if (limit === undefined || (isAim && isOrdered)) return this.draw(choice, place, count, low, high);
    const end = clampInt(limit, low, high);
    const isPossible = end === limit && mayFit(lookahead, choice, choice.conditions, end, end);
    if (isAim && noise === 0 && isPossible) return end;
    const reach = isPossible ? end : this.settler.settle(choice, end, low, high);
    return direction > 0
      ? this.draw(choice, place, count, low, reach)
      : this.draw(choice, place, count, reach, high);
  }

  private draw(choice: Choice, place: number, count: number, low: Int, bound: Int): Int {
    const { state } = this;
    const ordered = this.wholeRuns.ordered[choice.variable.slot];
    if (ordered) return this.wholeRuns.takeOrdered(choice, ordered, place, low, bound);
    const drawing = this.drawingFor(choice, count);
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
      target = this.strayFrom(choice, target, low, choice.isSize ? high : bound);
    if (choice.quotas.length > 0) target = this.steer(choice, target, { low, high: bound }, place, count);
    if (choice.sides.length > 0 && state.noise === 0)
      target = this.settler.towardsOneSide(choice, target, { low, high: bound });
    if (choice.additions.length > 0)
      return this.settler.findNew(choice, this.settler.settle(choice, target, low, bound), {
        low,
        high: bound,
      });
    const found = this.settler.settle(choice, target, low, bound);
    if (found === target || choice.only || state.noise > 0 || state.attempt > 0) return found;
    // The nearest value would come up far too often, so the shape is tried again on the side where there are some.
    const window = state.outline.aims && this.settler.window;
    const [from, to] =
      found < target
        ? [window ? clampInt(window.low, low, found) : low, found]
        : [found, greater(found, window ? lesser(window.high, high) : high)];
    return this.settler.settle(
      choice,
      clampInt(this.sample(choice, drawing, turn, from, to), from, to),
      from,
      to,
    );
  }

  private steer(choice: Choice, wanted: Int, bounds: Interval, place: number, count: number): Int {
    const { quotas } = this.state;
    const range = quotas.rangeWithin(choice.quotas, bounds, place === 0);
    let target = wanted;
    for (const quota of choice.quotas) target = quotas.steer(quota, target, range, place, count);
    return target;
  }

  /** A lone value of a case owes nothing to those of the other cases. */
  private drawingFor(choice: Choice, count: number): Drawing {
    const { item, repeats, isSize, variable } = choice;
    const known = this.drawings[variable.slot];
    if (known && known.count > 1) return known;
    const nearest = repeats.at(-1);
    const isLone =
      !isSize && item.kind === "number" && !item.array && nearest !== undefined && hasCases(nearest);
    return known && !isLone ? known : this.start(choice, isLone ? 1 : count);
  }
}
