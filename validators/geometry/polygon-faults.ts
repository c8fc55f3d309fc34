import { findMeetingSides } from "./meeting-sides.js";
import { leftToRight } from "./ordering.js";
import type { Plane } from "./plane.js";
import { findRepeatedPoint, type GeometryFault } from "./point-faults.js";

export interface PolygonRules {
  isConvex: boolean;
  /** 1 for anticlockwise, -1 for clockwise, and 0 for either. */
  direction: number;
}

export const FEWEST_CORNERS = 3;

export const directionWord = (direction: number): string => (direction > 0 ? "anticlockwise" : "clockwise");

const ofWhole = (message: string): GeometryFault => ({
  point: 0,
  describe: (name) => `the ${name} ${message}`,
});

const atCorner = (plane: Plane, point: number, message: string): GeometryFault => ({
  point,
  describe: (name) => `the ${name} ${message} at the corner ${plane.print(point)}`,
});

const turnAt = (plane: Plane, corner: number): number =>
  plane.turn((corner || plane.size) - 1, corner, (corner + 1) % plane.size);

/** Whether both neighbours of a corner lie to its left, or both to its right. */
const reversesAt = (plane: Plane, corner: number): boolean =>
  plane.compare((corner || plane.size) - 1, corner) * plane.compare((corner + 1) % plane.size, corner) > 0;

/** A simple polygon turns in its own direction at its leftmost corner. */
function directionOf(plane: Plane): number {
  let leftmost = 0;
  for (let corner = 1; corner < plane.size; corner++)
    if (plane.compare(corner, leftmost) < 0) leftmost = corner;
  return turnAt(plane, leftmost);
}

function findConvexFault(plane: Plane): GeometryFault | undefined {
  const direction = directionOf(plane);
  let reversals = 0;
  for (let corner = 0; corner < plane.size; corner++) {
    const turn = turnAt(plane, corner);
    if (turn === 0)
      return (
        findRepeatedPoint(plane, leftToRight(plane), "corner") ??
        atCorner(plane, corner, "is not strictly convex: it has three corners on a line")
      );
    if (turn === -direction) return atCorner(plane, corner, "is not convex: it bends inwards");
    if (reversesAt(plane, corner)) reversals++;
  }
  return reversals > 2 ? ofWhole(`is not convex: it winds ${reversals / 2} times`) : undefined;
}

function findSimpleFault(plane: Plane): GeometryFault | undefined {
  const order = leftToRight(plane);
  const repeated = findRepeatedPoint(plane, order, "corner");
  if (repeated) return repeated;
  for (let corner = 0; corner < plane.size; corner++)
    if (reversesAt(plane, corner) && turnAt(plane, corner) === 0)
      return atCorner(plane, corner, "is not simple: it doubles back");
  const meeting = findMeetingSides(plane, order);
  if (!meeting) return undefined;
  return {
    point: meeting[1],
    describe(name, lineOf) {
      const [earlier, later] = meeting.map(
        (side) => `side from line ${lineOf(side)} to line ${lineOf((side + 1) % plane.size)}`,
      );
      return `the ${name} is not simple: its ${later} meets its ${earlier}`;
    },
  };
}

export function findPolygonFault(
  plane: Plane,
  { isConvex, direction }: PolygonRules,
): GeometryFault | undefined {
  if (plane.size < FEWEST_CORNERS)
    return ofWhole(`must have at least ${FEWEST_CORNERS} corners, found ${plane.size}`);
  const fault = isConvex ? findConvexFault(plane) : findSimpleFault(plane);
  if (fault || direction !== -directionOf(plane)) return fault;
  return ofWhole(`must go ${directionWord(direction)}, but goes ${directionWord(-direction)}`);
}
