import { join } from "node:path";
import { expect, test } from "vitest";
import { audit, contest, defineProblem, grade } from "../../../src/index.js";
import { fileWith, folderWith, read } from "../../support/files.js";
import { mobile } from "../../support/inputs.js";
import { sh } from "../../support/modules.js";

const SUBTASKS = [
  { name: "a", marks: 20, scoring: "min" },
  { name: "b", marks: 30, scoring: "min", includes: ["a"] },
  { name: "c", marks: 40, scoring: "min", includes: ["b"] },
  { name: "d", marks: 10 },
];

/** The sample is 0, and the tests are 1 to 8, two to a subtask. The answer is the input. */
const echo = (parts = {}) =>
  defineProblem({
    id: "echo",
    subtasks: SUBTASKS,
    samples: ["0\n"],
    parse: (reader) => reader.int("X", 0, 8),
    families: [{ name: "x", parameters: { x: { min: 1, max: 8 } }, generate: (_, { x }) => `${x}\n` }],
    plan: [1, 2, 3, 4, 5, 6, 7, 8].map((x) => ({
      name: `t${x}`,
      family: "x",
      parameters: { x },
      subtask: SUBTASKS[(x - 1) >> 1].name,
    })),
    solve: String,
    ...parts,
  });

const failingOn = (tests, before = "") =>
  sh(`${before}\nread x; case $x in [${tests}]) echo no;; *) echo $x;; esac`);
const summary = ({ score, tests }) => `${score} ${tests.map(({ verdict }) => verdict[0]).join("")}`;

test.each([
  ["9", {}, {}, "100 AAAAAAAAA"],
  ["0", {}, {}, "100 WAAAAAAAA"],
  ["1", {}, {}, "10 AWSSSSSAA"],
  ["37", {}, {}, "25 AAAWSSSWA"],
  ["6", {}, {}, "60 AAAAAAWAA"],
  ["1", {}, { allTests: true }, "10 AWAAAAAAA"],
  ["7", {}, { scoring: "min" }, "90 AAAAAAAWS"],
  ["0", { scoring: "pass-fail" }, {}, "0 WSSSSSSSS"],
  ["9", { scoring: "pass-fail" }, {}, "100 AAAAAAAAA"],
])("failing on [%s] with %j and %j gives %s, whatever the jobs", async (tests, parts, options, expected) => {
  for (const jobs of [1, 4]) {
    expect(summary(await grade(echo(parts), fileWith("a.sh", failingOn(tests)), { ...options, jobs }))).toBe(
      expected,
    );
  }
});

test("a shared test runs once, and a skipped one not at all, in a contest too", async () => {
  const log = join(folderWith(), "log");
  const dir = folderWith({ "ann/echo.sh": failingOn("3", `echo >> ${log}`) });
  const options = { sandbox: "none", jobs: 1 };
  const graded = await grade(echo(), join(dir, "ann/echo.sh"), options);
  expect([graded.subtasks.map(({ score }) => score), read(log).length]).toEqual([[20, 0, 0, 10], 6]);
  const out = folderWith();
  const { contestants, runs } = await contest(dir, { ...options, out, problems: [echo()] });
  expect([summary(contestants[0].problems.echo), runs.made]).toEqual([summary(graded), 6]);
  expect((await contest(dir, { ...options, out, problems: [echo()], allTests: true })).runs).toMatchObject({
    made: 3,
    reused: 6,
  });
});

test("the built-in problems keep their sum unless told otherwise", async () => {
  const pack = folderWith({ "1.in": "1\n5 0 2 0\n", "2.in": "1\n9 0 2 0\n" });
  const scoreUnder = async (scoring) =>
    (await grade(mobile, fileWith("a.sh", sh("echo 3")), { pack, scoring })).score;
  expect([await scoreUnder(), await scoreUnder("min")]).toEqual([50, 0]);
});

test("a solution may declare a result for each subtask", async () => {
  const solutions = folderWith({
    "right.sh": failingOn("3", "# expect a: AC\n# expect b: WA\n# expect d: AC, score 10 to 10"),
    "late.sh": failingOn("1", "# expect: RE\nread y; [ $y = 2 ] && exit 1; echo $y | tr 1 9; exit"),
    "wrong.sh": failingOn("3", "# expect b: AC"),
  });
  const { findings } = await audit(echo(), { solutions });
  expect(findings.filter(({ check }) => check === "expectations").map(({ message }) => message)).toEqual([
    expect.stringContaining("wrong.sh should be AC on subtask b, but is WA there"),
  ]);
  await expect(audit(echo(), { solutions: folderWith({ "a.sh": sh("# expect z: AC") }) })).rejects.toThrow(
    /a\.sh:2: echo has no subtask "z"/,
  );
});
