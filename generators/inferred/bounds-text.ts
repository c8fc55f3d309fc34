// How the bounds and alphabets that samples suggest are written in a format.
import { greater, type Int } from "../../validators/format/integers.js";

const LEAST_ROUNDED = 10n;
/** So many different letters suggest that all may occur. */
const LETTERS_FOR_ALL = 6;

export const quoteWord = (word: string): string => `"${word.replace(/["\\]/g, "\\$&")}"`;

export const isPlainWord = (word: string): boolean => /^[!-~]+$/.test(word);

/** As in 2e5. */
export const printBound = (value: Int): string =>
  String(value).replace(/^(-?\d{1,2}?)(0{4,})$/, (_, start, zeros) => `${start}e${zeros.length}`);

/** The next of 10, 20, 50, 100 and so on. */
export function roundUp(value: Int): bigint {
  for (let scale = LEAST_ROUNDED; ; scale *= 10n) {
    const rounded = [scale, 2n * scale, 5n * scale].find((each) => each >= value);
    if (rounded !== undefined) return rounded;
  }
}

/** The range that a statement would give for these values. `count` of them in a narrow range have shown all of it. */
export function widenRange(range: readonly Int[], count: number): bigint[] {
  const [least, most] = range.map(BigInt);
  if (most - least < 10n && BigInt(count) >= 3n * (most - least + 1n)) return [least, most];
  const high = roundUp(greater(most, -least));
  return [least < -1n ? -high : least < 1n ? least : 1n, most < 0n ? -1n : high];
}

export const printRange = ([low, high]: readonly Int[]): string =>
  BigInt(low) === BigInt(high) ? printBound(low) : `${printBound(low)}..${printBound(high)}`;

export const charactersOf = (texts: readonly string[]): string[] => [...new Set(texts.join(""))].sort();

/** Undefined where only a string without an alphabet takes them all. */
export function printAlphabet(texts: readonly string[], isWidened: boolean): string | undefined {
  let characters = charactersOf(texts).join("");
  if (!isPlainWord(characters)) return undefined;
  const hasDash = characters.includes("-");
  characters = characters.replace("-", "").replace(/[a-z]+|[A-Z]+|\d+/g, (run) => {
    if (isWidened && run.length >= LETTERS_FOR_ALL)
      return /\d/.test(run) ? "0-9" : /[a-z]/.test(run) ? "a-z" : "A-Z";
    const isUnbroken = run.charCodeAt(run.length - 1) - run.charCodeAt(0) === run.length - 1;
    return isUnbroken && run.length > 3 ? `${run[0]}-${run[run.length - 1]}` : run;
  });
  return quoteWord(characters + (hasDash ? "-" : ""));
}
