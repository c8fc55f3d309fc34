import { expect, test } from "vitest";
import { shrinkSteps } from "../../../generators/format/shrink/steps.js";
import { described, drawnValues, expectVerdicts, open } from "../../support/formats.js";
import { needing } from "../../support/needs.js";

const queries = (start, ...kinds) =>
  [start, "repeat q:", "  choose:", ...kinds.map((kind) => `    ${kind}`)].join("\n");

const BOX = queries(
  "q: 1..5000",
  '"take", y: out of box',
  '"put", x: 1..1e9 new into box',
  '"ask" when size(box) >= 2',
);
const STACK = `${queries("q: 1..5000", '"push", x: 1..9 into S', '"pop" out of S')}\nrequire size(S) == 0`;
const EDGES = queries(
  "n: 2..99, q: 1..5000\ntree(n) into E",
  '"link", {u: 1..n, v: 1..n} new into E\n      require u != v',
  '"cut", {u, v} out of E',
);
const NAMES = queries("q: 1..5000", '"join", name: string(1..5, "a-z") new into club', '"see", who: in club');
const NESTS = "s: 1..30, q: 1..5000\nrepeat q distinct by x, y:\n  x: 1..s, y: 1..s, w: 1..9";

needing("g++")("values go into a set and come out of it", async () => {
  const cases = "repeat 2:\n  a[2]: 1..9 new into S\n  b: in S";
  const lists = "repeat 2:\n  k: 1..2, a[k]: 1..9 new into S";
  await expectVerdicts([
    [BOX, "5\nput 7\nput 8\nask\ntake 7\nput 7\n"],
    [BOX, "2\nput 7\nput 7\n", /3:5: line 5 of the format requires that x is not yet in box, found 7/],
    [BOX, "3\nput 7\ntake 7\ntake 7\n", /y is in box/],
    [BOX, "2\nput 7\nask\n", /size\(box\) >= 2, and here that is 1 >= 2/],
    [STACK, "4\npush 1\npush 1\npop\npop\n"],
    [STACK, "2\npop\npush 1\n", /S is not empty/],
    [STACK, "1\npush 1\n", /1 == 0/],
    [EDGES, "2 3\n1 2\ncut 2 1\nlink 2 1\ncut 1 2\n"],
    [EDGES, "2 1\n1 2\nlink 2 1\n", /\{u, v\} is not yet in E/],
    [NAMES, "2\njoin al\nsee al\n"],
    [NAMES, "2\njoin al\nsee bo\n", /who is in club, found "bo"/],
    [cases, "1 2\n2\n1 3\n3\n"],
    [cases, "1 2\n2\n1 3\n2\n", /case 2/],
    ["x: 1 into S\nrepeat 4:\n  y: in S, z: y+1 into S", "1\n1 2\n2 3\n3 4\n4 5\n"],
    ["repeat 4:\n  x: 1..3 new into S\n  a[1]: 1..3 into S", "1\n1\n".repeat(4)],
    [lists, "1 4\n2 5 4\n", /not yet in S/],
    [NESTS, "2 2\n1 2 5\n2 1 5\n"],
    [NESTS, "2 2\n1 2 5\n1 2 6\n", /no two rounds have the same x, y, found 1 2/],
  ]);
});

needing("g++")("a guard tells which kind a line is, and may name the line's own values", async () => {
  const modes = "t: 1..2\nchoose:\n  x: 1..9 when t == 1\n  y: 5..99 when t == 2";
  const ranks = queries("q: 2", '"put", x: 1..9 into S', '"kth", k: 1..9 when k <= size(S)');
  await expectVerdicts([
    [modes, "2\n7\n"],
    [modes, "2\n3\n", /y must be from 5 to 99/],
    [modes, "1\n30\n", /x must be from 1 to 9/],
    ["choose:\n  x: 1..9 when x > 5\n  w: 1..4", "3\n"],
    ["choose:\n  x: 1..9 when x > 5\n  w: 1..4", "5\n", /./],
    ["repeat 2:\n  choose:\n    x: 1..9 new into S\n    y: out of S\nrequire size(S) == 0", "1\n1\n"],
    [ranks, "2\nput 5\nkth 1\n"],
    [ranks, "2\nput 5\nkth 2\n", /2 <= 1/],
  ]);
});

test.each([
  ["y: out of S", /nothing is ever put into S/],
  ['x: 1..9 into S\ns: string(1, "a") in S', /S holds values of another kind/],
  ["{u: 1..9, v: 1..9} into S\n(a, b) in S", /must all have an order, or none/],
  ['x: 1..9 into S\n"pop" out of S\ny: out of S', /S is a stack/],
  [
    "a[2]: 1..9\nx: 1..9 into S\nrequire a[i] <= size(S)",
    /S changes after the values that its size is used with/,
  ],
  ['repeat 2:\n  choose:\n    x: 1..3 into S, y: in S\n    "z"', /depends on how its own line changes S/],
  ["x: 1..9 when x > 1", /when is for a line of a choose/],
  ["repeat 2 distinct by z:\n  x: 1..9", /z is not a single value/],
])("%j is refused", (format, message) => {
  expect(() => open(format)).toThrow(message);
});

function sizesOf({ choice }) {
  let size = 0;
  return choice.map((kind) => (size += { put: 1, take: -1, ask: 0 }[kind]));
}

test("a set may stay tiny, grow huge, empty out, or churn one value", () => {
  const draw = (shape) => drawnValues(BOX, [`box.size=${shape}`]);
  expect(Math.max(...sizesOf(draw("tiny")))).toBe(3);
  expect(Math.max(...sizesOf(draw("huge")))).toBeGreaterThan(3000);
  const emptying = sizesOf(draw("emptying"));
  expect([emptying[2500] > 1500, emptying[4999] < 100]).toEqual([true, true]);
  expect(new Set(draw("churn").x).size).toBeLessThan(1000);
});

test("values are taken from the oldest, if that is asked for", () => {
  const { x, y } = drawnValues(BOX, ["box.take=oldest"]);
  const taken = y.filter(Boolean);
  expect(taken).toEqual(x.filter(Boolean).slice(0, taken.length));
});

test.each([BOX, STACK, EDGES, NAMES, "q: 1..5000, n: 1..5000\na[n]: 1..9 into S\nrepeat q:\n  y: out of S"])(
  "%j is drawn at full size, in any shapes",
  (format) => {
    for (const seed of "1234")
      expect(
        drawnValues(
          format,
          ["q=max", "n=max", "*=mixed"].filter((arg) => arg !== "n=max" || format.includes("n: ")),
          seed,
        ).q,
      ).toBe(5000);
  },
);

test("rounds that differ in two fields may take every pair", () => {
  expect(drawnValues(NESTS, ["s=max", "q=max"]).q).toBe(900);
});

test("shrinking keeps a line that takes what a removed line put in", () => {
  const steps = [...shrinkSteps(open(BOX).format, "3\nput 7\nput 8\ntake 7\n")];
  expect(steps).toContain("2\nput 8\ntake 8\n");
});

test("sets are in the statement", () => {
  const text = described(BOX);
  expect(text).toContain("The set $\\mathit{box}$ is empty at the start.");
  expect(text).toContain("$x$ is not yet in $\\mathit{box}$, and is added to it.");
  expect(text).toContain("It occurs only when $|\\mathit{box}| \\ge 2$.");
  expect(described(NESTS)).toContain("No two have the same $x$ and $y$.");
});
