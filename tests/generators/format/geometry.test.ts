import { expect, test } from "vitest";
import { generatorOf } from "../../../generators/format/constructs/index.js";
import { drawInput } from "../../../generators/format/draw.js";
import { mutateValues } from "../../../generators/format/mutate.js";
import { outlineFormat } from "../../../generators/format/outline.js";
import { WITHIN } from "../../../generators/format/shapes.js";
import { shrinkSteps } from "../../../generators/format/shrink/steps.js";
import { roundedSquare } from "../../../generators/geometry/convex-polygons.js";
import { createRandom } from "../../../generators/random.js";
import { gcd } from "../../../reference/gcd.js";
import { parseFormat } from "../../../validators/format/format.js";
import { readInput } from "../../../validators/format/read.js";
import { mostConvexCorners } from "../../../validators/geometry/convex-room.js";

/** `draw` gives the rows of an input, which it has found valid. */
function drawing(text) {
  const format = parseFormat(text);
  const [outline, random] = [outlineFormat(format), createRandom(text)];
  function draw(shapes = {}, isMixed = false) {
    const bytes = drawInput(outline, random, { shapes: new Map(Object.entries(shapes)), isMixed });
    expect(readInput(format, bytes).fault, `${text} ${JSON.stringify(shapes)}`).toBeUndefined();
    const lines = Buffer.from(bytes).toString().trim().split("\n");
    return lines.slice(1).map((line) => line.split(" ").map(BigInt));
  }
  return { format, draw };
}

const KINDS = ["polygon(n, R) convex", "polygon(n, R)", "points(n, R)", "points(n, R) noncollinear"];

test.each([...KINDS, "polygon(n, R) convex clockwise, w: 1..9", "polygon(n, R) unoriented"])(
  "every shape of %s is valid at the size that is asked for",
  (kind) => {
    for (const [range, sizes] of [
      ["0..1", [3, 4]],
      ["-2..2", [3, 4, 5, 6, 7]],
      ["1..30", [3, 5, 8, 9, 14, 27, 30]],
      ["-1e9..1e9", [3, 4, 7, 18, 101]],
      ["-1e18..1e18", [3, 6, 41]],
      ["7..1e18-4", [13]],
    ]) {
      const { format, draw } = drawing(`n: 3..200\n${kind.replace("R", range)}`);
      const [{ key, names }] = generatorOf(format.root.items[1]).shapes;
      for (const name of names)
        for (const n of sizes) expect(draw({ n: `${n}`, [key]: name })).toHaveLength(n);
    }
  },
);

test.each([
  ["polygon(n, 0..1000) convex", 352],
  ["polygon(n, 0..20)", 441],
  ["points(n, 0..20)", 441],
  ["points(n, 5..5) noncollinear", 1],
  ["points(n, 1..202) noncollinear", 300],
])("the largest %s has %i rows", (kind, rows) => {
  expect(drawing(`n: 1..2e5\n${kind}`).draw({ n: "max" })).toHaveLength(rows);
});

/** A knapsack over every direction, by how far the sides go right, up, left and down. */
function mostCornersByKnapsack(widest) {
  const base = widest + 1;
  const best = new Int8Array(base ** 4).fill(-99);
  best[0] = 0;
  const indexOf = (ways) => ways.reduce((index, way) => index * base + way);
  for (let x = -widest; x <= widest; x++) {
    for (let y = -widest; y <= widest; y++) {
      if (gcd(Math.abs(x), Math.abs(y)) !== 1) continue;
      const ways = [x, y, -x, -y].map((way) => Math.max(0, way));
      const step = indexOf(ways);
      for (let a = widest; a >= ways[0]; a--)
        for (let b = widest; b >= ways[1]; b--)
          for (let c = widest; c >= ways[2]; c--)
            for (let d = widest, at = ((a * base + b) * base + c) * base + d; d >= ways[3]; d--, at--)
              best[at] = Math.max(best[at], best[at - step] + 1);
    }
  }
  // What is left over in one direction lengthens a side along an axis, or adds one.
  return (span) =>
    best.reduce((most, sides, at) => {
      if (sides <= most) return most;
      return [1, base, base ** 2, base ** 3].every((unit) => Math.floor(at / unit) % base <= span)
        ? sides
        : most;
    }, 0);
}

test("the greatest convex polygon of each small span is allowed, and is drawn", () => {
  const [mostIn, random] = [mostCornersByKnapsack(18), createRandom("greatest")];
  for (let span = 1; span <= 18; span++) {
    const count = mostIn(span);
    expect([span, mostConvexCorners(span, 1000)]).toEqual([span, count]);
    expect(roundedSquare({ random, count, span })?.x).toHaveLength(count);
  }
});

test.each(KINDS)("the bounds of %s may name earlier values, in many cases", (kind) => {
  const { draw } = drawing(`T: 1..20\nrepeat T:\n  n: 1..60, c: 0..40\n  ${kind.replace("R", "-c..c")}`);
  for (let round = 0; round < 5; round++) draw({}, true);
});

test.each(KINDS)("a small %s has small coordinates", (kind) => {
  const { draw } = drawing(`n: 3..99\n${kind.replace("R", "-1e9..1e9")}`);
  for (let round = 0; round < 20; round++)
    for (const value of draw({ n: "6", [WITHIN]: "3" }, true).flat()) expect(value * value).toBeLessThan(10);
});

test("a huge polygon is the whole square where it can be", () => {
  const corners = drawing("n: 3..99\npolygon(n, -1e18..1e18) convex").draw({ n: "4", polygon: "huge" });
  for (const value of corners.flat()) expect(value * value).toBe(10n ** 36n);
});

test.each(KINDS)("%s shrinks to few rows and small values", (kind) => {
  const { format, draw } = drawing(`n: 3..99\n${kind.replace("R", "-1e9..1e9")}`);
  let input = `40\n${draw({ n: "40" })
    .map((row) => `${row.join(" ")}\n`)
    .join("")}`;
  for (let before = ""; before !== input; ) {
    before = input;
    for (const step of shrinkSteps(format, before)) {
      if (Number.parseInt(step, 10) < 5) continue;
      input = step;
      break;
    }
  }
  const [count, ...values] = input.trim().split(/\s+/).map(Number);
  expect(count).toBe(5);
  expect(Math.max(...values.map(Math.abs))).toBeLessThan(100);
});

test.each(KINDS)("%s can be mutated", (kind) => {
  const [format, input] = [
    parseFormat(`n: 3..99\n${kind.replace("R", "-9..9")}`),
    "4\n0 0\n5 1\n6 7\n-1 4\n",
  ];
  const mutated = mutateValues(createRandom(kind), format, input);
  expect(mutated).not.toBe(input);
  expect(readInput(format, Buffer.from(mutated)).fault).toBeUndefined();
});
