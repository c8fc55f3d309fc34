import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import {
  build,
  check,
  checkAsync,
  generate,
  generateAsync,
  grade,
  loadProblem,
  solveAsync,
  validate,
  validateAsync,
} from "../../../src/index.js";
import { fario, farioJson } from "../../support/cli.js";
import { printing } from "../../support/contests.js";
import { contentsOf, fileWith, folderWith, privateCache, read, write } from "../../support/files.js";
import { DOUBLING, doubleWith, sh } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";

const test = sandboxed("g++", "python3");
const gradeOn = async (module, name, source, options = {}) =>
  grade(await loadProblem(module), fileWith(name, source), options);

test("the programs template builds, audits clean and exports", async () => {
  const cwd = folderWith();
  await fario(["new", "pair", "--template", "programs"], { cwd });
  const { findings, solutions } = await farioJson(["audit", "pair", "--time-limit", "1"], { cwd });
  expect([findings, solutions.map(({ score }) => score)]).toEqual([[], [100, 40, 0]]);
  expect((await fario(["export", "pair", "--format", "kattis", "--out", "out"], { cwd })).exitCode).toBe(0);
  expect(read(cwd, "out/data/secret/2-full/testdata.yaml")).toMatch(/grader_flags: min[\s\S]*--group full/);
  expect(read(cwd, "out/data/secret/2-full/001-small-extremes.in")).toBe(read(cwd, "pair/tests/extremes.in"));
});

test("headers and sibling modules are found, and parts run in the sandbox", async () => {
  const module = doubleWith(
    `families: [{ name: "gen", generate: program("gen/gen.py", { files: ["data/base.txt"] }) }],
     solve: program("sol/solve.cpp", { include: ["common"] })`,
    {
      "gen/gen.py":
        "import os, sys, near\nfrom kit.far import TEN\nassert os.path.exists('/fario')\nprint(int(sys.argv[1]) + near.ONE + TEN + int(open('base.txt').read()))",
      "gen/near.py": "ONE = 1",
      "kit/__init__.py": "",
      "kit/far.py": "TEN = 10",
      "data/base.txt": "100",
      "sol/solve.cpp":
        '#include <cstdio>\n#include "../two.h"\nint main() { int x; scanf("%d", &x); printf("%d\\n", TWO * x); }',
      "two.h": "#include <one.h>\nconst int TWO = 2 * ONE;",
      "common/one.h": "const int ONE = 1;",
    },
  );
  const { folder } = await build(await loadProblem(module), folderWith());
  expect(contentsOf(folder)).toMatchObject({ "a.in": "114\n", "a.ans": "228\n" });
});

const generating = (name) =>
  `families: [{ name: "gen", generate: program("${name}", { timeSeconds: 0.2 }) }]`;

for (const [what, parts, files, message] of [
  [
    "generator crashes",
    "",
    { "gen.sh": sh("echo no room >&2; exit 3") },
    /the generator gen\.sh failed: exit code 3.*arguments 3, test a\)\n {2}no room/,
  ],
  [
    "generator hangs",
    generating("gen.sh"),
    { "gen.sh": sh("sleep 9") },
    /the generator gen\.sh did not finish.*test a/,
  ],
  [
    "generator reads the clock",
    "",
    { "gen.sh": sh("date +%s") },
    /the generator gen\.sh is not deterministic.*test a/,
  ],
  [
    "generator does not compile",
    generating("gen.c"),
    { "gen.c": "no" },
    /the generator gen\.c does not compile:\n.*error/,
  ],
  ["generator is missing", generating("none.py"), {}, /none\.py: cannot be read/],
  [
    "validator rejects",
    'validate: program("v.py")',
    { "v.py": "assert int(input()) < 9, 'too large'" },
    /invalid input: the validator v\.py throws on it[\s\S]*too large[\s\S]*test b/,
  ],
  [
    "validator crashes",
    'validate: program("v.sh")',
    { "v.sh": sh("kill -SEGV $$") },
    /the validator v\.sh failed: killed by SIGSEGV.*test a/,
  ],
  [
    "validator speaks another protocol",
    'validate: program("v.sh")',
    { "v.sh": sh("exit 42") },
    /protocol: "kattis"/,
  ],
  [
    "solution crashes",
    "",
    { "solve.sh": sh("echo lost >&2; exit 1") },
    /the solution solve\.sh failed: exit code 1: lost \(test a\)/,
  ],
  [
    "solution varies",
    "",
    { "solve.sh": sh("date +%N") },
    /the solution solve\.sh is not deterministic.*test a/,
  ],
  [
    "checker rejects the solution",
    'check: program("c.sh")',
    { "c.sh": sh("echo never >&2; exit 1") },
    /rejected by its own checker: never \(test a\)/,
  ],
]) {
  test(`a build names the part when the ${what}`, async () => {
    const problem = await loadProblem(doubleWith(parts, files));
    await expect(build(problem, folderWith(), { jobs: 1 })).rejects.toThrow(message);
  });
}

const CHECKERS = {
  testlib:
    'read o < "$2"; read a < "$3"; case $o in $a) exit 0;; half) echo points 50 >&2; exit 7;; odd) exit 9;; esac; echo wrong answer no >&2; exit 1',
  kattis:
    'read o; read a < "$2"; case $o in $a) exit 42;; half) echo 50 > "$3/score.txt"; exit 42;; odd) exit 0;; esac; echo no > "$3/judgemessage.txt"; exit 43',
  cms: 'read o < "$3"; read a < "$2"; case $o in $a) echo 1;; half) echo 0.5;; odd) echo 7;; *) echo 0; echo no >&2;; esac',
};

for (const [protocol, body] of Object.entries(CHECKERS)) {
  test(`a checker may speak ${protocol}'s protocol`, async () => {
    const problem = await loadProblem(
      doubleWith(`check: program("c.sh", { protocol: "${protocol}" })`, { "c.sh": sh(body) }),
    );
    const results = [];
    for (const output of ["8", "half", "9", "odd"])
      results.push(await checkAsync(problem, "4\n", `${output}\n`));
    expect(results).toMatchObject([
      { verdict: "AC", score: 100 },
      { verdict: "AC", score: 50 },
      { verdict: "WA", score: 0, message: "no" },
      { verdict: "JE", score: null, message: expect.stringContaining("the checker c.sh") },
    ]);
  });
}

test("a CMS checker that gives no message calls only a score of 0 a wrong answer", async () => {
  const module = doubleWith('check: program("c.sh", { protocol: "cms" })', { "c.sh": sh('sed s/8/1/ "$3"') });
  const problem = await loadProblem(module);
  const messages = [];
  for (const score of ["1", "0.5", "0"])
    messages.push((await checkAsync(problem, "4\n", `${score}\n`)).message);
  expect(messages).toEqual(["correct", "partly correct", "wrong answer"]);
});

test("a checker's uncaught exception is JE, though it exits as a wrong answer does", async () => {
  const module = doubleWith('check: program("c.py")', {
    "c.py": "import sys\nint(open(sys.argv[2]).read())",
  });
  expect(await gradeOn(module, "a.sh", printing("x"))).toMatchObject({
    score: null,
    tests: [
      { verdict: "JE", message: expect.stringMatching(/the checker c\.py throws \(a\)[\s\S]*ValueError/) },
      { verdict: "JE" },
    ],
  });
});

for (const [protocol, body] of Object.entries({
  testlib: 'read x; [ "$2" != small ] || [ $x -le 9 ]',
  kattis: 'read x; [ "$1" != X=9 ] || [ $x -le 9 ] && exit 42; exit 43',
  cms: 'read x < "$1"; [ "$2" != 1 ] || [ $x -le 9 ]',
})) {
  test(`a validator is told the subtask in ${protocol}'s way`, async () => {
    const parts = `validate: program("v.sh", { protocol: "${protocol}" }),
      subtasks: [{ name: "small", marks: 50, max: { X: 9 } }, { name: "full", marks: 50 }]`;
    const problem = await loadProblem(doubleWith(parts, { "v.sh": sh(body) }));
    const isValid = async (input, subtask) => (await validateAsync(problem, input, { subtask })).valid;
    expect([
      await isValid("5\n", "small"),
      await isValid("50\n", "small"),
      await isValid("50\n", "full"),
    ]).toEqual([true, false, true]);
  });
}

test("functions and programs mix, and the synchronous functions say when they cannot serve", async () => {
  const problem = await loadProblem(
    doubleWith('solve: (text) => String(2 * text), validate: program("v.sh")', { "v.sh": sh("") }),
  );
  expect(await generateAsync(problem, { seed: 7 })).toBe("7\n");
  expect(Number(await generateAsync(problem, { seed: "any text" }))).toBeLessThan(2 ** 31);
  expect(await solveAsync(problem, "\ufeff21\r\n")).toEqual({ output: "42\n" });
  for (const call of [
    () => generate(problem),
    () => validate(problem, "1\n"),
    () => check(problem, "1\n", "2"),
  ]) {
    expect(call).toThrow(/v\.sh is a program, so use \w+Async/);
  }
});

test("a rebuild reruns only what changed, and a manifest alone makes the pack again", async () => {
  const log = join(folderWith({ log: "" }), "log");
  const module = doubleWith(
    'plan: [{ name: "a", family: "gen" }, { name: "b", family: "gen", args: ["50"] }, { name: "own", file: "own.in" }]',
    {
      "gen.sh": sh(`echo gen >> ${log}; echo "$1"`),
      "solve.sh": sh(`echo solve >> ${log}; read x; echo $((2 * x))`),
      "own.in": "7\r\n",
    },
  );
  const out = folderWith();
  const runsIn = async (args, env = {}) => {
    write(join(log, ".."), { log: "" });
    expect((await fario(["build", module, ...args, "--sandbox", "none"], { env })).exitCode).toBe(0);
    return ["gen", "solve"].map((part) => read(log).split(part).length - 1);
  };
  const seeded = ["--out", out, "--seed", "mine"];
  expect([await runsIn(seeded), await runsIn(seeded)]).toEqual([
    [4, 6],
    [0, 0],
  ]);
  write(module, { "own.in": "8\n" });
  expect(await runsIn(seeded)).toEqual([0, 2]);
  const built = contentsOf(join(out, "double"));
  for (const name of Object.keys(built)) if (name !== "manifest.json") rmSync(join(out, "double", name));
  const from = ["--manifest", join(out, "double/manifest.json")];
  expect((await fario(["grade", module, join(module, "solve.sh"), "--pack", out])).stderr).toContain(
    "--manifest",
  );
  await runsIn(from, { XDG_CACHE_HOME: privateCache() });
  expect(contentsOf(join(out, "double"))).toEqual(built);
  write(module, { "gen.sh": sh("echo 1") });
  expect((await fario(["build", module, ...from])).stderr).toMatch(
    /the input of [ab] does not come out as it was built/,
  );
});

test("a grader and its header are built with each submission, in each language that has one", async () => {
  const module = doubleWith(
    'graders: { cpp: ["grader.cpp", "twice.h"], python: ["grader.py"] }, id: "twice"',
    {
      "twice.h": "int twice(int);",
      "grader.cpp":
        '#include <cstdio>\n#include "twice.h"\nint main() { int x; scanf("%d", &x); printf("%d", twice(x)); }',
      "grader.py": "from twice import twice\nprint(twice(int(input())))",
    },
  );
  const results = [
    await gradeOn(module, "mine.cpp", '#include "twice.h"\nint twice(int x) { return x + x; }'),
    await gradeOn(module, "mine.py", "def twice(x): return x + x"),
    await gradeOn(module, "mine.sh", DOUBLING),
  ];
  expect(results).toMatchObject([
    { score: 100 },
    { score: 100 },
    { verdict: "CE", compileError: expect.stringContaining("only for C++, Python") },
  ]);
});

test("a problem may name files in place of the streams", async () => {
  const solution = sh("read x < in.txt; echo noise; echo $((2 * x)) > out.txt");
  const module = doubleWith('files: { input: "in.txt", output: "out.txt" }', { "solve.sh": solution });
  const firstOf = async (source) => (await gradeOn(module, "a.sh", source)).tests[0];
  expect([
    await firstOf(solution),
    await firstOf(printing("6")),
    await firstOf(sh("ln -s in.txt out.txt")),
    await firstOf(sh("head -c 9000000 /dev/zero > out.txt")),
  ]).toMatchObject([
    { verdict: "AC" },
    { verdict: "WA", message: expect.stringContaining('it should write "out.txt", and did not') },
    { verdict: "WA" },
    { verdict: "OLE" },
  ]);
});

test("grade finds local headers, but no answer through them, and a contest takes one file", async () => {
  const source = (file) =>
    `#include <stdio.h>\nint main() { int x; scanf("%d", &x); printf("%d", x *\n#include "${file}"\n); }`;
  const dir = folderWith({
    "a/double.c": source("lib/two.h"),
    "a/lib/two.h": "2",
    "b/double.c": source("two.ans"),
    "b/two.ans": "2",
  });
  const module = doubleWith();
  const verdictOf = async (name) =>
    (await grade(await loadProblem(module), join(dir, name, "double.c"))).verdict;
  expect([await verdictOf("a"), await verdictOf("b")]).toEqual(["AC", "CE"]);
  const { contestants } = await farioJson(["contest", dir, "--out", folderWith(), "--problem", module]);
  expect(contestants.map(({ total }) => total)).toEqual([0, 0]);
});
