import { isPoints } from "../../../validators/format/constructs/points.js";
import type { Repeat } from "../../../validators/format/model.js";
import { FEWEST_CORNERS } from "../../../validators/geometry/polygon-faults.js";
import { countingUp, shuffleInPlace } from "../../blocks/numbers.js";
import { convexPolygon, roundedSquare } from "../../geometry/convex-polygons.js";
import type { Sketch } from "../../geometry/figure.js";
import { leastNoncollinearSpan, noncollinearPoints } from "../../geometry/noncollinear.js";
import {
  clusteredPoints,
  differentPoints,
  latticePoints,
  leastSquareSpan,
  pointsInCorners,
  pointsOnLines,
} from "../../geometry/point-sets.js";
import { DeadEnd } from "../draw-state.js";
import { mapValues, type ShapeSet, shapeSet } from "../shapes.js";
import type { ConstructGenerator } from "./generator.js";
import { type FigureShape, FRAMINGS, inWholeRange, placeFigure } from "./placement.js";

const cornersOf =
  (polygon: Sketch): Sketch =>
  (canvas) =>
    canvas.count < FEWEST_CORNERS ? undefined : polygon(canvas);

const shapesOf = (random: Sketch, corners: Sketch) => ({
  ...mapValues({ random, corners, convex: cornersOf(convexPolygon) }, inWholeRange),
  ...mapValues(FRAMINGS, (framing) => ({ sketch: random, framing })),
});

const NONCOLLINEAR = shapesOf(noncollinearPoints, cornersOf(roundedSquare));

const DIFFERENT = {
  ...shapesOf(differentPoints, pointsInCorners),
  clustered: inWholeRange(clusteredPoints),
  lattice: inWholeRange(latticePoints),
  line: inWholeRange(pointsOnLines(1)),
  "few-lines": inWholeRange((canvas) => pointsOnLines(canvas.random.int(2, 5))(canvas)),
};

const WEIGHTS = { random: 3, convex: 4, corners: 4, "nearly-collinear": 3, tiny: 2, thin: 2 };

const THEMES = {
  "largest-long": "thin",
  "largest-winding": "convex",
  "largest-min": "tiny",
  "largest-widest": "corners",
  "largest-near-max": "nearly-collinear",
  "smallest-min": "tiny",
  "smallest-max": "corners",
} as const;

const pointShapes = (key: string, isNoncollinear: boolean): ShapeSet<FigureShape> =>
  isNoncollinear
    ? shapeSet(key, NONCOLLINEAR, { weights: WEIGHTS, themes: THEMES })
    : shapeSet(key, DIFFERENT, {
        weights: { ...WEIGHTS, line: 4, lattice: 3, clustered: 3, "few-lines": 2 },
        themes: {
          ...THEMES,
          "largest-long": "line",
          "largest-crowded": "clustered",
          "small-plain": "lattice",
          "small-deep": "line",
          "small-split": "few-lines",
        },
      });

export function pointsGenerator({ structure, key, at, name }: Repeat): ConstructGenerator | undefined {
  if (!isPoints(structure)) return undefined;
  const { isNoncollinear } = structure;
  const shapes = pointShapes(key, isNoncollinear);
  return {
    shapes: [shapes],
    draw(state, count) {
      if (count === 0) return () => {};
      const needed = isNoncollinear ? leastNoncollinearSpan(count) : leastSquareSpan(count);
      const tried = [...new Set([state.shapeFrom(shapes).draw, shapes.usual.draw])];
      const placed = placeFigure(state, structure, { count, needed }, tried);
      if (!placed) throw new DeadEnd({ at, text: `a way to place so many ${name}` });
      const order = shuffleInPlace(state.random, countingUp(count));
      return (row) => placed.write(order[row]);
    },
  };
}
