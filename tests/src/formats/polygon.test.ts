import { expect } from "vitest";
import { fario, farioJson } from "../../support/cli.js";
import { fileWith } from "../../support/files.js";
import { sh } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";
import { gradeWith, POLYGON, packageWith, polygonXml, rightUpTo, scoresOf } from "../../support/packages.js";

const test = sandboxed("python3");
const TWO = '<test method="manual" sample="true"/><test cmd="gen 50"/>';

test("tests are generated and answered, and groups, points and dependencies score them", async () => {
  const folder = packageWith(POLYGON);
  const result = await farioJson(["audit", folder]);
  expect(scoresOf(result)).toEqual({ "main.c": 100, "small.sh": 50 });
  expect(result.solutions[1].subtasks.map(({ score }) => score)).toEqual([20, 30, 0]);
  expect(result.leftOutSolutions).toEqual([{ name: "other.hs", reason: expect.stringContaining(".hs") }]);
  expect((await gradeWith(folder, rightUpTo(5))).score).toBe(0);
});

test("without points it is passed or failed, on the files that it names", async () => {
  const files = (script) => sh(`exec < in.txt > out.txt\n${script.split("\n")[1]}`);
  const xml = polygonXml({ tests: TWO, judging: 'input-file="in.txt" output-file="out.txt"' });
  const folder = packageWith({
    ...POLYGON,
    "problem.xml": xml,
    "tests/01.a": "2\r\n",
    "tests/02": "50\r\n",
    "tests/02.a": "100\r\n",
  });
  const scores = [];
  for (const source of [files(rightUpTo(99)), files(rightUpTo(9)), rightUpTo(99)])
    scores.push((await gradeWith(folder, source)).score);
  expect(scores).toEqual([100, 0, 0]);
});

test("a checker's points are the test's own", async () => {
  const xml = polygonXml({ tests: '<test method="manual" points="8"/>' });
  const folder = packageWith({
    ...POLYGON,
    "problem.xml": xml,
    "files/check.py": "import sys\nprint('points 2', file=sys.stderr)\nsys.exit(7)",
  });
  expect((await gradeWith(folder, rightUpTo(9))).score).toBe(25);
});

test("its generators fuzz a solution", async () => {
  const { failures } = await farioJson([
    "fuzz",
    packageWith(POLYGON),
    fileWith("s.sh", rightUpTo(9)),
    "--runs",
    "40",
    "--seed",
    "1",
  ]);
  expect(failures[0].verdict).toBe("WA");
  expect(Number(failures[0].input)).toBeGreaterThan(9);
});

for (const [xml, message] of [
  [polygonXml({ tests: TWO, judging: 'run-count="2"' }), "multi-pass"],
  [polygonXml({ tests: '<test/><test cmd="other 1"/>' }), '"other", which is not among the executables'],
  [polygonXml({ tests: "<test/><test/>" }), "tests/02: this file is missing"],
  [polygonXml({ tests: TWO }).replace("files/check.py", "../check.py"), "leads out of the package"],
  [
    polygonXml({ tests: TWO }).replace(">1000<", ">soon<"),
    "problem.xml:3: problem.judging.testset.0.time-limit",
  ],
  [polygonXml({ tests: "<test>" }), "problem.xml:5: not XML"],
]) {
  test(`refused: ${message}`, async () => {
    const { exitCode, stderr } = await fario(["audit", packageWith({ ...POLYGON, "problem.xml": xml })]);
    expect([exitCode, stderr]).toEqual([2, expect.stringContaining(message)]);
  });
}
