import { readdirSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect } from "vitest";
import { fuzz, solve, validate } from "../../../src/index.js";
import { withTask } from "../../../src/packages/load.js";
import { Cases } from "../../../src/search/sources/cases.js";
import { CLI, farioJson } from "../../support/cli.js";
import { folderWith, read, solutionPath } from "../../support/files.js";
import { mobile, monkey, river } from "../../support/inputs.js";
import { needing } from "../../support/needs.js";

const test = needing("g++");
const sizeOf = (problem, input) => Number(input.split("\n")[problem === monkey ? 2 : 0]);

for (const [problem, name, most] of [
  [mobile, "not-same-parent", 8],
  [monkey, "half-rounded-down", 6],
  [river, "drops-repeats", 5],
]) {
  test(`${problem.id}'s ${name} is found and shrunk to a valid input of at most ${most}`, async () => {
    const { failures } = await fuzz(problem, solutionPath(problem.id, `${name}.cpp`), {
      seed: 1,
      runs: 3000,
      maxFailures: 1,
    });
    const [{ input, verdict, expected, actual, minimal }] = failures;
    expect([verdict, minimal, validate(problem, input).valid]).toEqual(["WA", true, true]);
    expect(sizeOf(problem, input)).toBeLessThanOrEqual(most);
    expect([expected, actual === expected]).toEqual([solve(problem, input).output, false]);
  });
}

test("a fault that only shows at the limit is found, and keeps its verdict", async () => {
  const { failures } = await fuzz(mobile, solutionPath("mobile", "array-one-short.cpp"), {
    seed: 1,
    runs: 64,
    maxFailures: 1,
  });
  expect(failures.map(({ verdict, input }) => [verdict, sizeOf(mobile, input)])).toEqual([["RE", 2000]]);
});

test("one run in 16 is a test of the plan, and each has its turn", async () => {
  const drawn = await withTask(mobile, {}, async (task) => {
    const cases = new Cases(task, "1", {});
    return mobile.plan.map((_, turn) => cases.draw(16 * turn + 7, 0).recipe);
  });
  const namesOf = (recipes) => recipes.map(({ family, parameters }) => `${family} ${parameters?.n}`).sort();
  expect(namesOf(drawn)).toEqual(namesOf(mobile.plan));
});

for (const problem of [mobile, monkey, river]) {
  test(`nothing is reported on ${problem.id}'s accepted solution`, async () => {
    const result = await fuzz(problem, solutionPath(problem.id, "accepted.cpp"), { seed: 1, runs: 32 });
    expect(result).toMatchObject({ runs: 32, failures: [] });
  });
}

test("findings do not depend on the number of jobs", async () => {
  const program = solutionPath("monkey", "no-blocking.cpp");
  const [one, three] = [
    await fuzz(monkey, program, { seed: 5, runs: 300, jobs: 1 }),
    await fuzz(monkey, program, { seed: 5, runs: 300, jobs: 3 }),
  ];
  expect(one.failures.length).toBeGreaterThan(0);
  expect(three).toEqual(one);
});

test("a low River score is a failure only under --min-score, and its replay command finds it again", async () => {
  const args = ["fuzz", "river", solutionPath("river", "sorted-upward.cpp"), "--runs", "7", "--seed", "1"];
  expect(await farioJson(args)).toMatchObject({ exitCode: 0, failures: [] });
  const { exitCode, failures } = await farioJson([...args, "--min-score", "90", "--max-failures", "1"]);
  expect([exitCode, failures[0].score < 90]).toEqual([1, true]);
  const replay = await execa("sh", ["-c", `fario() { node ${CLI} "$@" --json; }; ${failures[0].replay}`], {
    reject: false,
  });
  expect(JSON.parse(replay.stdout).failures).toEqual([failures[0]]);
});

test("a corpus keeps each failure once, and is replayed first", async () => {
  const corpus = join(folderWith(), "corpus");
  const junit = join(folderWith(), "junit.xml");
  const run = (name, runs) =>
    farioJson([
      "fuzz",
      "mobile",
      solutionPath("mobile", name),
      "--seed",
      "1",
      "--runs",
      runs,
      "--corpus",
      corpus,
      "--junit",
      junit,
    ]);
  const { failures } = await run("never-moves.cpp", "50");
  const files = readdirSync(corpus);
  expect(files).toEqual(failures.flatMap(({ test: name }) => [`${name}.ans`, `${name}.in`]).sort());
  expect((await run("never-moves.cpp", "50")).failures).toHaveLength(failures.length);
  expect(readdirSync(corpus)).toEqual(files);
  expect(await run("never-moves.cpp", "0")).toMatchObject({ exitCode: 1, runs: 0 });
  expect(read(junit).match(/<failure /g)).toHaveLength(failures.length);
  expect(await run("accepted.cpp", "0")).toMatchObject({ exitCode: 0, failures: [] });
  expect(read(junit)).toContain(`tests="${failures.length}" failures="0"`);
});
