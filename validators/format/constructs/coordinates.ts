// What polygons and sets of points share: rows of two coordinates.
import { LARGEST_COORDINATE, Plane } from "../../geometry/plane.js";
import type { GeometryFault } from "../../geometry/point-faults.js";
import { nth } from "../described-blocks.js";
import { operation } from "../expressions.js";
import type { Int } from "../integers.js";
import { HULLS, intervalOf } from "../intervals.js";
import type { Expression, Repeat, RoundSource, RoundWatcher, Structure } from "../model.js";
import { ONE } from "../obligations.js";
import type { FieldSyntax, Span, Term } from "../syntax.js";
import { FormatError } from "../tokens.js";
import type { Construct, Page } from "./construct.js";

export interface CoordinateArgs {
  count: Term;
  range: Span;
}

/** The bounds of both coordinates. */
export interface Square {
  low: Expression;
  high: Expression;
}

export const parseCoordinates: Construct<CoordinateArgs>["parse"] = (next) => ({
  count: next.term(),
  range: next.span(),
});

export function resolveSquare(range: Span, { at }: FieldSyntax, integer: (term: Term) => Expression): Square {
  if (!range.high)
    throw new FormatError(range.low.at, "coordinates need a range", "write it as in -1e9..1e9");
  const [low, high] = [integer(range.low), integer(range.high)];
  const [least, most] = [intervalOf(low, HULLS).low, intervalOf(high, HULLS).high];
  if (least < -LARGEST_COORDINATE || most > LARGEST_COORDINATE)
    throw new FormatError(at, "coordinates must stay from -1e18 to 1e18", "narrow their bounds");
  if (least > most)
    throw new FormatError(at, "no coordinate fits this range", "a range is written with its lower end first");
  return { low, high };
}

export const spanOf = ({ low, high }: Square): Expression => operation("-", high, low);

/** How many values a coordinate can have. */
export const widthOf = (square: Square): Expression => operation("+", spanOf(square), ONE);

export const pointsIn = (square: Square): Expression => operation("*", widthOf(square), widthOf(square));

function store(value: Int, place: number, rounded: Float64Array, rests: Int8Array): void {
  rounded[place] = Number(value);
  if (typeof value === "bigint") rests[place] = Number(value - BigInt(rounded[place]));
}

type FaultFinder = (plane: Plane) => GeometryFault | undefined;

function watchPoints(
  { body, name, count }: Repeat,
  source: RoundSource,
  findFault: FaultFinder,
): RoundWatcher {
  const { scanner } = source;
  const { slots } = source.values;
  // A count is not to be trusted with memory before its lines have been read.
  const room = Math.min(Number(slots[count.slot]), Math.ceil(scanner.bytes.length / "1 1\n".length));
  const [x, y, starts] = [new Float64Array(room), new Float64Array(room), new Int32Array(room)];
  const [restOfX, restOfY] = [new Int8Array(room), new Int8Array(room)];
  const [{ slot: xSlot }, { slot: ySlot }] = body.items;
  let seen = 0;
  return {
    see(start) {
      store(slots[xSlot], seen, x, restOfX);
      store(slots[ySlot], seen, y, restOfY);
      starts[seen++] = start;
    },
    finish() {
      const fault = findFault(new Plane({ x, y, restOfX, restOfY }));
      const lineOf = (point: number): number => scanner.positionOf(starts[point]).line;
      if (fault) source.fail(() => fault.describe(name, lineOf), starts.at(fault.point));
    },
  };
}

/** `cppCheck` calls a method of the C++ class `Figure`. */
export function rowsOfCoordinates(
  square: Square,
  findFault: FaultFinder,
  cppCheck: string,
): Omit<Structure, "kind" | "rows" | "obligations"> & Square {
  return {
    ...square,
    // No name in a format has a space, so a subtask's cap on another x does not reach these.
    columns: ["x coordinate", "y coordinate"].map((name) => ({ name, ...square })),
    sizes: [],
    watch: (repeat, source) => watchPoints(repeat, source, findFault),
    header: "fario_format_geometry.h",
    cpp: (_, { own, columns }) => ({
      before: [`Figure ${own};`],
      end: [`${own}.add(${columns.join(", ")});`],
      after: [`${own}.${cppCheck};`],
    }),
  };
}

/** As in "the polygon", or "the second polygon" where there are several. */
export function describeWhole(field: FieldSyntax, page: Page, construct: string, noun: string): string {
  const alike = page.fieldsOf(construct);
  return alike.length === 1 ? `the ${noun}` : nth(alike.indexOf(field), noun);
}

export const describeRange = ({ low, high = low }: Span, whose: string, page: Page): string =>
  `Each coordinate of ${whose} is an integer from $${page.inConstraint(low)}$ to $${page.inConstraint(high)}$.`;
