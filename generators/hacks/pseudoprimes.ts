import { squareRoot } from "../../validators/format/integers.js";
import { isPrime, isStrongProbablePrime } from "../../validators/primes.js";

/** The least composites that pass Miller–Rabin on the first 1, 2, 3… primes, and on some other well-known sets of bases. */
const KNOWN = [
  2047n,
  1373653n,
  9080191n,
  25326001n,
  3215031751n,
  4759123141n,
  1122004669633n,
  2152302898747n,
  3474749660383n,
  341550071728321n,
  3825123056546413051n,
];
const MOST_FACTORS_TRIED = 600_000;
const WANTED = 3;

/** Products p · (2p − 1) pass for about a quarter of all bases, which is the most that any composite does. */
function search(max: bigint, bases: readonly bigint[]): bigint[] {
  const found: bigint[] = [];
  const greatest = Math.min(2 ** 31, Number(squareRoot(max / 2n)));
  // Other factors make 2p − 1 a multiple of 3, or pass for fewer bases.
  const start = greatest - ((greatest + 5) % 12);
  for (
    let factor = start, tried = 0;
    factor > 3 && tried < MOST_FACTORS_TRIED && found.length < WANTED;
    factor -= 12, tried++
  ) {
    if (!isPrime(factor) || !isPrime(2 * factor - 1)) continue;
    const product = BigInt(factor) * BigInt(2 * factor - 1);
    if (passes(product, bases)) found.push(product);
  }
  return found;
}

const passes = (value: bigint, bases: readonly bigint[]): boolean =>
  bases.every((base) => base % value === 0n || isStrongProbablePrime(value, base % value));

/** Composites up to `max` that pass Miller–Rabin on each of these bases. It may find none for more than about six bases. */
export function strongPseudoprimes(
  max: bigint | number,
  bases: readonly (bigint | number)[] = [2],
): bigint[] {
  const [limit, witnesses] = [BigInt(max), bases.map(BigInt)];
  return [
    ...new Set([
      ...KNOWN.filter((value) => value <= limit && passes(value, witnesses)),
      ...search(limit, witnesses),
    ]),
  ];
}

/** Composites up to `max` that pass Fermat's test on every base that shares no factor with them. Their factors are as large as can be. */
export function carmichaelNumbers(max: bigint | number): bigint[] {
  const factorsOf = (k: number): number[] => [6 * k + 1, 12 * k + 1, 18 * k + 1];
  const productOf = (k: number): bigint =>
    factorsOf(k).reduce((product, factor) => product * BigInt(factor), 1n);
  let k = 0;
  for (let step = 1 << 20; step > 0; step >>= 1) if (productOf(k + step) <= max) k += step;
  const found: bigint[] = [];
  for (; k > 0 && found.length < WANTED; k--) if (factorsOf(k).every(isPrime)) found.push(productOf(k));
  return [...found, ...(max >= 561 ? [561n] : [])];
}

/** Those that fool the usual choices of bases, the hardest to expose first. */
export const usualPseudoprimes = (max: bigint): bigint[] => [
  ...KNOWN.filter((value) => value <= max).reverse(),
  ...carmichaelNumbers(max),
  ...search(max, [2n, 3n]),
];
