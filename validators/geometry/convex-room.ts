// How many corners a strictly convex polygon can have in a square. Its sides have different directions, and their lengths, taken
// as |x| + |y|, add up to at most four times the square's span. So it has no more sides than the shortest that fit this sum.

/** The directions whose shortest step has one length. */
export interface Layer {
  length: number;
  /** How many directions are shorter, and the sum of their lengths. */
  sidesBefore: number;
  perimeterBefore: number;
  sides: number;
}

/** Enough for 20 million corners. Past that, the bound is still true but is not tight. */
const MOST_LAYERS = 4096;
const LAYERS: Layer[] = [{ length: 1, sidesBefore: 0, perimeterBefore: 0, sides: 4 }];

function totient(value: number): number {
  let [count, rest] = [value, value];
  for (let factor = 2; factor * factor <= rest; factor++) {
    if (rest % factor === 0) count -= count / factor;
    while (rest % factor === 0) rest /= factor;
  }
  return rest > 1 ? count - count / rest : count;
}

export function layerOf(length: number): Layer {
  while (LAYERS.length < length) {
    const last = LAYERS[LAYERS.length - 1];
    LAYERS.push({
      length: last.length + 1,
      sidesBefore: last.sidesBefore + last.sides,
      perimeterBefore: last.perimeterBefore + last.sides * last.length,
      sides: 4 * totient(last.length + 1),
    });
  }
  return LAYERS[length - 1];
}

/** The layer that the shortest `sides` directions end in. */
export function lastLayer(sides: number): Layer {
  let length = 1;
  while (length < MOST_LAYERS && layerOf(length + 1).sidesBefore < sides) length++;
  return layerOf(length);
}

/** No polygon of so many corners fits a smaller span. For a multiple of four, one always fits this. */
export function leastConvexSpan(corners: number): number {
  const { length, sidesBefore, perimeterBefore, sides } = lastLayer(corners);
  const taken = corners - sidesBefore;
  // Steps of an even length have two odd coordinates, so an odd number of them cannot close without a longer step.
  const staysOpen = length % 2 === 0 && taken % 2 === 1;
  // One step and its opposite, taken or left out, make width and height differ unless they are diagonal.
  const isOblong = length > 2 && (taken === 2 || taken === sides - 2);
  return Math.ceil((perimeterBefore + taken * length + Number(staysOpen || isOblong)) / 4);
}

/** The most corners, up to `limit`, that a span may have room for. */
export function mostConvexCorners(span: number, limit: number): number {
  let [fitting, tooMany] = [0, limit + 1];
  while (tooMany - fitting > 1) {
    const middle = Math.floor((fitting + tooMany) / 2);
    if (leastConvexSpan(middle) <= span) fitting = middle;
    else tooMany = middle;
  }
  return fitting;
}
