import { expect, test } from "vitest";
import { planTests } from "../../../generators/format/plan.js";
import { createRandom } from "../../../generators/random.js";
import { DeclaredFormat } from "../../../src/problem/format/declared.js";
import { readWithFormat } from "../../../src/problem/functions/reading.js";
import { boundsOf } from "../../../validators/bounds.js";

/** The planned inputs of a format, each with its label, its values and the bounds that it touches. */
function plan(text) {
  const declared = new DeclaredFormat(text, "f");
  return planTests(declared.outline(), 100).map(({ label, args }) => {
    const input = Buffer.from(declared.draw(createRandom(label), { n: Number.POSITIVE_INFINITY }, args));
    const { fault, parsed, ranges } = readWithFormat(declared.format, input, true);
    expect(fault, label).toBeUndefined();
    return { ...parsed.value, label, bounds: boundsOf(ranges) };
  });
}

const total = (values) => values.reduce((a, b) => a + b, 0);

function greatestDegree(edges) {
  const degrees = [];
  for (const end of edges.flat()) degrees[end] = (degrees[end] ?? 0) + 1;
  return Math.max(...degrees.filter(Boolean));
}

test.each([
  "n: 1..500, k: 1..n\na[n]: -1e9..1e9",
  "T: 1..100\nrepeat T:\n  n: 2..500\n  tree(n), w: 1..1e9\nrequire sum(n) <= 500",
  "L: 1..15\nS: 2..200\nN: 2..min(1000, S*S)\nrepeat N distinct:\n  X: 0..S-1, Y: 0..S-1",
  "n: 2..100, m: n-1..min(300, n*(n-1)/2)\ngraph(n, m) simple connected, w: 1..1e9\ns: 1..n, t: 1..n\nrequire s != t",
  'h: 1..400, w: 1..400\nrequire h * w <= 400\ngrid(h, w, ".#") once "ST"',
  'p: 3..1000 prime, x: real(0..1, 3), s: string(1..300, "a-z")',
])("every bound of %j is touched, under names that differ", (format) => {
  const tests = plan(format);
  const untouched = [...tests[0].bounds.keys()].filter(
    (bound) => !tests.some(({ bounds }) => bounds.get(bound)),
  );
  expect(untouched).toEqual([]);
  expect(new Set(tests.map(({ label }) => label)).size).toBe(100);
});

test("under a sum there is one huge case, very many tiny ones, and a huge one followed by tiny ones", () => {
  const tests = plan("T: 1..100\nrepeat T:\n  n: 1..1000\n  a[n]: 1..9\nrequire sum(n) <= 1000");
  expect(tests.some(({ n }) => n[0] === 1000)).toBe(true);
  expect(tests.some(({ T, n }) => T === 100 && Math.max(...n) <= 4)).toBe(true);
  expect(tests.some(({ T, n }) => T === 100 && total(n) === 1000)).toBe(true);
  expect(tests.some(({ T, n }) => T >= 50 && n[0] >= 900)).toBe(true);
});

test.each([
  "t: 1..100\nrepeat t:\n  n: 1..5e4, k: 0..1e12\nrequire sum(n) <= 5e4",
  "t: 2..1000\nrepeat t:\n  k: 0..1e12\n  n: 1..5e4\nrequire sum(n) <= 5e4",
  "t: 1..100\nrepeat t:\n  m: 1..50, n: 1..5e4, k: 0..1e12\n  a[m]: 1..9\nrequire sum(n) <= 5e4",
])("a summed value that counts nothing is huge in several early tests of %j", (format) => {
  const huge = plan(format)
    .slice(0, 45)
    .filter(({ n }) => n[0] > 49_990);
  expect(new Set(huge.map(({ k }) => k[0])).size).toBeGreaterThanOrEqual(5);
  expect(huge.map(({ k }) => k[0])).toEqual(expect.arrayContaining([0, 1e12]));
});

test("under a sum of products, one huge case is a row, a column and a square", () => {
  const sizes = plan("t: 1..100\nrepeat t:\n  n: 1..900, m: 1..900\nrequire sum(n * m) <= 900")
    .slice(0, 45)
    .map(({ n, m }) => `${n[0]}x${m[0]}`);
  expect(sizes).toEqual(expect.arrayContaining(["900x1", "1x900", "30x30"]));
});

test("a full array comes all equal, all extreme, sorted both ways and in primes", () => {
  const arrays = plan("n: 1..300\na[n]: -1e9..1e9")
    .filter(({ n }) => n === 300)
    .map(({ a }) => a);
  const some = (holds) =>
    arrays.some((a) => a.every((value, place) => holds(value, a[place - 1] ?? value, place)));
  expect(some((value) => value === 1e9)).toBe(true);
  expect(some((value) => value === -1e9)).toBe(true);
  expect(some((value, previous) => value === previous && Math.abs(value) < 1e9 && value !== 0)).toBe(true);
  expect(some((value, previous, place) => place === 0 || value > previous)).toBe(true);
  expect(some((value, previous, place) => place === 0 || value < previous)).toBe(true);
  expect(arrays.some((a) => a.includes(999_999_937))).toBe(true);
  expect(arrays.some((a) => a.includes(735_134_400))).toBe(true);
});

test("a full tree is a path and a star with the greatest weights, and a path in each numbering", () => {
  const trees = plan("n: 2..300\ntree(n), w: 1..1e9").filter(({ n }) => n === 300);
  const heavy = trees.filter(({ w }) => w.every((weight) => weight === 1e9));
  expect(heavy.map(({ tree }) => greatestDegree(tree))).toEqual(expect.arrayContaining([2, 299]));
  const starts = trees
    .filter(({ tree }) => greatestDegree(tree) === 2)
    .map(({ tree: [[u, v]] }) => (Math.abs(u - v) > 1 ? "shuffled" : `${u} ${v}`));
  expect(starts).toEqual(expect.arrayContaining(["1 2", "2 1", "shuffled"]));
});

test("a grid comes as one row, one column and a square", () => {
  const sizes = plan('h: 1..900, w: 1..900\nrequire h * w <= 900\ngrid(h, w, ".#")').map(
    ({ h, w }) => `${h}x${w}`,
  );
  expect(sizes).toEqual(expect.arrayContaining(["1x1", "1x900", "900x1", "30x30"]));
});

test("queries come of each kind alone, and all as wide as can be", () => {
  const format = 'n: 1..200, q: 1..200\nrepeat q:\n  choose:\n    "1", i: 1..n\n    "2", l: 1..n, r: l..n';
  const full = plan(format).filter(({ n, q }) => n === 200 && q === 200);
  for (const kind of ["1", "2"])
    expect(full.some(({ choice }) => choice.every((each) => each === kind))).toBe(true);
  expect(
    full.some(({ l, r }) => l.filter((start, place) => start === 1 && r[place] === 200).length > 80),
  ).toBe(true);
});

test.each([
  ["a: 1..1e9, b: 1..1e9\nrequire a < b\nrequire b < a", /^f:[23]:1: no input was found that satisfies this/],
  [
    "n: 1..1e5\na[n]: 2..1e9 even\nrequire sum(a) % 2 == 1",
    /^f:3:1: no input was found that satisfies this: sum\(a\)/,
  ],
  ["x: 24..28 prime", /^f:1:1: no input was found that satisfies this: x is prime/],
])("%j, which nothing satisfies, is reported", (format, message) => {
  expect(() => new DeclaredFormat(format, "f").draw(createRandom("none"), { n: 50 })).toThrow(message);
});

test("sizes that multiply with nothing to hold them still give an input that fits", () => {
  const declared = new DeclaredFormat('T: 1..1e6\nrepeat T:\n  s: string(1..1e6, "ab")\n  k: 1..9', "f");
  const { length } = declared.draw(createRandom("huge"), { n: 1e6 }, ["T=1000", "s=one-letter"]);
  expect(length).toBeGreaterThan(60 << 20);
  expect(length).toBeLessThanOrEqual(64 << 20);
});
