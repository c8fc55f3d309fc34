import { expect, test } from "vitest";
import { check, checkAsync, grade, loadProblem } from "../../../src/index.js";
import { fileWith } from "../../support/files.js";
import { sandboxed } from "../../support/needs.js";
import { KATTIS, packageWith, rightUpTo } from "../../support/packages.js";

sandboxed()(
  "a copy of a package is graded as the package is, or refused if its parts were changed",
  async () => {
    const problem = await loadProblem(packageWith(KATTIS));
    const program = fileWith("s.sh", rightUpTo(9));
    const { problem: id, tests } = await grade({ ...problem, id: "renamed" }, program);
    expect([id, tests.map(({ verdict }) => verdict)]).toEqual(["renamed", ["AC", "AC", "WA"]]);
    await expect(grade({ ...problem, check() {} }, program)).rejects.toThrow("a copy may change only");
  },
);

test("check and checkAsync agree on a package's way to compare", async () => {
  const problem = await loadProblem(
    packageWith({ ...KATTIS, "problem.yaml": "validator_flags: float_tolerance 1e-3\n" }),
  );
  for (const [output, verdict] of [
    ["8.0001", "AC"],
    ["8.1", "WA"],
  ]) {
    const args = [problem, "4\n", output, { answer: "8\n" }];
    expect([check(...args).verdict, (await checkAsync(...args)).verdict]).toEqual([verdict, verdict]);
  }
});
