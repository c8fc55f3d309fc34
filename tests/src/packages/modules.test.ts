import { rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { execa } from "execa";
import { expect, test } from "vitest";
import { build, FarioError, loadProblem } from "../../../src/index.js";
import { fario, farioJson } from "../../support/cli.js";
import { printing } from "../../support/contests.js";
import { fileWith, folderWith, read, write } from "../../support/files.js";
import { needing, sandboxed } from "../../support/needs.js";

const moduleWith = (parts = "", name = "double.ts") =>
  fileWith(
    name,
    `import { defineProblem } from "fario-kit";
    export default defineProblem({
      parse: (reader) => reader.int("X", 1, 1000000),
      families: [{ name: "any", generate: (random) => String(random.int(1, 1000000)) }],
      solve: (x) => String(2 * x),
      ${parts}
    });`,
  );

test("a parser, a family and a solver are enough", async () => {
  const [module, out] = [moduleWith(), folderWith()];
  expect((await fario(["build", module, "--out", out])).stdout).toContain("double: 30 tests");
  const doubling = fileWith("a.sh", "#!/bin/sh\nread x; echo $((2 * x))\n");
  expect((await farioJson(["grade", module, doubling, "--pack", out])).score).toBe(100);
  expect(
    (await farioJson(["fuzz", module, fileWith("a.sh", printing("1")), "--runs", "1"])).failures,
  ).toHaveLength(1);
});

test.each(["double.js", "double.mjs"])("a module may be called %s", async (name) => {
  const { stdout } = await fario(["build", moduleWith("", name), "--out", folderWith()]);
  expect(stdout).toContain("double: 30 tests");
});

test("each copy of a module is told its own path, in `import.meta` and in an error", async () => {
  for (const copy of [1, 2]) {
    const module = moduleWith("title: import.meta.url");
    expect((await loadProblem(module)).title, `copy ${copy}`).toBe(pathToFileURL(module).href);
    const broken = moduleWith("solve: (");
    await expect(loadProblem(broken), `copy ${copy}`).rejects.toThrow(new RegExp(`${broken}:\\d+`));
  }
});

test.each([
  [
    'families: [{ name: "bad", generate() { throw new Error("oops"); } }]',
    /the generator threw: oops \(family bad, seed \w+\)/,
  ],
  [
    'families: [{ name: "bad", generate: () => String(1 + Math.floor(Math.random() * 1e6)) }]',
    /the generator is not deterministic.*family bad, seed \w+/,
  ],
  [
    'families: [{ name: "bad", generate: () => "0" }]',
    /the generator made an invalid input: line 1, column 1: X must be.*seed \w+/,
  ],
  [
    'check: (x, output) => output.fail("never")',
    /the solver is rejected by its own checker: line 1: never \(family any, seed \w+\)/,
  ],
  ["solve: (x) => 2 * x", /the solver returned number.*seed \w+/],
  ['solve() { throw new Error("stuck"); }', /the solver failed: stuck.*seed \w+/],
  ["parse: (reader) => reader.nope()", /the parser threw: .*seed \w+/],
  ["families: []", /`families` must list at least one/],
  ['subtasks: [{ name: "a", marks: 90 }]', /marks total 90/],
  ["solve: (", /double\.ts: cannot be loaded/],
])("a broken module is explained: %s", async (parts, message) => {
  const building = loadProblem(moduleWith(parts)).then((problem) => build(problem, folderWith()));
  await expect(building).rejects.toThrow(FarioError);
  await expect(building).rejects.toThrow(message);
});

test("the command explains a broken module without a stack trace", async () => {
  const module = moduleWith('solve() { throw new Error("stuck"); }');
  const { exitCode, stderr } = await fario(["build", module, "--out", folderWith()], { cwd: folderWith() });
  expect(exitCode).toBe(2);
  expect(stderr).toMatch(/the solver failed: stuck.*seed \w+/);
  expect(stderr).not.toMatch(/\n\s+at /);
});

sandboxed()("a module may score relatively, with higher better, in a contest", async () => {
  const module = moduleWith(`solve: () => "50", relative: { name: "height", prefer: "higher",
    measure: (x, output) => output.int("a height"), score: (x, value, best) => (100 * value) / best }`);
  const dir = folderWith({ "high/double.sh": printing("80"), "low/double.sh": printing("20") });
  const args = [
    "contest",
    dir,
    "--out",
    folderWith(),
    "--problem",
    module,
    "--pack",
    folderWith({ "1.in": "1\n" }),
  ];
  expect((await farioJson(args)).contestants.map(({ total }) => total)).toEqual([100, 25]);
  const exported = await fario(["export", module, "--format", "kattis", "--out", join(dir, "package")]);
  expect([exported.exitCode, exported.stderr]).toEqual([2, expect.stringContaining("checker.cpp")]);
});

needing("g++")(
  "export refuses a validator that has fallen behind, and pins the inputs without one",
  async () => {
    const cwd = folderWith();
    await fario(["new", "sums", "--template", "functions"], { cwd });
    expect((await fario(["new", "sums"], { cwd })).exitCode).toBe(2);
    write(cwd, { "sums/problem.ts": read(cwd, "sums/problem.ts").replace("5000", "6000") });
    const args = ["export", "sums", "--format", "kattis", "--out", "package"];
    expect((await fario(args, { cwd })).stderr).toContain("validator.cpp disagrees with the parser");
    rmSync(join(cwd, "sums/validator.cpp"));
    expect((await fario(args, { cwd })).stderr).toContain("accepts only the exported inputs");
    await execa("g++", ["-o", "validator", "package/input_validators/validator.cpp"], { cwd });
    const exitCodeOn = async (input) => (await execa("./validator", { cwd, input, reject: false })).exitCode;
    expect([
      await exitCodeOn(read(cwd, "package/data/sample/001-sample.in")),
      await exitCodeOn("1\n1\n"),
    ]).toEqual([42, 43]);
  },
);
