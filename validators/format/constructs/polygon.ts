import { lastLayer, layerOf, mostConvexCorners } from "../../geometry/convex-room.js";
import {
  directionWord,
  FEWEST_CORNERS,
  findPolygonFault,
  type PolygonRules,
} from "../../geometry/polygon-faults.js";
import { constant, operation, variable } from "../expressions.js";
import { HULLS, intervalOf } from "../intervals.js";
import type { Count, Expression, Obligation, Repeat, Structure } from "../model.js";
import { atMost } from "../obligations.js";
import type { FieldSyntax } from "../syntax.js";
import { FormatError } from "../tokens.js";
import type { Construct } from "./construct.js";
import {
  type CoordinateArgs,
  describeRange,
  describeWhole,
  parseCoordinates,
  pointsIn,
  resolveSquare,
  rowsOfCoordinates,
  type Square,
  spanOf,
} from "./coordinates.js";

export const isPolygon = (structure?: Structure): structure is Structure & Square & PolygonRules =>
  structure?.kind === "polygon";

/** More than any input has. */
const PLENTY_OF_CORNERS = 2 ** 40;

function rulesOf({ modifiers, at }: FieldSyntax): PolygonRules {
  if (modifiers.has("clockwise") && modifiers.has("unoriented"))
    throw new FormatError(at, "unoriented cannot go with clockwise", "keep one of them");
  const direction = modifiers.has("unoriented") ? 0 : modifiers.has("clockwise") ? -1 : 1;
  return { isConvex: modifiers.has("convex"), direction };
}

/** At least as many as the corners of any convex polygon in a span. */
function convexRoom(span: Expression, count: Count): Expression {
  const { low, high } = intervalOf(span, HULLS);
  const limit = Math.min(Number(count.hull.high), PLENTY_OF_CORNERS);
  const [fewest, most] = [low, high].map((each) => mostConvexCorners(Number(each), limit));
  let room = constant(most);
  if (fewest === most) return room;
  // Each layer gives a bound that is linear in the span, and is tight for polygons that end in it. Far ones differ little.
  const longest = lastLayer(most).length;
  for (let length = lastLayer(fewest).length; length <= longest; length += 1 + (length >> 4)) {
    const { sidesBefore, perimeterBefore } = layerOf(length);
    const saved = constant(sidesBefore * length - perimeterBefore);
    const perimeter = operation("+", operation("*", span, constant(4)), saved);
    room = operation("min", room, operation("/", perimeter, constant(length)));
  }
  return room;
}

function ofPolygon({ count, at, name }: Repeat, square: Square, { isConvex }: PolygonRules): Obligation[] {
  const room = isConvex ? convexRoom(spanOf(square), count) : pointsIn(square);
  return [
    atMost(constant(FEWEST_CORNERS), variable(count), at, `at least ${FEWEST_CORNERS} corners of ${name}`),
    atMost(variable(count), room, at, `room for the corners of a ${isConvex ? "convex" : "simple"} ${name}`),
  ];
}

export const polygon: Construct<CoordinateArgs> = {
  example: "polygon(n, -1e9..1e9)",
  modifiers: ["convex", "simple", "clockwise", "unoriented"],
  rivals: ["convex", "simple"],
  rowsAre: "corners",
  parse: parseCoordinates,
  resolve({ count, range }, field, integer) {
    const [rows, square, rules] = [integer(count), resolveSquare(range, field, integer), rulesOf(field)];
    const cppCheck = `check${rules.isConvex ? "Convex" : "Simple"}(in, ${rules.direction})`;
    return {
      ...rules,
      ...rowsOfCoordinates(square, (plane) => findPolygonFault(plane, rules), cppCheck),
      kind: "polygon",
      rows,
      obligations: (repeat) => ofPolygon(repeat, square, rules),
    };
  },
  describe({ count, range }, field, page) {
    const { isConvex, direction } = rulesOf(field);
    const whole = describeWhole(field, page, "polygon", "polygon");
    const order = direction === 0 ? "clockwise or anticlockwise" : directionWord(direction);
    const form = isConvex
      ? "is strictly convex: no three corners lie on a line"
      : "is simple: its corners are all different, and its sides meet only where neighbours share a corner. An angle may be 180 degrees";
    return {
      rows: count,
      words: `the two coordinates of a corner of ${whole}`,
      constraints: [
        describeRange(range, `a corner of ${whole}`, page),
        `The corners of ${whole} are given in ${order} order.`,
        `T${whole.slice(1)} ${form}.`,
      ],
    };
  },
};
