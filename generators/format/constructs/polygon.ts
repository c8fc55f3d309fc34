import { isPolygon } from "../../../validators/format/constructs/polygon.js";
import type { Repeat } from "../../../validators/format/model.js";
import { convexPolygon, easyConvexSpan, roundedSquare } from "../../geometry/convex-polygons.js";
import { monotonePolygon, simplePolygon, starPolygon } from "../../geometry/joined-polygons.js";
import { comb, rectilinear, spiral, withStraightCorners, zigzag } from "../../geometry/patterned-polygons.js";
import { leastSquareSpan } from "../../geometry/point-sets.js";
import { DeadEnd } from "../draw-state.js";
import { mapValues, type ShapeSet, shapeSet } from "../shapes.js";
import type { ConstructGenerator } from "./generator.js";
import { type FigureShape, FRAMINGS, inWholeRange, placeFigure } from "./placement.js";

const CONVEX = {
  ...mapValues({ random: convexPolygon, huge: roundedSquare }, inWholeRange),
  ...mapValues(FRAMINGS, (framing) => ({ sketch: convexPolygon, framing })),
};

const SIMPLE = {
  ...mapValues(
    {
      random: simplePolygon,
      huge: roundedSquare,
      convex: convexPolygon,
      star: starPolygon,
      monotone: monotonePolygon,
      spiral,
      comb,
      zigzag,
      rectilinear,
      "straight-corners": withStraightCorners,
    },
    inWholeRange,
  ),
  ...mapValues(FRAMINGS, (framing) => ({ sketch: simplePolygon, framing })),
};

const WEIGHTS = { random: 3, huge: 5, "nearly-collinear": 4, tiny: 2, thin: 2 };

const THEMES = {
  "largest-long": "thin",
  "largest-min": "tiny",
  "largest-widest": "huge",
  "largest-crowded": "tiny",
  "largest-near-max": "nearly-collinear",
  "smallest-min": "tiny",
  "smallest-max": "huge",
} as const;

const convexShapes = (key: string): ShapeSet<FigureShape> =>
  shapeSet(key, CONVEX, { weights: WEIGHTS, themes: THEMES });

const simpleShapes = (key: string): ShapeSet<FigureShape> =>
  shapeSet(key, SIMPLE, {
    weights: {
      ...WEIGHTS,
      spiral: 4,
      "straight-corners": 4,
      zigzag: 3,
      comb: 3,
      star: 3,
      rectilinear: 3,
      convex: 2,
      monotone: 1,
    },
    themes: {
      ...THEMES,
      "largest-long": "zigzag",
      "largest-winding": "spiral",
      "largest-reversed": "comb",
      "largest-crowded": "star",
      "small-plain": "rectilinear",
      "small-sparse": "straight-corners",
      "small-deep": "spiral",
      "small-split": "comb",
    },
  });

export function polygonGenerator({ structure, key, at, name }: Repeat): ConstructGenerator | undefined {
  if (!isPolygon(structure)) return undefined;
  const { isConvex, direction } = structure;
  const shapes = isConvex ? convexShapes(key) : simpleShapes(key);
  return {
    shapes: [shapes],
    draw(state, count) {
      const needed = isConvex ? easyConvexSpan(count) : leastSquareSpan(count);
      const tried = [...new Set([state.shapeFrom(shapes).draw, shapes.usual.draw])];
      const placed = placeFigure(state, structure, { count, needed }, tried);
      if (!placed) throw new DeadEnd({ at, text: `room for the corners of ${name}` });
      const step = placed.direction * (direction || state.random.pick([1, -1]));
      const start = count + state.random.int(0, count - 1);
      return (row) => placed.write((start + step * row) % count);
    },
  };
}
