import { expect, test } from "vitest";
import { described, expectVerdicts, faultOf, open } from "../../support/formats.js";
import { needing } from "../../support/needs.js";

needing("g++")("an aggregate goes through an array, a matrix or the rounds of a repeat", async () => {
  const array = (claim) => `a[0..5]: -9..9\nrequire ${claim}`;
  const rounds = (claim) =>
    `repeat 3:\n  choose:\n    "set", x: -9..9\n    "go", x: -9..9, t: "L" | "R"\nrequire ${claim}`;
  const cases = "repeat 2:\n  a[2]: 1..9\n  require distinct(a) == 2 and max(a) <= 5";
  await expectVerdicts([
    [array("max(a) == -2 and min(a) == -7"), "-7 -2 -3\n"],
    [array("max(a) == -2 and min(a) == -7"), "-7 -1\n", /-1 == -2/],
    [array("max(a) == -2 and min(a) == -7"), "\n"],
    [array("distinct(a) == 2 and count(a, 0) == 1"), "4 0 4\n"],
    [array("distinct(a) == 2 and count(a, 0) == 1"), "4 0 0\n", /2 == 2, 2 == 1/],
    [array("distinct(a) == 2 and count(a, 0) == 1"), "\n", /0 == 2/],
    [rounds('count(choice, "set") == 1 and max(x) == 4'), "go 1 L\nset 4\ngo 2 R\n"],
    [rounds('count(choice, "set") == 1 and max(x) == 4'), "set 1\nset 4\ngo 2 R\n", /2 == 1/],
    [rounds('count(t, "L") == 2'), "go 1 L\nset 4\ngo 2 R\n", /1 == 2/],
    [cases, "1 5\n1 2\n"],
    [cases, "1 5\n2 2\n", /case 2|1 == 2/],
    [array("count(a[i] < a[i+1]) == 0"), "3 1 2\n", /1 == 0/],
    [array("count(a[i] < a[i-1] and a < a[i+1]) == 1"), "3 1 2 1\n"],
    [array("sum(abs(a[i] - a[i-1])) == 3 and max(a[i+1] - a[i]) == -1"), "3 2 0\n"],
    [array("sum(abs(a[i] - a[i-1])) == 3 and max(a[i+1] - a[i]) == -1"), "3 0 0\n", /3 == 3, 0 == -1/],
    ["repeat 3:\n  x: 1..9\nrequire count(x < x[i+1]) == 1", "2\n5\n1\n"],
    ["repeat 3:\n  x: 1..9\nrequire count(x < x[i+1]) == 1", "2\n5\n6\n", /2 == 1/],
    [array("copies(a) <= 2"), "1 2 1 2\n"],
    [array("copies(a) <= 2"), "1 2 1 1\n", /3 <= 2/],
    [array("count(a[i] > a[i-1] and (a < 0 or a == 5)) == 2"), "-3 -2 4 5\n"],
    [array("count(a[i] > a[i-1] and (a < 0 or a == 5)) == 2"), "-3 -2 4 6\n", /1 == 2/],
    [array("(size(a) == 1 or size(a) == 3) and a[i] != 0"), "1 2\n", /2 == 1, 2 == 3/],
    [array("a[i] + a[j] != 3"), "1 5 2\n", /at i = 1, j = 3/],
    ["repeat 2:\n  a[2]: 1..3\n  require count(a, i) == 0", "2 3\n1 3\n"],
    ["repeat 2:\n  a[2]: 1..3\n  require count(a, i) == 0", "2 1\n3 1\n", /1 == 0/],
    ['s: string(3, "ab")\nrequire copies(s) <= 2', "aaa\n", /3 <= 2/],
    ['repeat 2:\n  choose:\n    "a", choice: 1..9\nrequire sum(choice) <= 9', "a 5\na 5\n", /10 <= 9/],
    ["a[2][2]: 0..9\nrequire count(a, 0) == 1", "1 1\n0 1\n"],
    ['s[3]: string(1..2, "ab")\nrequire distinct(s) == 2 and count(s, "ab") == 2', "ab b ab\n"],
    ['s[3]: string(1..2, "ab")\nrequire distinct(s) == 2 and count(s, "ab") == 2', "ab b b\n", /1 == 2/],
    ["a[2]: 1..9\nb[2]: 1..9\nrequire b[i] < max(a)", "1 5\n4 5\n", /at b\[2\]/],
    ["a[2]: 1..9\nk: 1..max(a)", "1 5\n6\n", /from 1 to 5/],
  ]);
});

needing("g++")("a string and a grid are measured by their characters", async () => {
  const word = 's: string(1..9, "a-z"), k: 0..count(s, "ae")\nrequire distinct(s) <= 3 and max(s) <= "e"';
  const grid = 'grid(2, 2, ".#S")\nrequire count(grid, "S") >= 1';
  const rows = 'repeat 2:\n  row: string(2, ".#")\nrequire sum(count(row, "#")) == 3';
  const each = 's[2]: string(2, "ab")\nrequire count(s[i], "a") >= 1';
  await expectVerdicts([
    [word, "abea 3\n"],
    [word, "abea 4\n", /from 0 to 3/],
    [word, "abcd 0\n", /4 <= 3/],
    [word, "f 0\n", /requires/],
    [grid, ".#\n.S\n"],
    [grid, ".#\n..\n", /0 >= 1/],
    [rows, "##\n.#\n"],
    [rows, "##\n##\n", /4 == 3/],
    [each, "ab ba\n"],
    [each, "ab bb\n", /at s\[2\]/],
  ]);
});

needing("g++")("a tree has a shape, and a graph a greatest degree", async () => {
  const [path, shuffled, star, fork] = [
    "1 2\n3 2\n3 4\n",
    "2 1\n4 2\n3 4\n",
    "2 1\n2 3\n4 2\n",
    "1 2\n1 3\n1 4\n",
  ];
  const tree = (claim) => `tree(4)\nrequire ${claim}`;
  await expectVerdicts([
    [tree("tree is path"), shuffled],
    [tree("tree is path"), star, /requires tree is path$/],
    [tree("tree is path in order"), path],
    [tree("tree is path in order"), shuffled, /requires/],
    [tree("tree is star"), star],
    [tree("tree is star"), path, /requires/],
    [tree("tree is star in order"), fork],
    [tree("tree is star in order"), star, /requires/],
    [tree("tree is binary"), star],
    [tree("tree is binary"), fork, /requires/],
    [tree("tree is binary in order"), "1 2\n1 3\n2 4\n"],
    [tree("tree is binary in order"), path, /requires/],
    ["roads: graph(3, 2)\nrequire degree(roads) <= 2", "1 1\n2 3\n"],
    ["roads: graph(3, 2)\nrequire degree(roads) <= 2", "1 1\n1 3\n", /3 <= 2/],
  ]);
});

test.each([
  ["a[3]: 1..9\nrequire a[i] < max(a)", /max\(a\) cannot stand here/],
  ["repeat 2:\n  a[3]: 1..9\nrequire sum(max(a)) < 9", /max\(a\) cannot stand here/],
  ["c[3]: 1..3\nrequire count(c, c[i]) <= 2", /count takes one value here.*copies\(a\)/],
  [
    "c[3]: 1..3\nrepeat 2:\n  x: 1..3\n  require count(c, x) == 0",
    /x comes after the values that are counted/,
  ],
  ["n: 1..1e5\na[n]: 1..9\nrequire a[i] != a[j] + 1", /too many pairs/],
  ["c[3]: 1..3\nrequire count(c[i] == c[4-i]) == 0", /this element may not have been read yet/],
  ['s: string(3, "ab")\nrequire count(s[i] != s[i+1]) == 0', /cannot go through the places of a string/],
  ["c[3]: 1..3\nrequire max(c[i] - c[4-i]) == 0", /this element may not have been read yet/],
  [
    'repeat 2:\n  s: string(1..3, "ab"), x: 1..9\nrequire count(x[i+1] > len(s)) == 0',
    /s cannot stand beside/,
  ],
  ["repeat 2:\n  a[2]: 1..9, x: 1..9\nrequire count(x[i+1] > a[1]) == 0", /a cannot stand beside/],
  [
    'repeat 2:\n  x: 1..9\n  choose:\n    "a", y: 1..9\n    "b"\nrequire count(y[i+1] > x) == 0',
    /x cannot stand beside/,
  ],
  [
    's[2]: string(2, "ab")\nx[2]: 1..9\nrequire count(x[i+1] > count(s[i], "a")) == 0',
    /count\(s\[i\],"a"\) cannot stand beside/,
  ],
  [
    "repeat 2:\n  choose:\n    a[2]: 1..9 when sum(a) > 9\n    z: 1..9, w: 1..9",
    /the array a cannot decide which kind/,
  ],
  ["n: 1..9\nrequire max(n) < 5", /max\(n\) has nothing to go through/],
  [
    'repeat 2:\n  choose:\n    "a"\n    "b"\nrequire count(choice, "c") == 0',
    /no kind "c" \(it has "a", "b"\)/,
  ],
  ['repeat 2:\n  s: string(3, "ab")\nrequire count(s, "a") == 0', /write sum\(count\(s/],
  ["graph(3, 2)\nrequire graph is path", /no tree of this name/],
])("%j is refused", (format, message) => {
  expect(() => open(format)).toThrow(message);
});

test("an aggregate leaves out the places at which a neighbour in another array is missing", () => {
  for (const kind of ["max", "sum"]) {
    const format = `n: 1..5\na[n]: 1..9\nb[n]: 1..9\nrequire ${kind}(a[i+1] - b[i]) == 2`;
    expect(faultOf(format, "2\n1 5\n3 9\n")).toBeUndefined();
    expect(faultOf(format, "2\n1 6\n3 9\n")).toMatch(/requires/);
  }
  expect(faultOf("k: 1..2\na[3]: 1..9\nrequire max(a[i] - a[i-k]) == 4", "2\n1 9 5\n")).toBeUndefined();
});

test("a step that is too long is named with its place and its length", () => {
  expect(faultOf("a[3]: 1..9\nrequire max(a[i+1] - a[i]) <= 2", "1 3 6\n")).toMatch(
    /at a\[3\].* that is 3 <= 2$/,
  );
});

test("aggregates are in the statement", () => {
  const text = described("n: 2..9\na[n]: 0..9\ntree(n)\nrequire max(a) > count(a, 0)\nrequire tree is star");
  expect(text).toContain("$\\max(a_i) > \\text{the count of } 0 \\text{ in } a$");
  expect(text).toContain("The tree is a star");
  expect(described('grid(2, 2, ".E")\nrequire count(grid, "E") >= 1')).toContain(
    "The number of times that `E` occurs in the grid is at least $1$",
  );
});
