import { readdirSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import {
  build,
  defineProblem,
  generate,
  generateAsync,
  validate,
  validateAsync,
} from "../../../src/index.js";
import { farioJson } from "../../support/cli.js";
import { exportAs } from "../../support/exports.js";
import { fileWith, folderWith, read, write } from "../../support/files.js";
import { open } from "../../support/formats.js";
import { needing } from "../../support/needs.js";

const problemOf = (format, keys = {}) =>
  defineProblem({ format: fileWith("input.format", format), solve: ({ n }) => `${n}\n`, ...keys });

const TOLLS = `n: 2..300
a[n]: 1..1e9
tree(n), w: 1..9
subtask small 20: n <= 3 and a[i] <= 5
subtask no-forks 15: tree is path
subtask level 10: max(a) == min(a) or n == 3
subtask unit 5: w == 1`;

test("the marks that are left go to a last subtask, and plain bounds are known as such", () => {
  expect(open(TOLLS).subtasks).toEqual([
    { name: "small", marks: 20, scoring: "min", max: { n: 3, a: 5 }, about: "$n \\le 3$ and $a_{i} \\le 5$" },
    { name: "no-forks", marks: 15, scoring: "min", about: "the tree is a path" },
    { name: "level", marks: 10, scoring: "min", about: "$\\max(a_i) = \\min(a_i)$, or $n = 3$" },
    { name: "unit", marks: 5, scoring: "min", min: { w: 1 }, max: { w: 1 }, about: "$w = 1$" },
    { name: "full", marks: 50, scoring: "min" },
  ]);
});

test("an input fits every subtask whose rule it meets, and is told why it misses one", () => {
  const problem = problemOf(TOLLS);
  const star = "4\n7 7 7 7\n1 2 1\n1 3 1\n1 4 2\n";
  expect(validate(problem, "2\n1 2\n1 2 1\n").subtasks).toEqual(["small", "no-forks", "unit", "full"]);
  expect(validate(problem, star).subtasks).toEqual(["level", "full"]);
  expect(validate(problem, star, { subtask: "no-forks" }).faults[0].message).toBe(
    "in subtask no-forks, line 5 of the format requires tree is path",
  );
});

test.each(["no-forks", "level", "unit"])("subtask %s is drawn at full size", (subtask) => {
  expect(generate(problemOf(TOLLS), { subtask, args: ["n=max"] })).toMatch(/^300\n/);
});

test("a rule reaches every value of its name, may rule out a kind of line, and holds of a set at all times", () => {
  const fits = (format, input) => validate(problemOf(format), input).subtasks.includes("p");
  const twice = "tree(2), w: 1..9\nrepeat 1:\n  w: 1..9\n  z: 1..9\nsubtask p 20: w % 2 == 0";
  expect([fits(twice, "1 2 3\n4\n4\n"), fits(twice, "1 2 2\n3\n4\n"), fits(twice, "1 2 2\n4\n3\n")]).toEqual([
    false,
    false,
    true,
  ]);
  const kinds = "repeat 2:\n  choose:\n    t: 1, x: 1..9\n    t: 2\nsubtask p 20: t == 2";
  expect(generate(problemOf(kinds), { subtask: "p" })).toBe("2\n2\n");
  const set =
    'repeat 3:\n  choose:\n    "put", x: 1..9 into S\n    "take", y: out of S\nsubtask p 20: size(S) <= 1';
  expect([fits(set, "put 1\nput 2\ntake 1\n"), fits(set, "put 1\ntake 1\nput 2\n")]).toEqual([false, true]);
});

test("a subtask may add a word to a value or a construct", () => {
  const format =
    "n: 4..300\na[n]: 1..1e9 distinct\npolygon(n, 0..1e9)\nsubtask up 10: a is sorted\nsubtask round 10: polygon is convex and n is even";
  const problem = problemOf(format);
  expect(validate(problem, "4\n1 2 3 4\n0 0\n9 0\n2 2\n0 9\n").subtasks).toEqual(["up", "full"]);
  expect(validate(problem, "4\n1 2 4 3\n0 0\n9 0\n9 9\n0 9\n").subtasks).toEqual(["round", "full"]);
  expect(validate(problem, generate(problem, { subtask: "up" })).subtasks).toEqual(["up", "full"]);
  expect(open(format).subtasks[0].about).toBe("$a$ never decreases");
});

test("a rule holds in each test case, but a sum is over them all", () => {
  const cases =
    "repeat 2:\n  n: 1..9\n  a[n]: 1..9\nsubtask level 10: max(a) == min(a)\nsubtask short 10: sum(n) <= 3";
  expect(open(cases).subtasks.map(({ about }) => about?.split("$ ")[1])).toEqual([
    "in each test case",
    "over all test cases",
    undefined,
  ]);
  expect(validate(problemOf(cases), "2\n4 4\n2\n5 5\n").subtasks).toEqual(["level", "full"]);
  expect(validate(problemOf(cases), "2\n4 5\n1\n5\n").subtasks).toEqual(["short", "full"]);
});

test.each([
  ["subtask a 60: n < 5\nsubtask b 50: n < 7", /3:1: the subtasks' marks total 110/],
  ["subtask a 10: n < 5\nsubtask a 10", /two subtasks called a/],
  ["subtask a 10: n is convex", /cannot be said of a value of this type/],
  ["subtask a 10: n is odd or n == 2", /can only be a part of a subtask's rule/],
  ["choose:\n  x: 1..9\n  y: 1..20\nsubtask a 10: x is even", /would change which kind of line is read/],
  [
    "repeat n:\n  y: 1..9\nrepeat n:\n  y: 1..9\nsubtask a 10: max(y) <= n",
    /more than one repeat has a value called y/,
  ],
  [
    "repeat n:\n  y: 1..9\nrepeat n:\n  y: 1..9\nsubtask a 10: y[i] % 2 == 0",
    /more than one repeat has a value called y/,
  ],
  ["subtask 10: n < 5", /needs a name/],
  ["subtask a 10: m < 5", /2:15: the name m is unknown/],
  ["subtask a 10: n > 9", /no input can satisfy this: n > 9/],
  ["require answer + 1 > n", /the answer cannot be used in this way/],
])("%j is refused", (lines, message) => {
  expect(() => open(`n: 1..9\n${lines}`)).toThrow(message);
});

test("a module cannot give subtasks beside its format's", () => {
  const problem = problemOf(TOLLS, { subtasks: [{ name: "all", marks: 100, max: { n: 5 } }] });
  expect(() => generate(problem)).toThrow(/declares subtasks, so the module must give none/);
});

const moduleWith = (format, keys) =>
  folderWith({
    "p/input.format": format,
    "p/statement.md": "# Tolls\n\nPrint $n$.\n",
    "p/problem.ts": `import { defineProblem } from "fario-kit";
export default defineProblem({ format: "input.format", solve: ({ n }) => \`\${n}\\n\`, ${keys} });`,
  });

test("a test counts in every subtask that it fits, wherever it was filed", async () => {
  const plan =
    '[{ name: "pair", file: "pair.in", subtask: "full" }, { name: "five", file: "five.in" }, { name: "one", file: "one.in" }]';
  const cwd = moduleWith(
    "n: 1..9\nsubtask small 30: n <= 2\nsubtask odd 20: n % 2 == 1",
    `automatic: 0, plan: ${plan}`,
  );
  write(cwd, {
    "p/pair.in": "2\n",
    "p/five.in": "5\n",
    "p/one.in": "1\n",
    "wrong.py": "n = int(input())\nprint(0 if n == 2 else n)\n",
  });
  await farioJson(["build", "p", "--out", "packs"], { cwd });
  expect((await farioJson(["grade", "p", "wrong.py", "--pack", "packs"], { cwd })).score).toBe(20);
});

needing("g++")("an export's validator holds each group to its subtask's rule", async () => {
  const { out } = await exportAs(join(moduleWith(TOLLS, "automatic: 10"), "p"), "kattis");
  const [source] = readdirSync(join(out, "input_validators"), { recursive: true }).filter((name) =>
    name.endsWith(".cpp"),
  );
  await execa("g++", [join(out, "input_validators", source), "-o", join(out, "validator")]);
  const group = readdirSync(join(out, "data/secret")).find((name) => name.includes("no-forks"));
  const flags = parse(read(out, "data/secret", group, "testdata.yaml")).input_validator_flags.split(" ");
  const codeOf = async (input) =>
    (await execa(join(out, "validator"), flags, { input, reject: false })).exitCode;
  expect(read(out, "problem_statement/problem.en.tex")).toContain("the tree is a path");
  expect(await codeOf("4\n1 1 1 1\n1 2 1\n2 3 1\n3 4 1\n")).toBe(42);
  expect(await codeOf("4\n1 1 1 1\n1 2 1\n1 3 1\n1 4 1\n")).toBe(43);
});

describe("a rule about the answer", () => {
  const solve = ({ n }) => (n % 3 === 0 ? `${n / 3}\n` : "-1\n");
  const format = 'n: 1..99\nrequire answer != "-1"\nsubtask low 10: answer <= 2^2';
  const problem = problemOf(format, { solve, automatic: 10 });

  test("is checked by running the solution", async () => {
    expect((await validateAsync(problem, "12\n")).subtasks).toEqual(["low", "full"]);
    expect((await validateAsync(problem, "15\n")).subtasks).toEqual(["full"]);
    expect((await validateAsync(problem, "7\n")).faults[0].message).toMatch(
      /requires answer != "-1", and the solution answers "-1"/,
    );
    expect(() => validate(problem, "7\n")).toThrow(/use validateAsync/);
  });

  test("holds for all that is drawn or built", async () => {
    expect(Number(await generateAsync(problem)) % 3).toBe(0);
    const out = folderWith();
    const { folder, tests } = await build(problem, out);
    expect(tests.length).toBeGreaterThan(5);
    expect(tests.map((name) => read(folder, `${name}.ans`))).not.toContain("-1\n");
  });

  needing("g++")("is left out of an export, which says so", async () => {
    const { notes } = await exportAs(
      join(moduleWith('n: 1..9\nrequire answer != "7"', "automatic: 5"), "p"),
      "kattis",
    );
    expect(notes).toContain("leaves out the format's rules about the answer");
  });
});
