import { add, clampInt, type Int, subtract } from "../../validators/format/integers.js";
import type { Field, Format } from "../../validators/format/model.js";
import { readInput } from "../../validators/format/read.js";
import type { Single } from "../../validators/format/rounds.js";
import type { Random } from "../random.js";
import { anyMagnitude, between } from "./ranges.js";
import { cellsOf, mapSingles, singlesIn } from "./shrink/cells.js";
import { valueFields } from "./shrink/dimensions.js";
import { printMended } from "./shrink/mend.js";

const MOST_TRIES = 10;

function changed(random: Random, field: Field, value: Single, others: readonly Single[]): Single {
  if (field.kind === "word") return random.pick(field.words);
  if (field.kind === "text") {
    const [text, letters] = [String(value), field.alphabet ?? "ab"];
    const place = random.int(0, Math.max(0, text.length - 1));
    return text === ""
      ? text
      : text.slice(0, place) + letters[random.int(0, letters.length - 1)] + text.slice(place + 1);
  }
  const { low, high } = field.hull;
  const nudged = (from: Single): Int =>
    (random.chance(0.5) ? add : subtract)(from as Int, anyMagnitude(random, subtract(high, low)));
  const ways = [
    () => between(random, low, high),
    () => nudged(value),
    () => nudged(random.pick(others)),
    () => random.pick(others) as Int,
    () => random.pick([low, high]),
  ];
  return clampInt(random.pick(ways)(), low, high);
}

/** A valid input that differs from this one in one value, or in a few of one field. Undefined if none turns up. */
export function mutateValues(random: Random, format: Format, input: string): string | undefined {
  const { root } = format;
  const encoder = new TextEncoder();
  const fields = valueFields(root, [root]);
  for (let tries = 0; tries < MOST_TRIES && fields.length > 0; tries++) {
    const { round } = readInput(format, encoder.encode(input), { keepsValues: true });
    const field = random.pick(fields);
    const cells = cellsOf(field, root, round);
    const singles = singlesIn(cells);
    if (singles.length === 0) continue;
    const places = Array.from({ length: random.logInt(1, 1 + (singles.length >> 2)) }, () =>
      random.int(0, singles.length - 1),
    );
    const isSwap = places.length === 2 || (field.order === "distinct" && places.length > 1);
    mapSingles(cells, (single, at) => {
      const turn = places.indexOf(at);
      if (turn < 0) return single;
      return isSwap ? singles[places[(turn + 1) % places.length]] : changed(random, field, single, singles);
    });
    const text = printMended(format, round);
    if (text !== undefined && text !== input && !readInput(format, encoder.encode(text)).fault) return text;
  }
  return undefined;
}
