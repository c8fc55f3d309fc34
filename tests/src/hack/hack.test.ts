import { existsSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect } from "vitest";
import { CLI, fario, farioJson, until } from "../../support/cli.js";
import { fixture, folderWith, read, solutionPath } from "../../support/files.js";
import { sandboxed } from "../../support/needs.js";

const victim = (...parts) => fixture("victims", ...parts);

function hack(problem, program, flags = [], cwd = folderWith()) {
  const runs = flags.includes("--runs") ? [] : ["--runs", "3000"];
  return farioJson(["hack", problem, program, "--seed", "1", ...runs, ...flags], { cwd });
}

/** The task is to print x. `wrong.c` is right up to 600. */
const echoFolder = (files = {}) =>
  folderWith({
    "p/input.format": "x: 1..1000\n",
    "p/solutions/accepted.c": onNumber(""),
    "wrong.c": onNumber("x += x > 600;"),
    ...files,
  });
const onNumber = (body) =>
  `#include <stdio.h>\nint main(void) { int x; scanf("%d", &x); ${body} printf("%d\\n", x); }`;

sandboxed("g++")("a hash whose modulus is in the source is broken by a collision for it", async () => {
  expect(await hack(victim("words"), victim("words/mersenne.c"))).toMatchObject({
    verdict: "WA",
    about: expect.stringContaining("911382323/2305843009213693951"),
    exitCode: 1,
  });
});

sandboxed()("a wrong answer is shrunk, and saved over nothing, beside no other hack's recipe", async () => {
  const cwd = echoFolder({ "hack.in": "mine\n", "hack-2.recipe.json": "{}" });
  const result = await hack("p", "wrong.c", [], cwd);
  expect(result).toMatchObject({ saved: "hack-3.in", expected: "601\n", actual: "602\n", minimal: true });
  expect(result.recipe).toBeUndefined();
  expect(read(cwd, "hack.in")).toBe("mine\n");
  expect(read(cwd, "hack-3.in")).toBe("601\n");
  expect(JSON.parse(read(cwd, "hack-3.recipe.json"))).toMatchObject({ problem: "p", about: result.about });
});

sandboxed()("a timeout stays as it was found, and its command makes it again", async () => {
  const cwd = echoFolder({ "spins.c": onNumber("for (volatile int spin = x > 600; spin;);") });
  const { verdict, saved, replay, slowestSeconds } = await hack("p", "spins.c", ["--time-limit", "0.1"], cwd);
  expect(verdict).toBe("TLE");
  expect(slowestSeconds).toBeGreaterThanOrEqual(0.1);
  const again = await execa("sh", ["-c", `fario() { node ${CLI} "$@"; }; ${replay}`], { cwd });
  expect(`${again.stdout}\n`).toBe(read(cwd, saved));
});

sandboxed()("small inputs come first, and the same runs find the same for any jobs", async () => {
  const problem = folderWith({
    "input.format": "n: 1..1e5\na[n]: 1..1e9\n",
    "solutions/accepted.c": onNumber(""),
    "wrong.c": onNumber("x += x > 50;"),
  });
  const [one, three] = [
    await hack(problem, join(problem, "wrong.c"), ["--jobs", "1"]),
    await hack(problem, join(problem, "wrong.c"), ["--jobs", "3"]),
  ];
  expect(one).toMatchObject({ about: "a random input", runs: three.runs, expected: "51\n" });
});

sandboxed()("against a right program it saves the slowest input", async () => {
  const cwd = echoFolder();
  expect(await hack("p", "p/solutions/accepted.c", ["--runs", "40"], cwd)).toMatchObject({
    found: false,
    verdict: "AC",
    saved: "hack-slowest.in",
    exitCode: 0,
  });
});

sandboxed()("a search that hardly ran is inconclusive", async () => {
  const cwd = echoFolder({ "waits.sh": "#!/bin/sh\nsleep 1000\n" });
  expect(await hack("p", "waits.sh", ["--time", "0.3", "--time-limit", "1000"], cwd)).toMatchObject({
    found: false,
    inconclusive: true,
    exitCode: 2,
  });
});

sandboxed()("it says so when the compiler's counters do not work", async () => {
  const cwd = echoFolder({ "old.json": '{"c": {"flags": ["-O2", "-Wl,--wrap=__sanitizer_cov_trace_pc"]}}' });
  const flags = ["--runs", "60", "--languages", "old.json", "--memory-limit", "32"];
  expect(await hack("p", "p/solutions/accepted.c", flags, cwd)).toMatchObject({
    found: false,
    stderr: expect.stringContaining("work cannot be counted"),
  });
});

sandboxed()(
  "an input that the problem's own solution fails is no hack, but is shrunk and saved",
  async () => {
    const cwd = echoFolder({ "p/solutions/accepted.c": onNumber("if (x > 500) return 3;") });
    expect(await hack("p", "wrong.c", ["--runs", "60"], cwd)).toMatchObject({
      found: false,
      stderr: expect.stringMatching(/own solution fails them.*the input is in jury-failure.in/s),
    });
    expect(read(cwd, "jury-failure.in")).toBe("501\n");
  },
);

sandboxed()(
  "a package is hacked through a format that its tests suggest, and within their bounds",
  async () => {
    const tests = ["3\n5 90 7\n", "4\n300 2 8 8\n", `8\n${"9 ".repeat(7)}1\n`];
    const problem = folderWith({
      "problem.yaml": "name: Count\n",
      ".timelimit": "1\n",
      "submissions/accepted/count.c": onNumber(""),
      "submissions/wrong_answer/equal.c": onNumber(
        'int same = x > 5; for (int i = 0, a; i < x; i++) scanf("%d", &a), same &= a >= 300; x += same;',
      ),
      "input_validators/any.sh": "#!/bin/sh\nexit 42\n",
      ...Object.fromEntries(
        tests.flatMap((input, place) => [
          [`data/secret/${place}.in`, input],
          [`data/secret/${place}.ans`, `${Number.parseInt(input, 10)}\n`],
        ]),
      ),
    });
    const cwd = folderWith();
    const { saved, inferredFormat } = await hack(
      problem,
      join(problem, "submissions/wrong_answer/equal.c"),
      [],
      cwd,
    );
    expect(read(cwd, saved)).toBe("6\n300 300 300 300 300 300\n");
    expect(inferredFormat).toContain("a[n]:");
  },
);

sandboxed("g++")("a problem with only families is hacked through those", async () => {
  const { verdict, about } = await hack("river", solutionPath("river", "drops-repeats.cpp"));
  expect({ verdict, about }).toEqual({ verdict: "WA", about: "a random input" });
});

sandboxed()("Ctrl-C keeps the slowest input so far", async () => {
  const cwd = echoFolder({ "naps.sh": "#!/bin/sh\nsleep 0.2; cat\n" });
  const running = fario(["hack", "p", "naps.sh", "--time", "1000", "--time-limit", "100"], { cwd });
  let printed = "";
  running.stderr.on("data", (piece) => (printed += piece));
  await until(() => /hacking: [1-9]/.test(printed));
  running.kill("SIGINT");
  expect((await running).stderr).toContain("saved: hack-slowest.in");
  expect(existsSync(join(cwd, "hack-slowest.in"))).toBe(true);
});

sandboxed()("counts lead to one input in 390,625", async () => {
  const cwd = folderWith();
  const { saved } = await hack(
    victim("lock"),
    victim("lock/solutions/one-input.c"),
    ["--runs", "20000"],
    cwd,
  );
  expect(read(cwd, saved)).toBe("3 1 2 0 4 2 1 3\n");
});

sandboxed()("strengthening hacks a slow solution that survives, and later builds keep the test", async () => {
  const cwd = echoFolder({
    "p/solutions/spins.c": `// expect: TLE\n${onNumber("for (volatile int spin = x > 1; spin;);")}`,
    "mine/1.in": "1\n",
  });
  const { added } = await farioJson(["audit", "p", "--pack", "mine", "--strengthen", "--time-limit", "0.1"], {
    cwd,
  });
  expect(added).toEqual(["full-catches-spins"]);
  await fario(["build", "p", "--out", "packs", "--seed", "another"], { cwd });
  expect(read(cwd, "packs/p/full-catches-spins.in")).toBe(read(cwd, "mine/full-catches-spins.in"));
});

sandboxed()(
  "a generator that gives one input is inconclusive, and a format that has few is not",
  async () => {
    const cwd = echoFolder({ "same.sh": "#!/bin/sh\necho 5\n", "p/input.format": "x: 1..3\n" });
    const constant = ["hack", "wrong.c", "wrong.c", "same.sh", "--runs", "40"];
    expect(await farioJson(constant, { cwd })).toMatchObject({
      exitCode: 2,
      whyInconclusive: "every run had the same input",
    });
    expect(await hack("p", "wrong.c", ["--runs", "40"], cwd)).toMatchObject({ exitCode: 0 });
  },
);

sandboxed()("inputs that a validator refuses are told of, however few", async () => {
  const cwd = echoFolder({
    "small.sh": "#!/bin/sh\nread x; [ $x -lt 990 ]\n",
    "input.format": "x: 1..1000\n",
  });
  const args = [
    "hack",
    "wrong.c",
    "wrong.c",
    "input.format",
    "--validator",
    "small.sh",
    "--runs",
    "80",
    "--seed",
    "1",
  ];
  expect((await farioJson(args, { cwd })).stderr).toContain("could not be used");
});

sandboxed()("a program that does not compile is an error, and saves nothing", async () => {
  const cwd = echoFolder({ "broken.c": "int main(" });
  expect(await fario(["hack", "p", "broken.c"], { cwd })).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(/^error: the program does not compile/),
  });
  expect(existsSync(join(cwd, "hack.in"))).toBe(false);
});

sandboxed()("--shrink waits for a slow reference, where the output is all that is wrong", async () => {
  const cwd = echoFolder({
    "slow.c": `#include <time.h>\n${onNumber("while (x == 601 && clock() < 1.2 * CLOCKS_PER_SEC);")}`,
    "given.in": "601\n",
  });
  const args = ["hack", "wrong.c", "slow.c", "p/input.format", "--shrink", "given.in"];
  expect(await farioJson(args, { cwd })).toMatchObject({ verdict: "WA", expected: "601\n" });
});
