import { valuesOfMember } from "../../../validators/format/bag.js";
import { adds } from "../../../validators/format/constructs/set-syntax.js";
import { ArithmeticFault, add, clampInt, type Int } from "../../../validators/format/integers.js";
import type {
  Block,
  Change,
  Expression,
  Field,
  Format,
  Item,
  NumberField,
} from "../../../validators/format/model.js";
import { printInput, type Round, roundsOf, singlesOf, takenOf } from "../../../validators/format/rounds.js";
import { Values } from "../../../validators/format/values.js";
import { unlessThrown } from "../../../validators/unless-thrown.js";
import type { Cell } from "./cells.js";
import { cutMember, lengthOf, type Member } from "./dimensions.js";

/** Lowering one count can make another member too long, which the next pass cuts. */
const MOST_PASSES = 3;

/** Walks an input that has lost some parts, and makes its counts say what they count and its values keep their bounds. */
class Mender {
  hasRecounted = false;
  private readonly values: Values;
  /** Where each variable's present value is kept. */
  private readonly homes: Cell[] = [];

  constructor(
    format: Format,
    private readonly keepsEnd: boolean,
  ) {
    this.values = new Values(format);
  }

  block(block: Block, round: Round): void {
    this.values.startBlock(block);
    let place = 0;
    for (const statement of block.statements) {
      if (statement.kind === "line")
        for (const field of statement.fields) this.field(field, { round, place: place++ });
      else if (statement.kind === "repeat" || statement.kind === "choose")
        this.nested(statement, { round, place: place++ });
      else if (statement.kind !== "require") this.values.take(statement);
    }
  }

  private nested(item: Exclude<Item, Field>, cell: Cell): void {
    if (item.kind === "choose") {
      const { branch, round } = takenOf(cell.round[cell.place]);
      this.block(item.branches[branch].body, round);
      return;
    }
    this.fit({ item, count: item.count }, cell);
    for (const [place, round] of roundsOf(cell.round[cell.place]).entries()) {
      this.values.slots[item.position.slot] = place + 1;
      this.block(item.body, round);
    }
  }

  private field(field: Field, cell: Cell): void {
    const { values } = this;
    const { array } = field;
    if (array) this.fit({ item: field, count: array.count }, cell);
    const singles = singlesOf(cell.round[cell.place]);
    if (array) values.arrays[field.slot] = singles as Int[];
    else this.homes[field.slot] = cell;
    for (let place = 0; place < singles.length; place++) {
      if (array) values.slots[array.position.slot] = place + 1;
      if (field.kind === "number") singles[place] = this.bounded(field, singles[place] as Int);
      if (field.kind === "text") this.fit({ item: field, count: field.length }, { round: singles, place });
      const refused = values.see(field, singles[place]);
      if (refused) this.takeNewest(refused, { round: singles, place });
      for (const check of array?.checks ?? []) if (check.kind === "tally") values.take(check);
    }
    if (!array) cell.round[cell.place] = singles[0];
  }

  /** A value that is no longer in its set gives way to one that is. `cell` has the change's last value. */
  private takeNewest(change: Change, cell: Cell): void {
    const { values } = this;
    const { set, fields, last } = change;
    const bag = values.sets[set.index];
    const newest = adds(change) ? undefined : bag.arrivals.findLast((member) => bag.has(member));
    if (newest === undefined) return;
    for (const [column, value] of valuesOfMember(set, newest).entries()) {
      const field = fields[column];
      const { round, place } = field === last ? cell : this.homes[field.slot];
      round[place] = value;
      if (field.kind === "number") values.slots[field.slot] = value as Int;
      values.see(field, value);
    }
  }

  private bounded({ low, high, slot }: NumberField, value: Int): Int {
    const { values } = this;
    values.slots[slot] = clampInt(value, values.evaluate(low), values.evaluate(high));
    return values.slots[slot];
  }

  private fit(member: Member, cell: Cell): void {
    const { count } = member;
    const length = lengthOf(member, cell);
    const surplus = length - Number(this.values.evaluate(count.high));
    if (surplus > 0)
      cutMember(member, cell, (place) => (this.keepsEnd ? place < surplus : place >= length - surplus));
    if (surplus < 0 && count.isStated) this.lower(count.high, -surplus);
    this.values.slots[count.slot] = length - Math.max(0, surplus);
  }

  /** Makes a count such as `m` or `n - 1` less by lowering its name. */
  private lower(count: Expression, by: number): void {
    if (count.kind === "operation" && count.right.kind === "constant" && "+-".includes(count.operator))
      this.lower(count.left, by);
    const home = count.kind === "variable" ? this.homes[count.variable.slot] : undefined;
    if (!home || count.kind !== "variable") return;
    const { slot, low, high } = count.variable;
    if (low === high) this.lower(high, by);
    this.values.slots[slot] = add(this.values.slots[slot], -by);
    home.round[home.place] = this.values.slots[slot];
    this.hasRecounted = true;
  }
}

/** Changes the round in place, and prints it. Undefined if some expression has no value. */
export function printMended(format: Format, round: Round, keepsEnd = false): string | undefined {
  return unlessThrown(ArithmeticFault, () => {
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      const mender = new Mender(format, keepsEnd);
      mender.block(format.root, round);
      if (!mender.hasRecounted) break;
    }
    return printInput(format, round);
  });
}
