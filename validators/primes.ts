/** With these as bases, the test of Miller and Rabin is exact below 3 · 10²³. */
const WITNESSES = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
/** These are enough below 2³². */
const SMALL_WITNESSES = [2, 7, 61];

function powerModulo(base: bigint, exponent: bigint, modulus: bigint): bigint {
  let result = 1n;
  for (let square = base, bits = exponent; bits > 0n; bits >>= 1n, square = (square * square) % modulus) {
    if (bits & 1n) result = (result * square) % modulus;
  }
  return result;
}

/** Whether an odd number above the base passes one round of that test. */
export function isStrongProbablePrime(value: bigint, base: bigint): boolean {
  let odd = value - 1n;
  while ((odd & 1n) === 0n) odd >>= 1n;
  let residue = powerModulo(base, odd, value);
  if (residue === 1n) return true;
  for (; odd < value - 1n; odd <<= 1n, residue = (residue * residue) % value) {
    if (residue === value - 1n) return true;
  }
  return false;
}

/** The same below 2³², many times faster. Each product is made in two halves, so that it stays exact. */
function isSmallProbablePrime(value: number, base: number): boolean {
  const times = (a: number, b: number): number =>
    (((a * (b >>> 16)) % value) * 65536 + a * (b & 65535)) % value;
  let odd = value - 1;
  while (odd % 2 === 0) odd /= 2;
  let residue = 1;
  for (let square = base, bits = odd; bits > 0; bits >>>= 1, square = times(square, square)) {
    if (bits & 1) residue = times(residue, square);
  }
  if (residue === 1) return true;
  for (; odd < value - 1; odd *= 2, residue = times(residue, residue)) if (residue === value - 1) return true;
  return false;
}

/** Exact for every 64-bit integer. */
export function isPrime(value: number | bigint): boolean {
  if (value < 2) return false;
  if (value < 2 ** 32) {
    const small = Number(value);
    const divisor = WITNESSES.find((each) => small % each === 0);
    if (divisor !== undefined) return divisor === small;
    return small < 41 * 41 || SMALL_WITNESSES.every((base) => isSmallProbablePrime(small, base));
  }
  const large = BigInt(value);
  if (WITNESSES.some((divisor) => large % BigInt(divisor) === 0n)) return false;
  return WITNESSES.every((base) => isStrongProbablePrime(large, BigInt(base)));
}
