import { expect } from "vitest";
import { fario, farioJson } from "../../support/cli.js";
import { standingsOf } from "../../support/contests.js";
import { exportAs } from "../../support/exports.js";
import { fileWith, folderWith } from "../../support/files.js";
import { doubleWith, sh } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";
import { gradeSource, KATTIS, POLYGON, packageWith, polygonXml } from "../../support/packages.js";
import { freePort, startRedis, startWorker } from "../../support/redis.js";

const test = sandboxed();

/** Says a number, and wants twice that; then does so again. */
const interactor = (right, wrong, then = "") => `#include <stdio.h>
int main(int count, char** args) {
  int x, said;
  fscanf(fopen(args[1], "r"), "%d", &x);
  for (int round = 0; round < 2; round++, x++) {
    printf("%d\\n", x), fflush(stdout);
    if (scanf("%d", &said) != 1 || said != 2 * x) return fputs("not twice", stderr), ${wrong};
  }
  ${then}
  return ${right};
}`;
const RIGHT = sh("read x; echo $((2 * x)); read x; echo $((2 * x))");
const inC = (body) =>
  `#include <stdio.h>\n#include <stdlib.h>\n#include <unistd.h>\nint main() { int x; ${body} }`;
const ANSWER = 'scanf("%d", &x); printf("%d\\n", 2 * x); fflush(stdout);';
const moduleWith = (source = interactor(0, 1)) =>
  doubleWith(
    'interact: program("talk.c"), limits: { timeSeconds: 0.3, memoryMiB: 64 }, plan: [{ name: "a", family: "gen", args: ["3"] }]',
    { "talk.c": source, "solve.sh": RIGHT },
  );

for (const [what, body, verdict, message] of [
  ["is right", ANSWER + ANSWER, "AC", ""],
  ["forgets to flush", 'scanf("%d", &x); printf("%d\\n", 2 * x); scanf("%d", &x);', "TLE", "flush"],
  [
    "is wrong, and then spins",
    'puts("0"); fflush(stdout); for (volatile int i = 0;; i = 0);',
    "WA",
    "not twice",
  ],
  [
    "is wrong, and then crashes",
    'puts("0"); fflush(stdout); while (getchar() != EOF); abort();',
    "WA",
    "not twice",
  ],
  ["is wrong, and breaks the pipe", 'for (;;) puts("0"), fflush(stdout);', "WA", "not twice"],
  ["crashes first", `${ANSWER} abort();`, "RE", "SIGABRT"],
  ["spins first", `${ANSWER} for (volatile int i = 0;; i = 0);`, "TLE", "time limit"],
  ["leaves early", ANSWER, "WA", "not twice"],
  ["is right, and then crashes", `${ANSWER + ANSWER} return 3;`, "RE", "exit code 3"],
  ["is right, and then waits", `${ANSWER + ANSWER} sleep(5);`, "TLE", "interactor had finished"],
  [
    "looks for the input",
    'return fopen("input.txt", "r") || fopen("/fario/scratch/input.txt", "r") ? 0 : 9;',
    "RE",
    "exit code 9",
  ],
]) {
  test(`a program that ${what} is ${verdict}`, async () => {
    const { tests } = await gradeSource(moduleWith(), inC(body), "s.c");
    expect([tests[0].verdict, tests[0].message]).toEqual([verdict, expect.stringContaining(message)]);
  });
}

test("a program that spins after its rejection is stopped", async () => {
  const spinner = fileWith("s.c", inC('scanf("%d", &x); puts("-1"); fflush(stdout); for (;;);'));
  const { tests } = await farioJson(["grade", moduleWith(), spinner, "--time-limit", "20"]);
  expect(tests[0].verdict).toBe("WA");
  expect(tests[0].cpuMs).toBeLessThan(10_000);
});

test("points from the interactor count only if the program then ends well", async () => {
  const module = moduleWith(
    interactor(0, 1, 'if (scanf("%d", &said) == 1) return fputs("points 40", stderr), 7;'),
  );
  const scoreOf = async (ending) =>
    (
      await gradeSource(
        module,
        inC(`${ANSWER + ANSWER} puts("1"); fflush(stdout); usleep(300000); ${ending}`),
        "s.c",
      )
    ).tests[0];
  expect([await scoreOf("return 0;"), await scoreOf("abort();")]).toMatchObject([
    { verdict: "AC", score: 40 },
    { verdict: "RE", score: 0 },
  ]);
});

test("the interactor's time is its own, and its crash is never the contestant's fault", async () => {
  const slow = moduleWith(interactor(0, 1, "long clock(void); while (clock() < 600000);"));
  const { tests } = await gradeSource(slow, RIGHT);
  expect([tests[0].verdict, tests[0].cpuMs < 200]).toEqual(["AC", true]);
  const fragile = moduleWith(interactor(0, "*(volatile int*)0"));
  expect(await gradeSource(fragile, sh("echo 0; read x; read x"))).toMatchObject({
    verdict: "JE",
    score: null,
  });
});

test("an interactor that dies of a program's early exit gives WA, and one with a fault of its own JE", async () => {
  const quitter = sh("read x");
  const diesAtTheEnd = moduleWith(interactor(0, "*(volatile int*)0"));
  expect((await gradeSource(diesAtTheEnd, quitter)).tests[0]).toMatchObject({
    verdict: "WA",
    message: expect.stringContaining("ended in the middle of the dialogue"),
  });
  const diesLater = moduleWith(interactor(0, "(usleep(100000), *(volatile int*)0)"));
  expect((await gradeSource(diesLater, sh("read x; echo 0"))).verdict).toBe("JE");
});

test("a failing test shows its transcript", async () => {
  const { stdout } = await fario([
    "grade",
    moduleWith(),
    fileWith("s.sh", sh("read x; echo 6; read x; echo 7")),
    "--test",
    "a",
  ]);
  expect(stdout).toContain("  < 3\n  > 6\n  < 4\n  > 7\n");
});

test("packages and exports are interactive too", async () => {
  const kattis = packageWith({
    ...KATTIS,
    "problem.yaml": "validation: custom interactive\n",
    "output_validators/talk.c": interactor(42, 43),
  });
  const xml = polygonXml({
    tests: '<test method="manual"/>',
    assets: '<interactor><source path="files/talk.c"/></interactor>',
  });
  const polygon = packageWith({
    ...POLYGON,
    "problem.xml": xml,
    "files/talk.c": interactor(0, 1, 'fputs("done", fopen(args[2], "w"));'),
    "solutions/main.c": inC(ANSWER + ANSWER),
  });
  const { out } = await exportAs(moduleWith(), "kattis-2025");
  for (const problem of [kattis, polygon, out])
    expect([
      (await gradeSource(problem, RIGHT)).verdict,
      (await gradeSource(problem, sh("echo 0"))).verdict,
    ]).toEqual(["AC", "WA"]);
});

sandboxed("redis-server")("workers give the same verdicts", async () => {
  const port = await freePort();
  const url = `redis://127.0.0.1:${port}`;
  await startRedis(port);
  await startWorker(url);
  const dir = folderWith({
    "ann/double.sh": RIGHT,
    "bob/double.sh": sh("echo 0"),
    "cy/double.sh": sh("read x; exit 4"),
  });
  const results = await farioJson([
    "contest",
    dir,
    "--out",
    folderWith(),
    "--problem",
    moduleWith(),
    "--redis",
    url,
  ]);
  expect(standingsOf(results).map(({ verdicts }) => verdicts.flat().join())).toEqual(["AC", "WA", "RE"]);
  expect(results.contestants[0].problems.double.tests[0].worker).toBeDefined();
});
