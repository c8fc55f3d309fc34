import { add, compareInts, greater, type Int, lesser, subtract } from "../../validators/format/integers.js";
import type { Interval, NumberField } from "../../validators/format/model.js";
import { isAllowed } from "../../validators/format/value-reader.js";
import type { Random } from "../random.js";

/** The first value that a field allows, going from `start` in steps of 1 or -1. There must be one. */
function allowedFrom({ only }: NumberField, start: Int, step: 1 | -1): Int {
  let value = only === "prime" && step > 0 ? greater(start, 2) : start;
  while (only && !isAllowed(only, value)) value = add(value, step);
  return value;
}

/** Moves rising values as little as it takes to set them `gap` apart within the range. False if there is no room. */
function spread(field: NumberField, rising: Int[], gap: number, { low, high }: Interval): boolean {
  for (let place = 0; place < rising.length; place++) {
    const least = place > 0 ? add(rising[place - 1], gap) : low;
    rising[place] = allowedFrom(field, greater(rising[place], least), 1);
  }
  for (let place = rising.length - 1, most = high; place >= 0 && rising[place] > most; place--) {
    if (field.only === "prime" && most < 2) return false;
    rising[place] = allowedFrom(field, lesser(rising[place], most), -1);
    most = subtract(rising[place], gap);
  }
  return rising.length === 0 || rising[0] >= low;
}

/** Makes drawn values keep a field's order, and keeps what it can of their shape. Undefined if the range is too narrow. */
export function putInOrder(
  random: Random,
  field: NumberField,
  drawn: readonly Int[],
  range: Interval,
): Int[] | undefined {
  const { order } = field;
  const places = order === "distinct" ? random.shuffle([...drawn.keys()]) : [...drawn.keys()];
  places.sort((a, b) => compareInts(drawn[a], drawn[b]));
  const rising = places.map((place) => drawn[place]);
  if (!spread(field, rising, order === "sorted" || order === "falling" ? 0 : 1, range)) return undefined;
  if (order !== "distinct") return order === "sorted" || order === "increasing" ? rising : rising.reverse();
  const values = [...drawn];
  for (const [rank, place] of places.entries()) values[place] = rising[rank];
  return values;
}
