// Simple polygons that follow a pattern. Those with only right angles have one straight corner if their count is odd.
import { type Canvas, type Figure, figureOf, type Sketch, somePlaces, sortedCuts } from "./figure.js";
import { simplePolygon } from "./joined-polygons.js";
import { leastSquareSpan } from "./point-sets.js";

const fromPoints = (points: readonly number[][]): Figure => figureOf(points.length, (place) => points[place]);

/** Like `sortedCuts`, with all values different. */
const differentCuts = ({ random, count, span }: Canvas): Float64Array =>
  sortedCuts({ random, count, span: span - count + 1 }).map((cut, place) => cut + place);

/** Its sides are as long as the square, so a line across it meets nearly all of them. */
export const zigzag: Sketch = ({ random, count, span }) => {
  if (count < 4 || span < Math.max(2, count - 3)) return undefined;
  const columns = differentCuts({ random, count: count - 2, span });
  return figureOf(count, (place) =>
    place < 2 ? [place * span, 0] : [columns[count - 1 - place], place % 2 === 0 ? span : 1],
  );
};

/** Gives the next height of a wall, which must differ from the last. The first is asked for with -1. */
type Wall = (last: number) => number;

/** A floor below `middle` and a roof above it, of which one steps at each column. */
function betweenWalls(
  canvas: Canvas,
  middle: number,
  walls: [Wall, Wall],
  floorShare: number,
): Figure | undefined {
  const { random, count, span } = canvas;
  if (count < 4 || span < Math.max(4, count >> 1)) return undefined;
  const columns = differentCuts({ random, count: count >> 1, span });
  const heights = walls.map((wall) => wall(-1));
  const chains = heights.map((height) => [[0, height]]);
  for (const column of columns.subarray(1, -1)) {
    const wall = random.chance(floorShare) ? 0 : 1;
    const height = walls[wall](heights[wall]);
    chains[wall].push([column, heights[wall]], [column, height]);
    heights[wall] = height;
  }
  const [floor, roof] = chains.map((chain, wall) => chain.concat([[span, heights[wall]]]));
  return fromPoints(floor.concat(roof.reverse(), count % 2 === 1 ? [[0, middle]] : []));
}

export const comb: Sketch = (canvas) =>
  betweenWalls(canvas, 1, [() => 0, (last) => (last === canvas.span ? 2 : canvas.span)], 0);

export const rectilinear: Sketch = (canvas) => {
  const { random, span } = canvas;
  const middle = Math.floor(span / 2);
  const wall =
    (low: number, high: number): Wall =>
    (last) => {
      const height = random.int(low, high - 1);
      return height === last ? high : height;
    };
  return betweenWalls(canvas, middle, [wall(0, middle - 1), wall(middle + 1, span)], 0.5);
};

/** A corridor that winds inwards. Its stretches go along the bottom, the right, the top and the left in turn. */
export const spiral: Sketch = ({ count, span }) => {
  const bends = count >> 1;
  const lanes = 4 * (bends >> 2) + 4;
  if (count < 4 || span < lanes) return undefined;
  const wallOf = (stretch: number, isInner: boolean): number => {
    if (stretch < 0) return 0;
    const depth = 2 * (stretch >> 2) + Number(isInner && stretch < bends - 1);
    return (stretch + 1) & 2 ? span - depth * Math.floor(span / lanes) : depth * Math.floor(span / lanes);
  };
  return figureOf(count, (place) => {
    const corner = place - (count % 2);
    if (count % 2 === 1 && place < 2) return [place, 0];
    const isInner = corner >= bends;
    const bend = isInner ? 2 * bends - 1 - corner : corner;
    const [arriving, leaving] = [wallOf(bend - 1, isInner), wallOf(bend, isInner)];
    return bend % 2 === 0 ? [arriving, leaving] : [leaving, arriving];
  });
};

/** A polygon of fewer corners, enlarged so that the rest can stand along its sides. */
export const withStraightCorners: Sketch = ({ random, count, span }) => {
  const bent = random.logInt(3, Math.max(3, count >> 1));
  const parts = Math.ceil(count / bent);
  const coarse = Math.floor(span / parts);
  if (coarse < leastSquareSpan(bent)) return undefined;
  const { x, y } = simplePolygon({ random, count: bent, span: coarse });
  const stops = somePlaces(random, count - bent, bent * (parts - 1)).map(
    (stop) => stop + 1 + stop / (parts - 1),
  );
  const places = new Int32Array(count)
    .map((_, place) => (place < bent ? place * parts : stops[place - bent]))
    .sort();
  return figureOf(count, (place) => {
    const [side, part] = [Math.floor(places[place] / parts), places[place] % parts];
    const next = (side + 1) % bent;
    return [x[side] * (parts - part) + x[next] * part, y[side] * (parts - part) + y[next] * part];
  });
};
