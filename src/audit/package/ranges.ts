// Finds and rewrites the ranges in the text of an inferred format.

export type End = "low" | "high";

/** Each end is a number or an expression. */
export interface Range extends Record<End, string> {
  start: number;
  end: number;
  /** Its values must differ, so it cannot be narrowed to one. */
  isDistinct: boolean;
}

const TERM = String.raw`(?:min\([^()]*\)|-?\w+(?:[-+*]\w+)*)`;
/** Quoted words and the bounds of reals are matched only to be passed over. */
const RANGE = new RegExp(String.raw`"(?:[^"\\]|\\.)*"|real\([^()]*\)|(${TERM})\.\.(${TERM})`, "g");

export const rangesIn = (text: string): Range[] =>
  [...text.matchAll(RANGE)].flatMap(({ 0: whole, 1: low, 2: high, index: start }) => {
    const end = start + whole.length;
    return low
      ? [{ low, high, start, end, isDistinct: /^ (distinct|increasing)/.test(text.slice(end)) }]
      : [];
  });

export function withRange(text: string, place: number, ends: Partial<Record<End, string | bigint>>): string {
  const range = rangesIn(text)[place];
  return `${text.slice(0, range.start)}${ends.low ?? range.low}..${ends.high ?? range.high}${text.slice(range.end)}`;
}

export const numberIn = (end: string): bigint | undefined => (/^-?\d+$/.test(end) ? BigInt(end) : undefined);

/** The name of the lone integer that has this range, if there is one. */
export const nameOf = (text: string, { start }: Range): string | undefined =>
  /(\w+): $/.exec(text.slice(0, start))?.[1];
