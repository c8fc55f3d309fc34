import { expect, test } from "vitest";
import { withoutVoidTests } from "../../../src/contest/void.js";

const info = {
  id: "p",
  subtasks: [
    { name: "a", marks: 40 },
    { name: "b", marks: 60 },
  ],
};
const tests = ["a1", "a2", "a3", "b1"].map((name) => ({ name, subtask: name[0] }));
const groups = [
  { name: "a", marks: 40, scoring: "sum", tests: [0, 1, 2], shares: [0.5, 0.125, 0.375] },
  { name: "b", marks: 60, scoring: "min", tests: [3], requires: [0, 2] },
];
const voiding = (scheme, name) =>
  withoutVoidTests({ task: { info }, tests, scheme }, [{ name, place: "round.yaml:3" }]);

test("a package's groups lose a void test, and the rest share its marks in proportion", () => {
  const pack = voiding({ groups }, "a1");
  expect(pack.scheme.groups).toMatchObject([
    { marks: 40, tests: [0, 1], shares: [0.25, 0.75] },
    { marks: 60, tests: [2], requires: [1] },
  ]);
  expect(pack.tests.map(({ weight }) => weight)).toEqual([20, 20, 60]);
});

test("a package with a grader of its own is scored by its plain groups, or refused", () => {
  const totals = async () => ({});
  expect(voiding({ groups: [], totals, plain: groups }, "a2").scheme).toEqual({
    groups: [expect.anything(), expect.anything()],
  });
  expect(() => voiding({ groups, totals, plain: "it takes the best" }, "a2")).toThrow(
    "round.yaml:3: no test of p can be void",
  );
});
