import { isPrime } from "../primes.js";

/** Below 2 if there is none. */
export function primeUpTo(most: number): number {
  let prime = most;
  while (prime > 2 && !isPrime(prime)) prime--;
  return prime;
}

/** How many noncollinear points a conic gives in a square with `width` values each way. The true greatest number is not known. */
export const mostOnConic = (width: number): number =>
  Math.max(primeUpTo(width), 3 * (primeUpTo(Math.floor(width / 2)) - 1));
