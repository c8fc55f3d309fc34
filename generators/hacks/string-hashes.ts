import { ImpossibleParameters } from "../family.js";
import { createRandom } from "../random.js";

/** h = h · base + character, for each character in turn. With `isBackward`, the first character gets the lowest power. */
export interface PolynomialHash {
  base: bigint;
  modulus: bigint;
  isBackward?: boolean;
}

export type StringPair = [string, string];

/** Up to here, some million random strings hold a collision. */
const MOST_FOR_BIRTHDAY = 2n ** 37n;
const MOST_TREE_LEVELS = 14;
const LONGEST_PAIR = 1 << 22;

/** Two strings of 2^`order` letters. From order 10 they collide modulo 2⁶⁴ under every odd base, and from 7 modulo 2³². */
export function thueMorsePair(order: number, [a, b] = "ab"): StringPair {
  let pair: StringPair = [a, b];
  for (let step = 0; step < order; step++) pair = [pair[0] + pair[1], pair[1] + pair[0]];
  return pair;
}

/** What each of `count` blocks is multiplied by, from the first. */
function weightsOf(
  { base, modulus, isBackward }: PolynomialHash,
  blockLength: number,
  count: number,
): bigint[] {
  let step = 1n;
  for (let letter = 0; letter < blockLength; letter++) step = (step * base) % modulus;
  const weights = [1n];
  while (weights.length < count) weights.push((weights[weights.length - 1] * step) % modulus);
  return isBackward ? weights : weights.reverse();
}

/** Two lists of digits under `radix` whose weighted sums are equal. */
function byBirthday(hash: PolynomialHash, blockLength: number, radix: number): number[][] {
  let length = 1;
  for (let choices = BigInt(radix); choices < 8n * hash.modulus; choices *= BigInt(radix)) length++;
  const [weights, modulus] = [weightsOf(hash, blockLength, length).map(Number), Number(hash.modulus)];
  const random = createRandom("birthday");
  const seen = new Map<number, number>();
  const digitsOf = (code: number): number[] => {
    let rest = code;
    return weights.map(() => {
      const digit = rest % radix;
      rest = (rest - digit) / radix;
      return digit;
    });
  };
  const codes = weights.reduce((product) => product * radix, 1);
  for (;;) {
    const code = random.int(0, codes - 1);
    const value = digitsOf(code).reduce((sum, digit, place) => sum + digit * weights[place], 0) % modulus;
    const other = seen.get(value) ?? code;
    if (other !== code) return [code, other].map(digitsOf);
    seen.set(value, code);
  }
}

/** The same in binary. Sorted weights are subtracted in pairs, which leaves half as many and far smaller ones, until one is 0. */
function byTreeAttack(hash: PolynomialHash, blockLength: number): number[][] {
  for (let levels = 4; levels <= MOST_TREE_LEVELS; levels++) {
    const count = 1 << levels;
    let nodes = weightsOf(hash, blockLength, count).map((value, place) => ({
      value,
      plus: [place],
      minus: [] as number[],
    }));
    while (nodes.length > 0) {
      const sorted = nodes.sort((a, b) => (a.value < b.value ? -1 : a.value > b.value ? 1 : 0));
      if (sorted[0].value === 0n)
        return [sorted[0].plus, sorted[0].minus].map((places) => {
          const digits = new Array<number>(count).fill(0);
          for (const place of places) digits[place] = 1;
          return digits;
        });
      nodes = Array.from({ length: sorted.length >> 1 }, (_, pair) => {
        const [less, more] = [sorted[2 * pair], sorted[2 * pair + 1]];
        return {
          value: more.value - less.value,
          plus: [...more.plus, ...less.minus],
          minus: [...more.minus, ...less.plus],
        };
      });
    }
  }
  throw new ImpossibleParameters(`no collision was found modulo ${hash.modulus}`);
}

/** The letters at the start of an alphabet whose codes follow one another, as any way of numbering them keeps their steps. */
function consecutiveLetters(alphabet: string): string[] {
  const letters = [...alphabet].sort();
  const run = letters.filter((letter, place) => letter.charCodeAt(0) - letters[0].charCodeAt(0) === place);
  return run.length >= 2 ? run : letters.slice(0, 2);
}

/** Two different strings of one length that collide under each of these hashes. Each further hash makes them some tens of times longer. */
export function collidingStrings(
  hashes: readonly PolynomialHash[],
  alphabet = "abcdefghijklmnopqrstuvwxyz",
): StringPair {
  let blocks = consecutiveLetters(alphabet);
  if (blocks.length < 2 || hashes.some(({ base, modulus }) => base < 1n || modulus < 2n))
    throw new ImpossibleParameters(
      "a collision needs two letters, a base of at least 1 and a modulus of at least 2",
    );
  // Strings that are made of two colliding blocks collide too, so the next hash takes those as its letters.
  for (const hash of hashes) {
    const [{ length }, letters] = [blocks[0], blocks];
    const digits =
      hash.modulus <= MOST_FOR_BIRTHDAY
        ? byBirthday(hash, length, letters.length)
        : byTreeAttack(hash, length);
    if (digits[0].length * length > LONGEST_PAIR)
      throw new ImpossibleParameters("the colliding strings would be too long");
    blocks = digits.map((each) => each.map((digit) => letters[digit]).join(""));
  }
  return [blocks[0], blocks[1]];
}
