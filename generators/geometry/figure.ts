import { orderByKeys } from "../../validators/geometry/ordering.js";
import { Plane } from "../../validators/geometry/plane.js";
import type { Random } from "../random.js";

/** Points or steps. The corners of a polygon go anticlockwise. */
export interface Figure {
  x: Float64Array;
  y: Float64Array;
}

/** What is wanted: `count` points, with coordinates from 0 to `span`. */
export interface Canvas {
  random: Random;
  count: number;
  span: number;
}

/** It gives nothing if it finds no room. */
export type Sketch = (canvas: Canvas) => Figure | undefined;

/** Sums of a few coordinates up to this are exact in doubles. */
export const WIDEST_CANVAS = 2 ** 50;

export const blankFigure = (count: number): Figure => ({
  x: new Float64Array(count),
  y: new Float64Array(count),
});

export function figureOf(count: number, pointAt: (place: number) => readonly number[]): Figure {
  const figure = blankFigure(count);
  for (let place = 0; place < count; place++) {
    const point = pointAt(place);
    figure.x[place] = point[0];
    figure.y[place] = point[1];
  }
  return figure;
}

export function inOrder({ x, y }: Figure, order: ArrayLike<number>): Figure {
  const figure = blankFigure(order.length);
  for (let place = 0; place < order.length; place++) {
    figure.x[place] = x[order[place]];
    figure.y[place] = y[order[place]];
  }
  return figure;
}

/** `count` of the places below `size`, rising, each choice as likely as any other. */
export function somePlaces(random: Random, count: number, size: number): Int32Array {
  const places = new Int32Array(count);
  for (let place = 0, taken = 0; taken < count; place++)
    if (random.float() * (size - place) < count - taken) places[taken++] = place;
  return places;
}

export const somePoints = (random: Random, figure: Figure, count: number): Figure =>
  figure.x.length === count ? figure : inOrder(figure, somePlaces(random, count, figure.x.length));

/** At least two values that never fall, of which the first is 0 and the last is `span`. */
export function sortedCuts({ random, count, span }: Canvas): Float64Array {
  const cuts = new Float64Array(count);
  for (let place = 2; place < count; place++) cuts[place] = random.int(0, span);
  cuts[1] = span;
  return cuts.sort();
}

/** Steps that are not zero, anticlockwise from the x axis and then by length. In `plane`, the origin follows them. */
export function orderByAngle({ x, y }: Figure): { order: Int32Array; plane: Plane } {
  const origin = x.length;
  const plane = new Plane(blankFigure(origin + 1));
  plane.x.set(x);
  plane.y.set(y);
  const lengthOf = (step: number): number => Math.abs(x[step]) + Math.abs(y[step]);
  const keys = new Float64Array(origin);
  for (let step = 0; step < origin; step++)
    keys[step] = y[step] >= 0 ? 1 - x[step] / lengthOf(step) : 3 + x[step] / lengthOf(step);
  return { order: orderByKeys(keys, (a, b) => plane.turn(origin, b, a) || lengthOf(a) - lengthOf(b)), plane };
}
