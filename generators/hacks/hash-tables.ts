import { add, divide, type Int, multiply, remainder, subtract } from "../../validators/format/integers.js";
import { ImpossibleParameters } from "../family.js";

/** The bucket counts that a table of libstdc++ goes through as it grows, measured with GCC 12. */
export const GROWING_BUCKETS = [
  13, 29, 59, 127, 257, 541, 1109, 2357, 5087, 10273, 20753, 42043, 85229, 172933, 351061, 712697, 1447153,
  2938679, 5967347,
];

/** What `reserve` rounds up to, measured likewise. */
const RESERVED_BUCKETS = [
  1031, 1109, 1193, 1289, 1381, 1493, 1613, 1741, 1879, 2029, 2179, 2357, 2549, 2753, 2971, 3209, 3469, 3739,
  4027, 4349, 4703, 5087, 5503, 5953, 6427, 6949, 7517, 8123, 8783, 9497, 10273, 11113, 12011, 12983, 14033,
  15173, 16411, 17749, 19183, 20753, 22447, 24281, 26267, 28411, 30727, 33223, 35933, 38873, 42043, 45481,
  49201, 53201, 57557, 62233, 67307, 72817, 78779, 85229, 92203, 99733, 107897, 116731, 126271, 136607,
  147793, 159871, 172933, 187091, 202409, 218971, 236897, 256279, 277261, 299951, 324503, 351061, 379787,
  410857, 444487, 480881, 520241, 562841, 608903, 658753, 712697, 771049, 834181, 902483, 976369, 1056323,
  1142821, 1236397, 1337629, 1447153, 1565659, 1693859, 1832561, 1982627, 2144977, 2320627, 2510653, 2716249,
  2938679, 3179303, 3439651, 3721303, 4026031, 4355707, 4712381,
];

export const HASH_TABLES = ["libstdc++", "python-dict", "python-set", "java"] as const;
export type HashTable = (typeof HASH_TABLES)[number];

/** The first of the integers from `min` on that leave this remainder. */
const firstWithRemainder = (min: Int, rest: Int, divisor: Int): Int =>
  add(min, remainder(subtract(rest, min), divisor));

/** As many multiples as there are, up to `most`. A negative key is another number to a hash function, so none is. */
export function multiplesIn(step: Int, most: number, min: Int, max: Int): Int[] {
  const first = firstWithRemainder(min > 0 ? min : 0, 0, step);
  const count = Math.max(0, Math.min(most, Number(divide(subtract(max, first), step)) + 1));
  return Array.from({ length: count }, (_, place) => add(first, multiply(step, place)));
}

/** The rest are one key again and again, whose every lookup is as slow as can be. */
export const paddedWith = (keys: readonly Int[], slowest: Int, count: number): Int[] =>
  Array.from({ length: count }, (_, place) => keys[place] ?? slowest);

/** Other keys first make the table grow to the size at which the multiples share a bucket. */
function againstLibstdcxx(count: number, min: Int, max: Int, reserved?: number): Int[] {
  const distinct = Math.ceil(count / 2);
  const reservation =
    reserved === undefined ? undefined : RESERVED_BUCKETS.find((buckets) => buckets >= reserved);
  const plans = (reservation ? [reservation] : GROWING_BUCKETS).map((buckets, place, all) => {
    const needed = place > 0 ? all[place - 1] + 1 : 0;
    const chain = Math.min(buckets, distinct, Number(divide(subtract(max, min > 0 ? min : 0), buckets)));
    return { buckets, chain: needed > distinct ? 0 : chain, fillers: Math.max(0, needed - chain) };
  });
  const [{ buckets, chain, fillers }] = plans.sort((a, b) => b.chain - a.chain);
  const colliding = multiplesIn(buckets, Math.max(1, chain), min, max);
  const others: Int[] = [];
  for (let key = max; others.length < fillers && key >= min; key = subtract(key, 1))
    if (remainder(key, buckets) !== 0) others.push(key);
  // A rehash reverses a bucket, so which end is slowest depends on when the last one came. The middle is always slow.
  return paddedWith([...others, ...colliding], colliding[colliding.length >> 1] ?? min, count);
}

/** The slots that CPython looks in for a small integer key. A set also tries the nine after each. */
function* probesOf(key: number, size: number, isSet: boolean): Generator<number> {
  for (let slot = key % size, perturbation = key; ; slot = (5 * slot + 1 + perturbation) % size) {
    for (let step = 0; step <= (isSet && slot + 9 < size ? 9 : 0); step++) yield slot + step;
    perturbation = Math.floor(perturbation / 32);
  }
}

/** The sizes of a table, each with the most keys that it holds. */
function* pythonSizes(isSet: boolean): Generator<{ size: number; room: number }> {
  for (let size = 8; ; ) {
    const room = isSet ? Math.ceil((3 * (size - 1)) / 5) - 1 : Math.floor((2 * size) / 3);
    yield { size, room };
    const wanted = isSet ? (room + 1) * (room + 1 > 50_000 ? 2 : 4) + 1 : 3 * room;
    while (size < wanted) size *= 2;
  }
}

/** Fills every slot on the way of one key, each with a key whose own slot that is. */
function againstPython(count: number, min: Int, max: Int, isSet: boolean): Int[] {
  const target = Number(min > 0 ? min : 0);
  let chosen = { size: 8, room: 0 };
  for (const { size, room } of pythonSizes(isSet)) {
    if (chosen.room >= count / 2 || target + size > max) break;
    chosen = { size, room };
  }
  const keys = new Set<Int>();
  for (const slot of probesOf(target, chosen.size, isSet)) {
    if (keys.size >= Math.min(chosen.room - 1, Math.ceil(count / 2) + 1)) break;
    keys.add(firstWithRemainder(target + 1, slot, chosen.size));
  }
  return paddedWith([...keys], target, count);
}

/** A `Long` with equal halves hashes to 0. An `Integer` with equal halves at least lands in bucket 0. */
function againstJava(count: number, min: Int, max: Int): Int[] {
  const wide = multiplesIn(2 ** 32 + 1, count, min, max);
  const keys = wide.length >= Math.min(count, 1000) ? wide : multiplesIn(2 ** 16 + 1, count, min, max);
  return paddedWith(keys, keys.at(-1) ?? min, count);
}

export function keysAgainst(table: HashTable, count: number, min: Int, max: Int, reserved?: number): Int[] {
  if (!HASH_TABLES.includes(table))
    throw new ImpossibleParameters(
      `there are no keys for "${table}" (there are for: ${HASH_TABLES.join(", ")})`,
    );
  if (max < 0) return paddedWith([], max, count);
  if (table === "libstdc++") return againstLibstdcxx(count, min, max, reserved);
  return table === "java"
    ? againstJava(count, min, max)
    : againstPython(count, min, max, table === "python-set");
}

/** Integers that are slow to put in that hash table, in order. Some come more than once. `reserved` is what the program gave `reserve`. */
export function collidingKeys(
  table: HashTable,
  count: number,
  min: number,
  max: number,
  reserved?: number,
): number[] {
  return keysAgainst(table, count, min, Math.min(max, Number.MAX_SAFE_INTEGER), reserved).map(Number);
}
