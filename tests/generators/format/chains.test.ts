import { expect, test } from "vitest";
import { drawn, drawnValues } from "../../support/formats.js";

const rounds = (...lines) => ["n: 1..5000", "repeat n:", ...lines.map((line) => `  ${line}`)].join("\n");

test.each([
  ["disjoint intervals in arrays", "n: 1..5000\nl[n]: 1..1e9\nr[n]: l[i]..1e9\nrequire l[i] > r[i-1]"],
  ["disjoint intervals in rounds", rounds("l: 1..1e9, r: l+1..1e9", "require l > r[i-1]")],
  ["falling intervals", rounds("l: 1..1e9, r: l..1e9", "require r < l[i-1]")],
  ["short intervals", rounds("l: 1..1e9, r: l..l+9", "require l > r[i-1]")],
  ["starts and durations", rounds("l: 0..1e9, d: 1..1e9", "require l >= l[i-1] + d[i-1]")],
  ["values that look ahead", "n: 1..5000, d: 1..9\nl[n]: 1..1e9\nrequire l[i] + d <= l[i+1]"],
  ["values with a least step", "n: 1..5000\nl[n]: 1..1e9\nrequire min(l[i+1] - l[i]) >= 1"],
  ["rounds that are compared afterwards", `${rounds("l: 1..1e9")}\nrequire l[i] <= l[i+1]`],
  [
    "an increasing array from 0 to its bound",
    "n: 2..5000\nl[n]: 0..1e9 increasing\nrequire l[1] == 0 and l[n] == 1e9",
  ],
  ["increasing rounds from 0", `${rounds("l: 0..1e9 increasing")}\nrequire l[1] == 0`],
])("%s are drawn at full size, and spread over their range", (_, format) => {
  const { n, l } = drawnValues(format);
  expect(n).toBe(5000);
  expect(l.toSorted((a, b) => a - b)[2500]).toBeCloseTo(5e8, -8);
  for (const shape of ["min", "max", "equal"]) expect(drawnValues(format, [`l=${shape}`]).n).toBe(5000);
});

test("a chain is as long as its range allows", () => {
  expect(drawnValues(rounds("l: 1..1000, r: l+1..1000", "require l > r[i-1]")).n).toBe(500);
});

test("each of many cases keeps its size", () => {
  const format = "T: 1..9\nrepeat T:\n  n: 1..99\n  a[n]: 1..1e9\n  require a[i] > a[i-1]";
  expect(drawnValues(format, ["T=3"]).n).toEqual([99, 99, 99]);
});

test("steps with a limit take each of their lengths", () => {
  const { x } = drawnValues(rounds("x: 1..1e9", "require x > x[i-1] and x - x[i-1] <= 3"));
  expect(new Set(x.slice(1).map((value, place) => value - x[place]))).toEqual(new Set([1, 2, 3]));
});

test("a permutation may have its ends given", () => {
  expect(drawnValues("n: 2..5000\np[n]: permutation\nrequire p[1] == 1 and p[n] == n").n).toBe(5000);
});

test("lists of different values keep their lengths beside a value that they must not have", () => {
  const format = "repeat 50:\n  m: 0..399, a[m]: 0..399 distinct\n  require a[i] != 7";
  expect(Math.min(...drawnValues(format, ["m=max"]).m)).toBeGreaterThanOrEqual(199);
});

test("a draw that an earlier release could make keeps its bytes", () => {
  expect(drawn("n: 2..12\na[n]: 1..9\nrequire a[1] != a[n]", ["a=max"])).toBe("11\n8 2 1 4 6 6 7 7 8 9 6\n");
  expect(drawn("n: 2..12\np[n]: permutation\nrequire p[p[i]] != i")).toBe("12\n6 12 1 2 11 8 4 5 10 7 9 3\n");
  expect(drawn("n: 2..12\na[n]: 1..n\nrequire sum(a) <= 50 and a[1] >= 2")).toBe(
    "12\n10 8 6 6 5 9 1 1 1 1 1 1\n",
  );
});
