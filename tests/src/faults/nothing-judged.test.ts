import { join } from "node:path";
import { XMLValidator } from "fast-xml-parser";
import { expect, test } from "vitest";
import { check, defineProblem, loadProblem, solveAsync } from "../../../src/index.js";
import { fario, farioJson } from "../../support/cli.js";
import { fileWith, folderWith, read } from "../../support/files.js";
import { DOUBLING, doubleWith, functionsWith, sh } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";
import { gradeWith } from "../../support/packages.js";

const BASE = {
  parse: (reader) => reader.int("N", 1, 100),
  families: [{ name: "any", generate: () => "5\n" }],
  solve: () => "3\n",
};
const verdictsOf = (checker, outputs) =>
  outputs.map(
    (output) => check(defineProblem({ ...BASE, check: checker }), "5\n", output, { answer: "3\n" }).verdict,
  );

test("an output reader holds values to the bounds and patterns that it is given", () => {
  for (const kind of ["int", "bigint", "real"])
    expect(verdictsOf((n, output) => void output[kind]("a", 1, n), ["1", "5", "0", "6"])).toEqual([
      "AC",
      "AC",
      "WA",
      "WA",
    ]);
  for (const kind of ["word", "line"])
    expect(verdictsOf((_, output) => void output[kind]("a", /yes|no/), ["no", "not"])).toEqual(["AC", "WA"]);
  expect(verdictsOf((n, output) => void output.int("a", 1, n.most), ["3"])).toEqual(["JE"]);
});

test("a checker that returns its verdict, or is async, is a fault and not a pass", () => {
  expect(verdictsOf((_, output, answer) => output.int("a") === answer.int("a"), ["3", "4"])).toEqual([
    "AC",
    "JE",
  ]);
  expect(verdictsOf((_, output) => output.int("a") !== 3 && output.fail("no"), ["3", "4"])).toEqual([
    "AC",
    "WA",
  ]);
  expect(verdictsOf(async (_, output) => output.fail(output.word("a")), ["4"])).toEqual(["JE"]);
});

test.each([
  [{ samples: [{ input: "1\n" }] }, "`samples[0]` must be an input's text"],
  [{ samples: "1\n" }, "`samples` must be a list"],
  [{ subtasks: { full: 100 } }, "`subtasks` must be a list"],
  [{ subtasks: [{ name: "a", marks: 100, max: { N: "5" } }] }, "`subtasks[0].max.N` must be a number"],
  [{ solve: undefined }, "`solve` must be a function, or program(path), and is missing"],
  [{ limits: { timeSeconds: 1 } }, "`limits.memoryMiB` must be a number above 0, and is missing"],
  [{ scoring: "max" }, '`scoring` must be "sum" or "min" or "pass-fail", and is the text "max"'],
  [{ graders: { cpp: "a.cpp" } }, "`graders.cpp` must be a list of paths"],
  [{ plan: ["any"] }, "`plan[0]` must be an object"],
  [
    { relative: { name: "cost", prefer: "min", measure() {}, score() {} } },
    '`relative.prefer` must be "lower" or "higher"',
  ],
  [
    { families: [{ name: "a", generate() {}, parameters: { n: [1, 5] } }] },
    "`families[0].parameters.n` must be an object",
  ],
])("a definition with %j is refused in its own terms", (keys, message) => {
  expect(() => defineProblem({ ...BASE, ...keys })).toThrow(message);
});

test("rounding in a setter's formula costs no marks", () => {
  const relative = {
    name: "cost",
    prefer: "lower",
    measure: (_, output) => output.int("cost"),
    score: (_, value, best) => best * (100 / value),
  };
  expect(check(defineProblem({ ...BASE, relative }), "5\n", "97", { best: 97 }).score).toBe(100);
});

test("a solver may recurse a million deep", async () => {
  const problem = functionsWith(
    "solve(x) { const depth = (left) => (left ? 1 + depth(left - 1) : 0); return String(depth(x)); }",
  );
  expect((await fario(["solve", problem], { input: "1000000\n" })).stdout).toBe("1000000\n");
  expect((await solveAsync(await loadProblem(problem), "1000000\n")).output).toBe("1000000\n");
});

test("a module that exits is not a success", async () => {
  const { exitCode, stderr } = await fario(["solve", functionsWith("solve: () => process.exit(0)")], {
    input: "1\n",
  });
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining("process.exit")]);
});

test("a build warns of a subtask with no tests, and of a bound that nothing reads", async () => {
  const problem = functionsWith(
    'subtasks: [{ name: "small", marks: 30, max: { x: 5 } }, { name: "full", marks: 70 }]',
  );
  const { stderr } = await fario(["build", problem, "--out", folderWith()]);
  expect(stderr).toMatch(
    /no test for subtask full[\s\S]*bounds "x", which `parse` never reads \(it reads: X\)/,
  );
});

sandboxed()("no tests, no runs and one repeated input are not passes", async () => {
  const right = fileWith("s.sh", DOUBLING);
  const empty = await fario(["grade", functionsWith('plan: [], scoring: "min"'), right]);
  const idle = await fario(["fuzz", functionsWith(), right, "--runs", "0"]);
  const same = await fario([
    "fuzz",
    doubleWith('plan: [{ name: "a", family: "gen", args: ["3"] }]'),
    right,
    "--runs",
    "9",
  ]);
  expect([empty, idle, same]).toMatchObject([
    { exitCode: 2, stdout: "", stderr: expect.stringContaining("has no tests") },
    { exitCode: 2, stdout: "", stderr: expect.stringContaining("nothing was tried") },
    {
      exitCode: 2,
      stdout: expect.stringMatching(/^inconclusive/),
      stderr: expect.stringContaining("{seed}"),
    },
  ]);
});

sandboxed()("an audit is strong only if it caught something, and false findings can be waived", async () => {
  const auditWith = (solutions, ...waivers) =>
    farioJson([
      "audit",
      functionsWith(),
      "--solutions",
      folderWith(solutions),
      ...waivers.flatMap((each) => ["--waive", each]),
    ]);
  const wrong = { "zero.sh": sh("echo 0") };
  expect(await auditWith({ "accepted.sh": DOUBLING }, "bounds", "constant")).toMatchObject({
    strength: "untested",
    exitCode: 0,
  });
  expect(await auditWith(wrong, "bounds", "constant")).toMatchObject({
    strength: "strong",
    findings: [],
    exitCode: 0,
  });
  expect(await auditWith(wrong, "bounds:overall", "constant", "jury")).toMatchObject({
    findings: [{ check: "bounds", message: expect.stringMatching(/^full/) }],
    waived: [{ check: "bounds" }, { check: "constant" }],
    stderr: expect.stringContaining('"jury" matches no finding'),
    exitCode: 1,
  });
});

sandboxed()("an audit reports a solution that beats the jury", async () => {
  const problem = functionsWith(
    'relative: { name: "cost", prefer: "lower", measure: (_, output) => output.int("cost"), score: () => 100 }',
    { "solutions/accepted.sh": sh("echo 1") },
  );
  expect((await farioJson(["audit", problem])).findings).toContainEqual({
    check: "jury",
    message: "accepted.sh beats the jury's answer on 2 tests, such as a",
  });
});

sandboxed()("a setter's header does not hide the system's", async () => {
  const problem = doubleWith('validate: program("valid.c")', {
    "limits.h": "enum { MOST = 100 };\n",
    "valid.c":
      '#include <limits.h>\n#include <stdio.h>\n#include "limits.h"\nint main() { int x = INT_MAX; scanf("%d", &x); return x > MOST; }',
  });
  const codeFor = async (input) => (await fario(["validate", problem], { input })).exitCode;
  expect([await codeFor("100\n"), await codeFor("101\n")]).toEqual([0, 1]);
});

sandboxed()("a JUnit report is XML whatever the program prints", async () => {
  const report = join(folderWith(), "junit.xml");
  await gradeWith(functionsWith(), sh('echo "a[b[0]]>0"'), "s.sh", ["--junit", report]);
  expect(XMLValidator.validate(read(report))).toBe(true);
  expect([read(report).includes("]]>"), read(report).includes("]]&gt;")]).toEqual([false, true]);
});
