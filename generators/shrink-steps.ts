/** Stretches of a list to try dropping: halves first, single items last. */
export function* stretches(length: number): Generator<[from: number, to: number]> {
  for (let size = Math.ceil(length / 2); size > 0; size = size === 1 ? 0 : Math.ceil(size / 2)) {
    for (let from = 0; from < length; from += size) yield [from, Math.min(length, from + size)];
  }
}

export function* withoutStretches<Item>(items: readonly Item[], keepAtLeast: number): Generator<Item[]> {
  for (const [from, to] of stretches(items.length)) {
    if (items.length - (to - from) >= keepAtLeast) yield items.toSpliced(from, to - from);
  }
}

/** Values below `value` and at least `min`, the boldest first. */
export function* lowerValues(value: number, min: number): Generator<number> {
  for (let drop = value - min; drop > 0; drop = Math.floor(drop / 2)) yield value - drop;
}

/** Lists of positive numbers with all of them scaled down, which keeps their proportions. */
export function* scaledDown(values: readonly number[]): Generator<number[]> {
  const largest = Math.max(...values);
  for (let top = 1; top < largest; top = Math.ceil(top * 1.5)) {
    yield values.map((value) => Math.max(1, Math.round((value * top) / largest)));
  }
}

export function* withOneLowered(values: readonly number[], min: number): Generator<number[]> {
  for (const [index, value] of values.entries()) {
    for (const lower of lowerValues(value, min)) yield values.with(index, lower);
  }
}
