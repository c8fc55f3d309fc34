// A strictly convex polygon is its sides in the order of their angles, and any of its corners make another.
import { leastConvexSpan, mostConvexCorners } from "../../validators/geometry/convex-room.js";
import { countingUp, shuffleInPlace } from "../blocks/numbers.js";
import {
  blankFigure,
  type Canvas,
  type Figure,
  inOrder,
  orderByAngle,
  type Sketch,
  somePoints,
  sortedCuts,
} from "./figure.js";
import { shortSides, Travel } from "./short-sides.js";

/** The span from which a polygon is found without a search. */
export const easyConvexSpan = (count: number): number => leastConvexSpan(4 * Math.ceil(count / 4));

/** The steps must add up to nothing. Those of one direction become one side, and the polygon touches both axes. */
function joinSteps(given: Figure): Figure {
  const moving = countingUp(given.x.length).filter((step) => given.x[step] !== 0 || given.y[step] !== 0);
  const steps = inOrder(given, moving);
  const { order, plane } = orderByAngle(steps);
  const { x, y } = blankFigure(order.length);
  let [corners, left, atX, atY] = [0, 0, 0, 0];
  for (let place = 0; place < order.length; place++) {
    if (place === 0 || plane.turn(order.length, order[place - 1], order[place]) !== 0) {
      x[corners] = atX;
      y[corners++] = atY;
    }
    atX += steps.x[order[place]];
    atY += steps.y[order[place]];
    left = Math.min(left, atX);
  }
  for (let corner = 0; corner < corners; corner++) x[corner] -= left;
  return { x: x.subarray(0, corners), y: y.subarray(0, corners) };
}

/** Steps along one axis that go from 0 to the span and back, in a random order. */
function thereAndBack(canvas: Canvas): Float64Array {
  const { random, count, span } = canvas;
  const cuts = sortedCuts(canvas);
  const places = shuffleInPlace(random, countingUp(count));
  const steps = new Float64Array(count);
  const reached = Float64Array.of(0, 0);
  for (let cut = 1; cut < count - 1; cut++) {
    const way = Number(random.chance(0.5));
    steps[places[cut]] = (1 - 2 * way) * (cuts[cut] - reached[way]);
    reached[way] = cuts[cut];
  }
  steps[places[0]] = span - reached[0];
  steps[places[count - 1]] = reached[1] - span;
  return steps;
}

/** Valtr's way: the steps along the two axes are paired at random. Some are spare, as parallel sides merge. */
const byPairing: Sketch = ({ random, count, span }) => {
  if (2 * leastConvexSpan(count) > span) return undefined;
  for (const spare of [count >> 5, 2 + (count >> 1)]) {
    const canvas = { random, span, count: count + spare };
    const polygon = joinSteps({ x: thereAndBack(canvas), y: thereAndBack(canvas) });
    if (polygon.x.length >= count) return somePoints(random, polygon, count);
  }
  return undefined;
};

/** The whole square, less what the shortest sides cut from its corners. */
export const roundedSquare: Sketch = ({ random, count, span }) => {
  const sides = shortSides({ random, count, span });
  if (!sides) return undefined;
  const [right, up, left, down] = new Travel(sides, count).ways.map((gone) => span - gone);
  const steps = blankFigure(count + 4);
  steps.x.set(sides.x);
  steps.y.set(sides.y);
  steps.x.set([right, 0, -left, 0], count);
  steps.y.set([0, up, 0, -down], count);
  return somePoints(random, joinSteps(steps), count);
};

/** Where random sides find no room, it takes some corners of a polygon that has more. */
export const convexPolygon: Sketch = (canvas) => {
  const { random, count, span } = canvas;
  const paired = byPairing(canvas);
  if (paired) return paired;
  const most = mostConvexCorners(span, 2 * count + 8);
  const larger = roundedSquare({ random, span, count: Math.max(count, most - (most % 4)) });
  return larger && somePoints(random, larger, count);
};
