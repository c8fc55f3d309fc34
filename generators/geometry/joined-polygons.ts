// Simple polygons through points that are given.
import { leftToRight } from "../../validators/geometry/ordering.js";
import { Plane } from "../../validators/geometry/plane.js";
import { countingUp } from "../blocks/numbers.js";
import type { Random } from "../random.js";
import { type Canvas, type Figure, inOrder, orderByAngle, type Sketch } from "./figure.js";
import { differentPoints } from "./point-sets.js";

/** Several times what rounding can add to a cross product, as a share of its two terms. */
const DOUBT = 1 / 2 ** 48;

/** A lower and an upper chain. It fails only if all the points are on one line. */
function joinMonotone(points: Figure): Figure | undefined {
  const plane = new Plane(points);
  const order = leftToRight(plane);
  const [first, inner, last] = [order[0], order.subarray(1, -1), order[order.length - 1]];
  const heights = inner.map((point) => plane.turn(first, last, point));
  if (heights.every((height) => height === 0)) return undefined;
  // Points on the line between the ends join a chain that the other keeps clear of.
  const highestOfLower = heights.includes(-1) ? -1 : 0;
  const lower = inner.filter((_, place) => heights[place] <= highestOfLower);
  const upper = inner.filter((_, place) => heights[place] > highestOfLower).reverse();
  order.set(lower, 1);
  order[lower.length + 1] = last;
  order.set(upper, lower.length + 2);
  return inOrder(points, order);
}

/**
 * The space partitioning of Auer and Held. A chain between two points goes through a third, and a line through that one parts
 * the rest between the two halves. It gives up where a point is too near to such a line.
 */
function joinByParting(random: Random, points: Figure): Figure | undefined {
  const { x, y } = points;
  const count = x.length;
  const order = countingUp(count + 1);
  order[count] = 0;
  let isSure = true;
  const isLeftOf = (point: number, pivot: number, run: number, rise: number): boolean => {
    const left = run * (y[point] - y[pivot]);
    const right = rise * (x[point] - x[pivot]);
    if (Math.abs(left - right) <= (Math.abs(left) + Math.abs(right)) * DOUBT) isSure = false;
    return left > right;
  };
  for (const chains = [0, count]; chains.length > 0 && isSure; ) {
    const [from, to] = chains.splice(-2);
    const [start, end, chosen] = [order[from], order[to], random.int(from + 1, to - 1)];
    const [pivot, share] = [order[chosen], random.float()];
    const run = x[start] - x[pivot] + share * (x[end] - x[start]);
    const rise = y[start] - y[pivot] + share * (y[end] - y[start]);
    // The first line goes through both ends of the two chains, and the left chain first makes the polygon anticlockwise.
    const isLeftFirst = start === end || isLeftOf(start, pivot, run, rise);
    if (start !== end && isLeftOf(end, pivot, run, rise) === isLeftFirst) return undefined;
    order[chosen] = order[to - 1];
    let middle = from + 1;
    for (let place = middle; place < to - 1; place++) {
      const point = order[place];
      if (isLeftOf(point, pivot, run, rise) !== isLeftFirst) continue;
      order[place] = order[middle];
      order[middle++] = point;
    }
    order[to - 1] = order[middle];
    order[middle] = pivot;
    if (middle - from > 1) chains.push(from, middle);
    if (to - middle > 1) chains.push(middle, to);
  }
  return isSure ? inOrder(points, order.subarray(0, count)) : undefined;
}

export function monotonePolygon(canvas: Canvas): Figure {
  for (;;) {
    const polygon = joinMonotone(differentPoints(canvas));
    if (polygon) return polygon;
  }
}

/** It fills any square that has enough points. */
export const simplePolygon = (canvas: Canvas): Figure =>
  joinByParting(canvas.random, differentPoints(canvas)) ?? monotonePolygon(canvas);

/** The first points surround the middle of the square, from which all of it can be seen. */
export const starPolygon: Sketch = ({ random, count, span }) => {
  if (span < 2 || count >= (span + 1) * (span + 1)) return undefined;
  const middle = Math.floor(span / 2);
  const [below, above] = [() => random.int(0, middle - 1), () => random.int(middle + 1, span)];
  const fixed = [
    [middle, middle],
    [above(), middle],
    [below(), above()],
    [below(), below()],
  ];
  const all = differentPoints(
    { random, count: count + 1, span },
    (place) => fixed[place] ?? [random.int(0, span), random.int(0, span)],
  );
  const [x, y] = [all.x.subarray(1), all.y.subarray(1)];
  const { order } = orderByAngle({ x: x.map((each) => each - middle), y: y.map((each) => each - middle) });
  return inOrder({ x, y }, order);
};
