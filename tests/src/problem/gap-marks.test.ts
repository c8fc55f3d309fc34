import { join } from "node:path";
import { expect, test } from "vitest";
import { fario, farioJson } from "../../support/cli.js";
import { folderWith, read } from "../../support/files.js";
import { functionsWith, sh } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";

/** Its answer costs 12, and no output can cost under `bound`. */
const costing = (bound, score = "(_, cost, best) => (100 * best) / cost") =>
  functionsWith(`solve: () => ({ output: "12\\n", bound: ${bound} }),
    relative: { name: "cost", prefer: "lower", measure: (_, output) => output.int("a cost"), score: ${score} },`);

const solved = (problem) => farioJson(["solve", problem], { input: "1\n" });

test("solve says what a gap is worth by the problem's own formula, rounded up", async () => {
  expect(await solved(costing(8))).toMatchObject({
    gap: 4,
    gapMarks: 33.34,
    proof: "gap 4 to the bound 8, worth at most 33.34 marks of 100",
  });
  expect(await solved(costing(12))).not.toHaveProperty("gapMarks");
});

test("a formula that fails at the bound leaves the gap without a worth", async () => {
  const answer = await solved(costing(0, "(_, cost, best) => 100 - (cost - best) / best"));
  expect(answer).toMatchObject({ exitCode: 0, proof: "gap 12 to the bound 0" });
});

test("the manifest says what each gap is worth", async () => {
  const out = folderWith();
  await fario(["build", costing(9), "--out", out]);
  const { tests } = JSON.parse(read(out, "double/manifest.json"));
  expect(tests.map(({ gapMarks }) => gapMarks)).toEqual([25, 25]);
});

sandboxed()("an adopted answer leaves a gap that is worth less", async () => {
  const problem = costing(9);
  const cwd = folderWith({
    "round.yaml": `problems:\n  - problem: ${problem}\n`,
    "entries/ann/double.sh": sh("echo 10"),
  });
  await fario(["build", problem, "--out", "packs"], { cwd });
  await fario(["contest", "entries", "--round", "round.yaml", "--out", "results", "--pack", "packs"], {
    cwd,
  });
  await fario(["adopt", "results", "--problem", problem, "--pack", "packs"], { cwd });
  const { tests } = JSON.parse(read(cwd, "packs/double/manifest.json"));
  expect(tests.map(({ gapMarks }) => gapMarks)).toEqual([10, 10]);
});

sandboxed()(
  "reports say what a gap is worth, and a contest's counts a contestant's better answer",
  async () => {
    const cwd = folderWith({
      "round.yaml": `problems:\n  - problem: ${costing(9)}\n`,
      "entries/ann/double.sh": sh("echo 10"),
    });
    await fario(["grade", costing(9), join(cwd, "entries/ann/double.sh"), "--report", "grade.html"], { cwd });
    expect(read(cwd, "grade.html")).toContain("worth at most 25 marks");
    await fario(["contest", "entries", "--round", "round.yaml", "--out", "results"], { cwd });
    expect(read(cwd, "results/report.html")).toContain("gap 1 to the bound 9, worth at most 10 marks");
  },
);
