// Takes a figure from its canvas to the coordinates of the input. A linear map keeps it convex, simple or noncollinear, and is
// exact however wide the range is.
import type { Square } from "../../../validators/format/constructs/coordinates.js";
import {
  add,
  clampInt,
  divide,
  greater,
  type Int,
  lesser,
  multiply,
  remainder,
  subtract,
} from "../../../validators/format/integers.js";
import type { Interval } from "../../../validators/format/model.js";
import { type Figure, type Sketch, WIDEST_CANVAS } from "../../geometry/figure.js";
import type { Random } from "../../random.js";
import type { DrawState } from "../draw-state.js";
import { between } from "../ranges.js";

/** The span of a canvas, and the two rows of a map from it. No entry is negative, and the determinant is positive. */
interface Frame {
  span: number;
  rows: [Int, Int][];
}

/** `least` is the span that the figure needs. It is at least 1, and at most `span`. */
type Framing = (span: Int, least: number) => Frame;

export interface FigureShape {
  sketch: Sketch;
  framing: Framing;
}

/** So many scales are tried for one that divides a very wide span, as only then can a figure touch both bounds. */
const SCALES_TRIED = 2000;

const scaled = (span: number, across: Int, up: Int): Frame => ({
  span,
  rows: [
    [across, 0],
    [0, up],
  ],
});

function wholeRange(span: Int): Frame {
  const least = Number(divide(subtract(span, 1), WIDEST_CANVAS)) + 1;
  let scale = least;
  while (scale < least + SCALES_TRIED && remainder(span, scale) !== 0) scale++;
  return scaled(Number(divide(span, scale)), scale, scale);
}

/** A little more than is needed leaves the figure some freedom. */
const snug = (span: Int, least: number): number => Number(lesser(span, 2 * least + 1));

export const FRAMINGS = {
  tiny: (_, least) => scaled(least, 1, 1),
  thin: (span, least) => scaled(snug(span, least), divide(span, snug(span, least)), 1),
  // The determinant is 1, so cross products stay tiny while their terms become huge.
  "nearly-collinear"(span, least) {
    const small = snug(span, least);
    const stretch = divide(subtract(divide(span, small), 1), 2);
    if (stretch < 1) return scaled(small, 1, 1);
    return {
      span: small,
      rows: [
        [stretch, subtract(stretch, 1)],
        [add(stretch, 1), stretch],
      ],
    };
  },
} satisfies Record<string, Framing>;

export const inWholeRange = (sketch: Sketch): FigureShape => ({ sketch, framing: wholeRange });

/** For a small input it is the part near 0, widened to the span that is needed. */
function rangeFor({ lookahead: { values }, within }: DrawState, square: Square, needed: number): Interval {
  const [low, high] = [values.evaluate(square.low), values.evaluate(square.high)];
  if (within === undefined) return { low, high };
  const anchor = clampInt(0, low, high);
  const near = subtract(lesser(high, add(anchor, within)), greater(low, subtract(anchor, within)));
  const span = lesser(subtract(high, low), greater(near, needed));
  const from = clampInt(subtract(anchor, divide(span, 2)), low, subtract(high, span));
  return { low: from, high: add(from, span) };
}

/** The figure is moved to a random place in the range, and may be mirrored along this axis. */
function axisOf(random: Random, { x, y }: Figure, span: number, [a, b]: [Int, Int], { low, high }: Interval) {
  const extent = multiply(add(a, b), span);
  const start = between(random, low, subtract(high, extent));
  const sign = random.pick([1, -1]);
  const [base, perX, perY] = [sign > 0 ? start : add(start, extent), multiply(a, sign), multiply(b, sign)];
  const at = (point: number): Int => add(base, add(multiply(perX, x[point]), multiply(perY, y[point])));
  return { sign, at };
}

export interface PlacedFigure {
  /** 1 if a polygon still goes anticlockwise, and otherwise -1. */
  direction: number;
  write(point: number): void;
}

/** It takes the first of the shapes that finds room. `needed` is a span in which the last is sure to. */
export function placeFigure(
  state: DrawState,
  square: Square,
  { count, needed }: { count: number; needed: number },
  shapes: readonly FigureShape[],
): PlacedFigure | undefined {
  const { random, writer } = state;
  const range = rangeFor(state, square, needed);
  const room = subtract(range.high, range.low);
  if (room < 0 || multiply(add(room, 1), add(room, 1)) < count) return undefined;
  for (const { sketch, framing } of shapes) {
    const { span, rows } = room === 0 ? scaled(0, 1, 1) : framing(room, Number(clampInt(needed, 1, room)));
    const figure = sketch({ random, count, span });
    if (!figure) continue;
    const swap = random.pick([1, -1]);
    const [first, second] = (swap > 0 ? rows : rows.toReversed()).map((row) =>
      axisOf(random, figure, span, row, range),
    );
    return {
      direction: swap * first.sign * second.sign,
      write(point) {
        writer.integer(first.at(point));
        writer.integer(second.at(point));
      },
    };
  }
  return undefined;
}
