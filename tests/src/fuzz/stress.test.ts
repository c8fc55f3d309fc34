import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { grade, loadProblem, stress } from "../../../src/index.js";
import { fario, farioJson } from "../../support/cli.js";
import { folderWith, ROOT, read } from "../../support/files.js";
import { doubleWith, sh } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";

const test = sandboxed("g++", "python3");
const EXAMPLE = ["sol.cpp", "brute.cpp", "gen.py"].map((name) => join(ROOT, "data/stress", name));
const FILES = ["sol.sh", "ref.sh", "gen.py"];

const summing = (change = "") =>
  sh(`read n; read all; s=0; for x in $all; do ${change} s=$((s + x)); done; echo $s`);
const listOf = (seeding) =>
  `import random, sys\n${seeding}\nn = random.randint(20, 30)\nprint(n)\nprint(*[random.randint(1, 99) for _ in range(n)])\n`;
const triple = (files = {}) =>
  folderWith({
    "sol.sh": summing("[ $x -gt 90 ] && x=0;"),
    "ref.sh": summing(),
    "gen.py": listOf("random.seed(sys.argv[1])"),
    ...files,
  });
const stressIn = (cwd, ...more) => farioJson(["stress", ...FILES, "--seed", "1", ...more], { cwd });

test("the example is shrunk, saved over nothing, and found again by its replay command", async () => {
  const cwd = folderWith({ "stress-failure.in": "mine" });
  const { failures, exitCode } = await farioJson(["stress", ...EXAMPLE, "--seed", "1", "--runs", "3000"], {
    cwd,
  });
  const [{ input, original, smaller, saved, savedOriginal, savedSmaller, replay }] = failures;
  expect([exitCode, failures]).toMatchObject([
    1,
    [{ input: expect.stringMatching(/^20\n(\d\d?\s){20}$/), verdict: "WA", inferred: true, repeats: true }],
  ]);
  expect(smaller).toMatchObject({ input: "2\n1 1\n", outside: "line 1: n must be from 20 to 40, found 2" });
  expect(original.length).toBeGreaterThan(input.length);
  expect(["stress-failure.in", saved, savedOriginal, savedSmaller].map((name) => read(cwd, name))).toEqual([
    "mine",
    input,
    original,
    smaller.input,
  ]);
  const again = await fario(replay.split(" ").slice(1), { cwd });
  expect(again.stdout).toMatch(
    /below the least that was seen.*\ninput, shrunk:\n {2}2\n {2}1 1\nexpected:\n {2}1\nactual:\n {2}2\nnote: the format was inferred/,
  );
  expect(readdirSync(cwd)).toHaveLength(4);
});

test("a validator has the last word", async () => {
  const cwd = triple({ "valid.sh": sh("read n; [ $n -ge 3 ]") });
  const { failures } = await stressIn(cwd, "--validator", "valid.sh");
  expect([failures[0].input.split(/\s+/).sort(), failures[0].inferred]).toEqual([
    ["", "1", "1", "3", "91"],
    undefined,
  ]);
});

for (const [how, seeding] of [
  ["nothing", ""],
  ["the clock", "import time; random.seed(int(time.time()))"],
]) {
  test(`a generator seeded by ${how} gets no replay, and its input is kept`, async () => {
    const cwd = triple({ "gen.py": listOf(seeding), "sol.sh": sh("echo 0") });
    const [failure] = (await stressIn(cwd)).failures;
    expect([failure.repeats, failure.replay, read(cwd, failure.saved)]).toEqual([
      false,
      undefined,
      failure.input,
    ]);
  });
}

test("`fuzz` promises no such replay either, and shrinks a problem that has no `shrink`", async () => {
  const cwd = triple({
    "gen.py": listOf(""),
    "problem.ts": `import { defineProblem, program } from "fario-kit";
      export default defineProblem({ id: "sum", families: [{ name: "any", generate: program("gen.py") }], solve: program("ref.sh") });`,
  });
  const { failures } = await farioJson(["fuzz", "problem.ts", "sol.sh", "--max-failures", "1"], { cwd });
  expect([failures[0].replay, read(cwd, failures[0].savedSmaller)]).toEqual([undefined, "1\n91\n"]);
});

test("a generator that never varies is named", async () => {
  const cwd = triple({ "gen.py": "print(1)\nprint(5)" });
  expect((await stressIn(cwd, "--runs", "130")).stderr).toContain("130 runs had only 1 different input");
});

test("{size} grows from 1", async () => {
  const cwd = triple({
    "gen.py": "import sys\nprint(sys.argv[2])",
    "ref.sh": sh("cat"),
    "sol.sh": sh("tr 4 5"),
  });
  const { failures } = await stressIn(cwd, "--args", "{seed} {size}", "--max-failures", "1");
  expect(failures).toMatchObject([{ run: 9, original: "4\n" }]);
});

test("a crash of the reference or the generator is theirs", async () => {
  const cwd = triple({ "ref.sh": sh("echo oops >&2; exit 3") });
  const { stderr, exitCode } = await fario(["stress", ...FILES], { cwd });
  expect([exitCode, stderr]).toEqual([
    2,
    expect.stringMatching(/the reference ref.sh failed: exit code 3[\s\S]*oops[\s\S]*stress-failure.in/),
  ]);
  const second = await fario(["stress", ...FILES], { cwd: triple({ "gen.py": "print(1 / 0)" }) });
  expect([second.exitCode, second.stderr]).toEqual([
    2,
    expect.stringMatching(/the generator gen.py failed.*ZeroDivisionError/),
  ]);
});

test("--tolerance and --checker decide what differs, and a long output shows where", async () => {
  const cwd = triple({
    "ref.sh": sh("seq 50; echo 0.5 7"),
    "sol.sh": sh("seq 50; echo 0.50001 7; echo tracing >&2"),
    "lenient.sh": sh('[ "$(head -1 $2)" = "$(head -1 $3)" ]'),
  });
  expect((await stressIn(cwd, "--runs", "3", "--tolerance", "1e-3")).failures).toEqual([]);
  expect((await stressIn(cwd, "--runs", "3", "--checker", "lenient.sh")).failures).toEqual([]);
  const { stdout } = await fario(["stress", ...FILES, "--runs", "1"], { cwd });
  expect(stdout).toContain(
    "actual:\n  49 | 49\n  50 | 50\n  51 | 0.50001 7\n     | ^^^^^^^\nstderr:\n  tracing",
  );
});

for (const [style, source] of Object.entries({
  "a module with state": "import counter\nprint(counter.next(), sys.argv[1])",
  "a thread": "import threading\nthreading.Thread(target=lambda: print(1, sys.argv[1])).start()",
  "a file of its own on stdout": "out = open(1, 'w')\nout.write('1 ' + sys.argv[1] + '\\n')",
  "atexit and sys.exit":
    "import atexit, io, os\nsys.stdout = b = io.StringIO()\natexit.register(lambda: os.write(1, b.getvalue().encode()))\nprint(1, sys.argv[1])\nsys.exit()",
  "os._exit": "import os\nprint(1, sys.argv[1], flush=True)\nos._exit(0)",
})) {
  test(`a Python generator with ${style} gives from a fork server what it gives alone`, async () => {
    const cwd = triple({
      "gen.py": `import sys\n${source}\n`,
      "counter.py": "calls = []\ndef next():\n    calls.append(0)\n    return len(calls)\n",
      "ref.sh": sh("echo 1 yes"),
      "sol.sh": sh('read a b c; [ "$b" -ge 0 ] && echo $a yes $c'),
    });
    const { runs, failures } = await stress(...FILES.map((name) => join(cwd, name)), { runs: 8 });
    expect([runs, failures]).toEqual([8, []]);
  });
}

test("--sanitize stops undefined behaviour that would pass, and lets a leak be", async () => {
  const doubling = (body) =>
    `#include <stdio.h>\n#include <stdlib.h>\nint main() { int x; scanf("%d", &x); ${body} printf("%d\\n", 2 * x); }`;
  const cwd = folderWith({
    "overrun.c": doubling("volatile int *a = malloc(4); a[1] = x;"),
    "leak.c": doubling("volatile int *a = malloc(4); *a = x; a = 0;"),
    "pack/1.in": "4\n",
  });
  const problem = await loadProblem(doubleWith());
  const graded = async (name, sanitize) =>
    (await grade(problem, join(cwd, name), { pack: join(cwd, "pack"), sanitize })).tests[0];
  expect(
    await Promise.all([graded("overrun.c"), graded("overrun.c", true), graded("leak.c", true)]),
  ).toMatchObject([
    { verdict: "AC" },
    { verdict: "RE", message: expect.stringMatching(/heap-buffer-overflow|insufficient space/) },
    { verdict: "AC" },
  ]);
  await expect(grade(problem, EXAMPLE[2], { sanitize: true })).rejects.toThrow("only C and C++");
});
