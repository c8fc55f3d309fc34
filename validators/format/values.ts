import { Bag, memberOfValues } from "./bag.js";
import { OPERATIONS } from "./expressions.js";
import { ArithmeticFault, add, greater, type Int } from "./integers.js";
import type {
  Block,
  Cell,
  Change,
  Condition,
  Expression,
  Field,
  Format,
  Kept,
  Require,
  Step,
  Table,
  Tally,
} from "./model.js";
import type { Single } from "./rounds.js";

const characterOf = (text: Kept | undefined, place: number): number | undefined =>
  typeof text === "string"
    ? place < 1 || place > text.length
      ? undefined
      : text.charCodeAt(place - 1)
    : (text as Uint8Array | undefined)?.[place - 1];

/** The values that an input has given so far. */
export class Values {
  /** By slot. An array's own slot has its latest value. */
  readonly slots: Int[];
  readonly arrays: Int[][] = [];
  readonly sums: Int[] = [];
  /** By the index of the sum that counts them. */
  readonly seenValues: Bag[] = [];
  readonly sets: Bag[] = [];
  /** By slot, the latest value of each field that has steps. */
  readonly latest: Kept[] = [];
  /** By row and column. A table of one loop has one row. */
  readonly tables: (Kept | undefined)[][][];
  /** Where it is set, it collects the ways to take back what the steps have done to tables and bags. */
  journal?: (() => void)[];
  private readonly identities: Map<Kept, number>;

  constructor(private readonly format: Format) {
    this.slots = new Array<Int>(format.root.endSlot).fill(0);
    this.identities = new Map(format.quotedTexts.map((text, place) => [text, place]));
    this.tables = format.tables.map(() => []);
    for (const { index } of format.sets) this.sets[index] = new Bag();
    for (const { index, kind } of format.sums)
      if (kind === "distinct" || kind === "copies") this.seenValues[index] = new Bag();
  }

  startBlock({ sums, sets, firstSlot, endSlot }: Block): void {
    for (const { index } of sets) this.sets[index] = new Bag();
    for (const { index, kind } of sums) {
      this.sums[index] = 0;
      if (kind === "distinct" || kind === "copies") this.seenValues[index] = new Bag();
    }
    for (const { index, loops } of this.format.tables)
      if (loops[0].count.slot >= firstSlot && loops[0].count.slot < endSlot) this.tables[index] = [];
  }

  /** Takes a field's steps, and gives the change that was not allowed, if one was not. A line that `isTried` leaves nothing behind. */
  see(field: Field, value: Single, isTried = false): Change | undefined {
    if (!field.steps) return undefined;
    this.latest[field.slot] = value;
    for (const step of field.steps) {
      if (step.kind === "change") {
        if (!this.change(step, isTried)) return step;
      } else if (!isTried || step.kind !== "table") this.take(step);
    }
    return undefined;
  }

  /** Whether a change's set has what its fields now name. */
  holdsMemberOf(change: Change): boolean {
    return this.sets[change.set.index].has(this.memberOf(change));
  }

  private memberOf({ set, fields }: Change): Single {
    if (fields.length === 1) return this.latest[fields[0].slot] as Single;
    return memberOfValues(
      set,
      fields.map(({ slot }) => this.latest[slot] as Single),
    );
  }

  /** False if it is not allowed. */
  private change(change: Change, isTried: boolean): boolean {
    const { set, action, fields } = change;
    const bag = this.sets[set.index];
    const member = fields.length > 0 ? this.memberOf(change) : bag.arrivals.at(-1);
    if (member === undefined || (action !== "into" && bag.has(member) === (action === "new into")))
      return false;
    if (action === "in" || isTried) return true;
    const [forth, back] = action === "out of" ? (["remove", "add"] as const) : (["add", "remove"] as const);
    bag[forth](member);
    this.journal?.push(() => bag[back](member));
    return true;
  }

  take(step: Exclude<Step, Change>): void {
    if (step.kind === "tally") this.tally(step);
    else if (step.kind === "measure") this.slots[step.variable.slot] = step.take(this);
    else if (step.kind === "table") this.keep(step);
    else this.slots[step.field.slot] = this.identify(step.field, this.latest[step.field.slot]);
  }

  identify(field: Field, value: Kept): Int {
    if (field.kind !== "text")
      return field.kind === "word" ? field.words.indexOf(value as string) : (value as Int);
    if (!this.identities.has(value)) this.identities.set(value, this.identities.size);
    return this.identities.get(value) as number;
  }

  private tally({ sum: { kind, index, seen }, value: added, when }: Tally): void {
    if (when && !this.holds(when)) return;
    const { sums } = this;
    const value = this.evaluate(added);
    if (!seen) sums[index] = add(sums[index], value);
    else if (kind === "min" || kind === "max")
      sums[index] = sums[seen.index] === 0 ? value : OPERATIONS[kind](sums[index], value);
    else if (kind === "copies" || !this.seenValues[index].has(value)) {
      const bag = this.seenValues[index];
      bag.add(value);
      sums[index] = kind === "copies" ? greater(sums[index], bag.copiesOf(value)) : bag.size;
      this.journal?.push(() => bag.remove(value));
    }
  }

  private keep({ index, field, loops }: Table): void {
    const table = this.tables[index];
    const row = loops.length > 1 ? Number(this.slots[loops[0].position.slot]) - 1 : 0;
    const column = Number(this.slots[loops[loops.length - 1].position.slot]) - 1;
    table[row] ??= [];
    table[row][column] = this.latest[field.slot];
    this.journal?.push(() => {
      table[row][column] = undefined;
    });
  }

  /** `places` has its indices, and then that of its character. */
  lookUp({ field, table, character }: Cell, places: readonly Int[]): Int | undefined {
    const depth = table?.loops.length ?? 0;
    const value = table
      ? this.tables[table.index][depth > 1 ? Number(places[0]) - 1 : 0]?.[Number(places[depth - 1]) - 1]
      : this.latest[field.slot];
    if (character) return characterOf(value, Number(places[depth]));
    return value === undefined ? undefined : this.identify(field, value);
  }

  private cell(cell: Cell): Int {
    const places = cell.indices.map((index) => this.evaluate(index));
    if (cell.character) places.push(this.evaluate(cell.character));
    const value = this.lookUp(cell, places);
    if (cell.asksPresence) return value === undefined ? 0 : 1;
    if (value === undefined)
      throw new ArithmeticFault(`needs ${cell.field.name}[${places.join("][")}], which does not exist`);
    return value;
  }

  evaluate(expression: Expression): Int {
    switch (expression.kind) {
      case "constant":
        return expression.value;
      case "variable":
        return this.slots[expression.variable.slot];
      case "test":
        return this.holds(expression.condition) ? 1 : 0;
      case "size":
        return this.sets[expression.set.index].size;
      case "cell":
        return this.cell(expression);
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

  /** One that goes over places leaves its positions where it fails. */
  meets(require: Require, depth = 0): boolean {
    const loop = require.over?.[depth];
    if (!loop) return this.holds(require.condition);
    for (let place = 1, count = this.evaluate(loop.count); place <= count; place++) {
      this.slots[loop.position.slot] = place;
      if (!this.meets(require, depth + 1)) return false;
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
