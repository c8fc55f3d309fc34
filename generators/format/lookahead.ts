import { add, clampInt, greater, type Int, lesser } from "../../validators/format/integers.js";
import {
  combine,
  exactly,
  intervalOf,
  type Knowledge,
  mayHold,
  orNothing,
  testInterval,
} from "../../validators/format/intervals.js";
import type {
  Block,
  Cell,
  Change,
  Condition,
  Expression,
  Field,
  Format,
  Interval,
  Loop,
  Measure,
  NumberField,
  SetSize,
  Sum,
  Tally,
  Variable,
} from "../../validators/format/model.js";
import type { Single } from "../../validators/format/rounds.js";
import { Values } from "../../validators/format/values.js";
import type { Random } from "../random.js";
import { foresee, type ValuesToCome } from "./foresight.js";
import type { Narrowing } from "./narrowing.js";

const NOTHING = exactly(0);
const PRESENT = exactly(1);

/** Asks what would happen if the values to come were not as small as they may be, but took the room that is kept for them. */
export interface Reservations {
  /** Each round that is left of a loop adds as much to a sum as this one. */
  isShared: boolean;
  /** The least that a size to come should be, while the one that is tried has this value. */
  reservedFor(size: Variable, tried: Int): Int | undefined;
}

/** What the parts that an outline is made of need of an attempt. */
export interface DrawContext {
  random: Random;
  lookahead: Lookahead;
}

/** What is known of an input that is partly drawn, and what that leaves possible for the rest. */
export class Lookahead implements Knowledge {
  readonly values: Values;
  /** By slot, what earlier searches have shown of each variable's range in any input. */
  readonly narrowed: (Interval | undefined)[];
  private readonly isKnown: Uint8Array;
  private readonly talliesThrough = new Map<Variable, Tally[]>();
  /** For a tally and a loop of its path, what one whole round that has not started will add, or the range of its values. */
  private readonly freshRounds = new Map<Tally, Interval[]>();
  private readonly measures: readonly Measure[];
  private trial?: Variable;
  private trialRange = NOTHING;
  private reservations?: Reservations;
  /** Bounds refer to bounds, so without these a chain of them would take exponential time. */
  private readonly remembered: Interval[] = [];
  private readonly rememberedAt: number[];
  private question = 0;
  /** Otherwise it is asked about every input at once. */
  private isDrawing = false;
  /** The slot that drawing has come to, while that matters. */
  private here = -1;

  /** Only a draw that `isAimed` sees the value being tried as an element: see `stable-draws.ts`. */
  constructor(
    format: Format,
    narrowed: (Interval | undefined)[] = [],
    private readonly isAimed = false,
  ) {
    const { root, sums } = format;
    const { endSlot } = root;
    this.values = new Values(format);
    this.narrowed = narrowed;
    this.measures = format.measures;
    this.isKnown = new Uint8Array(endSlot);
    this.rememberedAt = new Array<number>(endSlot).fill(-1);
    for (const tally of sums.flatMap(({ tallies }) => tallies)) {
      this.values.sums[tally.sum.index] = 0;
      this.freshRounds.set(tally, []);
      for (const loop of tally.path)
        this.talliesThrough.set(loop.count, [...(this.talliesThrough.get(loop.count) ?? []), tally]);
    }
  }

  set({ slot }: Variable, value: Int): void {
    this.values.slots[slot] = value;
    this.isKnown[slot] = 1;
  }

  forget({ slot }: { slot: number }): void {
    this.isKnown[slot] = 0;
  }

  /** A field has been given this value. It gives the change that was not allowed, if one was not. */
  see(field: Field, value: Single): Change | undefined {
    this.isKnown[field.slot] = 1;
    this.setMeasured(field.slot, field.slot + 1, 1);
    return this.values.see(field, value);
  }

  /** A string is being drawn, and has these characters for now. */
  sketch(field: Field, characters: Uint8Array): void {
    this.isKnown[field.slot] = 1;
    this.values.latest[field.slot] = characters;
  }

  take(step: Tally | Measure): void {
    this.values.take(step);
    if (step.kind === "measure") this.isKnown[step.variable.slot] = 1;
  }

  /** Of whatever has one of these slots. */
  setMeasured(firstSlot: number, endSlot: number, isKnown: 0 | 1): void {
    for (const { holder, variable } of this.measures)
      if (holder.slot >= firstSlot && holder.slot < endSlot) this.isKnown[variable.slot] = isKnown;
  }

  startRound(block: Block): void {
    this.isDrawing = true;
    for (let slot = block.firstSlot; slot < block.endSlot; slot++) this.isKnown[slot] = 0;
    this.setMeasured(block.firstSlot, block.endSlot, 0);
    this.values.startBlock(block);
  }

  /** Its count is set, and nothing inside it is. */
  startLoop({ count }: Loop): void {
    for (const tally of this.talliesThrough.get(count) ?? []) {
      const depth = tally.path.findIndex((loop) => loop.count === count);
      this.question++;
      (this.freshRounds.get(tally) as Interval[])[depth] = tally.sum.seen
        ? intervalOf(tally.value, this)
        : this.toCome(tally, depth + 1);
    }
  }

  endLoop({ count, position }: Loop): void {
    this.set(position, add(this.values.slots[count.slot], 1));
  }

  /** Runs `ask` as if a variable lay in a range. */
  supposing<Answer>(
    trial: Variable,
    range: Interval,
    ask: () => Answer,
    reservations?: Reservations,
  ): Answer {
    this.trial = trial;
    this.trialRange = range;
    this.reservations = reservations;
    this.question++;
    try {
      return ask();
    } finally {
      this.trial = undefined;
      this.reservations = undefined;
    }
  }

  mayMeet(conditions: readonly Condition[]): boolean {
    for (const condition of conditions) if (!mayHold(condition, this)) return false;
    return true;
  }

  /** The same, where nothing is being tried. */
  allows(conditions: readonly Condition[], here = -1): boolean {
    this.question++;
    this.here = here;
    const mayMeet = this.mayMeet(conditions);
    this.here = -1;
    return mayMeet;
  }

  rangeOf(variable: Variable): Interval {
    this.question++;
    return this.variable(variable);
  }

  ask<Answer>(question: (known: Knowledge) => Answer): Answer {
    this.question++;
    return question(this);
  }

  /** The part of a variable's range that `narrow` leaves. Where it leaves none, this is one value of the range. */
  narrowedRange(variable: Variable, range: Interval, narrow: Narrowing): Interval {
    const window = this.supposing(variable, range, () => narrow(this));
    const low = clampInt(window.low, range.low, range.high);
    return { low, high: clampInt(window.high, low, range.high) };
  }

  intervalOf(expression: Expression): Interval {
    return this.ask((known) => intervalOf(expression, known));
  }

  variable(variable: Variable): Interval {
    const { slot } = variable;
    if (variable === this.trial) return this.trialRange;
    if (this.isKnown[slot]) return exactly(this.values.slots[slot]);
    if (this.rememberedAt[slot] === this.question) return this.remembered[slot];
    const widest = this.narrowed[slot] ?? variable.hull;
    let low = greater(widest.low, intervalOf(variable.low, this).low);
    const high = greater(low, lesser(widest.high, intervalOf(variable.high, this).high));
    const reserved = this.reservations?.reservedFor(variable, this.trialRange.low);
    if (reserved !== undefined) low = clampInt(reserved, low, high);
    this.rememberedAt[slot] = this.question;
    this.remembered[slot] = { low, high };
    return this.remembered[slot];
  }

  sum(sum: Sum): Interval {
    const { index, tallies, seen } = sum;
    if (seen)
      return foresee(
        sum,
        this.values,
        tallies.map((tally, place) => this.valuesToCome(tally, seen.tallies[place])),
      );
    let total = exactly(this.values.sums[index]);
    for (const tally of tallies) total = combine("+", total, this.toCome(tally, 0));
    return total;
  }

  element(array: NumberField, { low, high }: Interval): Interval {
    const position = array.array?.position.slot;
    const isDrawn = low === high && position !== undefined && this.isKnown[position];
    const isTried = isDrawn && array === this.trial && low === this.values.slots[position];
    if (isTried && this.isAimed) return this.trialRange;
    const value = isDrawn ? this.values.arrays[array.slot][Number(low) - 1] : undefined;
    return value === undefined ? (this.narrowed[array.slot] ?? array.hull) : exactly(value);
  }

  size({ set, steadyFrom, hull }: SetSize): Interval {
    const isSteady = this.isDrawing && (this.trial?.slot ?? this.here) >= steadyFrom;
    return isSteady ? exactly(this.values.sets[set.index].size) : hull;
  }

  cell(cell: Cell): Interval {
    const { field, table, indices, character, asksPresence, hull } = cell;
    const places: Int[] = [];
    for (const index of character ? [...indices, character] : indices) {
      const { low, high } = intervalOf(index, this);
      if (low !== high) return hull;
      places.push(low);
    }
    const isTried =
      this.trial?.slot === field.slot &&
      !character &&
      table?.loops.every(
        ({ position: { slot } }, depth) => this.isKnown[slot] && this.values.slots[slot] === places[depth],
      );
    if (isTried) return asksPresence ? PRESENT : this.trialRange;
    const value = table || this.isKnown[field.slot] ? this.values.lookUp(cell, places) : undefined;
    if (value === undefined) return hull;
    return asksPresence ? PRESENT : exactly(value);
  }

  /** `counting` adds 1 for each value of the tally. */
  private valuesToCome(tally: Tally, counting: Tally): ValuesToCome {
    const { slots } = this.values;
    const isPending =
      this.addedBy(counting).low === 1 &&
      tally.path.every(
        ({ position, count }) => this.isKnown[position.slot] && slots[position.slot] <= slots[count.slot],
      );
    const times = this.toCome(counting, 0);
    const isStarted = this.isKnown[tally.path[0].position.slot];
    const later = (isStarted && this.freshRounds.get(tally)?.[0]) || intervalOf(tally.value, this);
    return isPending
      ? { present: intervalOf(tally.value, this), times: combine("-", times, PRESENT), later }
      : { times, later };
  }

  private addedBy({ value, when }: Tally): Interval {
    const isTaken = when ? testInterval(when, this) : PRESENT;
    if (isTaken.high === 0) return NOTHING;
    return isTaken.low === 1 ? intervalOf(value, this) : orNothing(intervalOf(value, this));
  }

  /** What a tally will still add, within the present round of the loops above `depth`. */
  private toCome(tally: Tally, depth: number): Interval {
    const loop = tally.path[depth];
    if (!loop) return this.addedBy(tally);
    const { count, position } = loop;
    if (!this.isKnown[position.slot])
      return combine("*", this.variable(count), this.toCome(tally, depth + 1));
    const later = Number(this.values.slots[count.slot]) - Number(this.values.slots[position.slot]);
    if (later < 0) return NOTHING;
    const present = this.toCome(tally, depth + 1);
    if (later === 0) return present;
    const each = this.reservations?.isShared ? present : (this.freshRounds.get(tally) as Interval[])[depth];
    return combine("+", present, combine("*", exactly(later), each));
  }
}
