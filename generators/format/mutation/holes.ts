import { add, type Int, printScaled, subtract, toInt } from "../../../validators/format/integers.js";
import type { Interval, NumberField } from "../../../validators/format/model.js";
import { printInput, type Round, type Single } from "../../../validators/format/rounds.js";
import type { Random } from "../../random.js";
import type { Outline } from "../outline.js";
import { cellsOf, mapSingles, singlesIn } from "../shrink/cells.js";
import { freeFields } from "./columns.js";
import { knowing, scalarsOf } from "./scalars.js";
import { isSideOf, type Miss } from "./value-changes.js";

const MARK = "\0";

/** One number of an input, which can be given many values for the cost of printing the input once. */
export interface Hole extends Interval {
  name: string;
  value: Int;
  /** The input may be invalid with it. */
  fill(value: Int): string;
}

/** The numbers of one field, any of which can be made a hole. */
interface Holes {
  isLone: boolean;
  values: Int[];
  at(place: number): Hole;
}

function holesByField(outline: Outline, round: Round, hasCases: boolean): Holes[] {
  const { format } = outline;
  const scalars = scalarsOf(outline, round, hasCases);
  const holesOf = (field: NumberField): Holes => {
    const cells = cellsOf(field, format.root, round);
    const values = singlesIn(cells) as Int[];
    const earlier = scalars.filter((scalar) => scalar.field.slot < field.slot);
    const at = (place: number): Hole => {
      const put = (single: Single) => mapSingles(cells, (old, each) => (each === place ? single : old));
      let around: string[] | undefined;
      const fill = (value: Int): string => {
        if (!around) {
          put(MARK);
          around = printInput(format, round).split(MARK);
          put(values[place]);
        }
        return around.join(printScaled(value, field.places));
      };
      return { name: field.name, value: values[place], fill, ...knowing(outline, earlier).rangeOf(field) };
    };
    return { isLone: scalars.some((scalar) => scalar.field === field), values, at };
  };
  return freeFields(format)
    .flatMap((field) => (field.kind === "number" && !field.role ? holesOf(field) : []))
    .filter(({ values }) => values.length > 0);
}

/** Each lone number that counts nothing. With `random`, also one number of each array or column. */
export const holesIn = (outline: Outline, round: Round, hasCases: boolean, random?: Random): Hole[] =>
  holesByField(outline, round, hasCases)
    .filter(({ isLone }) => isLone || random)
    .map(({ values, at }) => at(random?.int(0, values.length - 1) ?? 0));

/** Inputs in which one number has moved by as much as a comparison missed. Those that move a compared number come first. */
export function* repairsOf(
  outline: Outline,
  round: Round,
  hasCases: boolean,
  misses: readonly Miss[],
): Generator<string> {
  const fields = holesByField(outline, round, hasCases);
  const compared = (values: Int[], miss: Miss): number => values.findIndex((value) => isSideOf(miss, value));
  for (const placeIn of [compared, (values: Int[]) => values.length - 1])
    for (const miss of misses)
      for (const { values, at } of fields) {
        const place = placeIn(values, miss);
        if (place < 0) continue;
        const { value, low, high, fill } = at(place);
        const moves = [add, subtract].map((move) => move(value, toInt(BigInt(miss.gap))));
        const landsOnSide = (moved: Int): number => Number(isSideOf(miss, moved));
        for (const moved of moves.sort((a, b) => landsOnSide(b) - landsOnSide(a)))
          if (moved >= low && moved <= high) yield fill(moved);
      }
}
