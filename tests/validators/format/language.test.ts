import { describe, expect, test } from "vitest";
import { describeFormat } from "../../../validators/format/describe.js";
import { faultOf, open, read } from "../../support/formats.js";

describe("a mistake in a format has its place and a hint", () => {
  test.each([
    ["n 1..5", /^f:1:3: expected ":".*a name and a type/],
    ["n: 1...5", /^f:1:7: "\." has no meaning.*two dots/],
    ["n: 1..5 k: 1..n", /^f:1:9: .*separate fields with commas/],
    ["n: 1..m", /^f:1:7: the name m is unknown.*declared before/],
    ["size: 1..5\na[sise]: 0..1", /^f:2:3: .*did you mean size\?/],
    ["n: 5..1", /^f:1:1: no value fits n.*lower end first/],
    ["n: 1..5\nn: 1..6", /^f:2:1: n is already declared, on line 1/],
    ["n: 1..5\na[n]: 1..9 distinkt", /^f:2:12: .*did you mean distinct\?/],
    ["n: 1..5\nrepat n:\n  x: 1..2", /^f:2:7: .*did you mean repeat\?/],
    ["n: 1..5\nrepeat n:\nx: 1..2", /^f:2:10: this block is empty/],
    ["n: 1..5\n  x: 1..2", /^f:2:3: this line is indented/],
    ["n: 1..5\nrepeat n:\n    x: 1..2\n  y: 1..2", /^f:4:3: this line's indentation/],
    ["n: 1..5\nrepeat n:\n  x: 1..2\ny: 1..x", /^f:4:7: x is out of reach.*sum\(x\)/],
    ["n: 1..5\nrepeat n:\n  x: 1..2\n  require sum(x) <= 3", /^f:4:11: sum\(x\) has nothing to add up/],
    ["n: 1..5\nrequire n = 3", /^f:2:11: .*written ==/],
    ["n: 1..2.5", /^f:1:7: this is not an integer/],
    ["n: 1..9^9^9", /^f:1:7: this expression can have more than 4096 bits/],
    ["n: 1..5/0", /^f:1:7: this expression divides by zero/],
    ['s: string(3, "z-a")', /^f:1:14: the range z-a runs backwards/],
    ['s: string(3, "a-z)', /^f:1:14: these quotes are not closed/],
    ["n: 1..5\nrequire n > 7", /^f:2:1: no input can satisfy this: n > 7/],
    ["n: 10..20\na[n]: 1..5 distinct", /^f:2:1: no input can satisfy this: enough different values for a/],
    ["n: 2..3, m: 4..9\ngraph(n, m) simple", /^f:2:1: no input can satisfy this: room for the edges/],
    [
      "T: 5..9\nrepeat T:\n  n: 3..9\nrequire sum(n) <= 14",
      /^f:4:1: no input can satisfy this: sum\(n\) <= 14/,
    ],
    ["# nothing", /^f:1:1: the format is empty/],
  ])("%j", (format, message) => {
    expect(() => open(format)).toThrow(message);
  });
});

const CASES = "T: 1..9\nrepeat T:\n  n: 1..9\n  a[n]: -5..5\nrequire sum(n) <= 4";
const QUERIES = 'q: 1..9\nrepeat q:\n  choose:\n    "add", x: 1..9\n    "ask"\n      at least once';

describe("an input's fault has its place, and names the value", () => {
  test.each([
    [CASES, "2\n1\n0\n2\n1 6\n", "5:3: case 2, a[2] must be from -5 to 5, found 6"],
    [CASES, "1\n2\n1\n", "3:2: case 1, expected a[2], found the end of the line"],
    [CASES, "1\n1\n01\n", '3:1: case 1, a[1] must be a plain integer, found "01"'],
    [
      CASES,
      "2\n2\n0 0\n3\n0 0 0\n",
      "5:5: line 5 of the format requires sum(n) <= 4, and here that is 5 <= 4",
    ],
    [CASES, "1\n1\n0\n7\n", '4:1: expected the end of the file, found "7"'],
    ["x: 1..2^53", "9007199254740993\n", "1:1: x must be from 1 to 9007199254740992, found 9007199254740993"],
    ["x: -7/2..0", "-5\n", "1:1: x must be from -4 to 0, found -5"],
    ["x: -2^2..2^3^2", "513\n", "1:1: x must be from -4 to 512, found 513"],
    ["x: real(0..1, 2)", "0.125\n", "1:1: x must be written with at most 2 decimal places, found 0.125"],
    ["x: real(0..1, 2)", ".5\n", '1:1: x must be a plain decimal, found ".5"'],
    ["x: real(0..1, 18)", "1.000000000000000001\n", "1:1: x must be from 0 to 1, found 1.000000000000000001"],
    ["x: 1..99 prime", "91\n", "1:1: x must be prime, found 91"],
    ["p[3]: permutation", "3 1 3\n", "1:5: p[3] is 3, a duplicate of p[1]"],
    ["a[3]: 1..9 increasing", "1 4 4\n", "1:5: a[3] must be greater than the one before it, 4, found 4"],
    ["p: parents(4)", "1 3 1\n", "1:3: p[2] must be from 1 to 2, found 3"],
    ["a[2]: 1..9\nb[2]: a[i]..9", "3 5\n3 4\n", "2:3: b[2] must be from 5 to 9, found 4"],
    ["a[2][2]: 0..1", "0 1\n2 0\n", "2:1: a[2][1] must be from 0 to 1, found 2"],
    ["n: 0..1\na[n]: 1..9", "0\n", "2:1: expected an empty line for a, found the end of the file"],
    ['s: string(1..3, "a-c")', "abd\n", '1:3: s cannot have the character "d"'],
    ['s: string(4, "()") balanced', "())(\n", '1:3: s must be balanced, but this ")" closes nothing'],
    ["tree(4)", "1 2\n2 3\n3 1\n", "3:1: the edge 3 1 of the tree closes a cycle"],
    ["tree(3) rooted from 0", "0 1\n2 1\n", "2:1: the edge 2 1 of the tree gives a vertex a second parent"],
    ["graph(3, 2) simple", "1 2\n2 1\n", "2:1: the edge 2 1 of the graph repeats the edge on line 1"],
    ["graph(4, 3) connected", "1 2\n2 1\n3 4\n", "1:1: the graph is not connected: no path joins 1 and 3"],
    ["graph(3, 3) acyclic directed", "1 2\n2 3\n3 1\n", "3:1: the edge 3 1 of the graph is on a cycle"],
    ['grid(2, 2, ".#") once "S"', "S.\n#S\n", '2:2: the grid must have only one "S"'],
    ['grid(3, 3, ".#") walled "#"', "###\n#..\n###\n", '2:3: the grid must have "#" all along its border'],
    ["repeat 3 distinct:\n  x: 0..1, y: 0..1", "0 1\n1 1\n0 1\n", '3:1: "0 1" is a duplicate of line 1'],
    ['repeat 1..5 until "0":\n  x: 1..9', "4\n", '2:1: expected the line "0", found the end of the file'],
    [QUERIES, "1\ndel 3\n", '2:1: expected "add" or "ask", found "del"'],
    [QUERIES, "1\nadd 3\n", '2:5: line 5 of the format requires at least one line of "ask"'],
  ])("%j on %j", (format, input, message) => {
    expect(faultOf(format, input)).toBe(message);
  });
});

test.each([
  ["graph(2, 3)", "1 1\n1 2\n1 2\n"],
  ["graph(2, 2) directed simple", "1 2\n2 1\n"],
  ["graph(3, 2) connected directed acyclic", "3 1\n2 1\n"],
  ["graph(2e9, 1) simple acyclic", "1 2000000000\n"],
  ["n: 1..5\np: parents(n)\nk: 1..5", "1\n\n3\n"],
  ["x: real(0..9, 1), y: real(x..9, 3)", "5 5.0\n"],
  ['"#", s: string(3, "+-*") # a comment', "# *-+\n"],
  ['name: line(1..9, "a-z ")\nblank\nx: 200_000', "a  b\n\n200000\n"],
  ["repeat 2:\n  choose:\n    x: 0..4\n    y: 5..9, z: 1..y", "3\n7 7\n"],
])("%j takes %j", (format, input) => {
  expect(read(format, input)).toMatchObject({ fault: undefined, misspaced: [] });
});

test("mending keeps the empty line of an array of no values, and drops any other", () => {
  const reading = read("n: 0..1\na[n]: 1..9\nk: 1..9", "\n0 \r\n  \r\n\r\n\t3");
  expect(reading.fault).toBeUndefined();
  expect(reading.cleanText()).toBe("0\n\n3\n");
});

test("a subtask bounds values, lengths and sums, and exactly", () => {
  const small = (max) => ({ name: "small", max });
  expect(faultOf(CASES, "1\n1\n3\n", small({ a: 2 }))).toBe(
    "3:1: case 1, a[1] must be at most 2 in subtask small, found 3",
  );
  expect(faultOf(CASES, "1\n2\n0 0\n", small({ "sum(n)": 1 }))).toMatch(
    /sum\(n\) must be at most 1 in subtask small/,
  );
  expect(faultOf("s: string(1..9)", "abc\n", small({ "len(s)": 2 }))).toMatch(
    /the length of s must be at most 2/,
  );
  expect(faultOf("x: 1..2e18", "1000000000000000001\n", small({ x: 1e18 }))).toMatch(
    /at most 1000000000000000000/,
  );
});

test("values come by name, with a list for each name in a repeat", () => {
  const format = `n: 1..3, big: 0..1e18, r: real(0..1, 2)\ntree(n), w: 1..9\ngrid(1, 2, ".#")\n${QUERIES}`;
  expect(read(format, "2 7 0.50\n2 1 9\n.#\n2\nadd 4\nask\n").parsed.value).toEqual({
    n: 2,
    big: 7n,
    r: 0.5,
    tree: [[2, 1]],
    w: [9],
    grid: [".#"],
    q: 2,
    choice: ["add", "ask"],
    x: [4, undefined],
  });
});

test("a description has the lines in order, and each constraint as a statement would write it", () => {
  const { input, constraints } = describeFormat(open(CASES.replace("<= 4", "<= 2e5")).format);
  expect(input).toContain(
    "- $T$ cases. Each has:\n  - A line with the integer $n$.\n  - A line with $n$ integers $a_1, \\ldots, a_{n}$.",
  );
  expect(constraints).toBe(
    "- $1 \\le T \\le 9$\n- $1 \\le n \\le 9$\n- $-5 \\le a_i \\le 5$\n- $\\sum n \\le 2 \\cdot 10^{5}$\n",
  );
});
