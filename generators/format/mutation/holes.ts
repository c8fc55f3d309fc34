import { type Int, printScaled } from "../../../validators/format/integers.js";
import type { Interval, NumberField } from "../../../validators/format/model.js";
import { printInput, type Round, type Single } from "../../../validators/format/rounds.js";
import type { Random } from "../../random.js";
import type { Outline } from "../outline.js";
import { type Cell, cellsOf, mapSingles, singlesIn } from "../shrink/cells.js";
import { freeFields } from "./columns.js";
import { knowing, scalarsOf } from "./scalars.js";

const MARK = "\0";

/** One number of an input, which can be given many values for the cost of printing the input once. */
export interface Hole extends Interval {
  name: string;
  value: Int;
  /** The input may be invalid with it. */
  fill(value: Int): string;
}

/** Each lone number that counts nothing. With `random`, also one number of each array or column. */
export function holesIn(outline: Outline, round: Round, hasCases: boolean, random?: Random): Hole[] {
  const { format } = outline;
  const scalars = scalarsOf(outline, round, hasCases);
  const holeAt = (field: NumberField, cells: Cell[], place: number): Hole => {
    const value = singlesIn(cells)[place] as Int;
    const put = (single: Single) => mapSingles(cells, (old, at) => (at === place ? single : old));
    const printAround = (): string[] => {
      put(MARK);
      const text = printInput(format, round);
      put(value);
      return text.split(MARK);
    };
    let around: string[] | undefined;
    const earlier = scalars.filter((scalar) => scalar.field.slot < field.slot);
    return {
      name: field.name,
      value,
      ...knowing(outline, earlier).rangeOf(field),
      fill(filling) {
        around ??= printAround();
        return around.join(printScaled(filling, field.places));
      },
    };
  };
  return freeFields(format).flatMap((field) => {
    const isLone = scalars.some((scalar) => scalar.field === field);
    if (field.kind !== "number" || field.role || !(isLone || random)) return [];
    const cells = cellsOf(field, format.root, round);
    const { length } = singlesIn(cells);
    return length === 0 ? [] : holeAt(field, cells, random?.int(0, length - 1) ?? 0);
  });
}
