import { mostOnConic } from "../../geometry/noncollinear-room.js";
import { findPointsFault } from "../../geometry/point-faults.js";
import { constant, operation, variable } from "../expressions.js";
import { greater } from "../integers.js";
import { HULLS, intervalOf } from "../intervals.js";
import type { Count, Expression, Obligation, Repeat, Structure } from "../model.js";
import { atMost, ifAnyRound, TWO } from "../obligations.js";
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
  widthOf,
} from "./coordinates.js";

export const isPoints = (
  structure?: Structure,
): structure is Structure & Square & { isNoncollinear: boolean } => structure?.kind === "points";

/** Up to so many noncollinear points are sought by trial, even where no conic has them. */
const FEW_POINTS = 16;
/** More than any input has. */
const PLENTY_OF_POINTS = 2 ** 31;

/** Sizes are chosen by it, so it leaves out counts that nobody can construct, unless the format has no others. Reading ignores it. */
function noncollinearRoom(width: Expression, { hull }: Count): Expression {
  const widest = Math.min(Number(intervalOf(width, HULLS).high), PLENTY_OF_POINTS);
  const halfAgain = operation("/", operation("*", width, constant(3)), TWO);
  const onConic = operation("min", halfAgain, constant(mostOnConic(widest)));
  const twoInEachRow = operation("*", width, TWO);
  return operation("min", twoInEachRow, operation("max", onConic, constant(greater(FEW_POINTS, hull.low))));
}

function ofPoints({ count, at, name }: Repeat, square: Square, isNoncollinear: boolean): Obligation[] {
  const within = (room: Expression, kind: string) =>
    atMost(variable(count), room, at, `room for ${kind} ${name}`);
  return ifAnyRound(count, [
    within(pointsIn(square), "different"),
    ...(isNoncollinear ? [within(noncollinearRoom(widthOf(square), count), "noncollinear")] : []),
  ]);
}

export const points: Construct<CoordinateArgs> = {
  example: "points(n, -1e9..1e9)",
  modifiers: ["noncollinear"],
  rowsAre: "points",
  parse: parseCoordinates,
  resolve({ count, range }, field, integer) {
    const [rows, square] = [integer(count), resolveSquare(range, field, integer)];
    const isNoncollinear = field.modifiers.has("noncollinear");
    const cppCheck = `check${isNoncollinear ? "Noncollinear" : "Different"}(in)`;
    return {
      ...rowsOfCoordinates(square, (plane) => findPointsFault(plane, isNoncollinear), cppCheck),
      kind: "points",
      rows,
      isNoncollinear,
      obligations: (repeat) => ofPoints(repeat, square, isNoncollinear),
    };
  },
  describe({ count, range }, field, page) {
    const ofSet =
      page.fieldsOf("points").length === 1 ? "" : ` of ${describeWhole(field, page, "points", "set")}`;
    const apart = field.modifiers.has("noncollinear") ? ", and no three of them lie on a line" : "";
    return {
      rows: count,
      words: `the two coordinates of a point${ofSet}`,
      constraints: [
        describeRange(range, `a point${ofSet}`, page),
        `The points${ofSet} are all different${apart}.`,
      ],
    };
  },
};
