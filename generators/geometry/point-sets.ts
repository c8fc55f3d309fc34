// Points that are all different.
import { blankFigure, type Canvas, type Figure, figureOf, type Sketch } from "./figure.js";

export const leastSquareSpan = (count: number): number => Math.max(0, Math.ceil(Math.sqrt(count)) - 1);

/** How often a shape may propose a taken point before one is drawn from the whole square. */
const PROPOSALS = 8;

/** The square must have room for them. */
export function differentPoints(
  { random, count, span }: Canvas,
  propose?: (place: number) => number[],
): Figure {
  const figure = blankFigure(count);
  const { x, y } = figure;
  const shift = Math.clz32(count | 1) - 1;
  // A hash table of places, each plus one.
  const table = new Int32Array(1 << (32 - shift));
  const isNew = (place: number): boolean => {
    let slot =
      Math.imul(Math.imul(x[place] % 2147483647, 0x2c1b3c6d) ^ (y[place] % 2147483647), 0x9e3779b1) >>> shift;
    for (; table[slot] !== 0; slot = (slot + 1) % table.length)
      if (x[table[slot] - 1] === x[place] && y[table[slot] - 1] === y[place]) return false;
    table[slot] = place + 1;
    return true;
  };
  for (let place = 0; place < count; place++) {
    for (let tries = 0; tries === 0 || !isNew(place); tries++) {
      const proposed = tries < PROPOSALS ? propose?.(place) : undefined;
      x[place] = proposed ? proposed[0] : random.int(0, span);
      y[place] = proposed ? proposed[1] : random.int(0, span);
    }
  }
  return figure;
}

/** The least span of each of so many squares that hold the points with room to spare. */
const clusterSpan = ({ count, span }: Canvas, clusters: number): number =>
  Math.min(span, 2 * leastSquareSpan(count / clusters) + 1);

export function clusteredPoints(canvas: Canvas): Figure {
  const { random, count, span } = canvas;
  const clusters = random.logInt(2, 2 + leastSquareSpan(count));
  const reach = Math.max(clusterSpan(canvas, clusters), Math.floor(span / clusters / random.logInt(8, 1e6)));
  const bases = Array.from({ length: clusters }, () => [0, 0].map(() => random.int(0, span - reach)));
  return differentPoints(canvas, () => random.pick(bases).map((base) => base + random.int(0, reach)));
}

/** The first four are the very corners. */
export function pointsInCorners(canvas: Canvas): Figure {
  const { random, span } = canvas;
  const reach = clusterSpan(canvas, 4);
  return differentPoints(canvas, (place) =>
    [place & 1, (place + (place >> 1)) & 1].map((isFar) =>
      Math.abs(isFar * span - (place < 4 ? 0 : random.int(0, reach))),
    ),
  );
}

export function latticePoints({ count, span }: Canvas): Figure {
  const width = leastSquareSpan(count) + 1;
  const step = Math.floor(span / Math.max(1, width - 1));
  return figureOf(count, (place) => [(place % width) * step, Math.floor(place / width) * step]);
}

/** Some lines are level or diagonal, and the rest have any slope that leaves room. */
export const pointsOnLines =
  (lines: number): Sketch =>
  (canvas) => {
    const { random, count, span } = canvas;
    const each = Math.max(1, Math.ceil(count / lines));
    if (each > span + 1) return undefined;
    const drawers = Array.from({ length: lines }, (_, line) => {
      const run = random.chance(0.5) ? 1 : random.logInt(1, Math.max(1, Math.floor(span / each)));
      const rise = random.int(0, run);
      const steps = Math.floor(span / run);
      const [base, gap] = [random.int(0, span - steps * rise), Math.floor((steps + 1) / each)];
      return (place: number): number[] => {
        const step = place * gap + random.int(0, gap - 1);
        const point = [step * run, base + step * rise];
        return line % 2 === 0 ? point : [span - point[1], point[0]];
      };
    });
    return differentPoints(canvas, (place) => drawers[place % lines](Math.floor(place / lines)));
  };
