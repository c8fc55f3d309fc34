import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { describe, expect, test } from "vitest";
import { defineProblem, generate, solve, validate } from "../../../src/index.js";
import { fario, farioJson } from "../../support/cli.js";
import { fileWith, folderWith, ROOT, read, write } from "../../support/files.js";
import { DOUBLING } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";
import { rightUpTo } from "../../support/packages.js";

const ARRAY = "n: 1..200\na[n]: -1e9..1e9\n";
const SUM = "solve: ({ a }) => String(a.reduce((x, y) => x + y))";

const moduleWith = (keys, files = {}) =>
  folderWith({
    "p/input.format": ARRAY,
    "p/problem.ts": `import { defineProblem, program } from "fario-kit";\nexport default defineProblem({ format: "input.format", ${keys} });`,
    ...files,
  });

const manifestIn = (cwd, out = "packs") => JSON.parse(read(cwd, out, "p/manifest.json"));
const inputsIn = (cwd, pattern = /./) =>
  manifestIn(cwd)
    .tests.filter(({ name }) => pattern.test(name))
    .map(({ name }) => read(cwd, "packs/p", `${name}.in`).trim().split(/\s+/).map(Number));

// `npm run bench -- marks` does this at full size, with the example problem.
test("a folder with only a format and a solution is a problem, whose pack catches what uniform tests miss", async () => {
  const cwd = folderWith({
    "p/input.format": "x: 1..1e9\n",
    "p/solutions/accepted.sh": DOUBLING,
    "p/solutions/one-short.sh": rightUpTo(999_999_999),
  });
  await fario(["build", "p", "--out", "packs"], { cwd });
  expect(await farioJson(["audit", "p", "--pack", "packs"], { cwd })).toMatchObject({
    findings: [],
    solutions: [{ verdict: "AC" }, { verdict: "WA" }],
    exitCode: 0,
  });
});

test("the example problem generates inputs of its full size", async () => {
  const { input } = await farioJson(["generate", join(ROOT, "data/example-problem"), "--seed", "1"]);
  expect(input).toMatch(/^1\n20000\n/);
});

sandboxed()("each partial solution of the example with subtasks scores just its own", async () => {
  const example = join(ROOT, "data/example-subtasks");
  const cwd = folderWith({
    "p/input.format": read(example, "input.format"),
    "p/solutions/accepted.cpp": read(example, "solutions/accepted.cpp"),
    "p/problem.ts": `import { defineProblem, program } from "fario-kit";
export default defineProblem({ format: "input.format", automatic: 26, solve: program("solutions/accepted.cpp") });`,
  });
  await fario(["build", "p", "--out", "packs"], { cwd });
  // Whether small.cpp is too slow depends on the machine, so the benchmark's audit has that one.
  for (const [name, score] of Object.entries({ line: 15, still: 35, level: 10, narrow: 0 })) {
    const solution = join(example, "solutions", `${name}.cpp`);
    expect((await farioJson(["grade", "p", solution, "--pack", "packs"], { cwd })).score, name).toBe(score);
  }
});

describe("a module with a format", () => {
  test("keeps each subtask's bounds, puts the setter's tests on top, and is made again from its manifest", async () => {
    const subtasks =
      '[{ name: "low", marks: 40, max: { n: 9, a: 5 }, min: { a: 0 } }, { name: "full", marks: 60 }]';
    const cwd = moduleWith(
      `${SUM}, subtasks: ${subtasks}, plan: [{ name: "mine", family: "format", args: ["n=3", "a=max"] }]`,
    );
    expect((await fario(["build", "p", "--out", "packs"], { cwd })).stderr).toBe("");
    expect(manifestIn(cwd)).toMatchObject({ planVersion: 3, tests: { length: 101 } });
    expect(read(cwd, "packs/p/mine.ans")).toBe("3000000000\n");
    const low = inputsIn(cwd, /^low-/);
    expect(Math.max(...low.map(([n]) => n))).toBe(9);
    expect(new Set(low.flatMap(([, ...a]) => a))).toEqual(new Set([0, 1, 2, 3, 4, 5]));
    await fario(["build", "p", "--from", "packs/p/manifest.json", "--out", "again"], { cwd });
    expect(manifestIn(cwd, "again")).toEqual(manifestIn(cwd));
    expect((await farioJson(["audit", "p", "--pack", "packs"], { cwd })).untouchedBounds).toEqual({
      overall: [],
      low: [],
      full: [],
    });
  });

  test("has only tests that `validate` and `accepts` take", async () => {
    const subtasks =
      '[{ name: "plus", marks: 50, accepts: ({ a }) => a.every((x) => x >= 0) }, { name: "full", marks: 50 }]';
    const cwd = moduleWith(
      `${SUM}, subtasks: ${subtasks}, validate: ({ a }) => a[0] % 2 === 0 || "the first value is odd"`,
    );
    expect((await fario(["build", "p", "--out", "packs"], { cwd })).exitCode).toBe(0);
    expect(inputsIn(cwd).filter(([, first]) => first % 2 !== 0)).toEqual([]);
    expect(inputsIn(cwd, /^plus-/).length).toBeGreaterThan(20);
    expect(Math.min(...inputsIn(cwd, /^plus-/).flat())).toBe(0);
    expect((await fario(["validate", "p"], { cwd, input: "1\n3\n" })).stdout).toBe(
      "<stdin>: the first value is odd\n",
    );
  });

  test("says where its format is wrong, and where a subtask has no input", async () => {
    const misspelt = moduleWith(SUM, { "p/input.format": "n: 1..9\na[m]: 1..9\n" });
    expect(await fario(["generate", "p"], { cwd: misspelt })).toMatchObject({
      exitCode: 2,
      stderr:
        "error: p/input.format:2:3: the name m is unknown here (a name must be declared before it is used)\n",
    });
    const subtasks = 'subtasks: [{ name: "tight", marks: 100, min: { n: 6 }, max: { a: 5 } }]';
    const crowded = moduleWith(`${SUM}, ${subtasks}`, { "p/input.format": "n: 1..9\na[n]: 1..9 distinct\n" });
    expect((await fario(["build", "p", "--out", "packs"], { cwd: crowded })).stderr).toMatch(
      /input.format:2:1: in subtask tight, no input was found that satisfies this: enough different values for a/,
    );
  });

  sandboxed()("is fuzzed and shrunk within its format", async () => {
    const cwd = moduleWith("solve: () => '1\\n'", {
      "p/input.format": "n: 3..200\ntree(n), w: 5..1e9 odd\n",
      "star.c": `#include <stdio.h>
        int degree[201], n, u, v, w, most;
        int main(void) {
          for (scanf("%d", &n); scanf("%d %d %d", &u, &v, &w) == 3;) most |= (++degree[u] > 3) | (++degree[v] > 3);
          printf("%d\\n", !most);
        }`,
    });
    const { failures } = await farioJson(["fuzz", "p", "star.c", "--seed", "1", "--runs", "200"], { cwd });
    expect(failures[0].input).toMatch(/^5\n(\d \d 5\n){4}$/);
    expect(failures[0].inferred).toBeUndefined();
  });

  sandboxed("g++")(
    "exports a validator that stands alone, and a statement with its constraints",
    async () => {
      const cwd = moduleWith(SUM, { "p/statement.md": "Add them up.\n\n## Output\n\nTheir sum.\n" });
      expect((await fario(["export", "p", "--format", "kattis-2025", "--out", "k"], { cwd })).exitCode).toBe(
        0,
      );
      const [source] = readdirSync(join(cwd, "k/input_validators"));
      await execa("g++", [join("k/input_validators", source), "-o", "validator"], { cwd });
      const exitCodeOn = async (input, ...flags) =>
        (await execa("./validator", flags, { cwd, input, reject: false })).exitCode;
      expect(await exitCodeOn("2\n1000000000 -7\n")).toBe(42);
      expect(await exitCodeOn("2\n1000000001 -7\n")).toBe(43);
      expect(await exitCodeOn("2\n1 -7\n", "min:a=-6")).toBe(43);
      const [statement] = readdirSync(join(cwd, "k/statement"));
      expect(read(cwd, "k/statement", statement)).toMatch(
        /Input[\s\S]*\$n\$ integers[\s\S]*Output[\s\S]*1 \\le n \\le 200/,
      );
    },
  );
});

test("the synchronous API takes a format too", () => {
  const problem = defineProblem({
    format: fileWith("input.format", ARRAY),
    solve: ({ n, a }) => `${n} ${a.at(-1)}`,
  });
  const input = generate(problem, { args: ["n=2", "a=min"] });
  expect(input).toBe("2\n-1000000000 -1000000000\n");
  expect(validate(problem, input)).toMatchObject({ valid: true, bounds: ["a min"] });
  expect(solve(problem, input).output).toBe("2 -1000000000\n");
  expect(() => generate(problem, { args: ["a=wobbly"] })).toThrow('a has no shape "wobbly"');
});

describe("infer", () => {
  test.each([
    ["one sample of an array", ["3\n40 -2 17\n"], "n: 1..10\na[n]: -50..50\n"],
    ["a weighted tree", ["5\n1 2 70\n3 2 15\n2 4 33\n5 4 99\n"], "n: 1..10\ntree(n), a: 1..100\n"],
    [
      "a maze",
      ["3 4\nS..#\n.##.\n...T\n", "2 5\n.S#..\n#..T.\n"],
      'n: 1..10, m: 1..10\ngrid(n, m, "#.") once "ST"\n',
    ],
    [
      "cases of permutations",
      ["3\n4\n2 4 1 3\n2\n2 1\n5\n5 1 2 4 3\n"],
      "T: 1..10\nrepeat T:\n  n: 1..10\n  a[n]: permutation\n",
    ],
    [
      "queries",
      ["6 4\n70 11 32 45 90 18\nset 3 500\nask 5 6\nask 2 4\nset 6 77\n"],
      'n: 1..10, m: 1..10\na[n]: 1..100\nrepeat m:\n  choose:\n    "ask", b: 1..n, c: b..n\n    "set", d: 1..n, e: 1..500\n',
    ],
  ])("%s", async (_, samples, format) => {
    const cwd = folderWith(Object.fromEntries(samples.map((sample, place) => [`${place}.in`, sample])));
    const files = readdirSync(cwd);
    expect((await farioJson(["infer", ...files], { cwd })).format).toBe(format);
    write(cwd, { "guess.format": format });
    expect((await fario(["validate", "guess.format", ...files], { cwd })).exitCode).toBe(0);
  });

  test("says so when nothing fits", async () => {
    const { exitCode, stderr } = await fario([
      "infer",
      fileWith("a.in", "1\n"),
      fileWith("b.in", "x y\nz\n\n1 2 3\n"),
    ]);
    expect([exitCode, stderr]).toEqual([2, expect.stringContaining("no format was found")]);
  });
});

test("new starts from a format file", async () => {
  const cwd = folderWith();
  await fario(["new", "stretch"], { cwd });
  expect(existsSync(join(cwd, "stretch/input.format"))).toBe(true);
  expect((await farioJson(["describe", "stretch"], { cwd })).constraints).toContain(
    "$1 \\le n \\le 2 \\cdot 10^{5}$",
  );
});
