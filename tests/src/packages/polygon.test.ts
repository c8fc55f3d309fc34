import { expect } from "vitest";
import { fario, farioJson } from "../../support/cli.js";
import { fileWith } from "../../support/files.js";
import { sh } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";
import {
  gradeSource,
  POLYGON,
  packageWith,
  polygonXml,
  rightUpTo,
  scoresOf,
} from "../../support/packages.js";

const test = sandboxed("python3");
const TWO = '<test method="manual" sample="true"/><test cmd="gen 50"/>';

test("tests are generated and answered, and groups, points and dependencies score them", async () => {
  const folder = packageWith(POLYGON);
  const result = await farioJson(["audit", folder]);
  expect(scoresOf(result)).toEqual({ "main.c": 100, "small.sh": 50 });
  expect(result.solutions[1].subtasks.map(({ score }) => score)).toEqual([20, 30, 0]);
  expect(result.leftOutSolutions).toEqual([{ name: "other.hs", reason: expect.stringContaining(".hs") }]);
  expect((await gradeSource(folder, rightUpTo(5))).score).toBe(0);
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
    scores.push((await gradeSource(folder, source)).score);
  expect(scores).toEqual([100, 0, 0]);
});

for (const [what, judging, said, exitCode, score] of [
  ["points are the test's own", "", "points 2", 7, 25],
  ["points may be a percentage", 'treat-points-from-checker-as-percent="true"', "points 2", 7, 2],
  ["_pc is a percentage, and no exit code", "", "partially correct (3) nearly", 3, 3],
]) {
  test(`a checker's ${what}`, async () => {
    const folder = packageWith({
      ...POLYGON,
      "problem.xml": polygonXml({ tests: '<test method="manual" points="8"/>', judging }),
      "files/check.py": `import sys\nprint('${said}', file=sys.stderr)\nsys.exit(${exitCode})`,
    });
    expect((await gradeSource(folder, rightUpTo(9))).score).toBe(score);
  });
}

test("one run of a generator may write several tests", async () => {
  const folder = packageWith({
    ...POLYGON,
    "problem.xml": polygonXml({
      tests: '<test cmd="gen" from-file="1" points="30"/><test cmd="gen" from-file="2" points="70"/>',
    }),
    "tests/01": undefined,
    "files/gen.sh": sh("set -e; echo 5 > 1; echo 50 > 2"),
  });
  expect((await gradeSource(folder, rightUpTo(9))).score).toBe(30);
});

test("a resource that is built with solutions is their grader", async () => {
  const resource = `<resources><file for-types="c.*" path="files/grader.c" type="c.gcc">
    <stages><stage name="compile"/></stages><assets><asset name="solution"/></assets></file></resources>`;
  const twice = "int twice(int x) { return 2 * x; }";
  const folder = packageWith({
    ...POLYGON,
    "problem.xml": polygonXml({ tests: TWO }).replace("<files>", `<files>${resource}`),
    "files/grader.c":
      '#include <stdio.h>\nint twice(int);\nint main() { int x; scanf("%d", &x); printf("%d", twice(x)); }',
    "solutions/main.c": twice,
  });
  expect((await gradeSource(folder, twice, "s.c")).score).toBe(100);
});

test("each tag is held against its solution", async () => {
  const tagged = (tag, name) => `<solution tag="${tag}"><source path="solutions/${name}.sh"/></solution>`;
  const solutions = [
    tagged("rejected", "crashes"),
    tagged("time-limit-exceeded", "spins"),
    tagged("time-limit-exceeded-or-accepted", "right"),
    tagged("memory-limit-exceeded", "wrong"),
    tagged("do-not-run", "unused"),
  ];
  const folder = packageWith({
    ...POLYGON,
    "problem.xml": polygonXml({ tests: "<test/>" }).replace(
      "<solutions>",
      `<solutions>${solutions.join("")}`,
    ),
    "solutions/crashes.sh": sh("exit 1"),
    "solutions/spins.sh": sh("while :; do :; done"),
    "solutions/right.sh": rightUpTo(9),
    "solutions/wrong.sh": rightUpTo(0),
    "solutions/unused.sh": rightUpTo(0),
  });
  const result = await farioJson(["audit", folder, "--time-limit", "0.2"]);
  expect(scoresOf(result)).toMatchObject({
    "crashes.sh": 0,
    "spins.sh": 0,
    "right.sh": 100,
    "wrong.sh": "unexpected 0",
  });
  expect(result.leftOutSolutions).toContainEqual({ name: "unused.sh", reason: "its tag is do-not-run" });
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
  [polygonXml({ tests: TWO, judging: 'run-count="3"' }), "multi-pass"],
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
