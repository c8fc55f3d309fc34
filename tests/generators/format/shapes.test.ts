import { expect, test } from "vitest";
import { createRandom } from "../../../generators/random.js";
import { DeclaredFormat } from "../../../src/problem/format/declared.js";
import { drawnValues } from "../../support/formats.js";

const draw = (format, ...args) =>
  Buffer.from(new DeclaredFormat(format, "f").draw(createRandom("shapes"), { n: 100 }, args)).toString();

test.each([
  ["a[3]: 1..9", "a=snake"],
  ["a[3]: 1..9", "a=merges:large-first"],
  ['s: string(4, "()") balanced', "s=cycle:0:1"],
  ["tree(4)", "tree=hubs"],
  ["tree(4)", "tree=3"],
  ['grid(2, 2, ".#")', "grid=ascending"],
  ['choose:\n  "add"\n  "ask"', "choice=only-cut"],
])("%j refuses %j, which is a shape of another type", (format, arg) => {
  expect(() => draw(format, arg)).toThrow(/has no shape .* \(it has: random, /);
});

test("a name that two branches share takes the shapes of both its types", () => {
  const format = 'choose:\n  "array"\n    t[3]: 1..9\n  "tree"\n    t: tree(4)';
  expect(draw(format, "choice=only-array", "t=cycle:0:100")).toBe("array\n1 9 1\n");
  expect(draw(format, "choice=only-tree", "t=merges:large-first")).toBe(
    `tree\n${draw("t: tree(4)", "t=merges:large-first")}`,
  );
});

test("a matrix takes the patterns of a grid, in its least and greatest value", () => {
  expect(draw('grid(3, 3, ".#")', "grid=snake")).toBe("...\n##.\n...\n");
  expect(draw("a[3][3]: 2..7", "a=snake")).toBe("2 2 2\n7 7 2\n2 2 2\n");
});

test("a shape may be an expression of earlier values", () => {
  const format = "repeat 3:\n  n: 1..99, k: 1..1e9, x: real(0..99, 2)";
  const { n, k, x } = drawnValues(format, ["n=10..20", "k=n*n/2", "x=n+0.25"]);
  expect(k).toEqual(n.map((each) => Math.floor((each * each) / 2)));
  expect(x).toEqual(n.map((each) => each + 0.25));
  expect(drawnValues(format, ["k=2e5..2e5"]).k).toEqual([2e5, 2e5, 2e5]);
  expect(() => drawnValues(format, ["n=k"])).toThrow(/n has no shape "k".*an expression of earlier values/);
});
