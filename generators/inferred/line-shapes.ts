// What the lines at one place in the samples have in common, written as lines of a format.
import { indented } from "../../validators/format/source-text.js";
import { quoteWord } from "./bounds-text.js";
import { areFew, type Count } from "./counts.js";
import { ANY_COUNT, INTEGER } from "./proposals.js";

export const LAYOUT_NAME = /v[\d_]+/g;
export const ANY_TOKEN = "string(1..1e9)";
const MOST_FIELDS = 8;
const MOST_FIELDS_BY_CHANCE = 3;
const MOST_TAGS = 8;

/** The tokens of a line of the sample with this index, at this place in its block. */
export interface SeenLine {
  sample: number;
  place: number;
  tokens: string[];
}

/** So many single tokens, and then perhaps an array. Its length is an expression, or is in the field `counter`. */
export interface LineShape {
  fields: number;
  length?: string;
  counter?: number;
}

/** `mayBeUncounted` allows an array that goes on to the end of its line. */
export function findShape(
  seen: readonly SeenLine[],
  counts: readonly Count<number>[],
  mayBeUncounted = false,
): LineShape | undefined {
  const width = seen[0].tokens.length;
  const isEven = seen.every(({ tokens }) => tokens.length === width);
  for (const fields of isEven ? [0] : [0, 1, 2]) {
    const count = counts.find(({ of }) =>
      seen.every(({ sample, tokens }) => of(sample) === tokens.length - fields),
    );
    if (count) return { fields, length: count.text };
  }
  for (let fields = 1; fields <= 3 && (!isEven || width > 5); fields++) {
    const counter = [0, 1, 2].find(
      (field) =>
        field < fields && seen.every(({ tokens }) => tokens[field] === String(tokens.length - fields)),
    );
    if (counter !== undefined) return { fields, counter };
  }
  if (isEven && width <= MOST_FIELDS) return { fields: width };
  if (mayBeUncounted) return { fields: 0, length: ANY_COUNT };
  return isEven ? { fields: 0, length: String(width) } : undefined;
}

/** The names are `prefix` and a number. */
export function printShape({ fields, length, counter }: LineShape, prefix: string, tag?: string): string {
  const printed = Array.from({ length: fields }, (_, field) => {
    if (field === 0 && tag !== undefined) return quoteWord(tag);
    return `${prefix}${field}: ${field === counter ? ANY_COUNT : ANY_TOKEN}`;
  });
  const count = counter === undefined ? length : `${prefix}${counter}`;
  if (count) printed.push(`${prefix}${fields}[${count}]: ${ANY_TOKEN}`);
  return printed.join(", ") || "blank";
}

const areFromFewSamples = (seen: readonly SeenLine[]): boolean =>
  areFew([...new Set(seen.map(({ sample }) => sample))]);

/** Whether the first token says what the rest are, as in queries. */
function areTagged(
  seen: readonly SeenLine[],
  tags: readonly string[],
  counts: readonly Count<number>[],
  isEven: boolean,
): boolean {
  if (seen.some(({ tokens }) => tokens.length < (isEven ? 2 : 1))) return false;
  const areWords = tags.every((tag) => /^[a-z?+-]+$/i.test(tag));
  const isEvident =
    areFromFewSamples(seen) &&
    (isEven ? areWords && seen.length > tags.length : areWords || tags.every((tag) => /^[0-5]$/.test(tag)));
  const mayBeIndex = ({ of }: Count<number>): boolean =>
    seen.every(({ sample, tokens }) => Number(tokens[0]) <= of(sample)) &&
    seen.some(({ sample, tokens }) => Number(tokens[0]) === of(sample));
  return (seen.length >= 4 * tags.length || isEvident) && !(isEven && counts.some(mayBeIndex));
}

/** A `choose` with a line for each tag, if the lines have tags. */
function findChoice(
  seen: readonly SeenLine[],
  counts: readonly Count<number>[],
  isEven: boolean,
  prefix: string,
): string[] | undefined {
  const tags = new Set<string>();
  if (seen.some(({ tokens }) => tags.add(tokens[0]).size > MOST_TAGS)) return undefined;
  if (tags.size < 2 || !areTagged(seen, [...tags], counts, isEven)) return undefined;
  const branches: string[] = [];
  for (const tag of [...tags].sort()) {
    const shape = findShape(
      seen.filter(({ tokens }) => tokens[0] === tag),
      [],
    );
    if (!shape || shape.fields === 0 || shape.counter === 0) return undefined;
    branches.push(printShape(shape, `${prefix}${branches.length}_`, tag));
  }
  return ["choose:", ...indented(branches)];
}

/** The body of a repeat that takes these lines. */
export function findBody(
  seen: readonly SeenLine[],
  counts: readonly Count<number>[],
  prefix: string,
  isCounted: boolean,
): string[] | undefined {
  if (seen.length === 0) return undefined;
  // In a few small samples, the two or three fields of an edge or a query equal some count by chance.
  const widths = seen[0].tokens.length <= MOST_FIELDS_BY_CHANCE && areFromFewSamples(seen) ? [] : counts;
  const isTriangle = seen.every(({ tokens, place }) => tokens.length === place + 1);
  const shape = findShape(seen, widths) ?? (isTriangle ? { fields: 0, length: "i" } : undefined);
  const hasArray = shape?.length !== undefined || shape?.counter !== undefined;
  // Lines that nothing counts could hide any format, so they must be all alike, or begin with a word.
  const mayBeTagged =
    !hasArray && (isCounted || shape || seen.every(({ tokens }) => !INTEGER.test(tokens[0])));
  const choice = mayBeTagged && findChoice(seen, counts, shape !== undefined, prefix);
  return choice || (shape && [printShape(shape, prefix)]);
}
