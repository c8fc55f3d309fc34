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
