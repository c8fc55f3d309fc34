import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { audit, build } from "../../../src/index.js";
import { farioJson } from "../../support/cli.js";
import { printing } from "../../support/contests.js";
import { contentsOf, folderWith, read, solutionPath } from "../../support/files.js";
import { mobile, monkey, river } from "../../support/inputs.js";
import { needing } from "../../support/needs.js";
import { ONE_ROD } from "../../support/programs.js";
import { testsOf } from "../../support/tasks.js";

const withCompiler = needing("g++");

function copiesOf(problem, keep) {
  const folder = folderWith();
  for (const name of readdirSync(solutionPath(problem.id, "")).filter(keep)) {
    cpSync(solutionPath(problem.id, name), join(folder, name));
  }
  return folder;
}

describe.each([
  [mobile, 15],
  [monkey, 15],
  [river, 8],
])("$id", (problem, least) => {
  for (const seed of [undefined, "one", "two", "three"]) {
    withCompiler(`the pack of ${seed ? `seed ${seed}` : "the default seed"} is strong`, async () => {
      const pack = seed && (await build(problem, folderWith(), { seed })).folder;
      // Slow solutions fail on size alone, whatever the seed, so they are waited for only once.
      const isWanted = (name) =>
        !/^accepted/i.test(name) && !(seed && read(solutionPath(problem.id, name)).includes("TLE"));
      const solutions = copiesOf(problem, isWanted);
      const result = await audit(problem, { pack, solutions, maxConstant: 15, timeLimitSeconds: 1 });
      expect(result.findings).toEqual([]);
      expect(result.solutions.filter(({ wrong, mistake }) => wrong && mistake).length).toBeGreaterThanOrEqual(
        least,
      );
    });
  }
});

test("each weakness of a pack is found", async () => {
  const pack = folderWith({ "a.in": ONE_ROD, "b.in": ONE_ROD, "c.in": "1\n1000 0 1 0\n" });
  const solutions = folderWith({
    "survivor.sh": "#!/bin/sh\nread n; read a x b y; echo $((a - b))\n",
    "mislabelled.sh": printing("3", "# expect: RE"),
  });
  const result = await farioJson(["audit", "mobile", "--pack", pack, "--solutions", solutions]);
  expect(result).toMatchObject({
    exitCode: 1,
    untouchedBounds: { overall: ["N max", "R max"], small: ["N max", "R max"] },
    duplicates: [["a", "b"]],
    constantOutput: { output: "3\n", score: expect.closeTo(66.67, 1) },
    solutions: [
      { name: "mislabelled.sh", caughtBy: ["c"], asExpected: false },
      { name: "survivor.sh", caughtBy: [] },
    ],
  });
  expect([...new Set(result.findings.map(({ check }) => check))]).toEqual([
    "bounds",
    "duplicates",
    "constant",
    "survivors",
    "expectations",
  ]);
});

test("a missing compiler leaves out an accepted solution, but is JE for a wrong one", async () => {
  const auditWith = (name) =>
    farioJson(["audit", "mobile", "--solutions", folderWith({ [name]: "begin end." })], {
      env: { PATH: folderWith() },
    });
  expect(await auditWith("accepted.pas")).toMatchObject({
    exitCode: 0,
    stderr: expect.stringContaining("left out"),
  });
  expect(await auditWith("wrong.pas")).toMatchObject({ exitCode: 2, solutions: [{ verdict: "JE" }] });
});

test("a checker that accepts damaged output is found", async () => {
  const lax = { ...mobile, check: (_, output) => void output.word("anything") };
  const { checker } = await audit(lax, { pack: folderWith({ "a.in": ONE_ROD }) });
  expect(checker.notRefused).toContainEqual({ test: "a", damage: "last number off by one", verdict: "AC" });
});

withCompiler("--strengthen catches the survivors, reproducibly, and keeps the split", async () => {
  const solutions = copiesOf(mobile, (name) => ["not-same-parent.cpp", "one-rod.cpp"].includes(name));
  const plan = ["small", "full"].map((subtask) => ({ name: subtask, family: "random", subtask }));
  const packs = [];
  for (const jobs of ["1", "2"]) {
    const { folder: pack } = await build({ ...mobile, plan }, folderWith());
    const result = await farioJson([
      "audit",
      "mobile",
      "--pack",
      pack,
      "--solutions",
      solutions,
      "--strengthen",
      "--jobs",
      jobs,
    ]);
    expect([result.added.length, result.solutions.map(({ asExpected }) => asExpected)]).toEqual([
      2,
      [true, true],
    ]);
    packs.push(pack);
  }
  expect(contentsOf(packs[1])).toEqual(contentsOf(packs[0]));
  const tests = await testsOf(mobile, { pack: packs[0] });
  expect(tests.map(({ weight }) => weight)).toEqual([0, 10, 70, 10, 10]);
});
