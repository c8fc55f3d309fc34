import { ArithmeticFault, add, clampInt, greater, type Int } from "../../../validators/format/integers.js";
import { type Format, type Interval, itemsIn } from "../../../validators/format/model.js";
import { readInput } from "../../../validators/format/read.js";
import { type Round, roundsOf } from "../../../validators/format/rounds.js";
import { unlessThrown } from "../../../validators/unless-thrown.js";
import type { Random } from "../../random.js";
import type { Outline } from "../outline.js";
import { cellsOf, copyRound, valueIn } from "../shrink/cells.js";
import { cutMember, lengthOf } from "../shrink/dimensions.js";
import { printMended } from "../shrink/mend.js";
import { type Column, columnOf, columnsOf, hasNumbers } from "./columns.js";
import { Grower } from "./growth.js";
import { scale, someScaling } from "./scaling.js";
import { spliceInto } from "./splice.js";
import { type Clues, changeColumn } from "./value-changes.js";

const MOST_TRIES = 12;
/** An input of this many bytes grows no more here. */
const MOST_BYTES = 300;

export interface Mutated {
  text: string;
  /** The last change that was made, as in "swap". */
  how: string;
}

export const readRound = (format: Format, text: string): Round =>
  readInput(format, Buffer.from(text), { keepsValues: true }).round;

/** The text of a round that `change` has changed in place, if that is valid. */
export function printChanged(format: Format, round: Round, change: () => void): string | undefined {
  const text = unlessThrown(ArithmeticFault, () => {
    change();
    return printMended(format, round);
  });
  return text === undefined || readInput(format, Buffer.from(text)).fault ? undefined : text;
}

/** Changes small inputs within their format. One that `hasCases` has a single test case, and keeps to that. */
export class Mutator {
  private readonly grower: Grower;

  constructor(
    private readonly outline: Outline,
    hasCases: boolean,
  ) {
    this.grower = new Grower(outline, hasCases);
  }

  /** A valid input that differs from this one, if one turns up. It may take values from its `mate`. */
  mutate(random: Random, input: string, mate: string, clues: Clues): Mutated | undefined {
    const { format } = this.outline;
    const original = readRound(format, input);
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      const round = copyRound(original);
      let how = "";
      const text = printChanged(format, round, () => {
        for (let left = random.pick([1, 1, 1, 1, 2, 2, 3]); left > 0; left--)
          how = this.changeOnce(random, round, {
            mate,
            clues,
            mayGrow: input.length < MOST_BYTES && left === 1,
          });
      });
      if (text !== undefined && text !== input && text.length < 4 * MOST_BYTES + input.length)
        return { text, how };
    }
    return undefined;
  }

  private changeOnce(
    random: Random,
    round: Round,
    { mate, clues, mayGrow }: { mate: string; clues: Clues; mayGrow: boolean },
  ): string {
    const { format } = this.outline;
    const roll = random.float();
    const dimensions = this.grower.dimensionsIn(round);
    const columns = columnsOf(format, round);
    if (dimensions.length > 0 && (roll < 0.22 || columns.length === 0)) {
      const chosen = random.chance(0.5) ? dimensions : [random.pick(dimensions)];
      if (mayGrow && mate.length < MOST_BYTES && random.chance(0.35)) {
        spliceInto(random, format, round, readRound(format, mate), chosen);
        return "splice";
      }
      if (mayGrow && random.chance(0.55)) {
        const growth = this.grower.someGrowth(random, chosen);
        const wanted = growth.layout === "pad" ? 1.1 + random.float() / 2 : 2;
        // An earlier change may have left a size out of its bounds.
        printMended(format, round);
        this.grower.grow(round, growth, this.grower.greatestFactor(round, growth, 100 * MOST_BYTES, wanted));
        return growth.layout;
      }
      const share = random.pick([1, random.float()]);
      for (const member of chosen.flatMap(({ members }) => members))
        for (const cell of cellsOf(member.item, format.root, round)) {
          const gone = Math.round(share * (lengthOf(member, cell) - 1));
          cutMember(member, cell, (place) => place === gone);
        }
      return "cut";
    }
    if (roll > 0.92 && this.changeRows(random, round)) return "rows";
    const scaling = roll > 0.87 ? someScaling(random, this.outline) : undefined;
    if (scaling) scale(this.outline, round, scaling);
    if (scaling || columns.length === 0) return "scale";
    const column = random.pick(columns);
    if (roll < 0.83) return changeColumn({ random, column, columns, clues, range: this.rangeOf(column) });
    const { values } = columnOf(column.field, format, readRound(format, mate));
    const shared = Math.min(values.length, column.values.length);
    for (let place = random.int(0, Math.max(0, shared - 1)); place < shared; place++)
      column.values[place] = values[place];
    column.write();
    return "cross";
  }

  /** A small input stays small, and its places stay near those that it has. */
  private rangeOf(column: Column): Interval {
    if (!hasNumbers(column)) return { low: 0, high: 0 };
    const { low, high } = column.field.hull;
    const { isSize, isIndex } = this.outline.choices[column.field.slot];
    const values: Int[] = column.values;
    const near = add(values.reduce(greater), isSize ? 4 : 1);
    return { low, high: isSize || isIndex ? clampInt(near, low, high) : high };
  }

  /** Says whether there were rows to change. */
  private changeRows(random: Random, round: Round): boolean {
    const { root } = this.outline.format;
    const tables = itemsIn(root)
      .flatMap((item) => (item.kind === "repeat" ? cellsOf(item, root, round) : []))
      .map((cell) => roundsOf(valueIn(cell)))
      .filter(({ length }) => length > 1);
    if (tables.length === 0) return false;
    const rows = random.pick(tables);
    const [from, to] = [random.int(0, rows.length - 1), random.int(0, rows.length - 1)];
    const ways = [
      () => rows.splice(to, 0, ...rows.splice(from, 1)),
      () => rows.splice(to, 1, copyRound(rows[from])),
      () => rows.splice(0, rows.length, ...random.shuffle(rows)),
      () => rows.reverse(),
    ];
    random.pick(ways)();
    return true;
  }
}
