// Takes an input's values to their bounds together, so that what held between them may still hold.
import {
  absolute,
  add,
  divide,
  greater,
  type Int,
  lesser,
  multiply,
  squareRoot,
  subtract,
} from "../../../validators/format/integers.js";
import type { Field } from "../../../validators/format/model.js";
import type { Round } from "../../../validators/format/rounds.js";
import type { Random } from "../../random.js";
import type { Outline } from "../outline.js";
import { type Column, columnOf, freeFields, hasNumbers, type NumberColumn } from "./columns.js";

export interface Scaling {
  way: "multiply" | "raise" | "lower";
  /** A `total` stands for a sum or a product of the others: it moves once for each value, or by the factor's square. */
  fields: ReadonlyMap<Field, "plain" | "total">;
  /** How much of the room it takes, in sixteenths. Values just at a bound are often round, and hide a rounding. */
  sixteenths: number;
}

/** Undefined for a format that has only sizes, places and words. */
export function someScaling(random: Random, { format, choices }: Outline): Scaling | undefined {
  const all = freeFields(format).filter(
    (field) =>
      field.kind === "number" && !field.role && !choices[field.slot].isSize && !choices[field.slot].isIndex,
  );
  if (all.length === 0) return undefined;
  const sure = random.pick(all);
  const share = random.pick([1, 1, 0.5, 0]);
  const chosen = all.filter((field) => field === sure || random.chance(share));
  return {
    way: random.pick(["multiply", "multiply", "multiply", "raise", "raise", "lower"]),
    fields: new Map(chosen.map((field) => [field, !field.array && random.chance(0.2) ? "total" : "plain"])),
    sixteenths: random.pick([16, 16, random.int(9, 15)]),
  };
}

function roomOf({ field: { hull }, values }: NumberColumn, way: Scaling["way"]): Int {
  const [least, most] = [(values as Int[]).reduce(lesser), (values as Int[]).reduce(greater)];
  if (way !== "multiply") return way === "raise" ? subtract(hull.high, most) : subtract(least, hull.low);
  const upwards = divide(hull.high, greater(1, most));
  return least < 0 ? lesser(greater(1, absolute(upwards)), divide(hull.low, least)) : upwards;
}

/** Changes the round in place. It may then be invalid. */
export function scale({ format }: Outline, round: Round, { way, fields, sixteenths }: Scaling): void {
  const columns = [...fields.keys()]
    .map((field) => columnOf(field, format, round))
    .filter(hasNumbers)
    .filter(({ values }) => values.length > 0);
  if (columns.length === 0) return;
  const count = Math.max(...columns.map(({ values }) => values.length));
  const isTotal = ({ field, values }: Column): boolean =>
    fields.get(field) === "total" && values.length === 1;
  const rooms = columns.map((column) => {
    const room = greater(0, roomOf(column, way));
    return !isTotal(column) ? room : way === "multiply" ? squareRoot(room) : divide(room, count);
  });
  const amount = divide(multiply(rooms.reduce(lesser), sixteenths), 16);
  if (amount === 0) return;
  for (const column of columns) {
    const own = isTotal(column) ? multiply(amount, way === "multiply" ? amount : count) : amount;
    const move = { multiply, raise: add, lower: subtract }[way];
    for (const [place, value] of column.values.entries()) column.values[place] = move(value as Int, own);
    column.write();
  }
}
