import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { createRandom } from "../../../generators/random.js";
import { build as buildPack, defineProblem, validate } from "../../../src/index.js";
import { fario, farioJson } from "../../support/cli.js";
import { contentsOf, fileWith, folderWith, privateCache, read, write } from "../../support/files.js";
import { sandboxed } from "../../support/needs.js";
import { randomFormat } from "../../support/random-formats.js";
import { filesOf, RARE_ANSWERS, withMistake } from "../../support/rare-answers.js";

const { mirrored, budget, staircase, total } = RARE_ANSWERS;

const moduleOf = (keys) => `import { defineProblem, program } from "fario-kit";
import { appendFileSync } from "node:fs";
export default defineProblem({ format: "input.format", scoring: "pass-fail", ${keys} });`;

/** Fewer tests than a whole pack has make a shorter search. */
const folderOf = (problem, files = {}) =>
  folderWith({
    ...filesOf(problem),
    "p/problem.ts": moduleOf('automatic: 39, solve: program("solutions/accepted.c")'),
    ...files,
  });

const withFunction = (format, keys) =>
  folderWith({ "p/input.format": format, "p/problem.ts": moduleOf(keys) });

const build = async (cwd, ...flags) =>
  (await farioJson(["build", "p", "--out", "packs", ...flags], { cwd })).packs[0];

const inputsIn = (cwd, { tests }) => tests.map((name) => read(cwd, "packs/p", `${name}.in`));

async function expectAllCaught(cwd, problem) {
  for (const mistake of Object.keys(problem.mistakes)) {
    write(cwd, { "wrong.c": withMistake(problem, mistake) });
    const { verdict } = await farioJson(["grade", "p", "wrong.c", "--pack", "packs"], { cwd });
    expect(verdict, mistake).toBe("WA");
  }
}

describe("a pack that is searched for", () => {
  sandboxed()("has a rare answer at full size, and says which lines no test reaches", async () => {
    const cwd = folderOf(mirrored);
    const { variety, unreached } = await build(cwd);
    expect(variety.find(({ answer }) => answer === "-1").share).toBeLessThanOrEqual(0.5);
    expect(unreached).toEqual({ solution: "solutions/accepted.c", lines: [11], untriedTests: 0 });
    await expectAllCaught(cwd, mirrored);
    const { stdout } = await fario(["build", "p", "--out", "packs"], { cwd });
    expect(stdout).toMatch(/"-1" +\d+% {2}largest input \d+ kB: /);
    expect(stdout).toContain("no test reaches a statement on line 11 of solutions/accepted.c");
  });

  sandboxed()(
    "has both sides of a threshold, is the same for any jobs, and comes again from its manifest",
    async () => {
      const cwd = folderOf(budget);
      expect((await build(cwd, "--jobs", "2")).variety).toMatchObject([{ share: 0.5 }, { share: 0.5 }]);
      await expectAllCaught(cwd, budget);
      const env = { XDG_CACHE_HOME: privateCache() };
      write(cwd, { "kept/manifest.json": read(cwd, "packs/p/manifest.json") });
      await fario(["build", "p", "--from", "kept/manifest.json"], { cwd, env });
      await fario(["build", "p", "--out", "alone", "--jobs", "1"], { cwd, env });
      expect(contentsOf(join(cwd, "kept"))).toEqual(contentsOf(join(cwd, "packs/p")));
      expect(contentsOf(join(cwd, "alone/p"))).toEqual(contentsOf(join(cwd, "packs/p")));
    },
  );

  sandboxed()("has a place near the top of a range where the answer changes", async () => {
    const cwd = folderOf(staircase);
    await build(cwd);
    await expectAllCaught(cwd, staircase);
  });

  sandboxed()("puts thousands of cases into one file", async () => {
    const cwd = folderOf(total);
    const { tests } = await build(cwd);
    const answers = read(cwd, "packs/p", `${tests.findLast((name) => /\d{4}-found-cases/.test(name))}.ans`);
    expect(answers.match(/YES/g).length).toBeGreaterThan(100);
    await expectAllCaught(cwd, total);
  });

  sandboxed()("has a test for a wrong solution in its folder", async () => {
    const wrong = staircase.solution.replace('"%lld\\n", k', '"%lld\\n", k + (n == 113)');
    const { tests } = await build(folderOf(staircase, { "p/solutions/unlucky.c": wrong }));
    expect(tests).toContain("catches-unlucky");
  });

  sandboxed()("has the large test that a wrong solution in its folder needs", async () => {
    const wrong = withMistake(budget, "wants change from a long list");
    const { tests } = await build(folderOf(budget, { "p/solutions/long.c": wrong }));
    expect(tests).toContain("YES-catches-long");
  });

  sandboxed()(
    "has every input of a solution that takes many steps, and knows the names that bound a subtask",
    async () => {
      const solution = staircase.solution.replace(
        "  printf",
        "  for (volatile int i = 0; i < n * 3000000; i++) k += 0;\n  printf",
      );
      const subtasks = '[{ name: "low", marks: 50, max: { n: 2 } }, { name: "full", marks: 50 }]';
      const cwd = withFunction("n: 1..4\n", `subtasks: ${subtasks}, solve: program("slow.c")`);
      write(cwd, { "p/slow.c": solution });
      const { stderr } = await fario(["build", "p", "--out", "packs"], { cwd });
      expect(stderr).toBe("");
      expect(inputsIn(cwd, await build(cwd)).sort()).toEqual(["1\n", "2\n", "3\n", "4\n"]);
    },
  );

  sandboxed("g++")("watches the solution, and not its grader", async () => {
    const cwd = withFunction("n: 1..9\n", 'graders: { cpp: ["grader.cpp"] }, solve: program("half.cpp")');
    write(cwd, {
      "p/grader.cpp":
        '#include <cstdio>\nint half(int);\nint main() { int n; scanf("%d", &n); printf("%d\\n", half(n)); }',
      "p/half.cpp": "int half(int n) {\n  if (n > 9)\n    return -1;\n  return n / 2;\n}",
    });
    expect((await build(cwd)).unreached).toMatchObject({ solution: "half.cpp", lines: [3] });
  });

  test("tells no answer by a test's name where contestants get the inputs", async () => {
    const cwd = withFunction(
      "x: 1..1e9\n",
      'outputOnly: true, automatic: 20, solve: ({ x }) => (x < 777 ? "NO" : "YES")',
    );
    const { tests } = await build(cwd);
    expect(tests).toContain("found");
    expect(tests.filter((name) => /YES|NO|threshold/.test(name))).toEqual([]);
  });

  test("warns where an answer is too long for the pack", async () => {
    const cwd = withFunction("n: 1..3e5\n", 'automatic: 10, solve: ({ n }) => "x".repeat(n)');
    const { stderr } = await fario(["build", "p", "--out", "packs", "--max-size", "0.2"], { cwd });
    expect(stderr).toContain("give a higher --max-size");
  });

  test("is built, with a warning, when a wrong solution's declaration cannot be read", async () => {
    const cwd = withFunction("x: 1..9\n", "solve: ({ x }) => String(x)");
    write(cwd, { "p/solutions/odd.py": "# expect: banana\n" });
    expect(await fario(["build", "p", "--out", "packs"], { cwd })).toMatchObject({
      stderr: expect.stringMatching(/^warning: .*odd.py:1/),
      exitCode: 0,
    });
  });

  test("touches every bound of a subtask that has few tests", async () => {
    const subtasks = '[{ name: "low", marks: 50, max: { n: 9 } }, { name: "full", marks: 50 }]';
    const cwd = withFunction(
      "n: 2..99\na[n]: 1..1e9\n",
      `automatic: 14, subtasks: ${subtasks}, solve: ({ a }) => String(a[0])`,
    );
    const { untouchedBounds } = await farioJson(["audit", "p"], { cwd });
    expect(untouchedBounds).toEqual({ overall: [], low: [], full: [] });
  });

  test("fills files with cases that are single lines", async () => {
    const solve = '({ x }) => x.map((each) => (each % 1000 === 7 ? "YES" : "NO")).join("\\n")';
    const cwd = withFunction("T: 1..10\nrepeat T:\n  x: 1..1e9\n", `automatic: 30, solve: ${solve}`);
    const counts = (await build(cwd)).tests.flatMap((name) => /(\d+)-found-cases/.exec(name)?.[1] ?? []);
    expect(new Set(counts)).toEqual(new Set(["10"]));
  });

  test("has every input of a format that has few", async () => {
    const cwd = withFunction("a: 1..8, b: a+1..9\n", 'solve: ({ a, b }) => (b === a + 1 ? "Yes" : "No")');
    const inputs = inputsIn(cwd, await build(cwd));
    expect({ tests: inputs.length, different: new Set(inputs).size }).toEqual({ tests: 36, different: 36 });
  });

  test("finds a threshold with no counters, and remembers its search", async () => {
    const solve = '({ x }) => (appendFileSync("calls", "."), x < 123456789 ? "NO" : "YES")';
    const cwd = withFunction("x: 1..1e9\n", `automatic: 30, solve: ${solve}`);
    const first = await build(cwd);
    expect(inputsIn(cwd, first)).toEqual(expect.arrayContaining(["123456788\n", "123456789\n"]));
    write(cwd, { calls: "" });
    expect(await build(cwd)).toEqual(first);
    expect(read(cwd, "calls")).toHaveLength(30);
  });

  test("warns, each time, of an input that only the search finds the solution to fail on", async () => {
    const cwd = withFunction(
      "x: 1..1e9\n",
      'automatic: 30, solve: ({ x }) => (x === 777777 ? null.crash : "1")',
    );
    for (const _ of ["searched", "remembered"]) {
      const { stderr, exitCode } = await fario(["build", "p", "--out", "packs"], { cwd });
      expect(stderr).toMatch(
        /the solver failed.*\n {2}777777\n.*the pack has no test that the solution fails on/s,
      );
      expect(exitCode).toBe(0);
    }
  });

  test("keeps to --max-size, and still reaches the bounds", async () => {
    const cwd = withFunction("n: 1..2e4\na[n]: 1..1e9\n", "automatic: 40, solve: ({ a }) => String(a[0])");
    const pack = await build(cwd, "--max-size", "1");
    const folder = join(cwd, "packs/p");
    expect(
      readdirSync(folder).reduce((sum, name) => sum + statSync(join(folder, name)).size, 0),
    ).toBeLessThan(1e6);
    expect(pack.tests).toHaveLength(40);
    expect(inputsIn(cwd, pack).some((input) => input.startsWith("20000\n"))).toBe(true);
    expect((await fario(["build", "p", "--out", "packs", "--max-size", "0.1"], { cwd })).stderr).toContain(
      "give a higher --max-size",
    );
  });

  test("is not made with `automatic: 0`", async () => {
    const plan = '[{ name: "mine", family: "format", args: ["x=max"] }]';
    const cwd = withFunction("x: 1..9\n", `automatic: 0, plan: ${plan}, solve: ({ x }) => String(x)`);
    expect((await build(cwd)).tests).toEqual(["mine"]);
  });
});

test("random formats each give a pack of different tests", async () => {
  const solve = (values) => (inspect(values, { depth: 9 }).length % 7 === 0 ? "YES" : "NO");
  for (let index = 0; index < 15; index++) {
    const format = randomFormat(createRandom(`searched ${index}`), index % 4 === 0);
    const problem = defineProblem({ format: fileWith("input.format", format), automatic: 12, solve });
    const { folder, tests } = await buildPack(problem, folderWith(), { maxSize: 2, jobs: 1 });
    const inputs = tests.map((name) => read(folder, `${name}.in`));
    expect(new Set(inputs).size, format).toBe(tests.length);
    expect(
      inputs.filter((input) => !validate(problem, input).valid),
      format,
    ).toEqual([]);
  }
});
