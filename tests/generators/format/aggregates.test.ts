import { expect, test } from "vitest";
import { drawnValues } from "../../support/formats.js";

const ARRAY = "n: 1..5000\na[n]: 0..1e9";
const STRING = 'n: 1..5000\ns: string(n, "a-z")';
const QUERIES = 'n: 1..5000\nrepeat n:\n  choose:\n    "set", x: 1..9\n    "ask"\n    "undo"';

test.each([
  [ARRAY, "max(a) == min(a)"],
  [ARRAY, "max(a) - min(a) <= 5"],
  [ARRAY, "max(a) == 77 and min(a) == 7"],
  [ARRAY, "distinct(a) == 3"],
  [ARRAY, "distinct(a) == n"],
  [ARRAY, "count(a, 0) == n / 2"],
  [`${ARRAY} increasing`, "max(a) <= 6000"],
  [STRING, 'count(s, "a") == 10 and s[1] == "a" and s[n] == "z"'],
  [ARRAY, "count(a < 1000) == 50"],
  [ARRAY, "count(a[i] < a[i-1]) <= 2 or n == 0"],
  ["n: 1..5000\na[2*n]: 1..n", "copies(a) == 2"],
  ["n: 1..5000\na[n]: 0..n distinct", "count(a, 7) == 0"],
  [ARRAY, "distinct(a) == n and max(a) < n"],
  [ARRAY, "a[i] >= a[i-1] or a[i] >= a[i+1]"],
  ["n: 1..5000\na[n]: 1..1e9 distinct", "a[i] % 2 == 0 and max(a) <= 1e6"],
  ["n: 1..5000\nrepeat n:\n  l: child(n) or 0, r: child(n) or 0", "l[i] == 0"],
  [STRING, "copies(s) <= 200"],
  [STRING, "distinct(s) == 3"],
  [STRING, 'max(s) <= "c"'],
  [STRING, "s[i] == s[n+1-i]"],
  [STRING, "s[i] != s[i-1]"],
  ['n: 1..5000\ns: string(n, "01")', 'count(s, "0") == count(s, "1")'],
  ['n: 1..5000\ngrid(n, 4, ".#S") walled "#"', 'count(grid, "S") == 2 and grid[2][2] == "."'],
  ['n: 1..5000\nt[n]: "L" | "R"', 'count(t, "L") == 1'],
  [QUERIES, 'count(choice, "set") == 0'],
  [QUERIES, 'count(choice, "ask") == 1'],
  ["n: 1..5000\ntree(n)", "tree is path in order"],
  ["n: 1..5000\ntree(n) rooted", "tree is path or tree is star"],
  ["n: 1..5000\ntree(n)", "tree is binary"],
  ["n: 1..5000\ntree(n)", "degree(tree) <= 3"],
  ["n: 1..5000\ntree(n)", "degree(tree) >= 100"],
  ["n: 1..5000, m: 1..9000\ngraph(n, m) simple connected", "degree(graph) <= 3"],
  ["n: 1..5000, m: 1..9000\ngraph(n, m) directed acyclic", "degree(graph) <= 4"],
])("%j with %s is drawn at full size, in any shapes", (format, claim) => {
  for (const seed of "1234")
    expect(
      drawnValues(`${format}\nrequire ${claim}`, ["n=max", ...(seed > 1 ? ["*=mixed"] : [])], seed).n,
    ).toBe(5000);
});

test("what must occur is spread over the run, and not left to its end", () => {
  const { a } = drawnValues(`${ARRAY}\nrequire count(a, 0) >= 100`);
  expect(a.slice(0, 2500).filter((value) => value === 0).length).toBeGreaterThan(30);
  const { choice } = drawnValues(`${QUERIES}\nrequire count(choice, "set") <= 100`, ["choice=only-set"]);
  expect(choice.slice(2500).filter((kind) => kind === "set").length).toBeGreaterThan(30);
});

test("a bound on degrees leaves as many edges as it can", () => {
  const format = "n: 100, m: 1..9000\ngraph(n, m) simple\nrequire degree(graph) <= 5";
  expect(drawnValues(format).m).toBe(250);
});

test.each([
  `${ARRAY}\nrequire a[i-1] + a[i+1] >= 2 * a[i]`,
  "n: 1..5000\nrepeat n:\n  l: child(n) or 0, r: child(n) or 0\n  require l == 0 or l > i",
  "n: 1..5000\nrepeat n:\n  x: -1e9..1e9\nrequire x[i] != x[i-1] and count(x < 0) == 5",
  "n: 1..5000\np[n]: permutation\nrequire p[p[i]] == i",
  "n: 1..5000\nrepeat n:\n  l: child(n) or 0, r: child(n) or 0\n  require (l == 0 and r == 0) or (l != 0 and r != 0)",
  "n: 1..5000\nrepeat n:\n  k: 0..2 even, c[k]: child(n)",
])("%j keeps its size, in whatever shape it can", (format) => {
  expect(drawnValues(format).n).toBeGreaterThan(4995);
});

test("each side of an or is met by some rounds", () => {
  const { l, r } = drawnValues("repeat 100:\n  l: 1..1e6, r: l..1e6\nrequire l[i] == 1 or r[i] == 1e6");
  expect(
    Math.min(l.filter((each) => each === 1).length, r.filter((each) => each === 1e6).length),
  ).toBeGreaterThan(30);
});
