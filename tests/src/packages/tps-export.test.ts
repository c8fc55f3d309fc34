import { zipSync } from "fflate";
import { expect } from "vitest";
import { loadProblem } from "../../../src/index.js";
import { loadPack } from "../../../src/pack/load.js";
import { withTask } from "../../../src/packages/load.js";
import { isShownToContestants } from "../../../src/problem/scoring.js";
import { fario, farioJson } from "../../support/cli.js";
import { fileWith, folderWith } from "../../support/files.js";
import { sh } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";
import { gradeSource, packageWith, rightUpTo, scoresOf } from "../../support/packages.js";

const test = sandboxed("g++");

const exportOf = (problem = {}, files = {}) => ({
  "problem.json": JSON.stringify({
    code: "double",
    name: "Double",
    time_limit: 1,
    memory_limit: 268435456,
    task_type: "Batch",
    task_type_params: "{}",
    ...problem,
  }),
  "subtasks/00-samples.json": '{"score": 0, "testcases": ["0-01"]}',
  "subtasks/01-small.json": '{"score": 30, "testcases": ["0-01", "1-01"]}',
  "subtasks/02-large.json": '{"score": 70, "testcases": ["1-01", "2-01"]}',
  ...Object.fromEntries(
    Object.entries({ "0-01": 1, "1-01": 5, "2-01": 50 }).flatMap(([name, x]) => [
      [`tests/${name}.in`, `${x}\n`],
      [`tests/${name}.out`, `${2 * x}\n`],
    ]),
  ),
  ...files,
});

const HALF_FOR_ZERO = `#include <cstdio>
int read(char* path) { int x = -1; fscanf(fopen(path, "r"), "%d", &x); return x; }
int main(int, char** files) { puts(read(files[3]) == read(files[2]) ? "1" : read(files[3]) ? "0" : "0.5"); }`;

test("a zipped export is judged by its checker, with its grader and subtasks", async () => {
  const files = exportOf(
    {},
    {
      "checker/checker.cpp": HALF_FOR_ZERO,
      "graders/double.h": "int twice(int);",
      "graders/grader.cpp":
        '#include <cstdio>\n#include "double.h"\nint main() { int x; scanf("%d", &x); printf("%d", twice(x)); }',
      "solutions/model_solution/right.cpp": '#include "double.h"\nint twice(int x) { return 2 * x; }',
      "solutions/partially_correct/small.cpp": "int twice(int x) { return x < 9 ? 2 * x : 0; }",
    },
  );
  const zipped = Object.entries(files).map(([name, text]) => [`double/${name}`, Buffer.from(text)]);
  const result = await farioJson(["audit", fileWith("double-CMS.zip", zipSync(Object.fromEntries(zipped)))]);
  expect(scoresOf(result)).toEqual({ "model_solution/right.cpp": 100, "partially_correct/small.cpp": 65 });
});

test("each task type is read, under both versions of the protocol", async () => {
  const manager = {
    "graders/manager.sh": sh('read x; exec 4>"$2" 3<"$1"; echo $x >&4; read y <&3; echo $((y == 2 * x))'),
  };
  const scoreOf = async (problem, source, files) =>
    (await gradeSource(packageWith(exportOf(problem, files)), source)).score;
  const inFiles = sh("read x < a.in; echo $((2 * x)) > a.out");
  const named = {
    task_type_parameters_Batch_io_0_inputfile: "a.in",
    task_type_parameters_Batch_io_1_outputfile: "a.out",
  };
  const outputs = folderWith({ "output_0-01.txt": "2", "output_1-01.txt": "10" });
  expect({
    namedFiles: await scoreOf({ task_type_params: JSON.stringify(named) }, inFiles),
    listedFiles: await scoreOf({ task_type_params: ["alone", ["a.in", "a.out"], "diff"] }, inFiles),
    streams: await scoreOf({ task_type: "communication" }, rightUpTo(9), manager),
    fifos: await scoreOf(
      { task_type: "Communication", task_type_params: [1, "alone", "fifo_io"] },
      sh('exec <"$1" >"$2"; read x; echo $((2 * x))'),
      manager,
    ),
    outputs: (await farioJson(["grade", packageWith(exportOf({ task_type: "OutputOnly" })), outputs])).score,
  }).toEqual({ namedFiles: 100, listedFiles: 100, streams: 30, fifos: 100, outputs: 30 });
  const { stderr } = await fario(["audit", packageWith(exportOf({ task_type: "TwoSteps" }))]);
  expect(stderr).toContain('cannot run a problem of the type "TwoSteps"');
});

test("tests are summed without subtasks, and a subtask takes the tests that CMS would give it", async () => {
  const flat = Object.entries(exportOf()).filter(([name]) => !name.startsWith("subtasks/"));
  expect((await gradeSource(packageWith(Object.fromEntries(flat)), rightUpTo(9))).score).toBeCloseTo(
    66.67,
    1,
  );
  const longerName = exportOf({}, { "tests/1-010.in": "20\n", "tests/1-010.out": "40\n" });
  expect(await gradeSource(packageWith(longerName), rightUpTo(9))).toMatchObject({
    score: 0,
    warnings: expect.stringContaining('it also gets the test "1-010"'),
  });
});

test("a stub's comments do not decide how it is joined to the manager", async () => {
  const warningsWith = async (code, task_type_params) => {
    const files = { "graders/manager.sh": sh("echo 1"), "graders/stub.cpp": code };
    const folder = packageWith(exportOf({ task_type: "Communication", task_type_params }, files));
    return (await gradeSource(folder, sh("true"))).warnings;
  };
  expect(await warningsWith("/* fopen(argv[2]);\n*/ // argv[2]", "{}")).toBe("");
  expect(await warningsWith("fopen(argv[2]);", "{}")).toContain("so it gets them");
  expect(await warningsWith("", [1, "stub", "fifo_io"])).toContain("every solution may fail");
});

test("a first subtask with no marks is handed out only if it is called samples", async () => {
  const { "subtasks/00-samples.json": first, ...files } = exportOf();
  const shownBy = async (name) => {
    const problem = await loadProblem(packageWith({ ...files, [`subtasks/00-${name}.json`]: first }));
    const { tests } = await withTask(problem, {}, loadPack);
    return tests.filter(isShownToContestants).map(({ name }) => name);
  };
  expect(await shownBy("samples")).toEqual(["0-01"]);
  expect(await shownBy("stress")).toEqual([]);
});
