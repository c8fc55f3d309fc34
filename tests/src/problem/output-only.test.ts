import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { expect } from "vitest";
import { farioJson } from "../../support/cli.js";
import { fileWith, folderWith } from "../../support/files.js";
import { exported, totalsOnWorker } from "../../support/kinds.js";
import { DOUBLING, doubleWith } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";
import { kattisTests, packageWith } from "../../support/packages.js";

const test = sandboxed("g++");

// The answer to test a is 6, and to test b 100.
const outputOnly = () => doubleWith("outputOnly: true");
const zipOf = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])));
const grade = (problem, files) => farioJson(["grade", problem, folderWith(files)]);

test("a folder or zip of outputs is graded, and a missing one scores 0", async () => {
  const problem = outputOnly();
  const zip = fileWith(
    "mine.zip",
    zipOf({ "mine/A.OUT": "6\r\n", "mine/output_b.txt": "100", "__MACOSX/._b.out": "junk" }),
  );
  expect(await farioJson(["grade", problem, zip])).toMatchObject({ score: 100, stderr: "" });
  expect(await grade(problem, { "a.out": "6\n", "c.out": "100\n", "b.in": "50\n" })).toMatchObject({
    score: 50,
    tests: [{ verdict: "AC" }, { verdict: "WA", message: "no output was handed in for this test" }],
    stderr: expect.stringMatching(/^warning: .*c\.out is not judged, as it is named after no test\n$/),
  });
});

test("two different outputs for one test, or none for any, are not guessed at", async () => {
  expect((await grade(outputOnly(), { "a.out": "6", "a.txt": "7" })).compileError).toContain(
    "both outputs of test a",
  );
  expect((await grade(outputOnly(), { "notes.txt": "6" })).compileError).toContain(
    "no file is named after a test",
  );
});

test("a contest takes outputs in a folder, in a zip or loose, and no program or link", async () => {
  const entries = folderWith({
    "ann/double/a.out": "6",
    "ann/double/b.out": "100",
    "bob/double.zip": zipOf({ "a.out": "6", "z.out": "1" }),
    "cy/b.out": "100",
    "dee/double.sh": DOUBLING,
    "eve/double/a.out": "6",
  });
  symlinkSync(fileWith("answer", "100"), join(entries, "eve/double/b.out"));
  const { contestants, warnings } = await farioJson([
    "contest",
    entries,
    "--problem",
    outputOnly(),
    "--out",
    folderWith(),
  ]);
  expect(
    contestants.map(({ name, total, problems }) => `${name} ${total} ${problems.double.status}`),
  ).toEqual(["ann 100 graded", "bob 50 graded", "cy 50 graded", "dee 0 missing", "eve 0 refused"]);
  expect(warnings).toContainEqual(expect.stringMatching(/^bob.*z\.out is not judged/));
});

test("it is exported to CMS and Kattis, under their names for the tests", async () => {
  expect((await grade(await exported(outputOnly(), "cms"), { "output_001.txt": "100\n" })).score).toBe(50);
  expect((await grade(await exported(outputOnly(), "kattis-2025"), { "001-a.out": "6\n" })).score).toBe(50);
});

sandboxed("redis-server")("a contest on workers takes outputs too", async () => {
  const entries = { "ann/double/a.out": "6" };
  expect(await totalsOnWorker(outputOnly(), entries)).toEqual({ totals: [50], madeAgain: 0 });
});

const NUMBERS = {
  input1: 1,
  input2: 2,
  output_3: 3,
  3: 4,
  "a.b": 5,
  a: 6,
  A: 7,
  double: 8,
  "x.in": 9,
  "03": 10,
};
const oddlyNamed = () =>
  packageWith({
    "problem.yaml": "problem_format_version: 2025-09\ntype: [scoring, submit-answer]\n",
    ...kattisTests(Object.fromEntries(Object.entries(NUMBERS).map(([name, x]) => [`secret/${name}`, x]))),
  });
const outputsAs = (fileOf) =>
  Object.fromEntries(Object.entries(NUMBERS).map(([name, x]) => [fileOf(name), `${2 * x}\n`]));

test("a test may have any name", async () => {
  expect(
    await grade(
      oddlyNamed(),
      outputsAs((name) => `${name}.out`),
    ),
  ).toMatchObject({ score: 100, stderr: "" });
  const mixed = { "input1.txt": "1\n", "output1.txt": "2", "output_output_3.txt": "6", "input9.out": "0" };
  const { score, stderr } = await grade(oddlyNamed(), mixed);
  expect(score).toBe(20);
  expect(stderr).toContain("input1.txt is not judged, as it is a copy of the input");
  expect(stderr).toContain("input9.out is not judged, as it is named after no test");
});

test("a contest finds such outputs wherever they lie, and names one that it leaves", async () => {
  const entries = folderWith({
    ...outputsAs((name) => `ann/${name}.txt`),
    "bob/double.zip": zipOf(outputsAs((name) => `${name}.out`)),
    "cy/double/input1.out": "2",
    "cy/input2.out": "4",
  });
  const args = ["contest", entries, "--problem", oddlyNamed(), "--out", folderWith()];
  const { contestants, warnings } = await farioJson(args);
  expect(contestants.map(({ name, total }) => `${name} ${total}`)).toEqual(["ann 100", "bob 100", "cy 10"]);
  expect(warnings).toEqual([
    expect.stringContaining("cy/input2.out: outputs go in a folder or zip called double"),
  ]);
});
