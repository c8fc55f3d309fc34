// How a set's size moves, and which of its values are taken.
import { type Bag, valuesOfMember } from "../../../validators/format/bag.js";
import { adds } from "../../../validators/format/constructs/set-syntax.js";
import { growthOf } from "../../../validators/format/constructs/sets.js";
import {
  type Branch,
  type Change,
  type Field,
  isField,
  itemsIn,
  type ValueSet,
} from "../../../validators/format/model.js";
import type { Single } from "../../../validators/format/rounds.js";
import type { Random } from "../../random.js";
import type { DrawState, Run } from "../draw-state.js";
import { type ShapeSet, shapeSet } from "../shapes.js";

/** 1 if the set should grow now, -1 if it should shrink, and 0 if either will do. */
type SizeShape = (size: number, run: Run) => number;

const TINY = 3;
const MEMBERS_TRIED = 20;

const tiny: SizeShape = (size) => (size >= TINY ? -1 : 0);

const SIZE_SHAPES = {
  free: () => 0,
  tiny,
  /** The last few lines show what is in it. */
  huge: (_, { place, count }) => (place < 0.95 * count ? 1 : 0),
  emptying: (_, { place, count }) => (2 * place < count ? 1 : -1),
  waves: (_, { place, count }) => (Math.floor(place / Math.ceil(Math.sqrt(count))) % 2 === 0 ? 1 : -1),
  /** It also puts back what was last taken. */
  churn: (size, run) => tiny(size, run),
} satisfies Record<string, SizeShape>;

/** A place among so many values, which are listed from the oldest. */
type TakeShape = (random: Random, first: number, last: number) => number;

const TAKE_SHAPES = {
  random: (random, first, last) => random.int(first, last),
  newest: (_random, _first, last) => last,
  oldest: (_, first) => first,
} satisfies Record<string, TakeShape>;

const sizeShapes = ({ name }: ValueSet): ShapeSet<SizeShape> =>
  shapeSet(`${name}.size`, SIZE_SHAPES, {
    weights: { free: 4, huge: 5, emptying: 4, tiny: 3, churn: 3, waves: 2 },
    themes: {
      "largest-long": "huge",
      "largest-crowded": "huge",
      "largest-widest": "emptying",
      "largest-min": "tiny",
      "largest-near-max": "churn",
    },
    prefix: `${name}-`,
  });

const takeShapes = ({ name }: ValueSet): ShapeSet<TakeShape> =>
  shapeSet(`${name}.take`, TAKE_SHAPES, { weights: { random: 4, newest: 3, oldest: 3 }, prefix: "taking-" });

export const mayShrink = ({ changes }: ValueSet): boolean => changes.some((change) => growthOf(change) < 0);

export const setShapes = (set: ValueSet): ShapeSet[] => [
  ...(mayShrink(set) ? [sizeShapes(set)] : []),
  ...(set.changes.some((change) => !adds(change) && change.fields.length > 0) ? [takeShapes(set)] : []),
];

const changesIn = ({ body }: Branch): Change[] =>
  itemsIn(body).flatMap((item) => (isField(item) && item.changes) || []);

interface Drawing {
  /** A new test case has a new one. */
  bag: Bag;
  size: SizeShape;
  take: TakeShape;
  /** All that are listed before this place have left. */
  oldest: number;
  lastTaken?: Single;
}

/** Draws what one input takes from its sets. */
export class Members {
  private readonly drawings: Drawing[] = [];
  private readonly changes = new Map<Branch, Change[]>();
  /** By slot, the rest of the pair whose first value has been written. */
  private readonly promised: (Single | undefined)[] = [];

  constructor(private readonly state: DrawState) {}

  private drawingOf(set: ValueSet): Drawing {
    const { state } = this;
    const bag = state.lookahead.values.sets[set.index];
    if (this.drawings[set.index]?.bag !== bag)
      this.drawings[set.index] = {
        bag,
        size: state.shapeFrom(sizeShapes(set)).draw,
        take: state.shapeFrom(takeShapes(set)).draw,
        oldest: 0,
      };
    return this.drawings[set.index];
  }

  private changesOf(branch: Branch): Change[] {
    const changes = this.changes.get(branch) ?? changesIn(branch);
    this.changes.set(branch, changes);
    return changes;
  }

  /** A kind of line that would move a set's size the wrong way gives its turn to one that moves it the right way. */
  redirect(branches: readonly Branch[], kind: number): number {
    const { run, noise, random } = this.state;
    for (const change of noise > 0 ? [] : this.changesOf(branches[kind])) {
      const { set } = change;
      if (set.name === "") continue;
      const { bag, size } = this.drawingOf(set);
      const wanted = size(bag.size, run);
      if (wanted === 0 || wanted !== -growthOf(change)) continue;
      const others = branches.filter((branch) =>
        this.changesOf(branch).some((each) => each.set === set && growthOf(each) === wanted),
      );
      if (others.length > 0) return branches.indexOf(random.pick(others));
    }
    return kind;
  }

  /** Drops from the list the values that it finds to have left. */
  private pick(drawing: Drawing, take: TakeShape): Single | undefined {
    const { bag } = drawing;
    const { arrivals } = bag;
    while (bag.size > 0) {
      if (drawing.oldest >= arrivals.length) drawing.oldest = 0;
      const place = take(this.state.random, drawing.oldest, arrivals.length - 1);
      if (bag.has(arrivals[place])) return arrivals[place];
      if (place === drawing.oldest && place < arrivals.length - 1) drawing.oldest++;
      else {
        arrivals[place] = arrivals[arrivals.length - 1];
        arrivals.pop();
      }
    }
    return undefined;
  }

  /** Writes down a member for a change's fields, if the first of them `fits`. */
  private promise({ set, fields }: Change, member: Single, fits: (value: Single) => boolean): boolean {
    const listed = valuesOfMember(set, member);
    const orders = set.isUnordered ? this.state.random.shuffle([listed, listed.toReversed()]) : [listed];
    const values = orders.find(([first]) => fits(first));
    if (values) for (const [column, { slot }] of fields.entries()) this.promised[slot] = values[column];
    return values !== undefined;
  }

  private choose(change: Change, fits: (value: Single) => boolean): void {
    const drawing = this.drawingOf(change.set);
    for (const { slot } of change.fields) this.promised[slot] = undefined;
    if (adds(change)) {
      const { lastTaken, size, bag } = drawing;
      const isChurned =
        size === SIZE_SHAPES.churn && this.state.noise === 0 && !change.fields.some(({ order }) => order);
      if (isChurned && lastTaken !== undefined && (change.action === "into" || !bag.has(lastTaken)))
        this.promise(change, lastTaken, fits);
      return;
    }
    for (let tries = 0; tries < MEMBERS_TRIED; tries++) {
      const member = this.pick(drawing, tries + this.state.noise === 0 ? drawing.take : TAKE_SHAPES.random);
      if (member === undefined) return;
      if (!this.promise(change, member, fits)) continue;
      if (change.action === "out of") drawing.lastTaken = member;
      return;
    }
  }

  /** The value that a field is to have, if a set has one that `fits`. */
  valueFor(field: Field, fits: (value: Single) => boolean): Single | undefined {
    const change = field.changes?.find((each) => !adds(each)) ?? field.changes?.at(0);
    const isChosenNow = change !== undefined && change.fields.length > 0 && change.set.name !== "";
    if (isChosenNow) this.choose(change, fits);
    const value = this.promised[field.slot];
    if (value === undefined) return undefined;
    this.promised[field.slot] = undefined;
    return isChosenNow || fits(value) ? value : undefined;
  }
}
