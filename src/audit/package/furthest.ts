// Finds a bound by asking, in few questions where it is a round number.

/** Past any 64-bit integer. */
const ENDLESS = 10n ** 20n;

type Takes = (value: bigint) => Promise<boolean>;

/** The last multiple of `unit` from `taken` on that is taken, where `refused` is not. */
async function bisect(takes: Takes, taken: bigint, refused: bigint, unit = 1n): Promise<bigint> {
  let [low, high] = [taken / unit, refused / unit];
  let best = taken;
  while (high - low > 1n) {
    const middle = (low + high) / 2n;
    if (await takes(middle * unit)) [low, best] = [middle, middle * unit];
    else high = middle;
  }
  return best;
}

/** The greatest value that is taken, given that `from` is. Undefined if there is no end to them. It stops at `digits` leading digits. */
export async function furthest(
  takes: Takes,
  from: bigint,
  digits = Number.POSITIVE_INFINITY,
): Promise<bigint | undefined> {
  if (from < 0n) {
    if (await takes(0n)) return furthest(takes, 0n, digits);
    for (const usual of [-1n, -2n]) if (usual <= from || (await takes(usual))) return usual;
    return bisect(takes, from, -2n);
  }
  let [best, unit] = [from, 10n ** BigInt(from === 0n ? 0 : String(from).length)];
  for (; await takes(unit); unit *= 10n) {
    if (unit >= ENDLESS) return undefined;
    best = unit;
  }
  for (let found = 0; unit > 1n && found < digits && (await takes(best + 1n)); found++) {
    best = await bisect(takes, best, (best / unit + 1n) * unit, unit / 10n);
    unit /= 10n;
  }
  return best;
}
