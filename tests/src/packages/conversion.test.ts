import { readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect } from "vitest";
import { parse } from "yaml";
import { fario } from "../../support/cli.js";
import { exportAs } from "../../support/exports.js";
import { contentsOf, folderWith, ROOT, read } from "../../support/files.js";
import { DOUBLING, doubleWith } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";
import {
  CMS,
  gradeSource,
  OLYMPIAD,
  OLYMPIAD_LINKS,
  POLYGON,
  packageWith,
  rightUpTo,
} from "../../support/packages.js";
import { fewRiverTests } from "../../support/river.js";

const test = sandboxed("g++", "python3");

const exported = async (problem, format, options) => (await exportAs(problem, format, options)).out;

/** An export tries its checker on dozens of outputs, which takes Python seconds. */
const POLYGON_IN_C = {
  ...POLYGON,
  "problem.xml": POLYGON["problem.xml"].replace('check.py" type="python.3', "check.c"),
  "files/check.c": `#include <stdio.h>
    int number(char* path) { int x = -1; fscanf(fopen(path, "r"), "%d", &x); return x; }
    int main(int count, char** files) { return number(files[2]) != number(files[3]); }`,
};

// In turn, as at once each would compile the checker.
async function scoresOn(problem) {
  const scores = [];
  for (const source of [DOUBLING, rightUpTo(9), rightUpTo(5)])
    scores.push((await gradeSource(problem, source)).score);
  return scores;
}

for (const [name, make, scores] of [
  ["Kattis", () => packageWith(OLYMPIAD, OLYMPIAD_LINKS), [100, 30, 30]],
  ["Polygon", () => packageWith(POLYGON_IN_C), [100, 50, 0]],
  ["CMS", () => packageWith(CMS), [100, 30, 0]],
]) {
  test(`a ${name} package keeps its scores in every format`, async () => {
    const source = make();
    for (const format of ["kattis", "kattis-2025", "cms"])
      expect([format, await scoresOn(await exported(source, format))]).toEqual([format, scores]);
    expect(await scoresOn(await exported(source, "domjudge"))).toEqual([100, 0, 0]);
  });
}

const GREEDY = read(ROOT, "data/example-contest/greedy/River.py");

test("River keeps its partial scores, and DOMjudge passes it by --min-score", async () => {
  const [pack, solutions] = [await fewRiverTests(), folderWith({ "greedy.py": GREEDY })];
  const scoreOn = (problem, options) =>
    gradeSource(problem, GREEDY, "greedy.py", { ...options, memoryLimitMiB: 200 });
  const { score, tests } = await scoreOn("river", { pack });
  expect(score).toBeLessThan(90);
  for (const format of ["kattis", "kattis-2025", "cms"])
    expect((await scoreOn(await exported("river", format, { pack, solutions }))).score).toBeCloseTo(score, 6);
  const least = Math.floor(Math.min(...tests.map((each) => each.score)));
  const lenient = await exported("river", "domjudge", { pack, solutions, minScore: least });
  const strict = join(folderWith(), "strict");
  const flags = ["--pack", pack, "--solutions", solutions, "--min-score", String(least + 1)];
  await fario(["export", "river", "--format", "domjudge", "--out", strict, ...flags]);
  expect((await scoreOn(lenient)).score).toBe(100);
  expect((await scoreOn(strict)).score).toBe(0);
  expect(parse(read(strict, "problem.yaml"))).toMatchObject({ validation: "custom", limits: { memory: 10 } });
  expect(read(strict, "problem.html")).toContain("<h2>Input</h2>");
});

test("a solution that scores nothing is filed by its verdict, and a title stays text in YAML 1.1", async () => {
  const printing = (value) =>
    `#include <stdio.h>\nint main() { int x; scanf("%d", &x); printf("%d", ${value}); }`;
  const files = contentsOf(
    await exported(
      doubleWith('title: "No"', {
        "solutions/never.c": printing("0"),
        "solutions/once.c": printing("6"),
        "solutions/accepted.c": printing("2 * x"),
      }),
      "kattis",
    ),
  );
  expect(Object.keys(files).filter((name) => name.startsWith("submissions"))).toEqual([
    "submissions/accepted/accepted.c",
    "submissions/partially_accepted/once.c",
    "submissions/wrong_answer/never.c",
  ]);
  expect(parse(files["problem.yaml"], { version: "1.1" }).name).toBe("No");
});

test("a grader in Python still starts the submission", async () => {
  const module = doubleWith('graders: { python: ["driver.py"] }, solve: (text) => String(2 * Number(text))', {
    "driver.py": "import double\nprint(double.twice(int(input())))",
  });
  for (const format of ["kattis", "cms"])
    expect(
      (await gradeSource(await exported(module, format), "def twice(x): return 2 * x", "double.py")).score,
    ).toBe(100);
});

const STATEMENT =
  "Costs $5, or $6 & more. Find $a_i \\le 10^{18}$ in **bold**.\n\n$$\\sum_{i=1}^n \\frac{x}{2}$$\n\n| A | B |\n|---|---|\n| <b> | 2 |\n";

sandboxed("g++", "pdftotext")("mathematics survives as LaTeX, MathML and PDF", async () => {
  const module = doubleWith("", { "statement.md": STATEMENT });
  const latex = read(await exported(module, "kattis"), "problem_statement/problem.en.tex");
  expect(latex).toContain("Costs \\$5, or \\$6 \\& more. Find $a_i \\le 10^{18}$ in \\textbf{bold}.");
  expect(latex).toContain("\\[\\sum_{i=1}^n \\frac{x}{2}\\]");
  expect(read(await exported(module, "domjudge"), "problem.html")).toMatch(
    /<msub><mi>a<\/mi><mi>i<\/mi><\/msub>[\s\S]*&lt;b&gt;/,
  );
  const { stdout } = await execa("pdftotext", [
    join(await exported(module, "cms"), "statement/statement.pdf"),
    "-",
  ]);
  expect(stdout.normalize("NFKC").replace(/\s/g, "")).toContain("Findai≤1018inbold");
});

test("a setter's own .tex and .pdf are used as they are", async () => {
  const [tex, pdf] = ["\\problemname{Mine}\n$x$ \\mine\n", "%PDF-1.4 mine"];
  const module = doubleWith("", { "statement.tex": tex, "statement.pdf": pdf });
  expect(read(await exported(module, "kattis-2025"), "statement/problem.en.tex")).toBe(tex);
  expect(read(await exported(module, "domjudge"), "problem.pdf")).toBe(pdf);
  const cms = await exported(module, "cms");
  expect([
    readFileSync(join(cms, "statement/statement.pdf"), "utf8"),
    parse(read(cms, "task.yaml")).score_precision,
  ]).toEqual([pdf, 4]);
});

test("a too-slow example is filed by the marks that it earns, wherever it first fails", async () => {
  const slowOn = (condition) =>
    `// expect: TLE\n#include <stdio.h>\nint main() { int x; scanf("%d", &x); while (${condition}) { volatile int spin; spin = 0; } printf("%d", 2 * x); }`;
  const problem = doubleWith("limits: { timeSeconds: 0.2, memoryMiB: 64 }", {
    "solutions/late.c": slowOn("x > 9"),
    "solutions/early.c": slowOn("x < 9"),
    "solutions/always.c": slowOn("x > 0"),
  });
  const filed = Object.keys(contentsOf(join(await exported(problem, "kattis"), "submissions")));
  expect(filed.sort()).toEqual([
    "partially_accepted/early.c",
    "partially_accepted/late.c",
    "time_limit_exceeded/always.c",
  ]);
});
