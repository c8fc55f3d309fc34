import { gcd } from "../../reference/gcd.js";
import { ImpossibleParameters } from "../family.js";
import type { Random } from "../random.js";
import { assertCount, randomDistinct } from "./numbers.js";

type Point = [x: number, y: number];

/** One vector for each different direction of a line, from the shortest. They point into the upper half-plane. */
function shortestSides(count: number): Point[] {
  const sides: Point[] = [];
  for (let length = 1; sides.length < count; length++) {
    for (let x = 0; x < length; x++) {
      if (gcd(x, length - x) === 1) sides.push([x, length - x], [length - x, x === 0 ? 0 : -x]);
    }
  }
  return sides.slice(0, count).map(([x, y]) => (y < 0 ? [-x, -y] : [x, y]));
}

/** The same at random. `reach` must leave room for several times as many directions. */
function randomSides(random: Random, count: number, reach: number): Point[] {
  const sides = new Map<string, Point>();
  while (sides.size < count) {
    const [x, y] = [random.int(-reach, reach), random.int(1, reach)];
    const divisor = gcd(Math.abs(x), y);
    sides.set(`${x / divisor} ${y / divisor}`, [x, y]);
  }
  return [...sides.values()];
}

/** The polygon that has each of these sides twice, anticlockwise, moved to touch both axes. */
function joinSides(sides: readonly Point[]): { corners: Point[]; size: number } {
  const turn = ([ax, ay]: Point, [bx, by]: Point): number =>
    Number(BigInt(ay) * BigInt(bx) - BigInt(ax) * BigInt(by));
  const rising = sides.toSorted(turn);
  let [x, y] = [0, 0];
  const corners = [...rising, ...rising.map(([dx, dy]) => [-dx, -dy])].map(([dx, dy]): Point => {
    x += dx;
    y += dy;
    return [x, y];
  });
  const left = corners.reduce((least, [each]) => Math.min(least, each), 0);
  const size = corners.reduce((most, [a, b]) => Math.max(most, a - left, b), 0);
  return { corners: corners.map(([a, b]) => [a - left, b]), size };
}

/** The corners of a strictly convex polygon, anticlockwise, with integer coordinates from `min` to `max`. */
export function randomPolygon(random: Random, corners: number, min: number, max: number): Point[] {
  assertCount("the number of corners", corners, 3);
  const room = max - min;
  // Some corners of a larger polygon make one that is not symmetric.
  let polygon: ReturnType<typeof joinSides> | undefined;
  for (
    let reach = Math.floor((2 * room) / corners);
    !polygon && reach * reach >= 2 * corners;
    reach = Math.floor(0.9 * reach)
  ) {
    const drawn = joinSides(randomSides(random, corners, reach));
    if (drawn.size <= room) polygon = drawn;
  }
  polygon ??= joinSides(shortestSides(Math.ceil(corners / 2)));
  if (polygon.size > room)
    throw new ImpossibleParameters(
      `no polygon of ${corners} corners was found from ${min} to ${max}; it needs a span of ${polygon.size}`,
    );
  const { corners: all, size } = polygon;
  const [left, bottom] = [random.int(min, max - size), random.int(min, max - size)];
  return randomDistinct(random, corners, 0, all.length - 1)
    .sort((a, b) => a - b)
    .map((corner) => [all[corner][0] + left, all[corner][1] + bottom]);
}
