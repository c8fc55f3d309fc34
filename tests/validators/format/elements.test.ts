import { expect, test } from "vitest";
import { described, drawnValues, expectVerdicts, open } from "../../support/formats.js";
import { needing } from "../../support/needs.js";

const DISJOINT = "n: 1..9\nrepeat n:\n  l: 1..99, r: l..99\n  require l > r[i-1]";
const MATRIX = "n: 1..50\nd[n][n]: 0..1e9\nrequire d[i][j] == d[j][i] and d[i][i] == 0";

needing("g++")("a value of another round is named by its number", async () => {
  const cases = "repeat 2:\n  n: 0..3\n  repeat n:\n    x: 0..9\n  require x[1] == 0 and x[i] < x[i+1]";
  const kinds = 'repeat 3:\n  choose:\n    "a", x: 1..9\n      require x > x[i-1]\n    "b"';
  const turns = 'repeat 3:\n  turn: "L" | "R"\n  require turn != turn[i-1]';
  await expectVerdicts([
    [DISJOINT, "2\n1 5\n6 6\n"],
    [DISJOINT, "2\n1 5\n5 6\n", /3:.*requires l > r\[i-1\], and here that is 5 > 5/],
    [cases, "2\n0\n4\n0\n"],
    [cases, "2\n0\n4\n1\n1\n", /case 2, .*x\[1\] == 0/],
    [cases, "3\n0\n4\n4\n0\n", /case 1, /],
    [kinds, "a 5\nb\na 1\n"],
    [kinds, "b\na 5\na 1\n", /1 > 5/],
    [turns, "L\nR\nL\n"],
    [turns, "L\nR\nR\n", /turn != turn\[i-1\]$/],
  ]);
});

needing("g++")(
  "an element of an array, a matrix, a string or a grid is named at any expression",
  async () => {
    const palindrome = "n: 1..9\na[n]: 1..9\nrequire a[i] == a[n+1-i]";
    const ahead = "a[3]: 1..9\nrequire a[i+1] > 5";
    const cell = 'grid(2, 3, ".#")\nr: 1..2, c: 1..3\nrequire grid[r][c] == "."';
    const letters = 's: string(1..9, "a-z")\nrequire s[i] != s[i-1] and s[1] < "c"';
    const names = 's[3]: string(1..3, "a-z")\nrequire s[i] != s[i+1] and s[i][1] != "z" and s[i] != "bob"';
    const squares = 'grid(2, 2, "01")\nrequire grid[i][j] == grid[j][i]';
    await expectVerdicts([
      [palindrome, "3\n1 2 1\n"],
      [palindrome, "3\n1 2 3\n", /requires a\[i\] == a\[n\+1-i\]/],
      [ahead, "1 6 6\n"],
      [ahead, "6 6 1\n", /1 > 5/],
      [MATRIX, "2\n0 7\n7 0\n"],
      [MATRIX, "2\n0 7\n8 0\n", /8 == 7/],
      [MATRIX, "2\n0 7\n7 1\n", /1 == 0/],
      [cell, "###\n##.\n2 3\n"],
      [cell, "...\n..#\n2 3\n", /requires grid\[r\]\[c\]/],
      [letters, "aba\n"],
      [letters, "abb\n", /at i = 3/],
      [letters, "cab\n", /requires/],
      [names, "a b a\n"],
      [names, "a b b\n", /requires/],
      [names, "a zb a\n", /requires/],
      [names, "a bob a\n", /requires/],
      [squares, "01\n10\n"],
      [squares, "01\n00\n", /at i = 1, j = 2/],
    ]);
  },
);

test.each([
  ["repeat 3:\n  x: 1..9\n  require x < x[i+1]", /3:15: this round may not have been read yet/],
  ['s: string(3, "01")\nrequire s[1] == 1', /a character cannot be compared with a number/],
  ['s: string(3, "01")\nrequire s[1] == "2"', /"2" is not in that alphabet/],
  ['t: "L" | "R"\nrequire t == "U"', /t is never "U"/],
  ['s[2]: string(1..3, "ab")\nrequire len(s) <= 1 or s[i] == s[i+1]', /the strings of s cannot be measured/],
  ['s[2]: string(1..3, "ab")\nrequire s[i][j] == "a" or len(s) == 2', /the strings of s cannot be measured/],
  ["n: 1..9\nrequire n[1] == 1", /n is one value/],
  ["a[2][2]: 1..9\nrequire a[1] == 1", /write a\[round\]\[place\]/],
  ["a[2]: 1..9\nrepeat 2:\n  x: 1..9\nrequire a[i] <= x[1]", /x comes after/],
])("%j is refused", (format, message) => {
  expect(() => open(format)).toThrow(message);
});

test("a symmetric matrix, a palindrome and alternating words are drawn at full size", () => {
  expect(drawnValues(MATRIX).n).toBe(50);
  expect(drawnValues("n: 1..5000\na[n]: 1..1e9\nrequire a[i] == a[n+1-i]").n).toBe(5000);
  expect(drawnValues('n: 1..5000\nt[n]: "L" | "R"\nrequire t[i] != t[i-1]').n).toBe(5000);
});

test("elements are in the statement", () => {
  expect(described(DISJOINT)).toContain("$l > r_{k - 1}$, where $k$ counts the $n$ lines from 1");
  expect(described('grid(2, 3, ".#")\nrequire grid[1][2] != "#"')).toContain(
    "\\mathit{grid}_{1,2} \\ne \\texttt{\\#}",
  );
});
