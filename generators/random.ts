import seedrandom from "seedrandom";

/** The only source of chance in a generator: one seed gives the same numbers on every machine. */
export interface Random {
  /** From 0 up to, but not including, 1. */
  float(): number;
  /** From `min` to `max`, both included. */
  int(min: number, max: number): number;
  /** Like `int`, with each order of magnitude as likely as the next; `min` is at least 1. */
  logInt(min: number, max: number): number;
  chance(probability: number): boolean;
  pick<Item>(items: readonly Item[]): Item;
  /** A shuffled copy. */
  shuffle<Item>(items: readonly Item[]): Item[];
}

export const createRandom = (seed: string): Random => drawingFrom(seedrandom.alea(seed).double);

/** A source that is seeded from another, and is several times quicker. It is the generator sfc32. */
export function quickRandom(seeding: Random): Random {
  const state = Int32Array.from({ length: 4 }, () => seeding.int(0, 2 ** 32 - 1));
  const next = (): number => {
    const result = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + result;
    return result;
  };
  return drawingFrom(() => ((next() >>> 5) * 2 ** 26 + (next() >>> 6)) / 2 ** 53);
}

function drawingFrom(float: () => number): Random {
  const int = (min: number, max: number): number => {
    if (!Number.isInteger(min) || !Number.isInteger(max) || min > max) {
      throw new RangeError(`no integer can be drawn from ${min} to ${max}`);
    }
    return min + Math.floor(float() * (max - min + 1));
  };
  return {
    float,
    int,
    logInt(min, max) {
      // Square roots are exact to the last bit on every engine; Math.pow and Math.exp are not.
      let value = min;
      let factor = (max + 1) / min;
      for (let bits = int(0, 2 ** 24 - 1); bits > 0; bits >>= 1) {
        factor = Math.sqrt(factor);
        if (bits & 1) value *= factor;
      }
      return Math.min(max, Math.floor(value));
    },
    chance: (probability) => float() < probability,
    pick: (items) => items[int(0, items.length - 1)],
    shuffle(items) {
      const shuffled = [...items];
      for (let last = shuffled.length - 1; last > 0; last--) {
        const other = int(0, last);
        [shuffled[last], shuffled[other]] = [shuffled[other], shuffled[last]];
      }
      return shuffled;
    },
  };
}

/** The same source, which also tells of a range that is too wide for its integers to be exact. */
export function watchingRange(random: Random, onInexact: (min: number, max: number) => void): Random {
  const watched =
    (draw: Random["int"]): Random["int"] =>
    (min, max) => {
      if (max - min > 2 ** 53 || Math.max(max, -min) > 2 ** 53) onInexact(min, max);
      return draw(min, max);
    };
  return { ...random, int: watched(random.int), logInt: watched(random.logInt) };
}
