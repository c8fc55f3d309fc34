// Steps that leave an input its size, and make its values plainer. Each gives a change to all the values of one field.
import {
  bitLength,
  clampInt,
  compareInts,
  type Int,
  lesser,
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

/** Every field has its steps of one stage tried before any has those of the next. */
export const STAGES = ["bold", "narrowing", "widening", "dropping"] as const;
type Stage = (typeof STAGES)[number];

/** The number nearest to 0 that a field's range has. */
const goalOf = ({ hull }: NumberField): bigint => BigInt(clampInt(0, hull.low, hull.high));

/**
 * Distances from the goal that are less than `distance`, of which `below` is the greatest that the field allows. A shrinker starts afresh
 * after each step, so the distance itself holds the state of a binary search: its trailing ones are the bits that are still open.
 */
function shorterDistances(stage: Stage, distance: bigint, below: bigint, unit: bigint): bigint[] {
  if (stage === "bold") return [0n, unit, distance / 100n, distance / 2n];
  const bits = Array.from({ length: bitLength(distance) }, (_, bit) => 1n << BigInt(bit)).reverse();
  // These keep the low bits, as a failure may need an even number.
  if (stage === "dropping") return [...bits.map((bit) => distance - bit), below];
  // The last step may have aimed anywhere above `below`, and have been moved up to a value that is allowed.
  const open = 1n << BigInt(bitLength((below + 1n) ^ (distance + 1n)) - 1);
  const aimed = ((distance + 1n) & -open) - 1n;
  const cleared = bits.filter((bit) => aimed & bit && (stage === "narrowing" ? bit < open : bit > open));
  return cleared.map((bit) => (aimed & -bit) - 1n);
}

function* lowerValues(stage: Stage, field: NumberField, value: Int): Generator<Int> {
  const goal = goalOf(field);
  const sign = value < goal ? -1n : 1n;
  const distance = sign * (BigInt(value) - goal);
  const valueAt = (each: bigint): Int => toInt(goal + sign * each);
  const isRefused = (each: bigint): boolean =>
    field.only !== undefined && !isAllowed(field.only, valueAt(each));
  let below = distance - 1n;
  while (below >= 0n && isRefused(below)) below--;
  if (below < 0n) return;
  for (let shorter of shorterDistances(stage, distance, below, 10n ** BigInt(field.places))) {
    if (shorter > below) continue;
    while (isRefused(shorter)) shorter++;
    yield valueAt(shorter);
  }
}

function* lowerTogether(field: NumberField, values: readonly Int[]): Generator<Change> {
  const { hull, places, only } = field;
  const [goal, unit] = [goalOf(field), 10n ** BigInt(places)];
  const fromGoal = (distance: bigint): Int => {
    let value = goal + distance;
    while (only && value < hull.high && !isAllowed(only, toInt(value))) value++;
    return toInt(value);
  };
  yield () => fromGoal(0n);
  const rising = [...new Set(values)].filter((value) => value >= goal).sort(compareInts);
  const ranks = new Map(
    rising.map((value, rank) => [value, fromGoal(unit * BigInt(only ? 2 * rank : rank))]),
  );
  yield (value) => lesser(value as Int, ranks.get(value as Int) ?? (value as Int));
  if (places > 0) yield (value) => toInt(BigInt(value) - (BigInt(value) % unit));
  yield (value) => fromGoal((BigInt(value) - goal) / 2n);
}

function* lowerNumbers(stage: Stage, field: NumberField, values: readonly Int[]): Generator<Change> {
  if (stage === "bold") yield* lowerTogether(field, values);
  if (values.length > MOST_FOR_SINGLES) return;
  for (const [place, value] of values.entries()) {
    for (const lower of lowerValues(stage, field, value)) {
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
  if (array && !length.isStated && texts.length <= MOST_FOR_SINGLES)
    for (const [place, text] of texts.entries())
      for (const letters of withoutStretches([...text], 1)) yield replacing(place, letters.join(""));
  const plainest = alphabet.includes(".") ? "." : [...alphabet].sort().find((letter) => letter !== " ");
  if (!plainest || texts.join("").length > MOST_FOR_SINGLES) return;
  for (const [place, text] of texts.entries())
    for (let at = 0; at < text.length; at++)
      if (text[at] !== plainest) yield replacing(place, text.slice(0, at) + plainest + text.slice(at + 1));
}

export function* plainerValues(stage: Stage, field: Field, singles: readonly Single[]): Generator<Change> {
  if (field.kind === "number") yield* lowerNumbers(stage, field, singles as Int[]);
  else if (stage !== "bold") return;
  else if (field.kind === "text") yield* plainerTexts(field, singles as string[]);
  else if (singles.length <= MOST_FOR_SINGLES)
    for (const [place, word] of singles.entries())
      if (word !== field.words[0]) yield replacing(place, field.words[0]);
}
