import { leftToRight } from "./ordering.js";
import type { Plane } from "./plane.js";

export interface GeometryFault {
  /** The one to blame. */
  point: number;
  /** `name` is that of the whole, and `lineOf` finds a point in the input. */
  describe(name: string, lineOf: (point: number) => number): string;
}

/** Directions that are further apart than this differ, whatever rounding did. */
const NEAR_DIRECTIONS = 1 / 2 ** 46;

/** `order` has the points from left to right, and `noun` is the word for one. */
export function findRepeatedPoint(plane: Plane, order: Int32Array, noun: string): GeometryFault | undefined {
  for (let rank = 1; rank < order.length; rank++) {
    if (plane.compare(order[rank - 1], order[rank]) !== 0) continue;
    const [earlier, point] = order.subarray(rank - 1);
    return {
      point,
      describe: (name, lineOf) =>
        `the ${noun} ${plane.print(point)} of the ${name} repeats the ${noun} on line ${lineOf(earlier)}`,
    };
  }
  return undefined;
}

/** A quick test that spares nearly every exact sort. The others lie to the right of the pivot, or straight above it. */
function maySeeTwoInLine(plane: Plane, pivot: number, others: Int32Array, directions: Float64Array): boolean {
  for (let place = 0; place < others.length; place++) {
    const rise = plane.rise(pivot, others[place]);
    directions[place] = rise / (plane.run(pivot, others[place]) + Math.abs(rise));
  }
  directions.sort();
  for (let place = 1; place < others.length; place++)
    if (directions[place] - directions[place - 1] < NEAR_DIRECTIONS) return true;
  return false;
}

function findThreeInLine(plane: Plane, order: Int32Array): GeometryFault | undefined {
  const directions = new Float64Array(order.length);
  for (let rank = 0; rank + 2 < order.length; rank++) {
    const [pivot, others] = [order[rank], order.subarray(rank + 1)];
    if (!maySeeTwoInLine(plane, pivot, others, directions.subarray(rank + 1))) continue;
    const fan = others.toSorted((a, b) => plane.turn(pivot, b, a));
    const place = fan.findIndex((each, at) => at > 0 && plane.turn(pivot, fan[at - 1], each) === 0);
    if (place < 0) continue;
    const [first, second, point] = Int32Array.of(pivot, fan[place - 1], fan[place]).sort();
    return {
      point,
      describe: (name, lineOf) =>
        `the point ${plane.print(point)} of the ${name} is in line with those on lines ${lineOf(first)} and ${lineOf(second)}`,
    };
  }
  return undefined;
}

export function findPointsFault(plane: Plane, isNoncollinear: boolean): GeometryFault | undefined {
  const order = leftToRight(plane);
  return (
    findRepeatedPoint(plane, order, "point") ?? (isNoncollinear ? findThreeInLine(plane, order) : undefined)
  );
}
