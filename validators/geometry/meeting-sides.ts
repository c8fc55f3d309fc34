import type { Plane } from "./plane.js";
import { OUTSIDE, SweepLine } from "./sweep-line.js";

/**
 * Two sides of a polygon that meet and are not neighbours, by the sweep of Shamos and Hoey. A side has the number of its first
 * corner. `order` has the corners from left to right. They must be different, and no side may double back along the one before.
 */
export function findMeetingSides(plane: Plane, order: Int32Array): [number, number] | undefined {
  const { size, y } = plane;
  const after = (corner: number): number => (corner + 1 === size ? 0 : corner + 1);
  const ranks = new Int32Array(size);
  for (let rank = 0; rank < size; rank++) ranks[order[rank]] = rank;
  const goesRight = (side: number): boolean => ranks[side] < ranks[after(side)];
  const passesUnder = (side: number, point: number): boolean =>
    plane.turn(side, after(side), point) === (goesRight(side) ? 1 : -1);
  const line = new SweepLine(size);
  const { sides } = line;
  const nodes = new Int32Array(size);
  let found: [number, number] | undefined;

  // The line crosses both sides, so if they lie on one line, they overlap.
  function check(lower: number, upper: number): void {
    if (lower === OUTSIDE || upper === OUTSIDE) return;
    const a = sides[lower];
    const c = sides[upper];
    const b = after(a);
    const d = after(c);
    if (b === c || d === a || Math.max(y[a], y[b]) < Math.min(y[c], y[d])) return;
    if (plane.turn(a, b, c) * plane.turn(a, b, d) <= 0 && plane.turn(c, d, a) * plane.turn(c, d, b) <= 0)
      found ??= [Math.min(a, c), Math.max(a, c)];
  }

  function end(side: number): void {
    line.remove(nodes[side]);
    check(line.below(nodes[side]), line.above(nodes[side]));
  }

  for (let rank = 0; rank < size && !found; rank++) {
    const corner = order[rank];
    const before = (corner || size) - 1;
    const arrivesFromLeft = goesRight(before);
    if (arrivesFromLeft === goesRight(corner)) {
      const node = nodes[arrivesFromLeft ? before : corner];
      sides[node] = arrivesFromLeft ? corner : before;
      nodes[sides[node]] = node;
      check(line.below(node), node);
      check(node, line.above(node));
    } else if (arrivesFromLeft) {
      end(before);
      end(corner);
    } else {
      const lower = plane.turn(before, corner, after(corner)) > 0 ? corner : before;
      const upper = before + corner - lower;
      line.seek(corner, passesUnder);
      nodes[lower] = line.insert(lower);
      nodes[upper] = line.insert(upper);
      check(line.below(nodes[lower]), nodes[lower]);
      check(nodes[upper], line.above(nodes[upper]));
    }
  }
  return found;
}
