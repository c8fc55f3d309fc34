const BITS = 2 ** 25;
const MOST_HELD = 1_000_000;
const PLACES = [0, 8, 16, 24, 32, 40];

const bitsOf = (hash: string): number[] =>
  PLACES.map((place) => Number.parseInt(hash.slice(place, place + 7), 16) % BITS);

/**
 * A set of hashes in a fixed 4 MiB: a Bloom filter. It takes a new hash for a known one less than once in 10⁸ times while it
 * holds 200,000, and once in 50,000 times when it is full. It then forgets them all.
 */
export class HashFilter {
  private readonly bytes = new Uint8Array(BITS / 8);
  private added = 0;

  has(hash: string): boolean {
    return bitsOf(hash).every((bit) => this.bytes[bit >> 3] & (1 << (bit & 7)));
  }

  /** Says whether it was new. */
  add(hash: string): boolean {
    if (this.has(hash)) return false;
    if (++this.added % MOST_HELD === 0) this.bytes.fill(0);
    for (const bit of bitsOf(hash)) this.bytes[bit >> 3] |= 1 << (bit & 7);
    return true;
  }
}
