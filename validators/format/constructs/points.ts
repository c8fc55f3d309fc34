import { findPointsFault } from "../../geometry/point-faults.js";
import { operation, variable } from "../expressions.js";
import type { Obligation, Repeat, Structure } from "../model.js";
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

function ofPoints({ count, at, name }: Repeat, square: Square, isNoncollinear: boolean): Obligation[] {
  const twoInEachRow = operation("*", widthOf(square), TWO);
  return ifAnyRound(count, [
    atMost(variable(count), pointsIn(square), at, `room for different ${name}`),
    ...(isNoncollinear ? [atMost(variable(count), twoInEachRow, at, `room for noncollinear ${name}`)] : []),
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
