// Steps that leave an input its size, and make its values plainer. Each gives a change to all the values of one field.
import {
  absolute,
  add,
  clampInt,
  compareInts,
  type Int,
  lesser,
  multiply,
  power,
  remainder,
  subtract,
  toInt,
} from "../../../validators/format/integers.js";
import type { Field, NumberField, TextField } from "../../../validators/format/model.js";
import type { Single } from "../../../validators/format/rounds.js";
import { isAllowed } from "../../../validators/format/value-reader.js";
import { withoutStretches } from "../../shrink-steps.js";

export type Change = (single: Single, at: number) => Single;

/** Up to this many values or characters, each is tried by itself. */
export const MOST_FOR_SINGLES = 150;

const replacing =
  (place: number, replacement: Single): Change =>
  (single, at) =>
    at === place ? replacement : single;

/** Rounds towards zero, so that it shrinks a distance of either sign. */
const shareOf = (distance: Int, parts: number, whole: number): Int =>
  toInt((BigInt(distance) * BigInt(parts)) / BigInt(whole));

function* lowerNumbers({ hull, places, only }: NumberField, values: readonly Int[]): Generator<Change> {
  const goal = clampInt(0, hull.low, hull.high);
  const unit = power(10, places);
  const fromGoal = (distance: Int): Int => {
    let value = add(goal, distance);
    while (only && value < hull.high && !isAllowed(only, value)) value = add(value, 1);
    return value;
  };
  const ranks = new Map(
    [...new Set(values)]
      .filter((value) => value >= goal)
      .sort(compareInts)
      .map((value, rank) => [value, lesser(value, fromGoal(multiply(unit, only ? 2 * rank : rank)))]),
  );
  yield () => fromGoal(0);
  yield (value) => ranks.get(value as Int) ?? value;
  if (places > 0) yield (value) => subtract(value as Int, remainder(value as Int, unit));
  yield (value) => fromGoal(shareOf(subtract(value as Int, goal), 1, 2));
  for (const [place, value] of values.length <= MOST_FOR_SINGLES ? values.entries() : []) {
    const distance = subtract(value, goal);
    const nextDown =
      absolute(distance) < 128 ? subtract(distance, distance > 0 ? 1 : -1) : shareOf(distance, 63, 64);
    const distances = [
      0,
      distance > 0 ? unit : multiply(unit, -1),
      shareOf(distance, 1, 100),
      shareOf(distance, 1, 2),
      shareOf(distance, 7, 8),
      nextDown,
    ];
    for (const lower of new Set(
      distances.filter((each) => absolute(each) < absolute(distance)).map(fromGoal),
    )) {
      yield replacing(place, lower);
      // Equal values may have to stay equal.
      if (values.indexOf(value) === place && values.lastIndexOf(value) > place)
        yield (each) => (each === value ? lower : each);
    }
  }
}

/** Towards an empty cell, or the first letter. */
function* plainerTexts(
  { alphabet = "", array, length }: TextField,
  texts: readonly string[],
): Generator<Change> {
  const all = texts.join("");
  for (const [place, text] of array && !length.isStated && texts.length <= MOST_FOR_SINGLES
    ? texts.entries()
    : []) {
    for (const letters of withoutStretches([...text], 1)) yield replacing(place, letters.join(""));
  }
  const plainest = alphabet.includes(".") ? "." : [...alphabet].sort().find((letter) => letter !== " ");
  for (const [place, text] of plainest && all.length <= MOST_FOR_SINGLES ? texts.entries() : []) {
    for (let at = 0; at < text.length; at++)
      if (text[at] !== plainest) yield replacing(place, text.slice(0, at) + plainest + text.slice(at + 1));
  }
}

export function* plainerValues(field: Field, singles: readonly Single[]): Generator<Change> {
  if (field.kind === "number") yield* lowerNumbers(field, singles as Int[]);
  else if (field.kind === "text") yield* plainerTexts(field, singles as string[]);
  else if (singles.length <= MOST_FOR_SINGLES)
    for (const [place, word] of singles.entries())
      if (word !== field.words[0]) yield replacing(place, field.words[0]);
}
