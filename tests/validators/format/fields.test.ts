import { expect, test } from "vitest";
import { described, drawn, expectVerdicts, open } from "../../support/formats.js";
import { needing } from "../../support/needs.js";

test("a meaning stands beside its value in the Input section", () => {
  const text = described(
    'n: 2..9 as "the number of towns"\na[n]: 1..9 distinct as "the \\"toll\\" of town $i \\le n$"\ntree(n) as "a road" rooted',
  );
  expect(text).toContain("the integer $n$ (the number of towns).");
  expect(text).toContain('a_{n}$ (the "toll" of town $i \\le n$).');
  expect(text).toContain("an edge from $u$ to $v$ (a road).");
  expect(() => open("n: 1..9 as towns")).toThrow(/f:1:12: expected a meaning in quotes/);
});

needing("g++")("a real may have to have all its places", async () => {
  const format = "x: real(0..10, 2) exactly";
  await expectVerdicts([
    [format, "1.50\n"],
    [format, "1.5\n", /x must be written with exactly 2 decimal places/],
    [format, "1\n", /exactly 2/],
    [format, "1.500\n", /exactly 2/],
  ]);
  expect(drawn(format, ["x=max"])).toBe("10.00\n");
  expect(described(format)).toContain("with exactly 2 digits");
});

needing("g++")("the values of a line may be separated by commas", async () => {
  const list = 'n: 1..3\na[n]: -9..9, s: string(1..3, "ab") separated by ","';
  const open = 'a[0..3]: 1..9 separated by ", "';
  const kinds = 'choose:\n  "at", h: 0..23 separated by ":"\n  "at"';
  await expectVerdicts([
    [list, "2\n-1,2,ab\n"],
    [list, "2\n-1 2 ab\n", /expected "," and then a\[2\]/],
    [list, "2\n-1, 2,ab\n", /expected "," and then a\[2\]/],
    [list, "2\n-1,,ab\n", /and then a\[2\]/],
    [list, "2\n-1,2,ab,\n", /expected the end of the line/],
    [open, "1, 2, 3\n"],
    [open, "\n"],
    [open, ", 1\n", /must be a plain integer/],
    [open, "1,2\n", /expected the end of the line/],
    [kinds, "at:7\n"],
    [kinds, "at\n"],
    [kinds, "at 7\n", /./],
  ]);
  expect(drawn('n: 3\ntree(n), w: 5 separated by ", "')).toMatch(/^3\n(\d, \d, 5\n){2}$/);
  expect(described(list)).toContain("separated by `,`");
});

test("a separator cannot be mistaken for a part of a value", () => {
  expect(() => open('s[2]: string(1..3, "a,") separated by ","')).toThrow(/s could hold its separator/);
  expect(() => open('a[2]: 1..2 separated by "-"')).toThrow(/cannot separate values/);
});
