// A forked child, unlike an ordinary run, has a sibling: the server. These programs use that to behave otherwise there.
import { expect } from "vitest";
import { farioJson } from "../../support/cli.js";
import { folderWith } from "../../support/files.js";
import { sandboxed } from "../../support/needs.js";

const program = (body) => `#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
int main(int argc, char **argv) {
  int forked = kill(-1, 0) == 0, x = 0;
  if (scanf("%d", &x) != 1 && argc == 2) x = atoi(argv[1]) % 1000;
  ${body}
}`;
const ECHO = program('printf("%d\\n", x);');
/** The runs that are made both ways are few, and with these seeds none has such an input. */
const RARE = "x % 50 == 7";

const stress = (files, ...flags) =>
  farioJson(["stress", "sol.c", "ref.c", "gen.c", "--seed", "1", "--runs", "300", "--jobs", "1", ...flags], {
    cwd: folderWith({ "sol.c": ECHO, "ref.c": `${ECHO}\n`, "gen.c": `${ECHO}\n\n`, ...files }),
  });

sandboxed()("a wrong answer that only the fork server gives is a warning, and no failure", async () => {
  expect(await stress({ "sol.c": program(`printf("%d\\n", forked && ${RARE} ? -1 : x);`) })).toMatchObject({
    runs: 300,
    failures: [],
    stderr: expect.stringContaining("sol.c failed once in the fork server"),
  });
});

for (const [part, files, flags] of [
  ["the program crashes", { "sol.c": program(`printf("%d\\n", x); return forked && ${RARE};`) }],
  ["the reference is wrong", { "ref.c": program(`printf("%d\\n", forked && ${RARE} ? -1 : x);`) }],
  ["the generator crashes", { "gen.c": program(`printf("%d\\n", x); return forked && ${RARE};`) }],
  ["the validator refuses", { "val.c": program(`return forked && ${RARE};`) }, ["--validator", "val.c"]],
  [
    "the checker rejects",
    { "check.c": program(`fscanf(fopen(argv[1], "r"), "%d", &x); return forked && ${RARE};`) },
    ["--checker", "check.c"],
  ],
]) {
  sandboxed()(`nothing is reported when ${part} only in the fork server`, async () => {
    const { runs, failures, stderr } = await stress(files, ...(flags ?? []));
    expect({ runs, failures }).toEqual({ runs: 300, failures: [] });
    expect(stderr).not.toContain("warning");
  });
}

sandboxed()("a failure is found and shrunk, and shown with the output of an ordinary run", async () => {
  const { failures } = await stress({ "sol.c": program(`printf("%d\\n", ${RARE} ? -1 - forked : x);`) });
  expect(failures).toMatchObject([{ verdict: "WA", actual: "-1\n" }]);
});

sandboxed()("grade never forks", async () => {
  const tests = Array.from({ length: 20 }, (_, x) => [
    [`tests/${x}.in`, `${x}\n`],
    [`tests/${x}.out`, `${x}\n`],
  ]);
  const cwd = folderWith({
    ...Object.fromEntries(tests.flat()),
    "sol.c": program('printf("%d\\n", x + forked * (x > 9));'),
  });
  expect(await farioJson(["grade", "tests", "sol.c", "--time-limit", "2"], { cwd })).toMatchObject({
    score: 100,
  });
});

sandboxed("g++", "python3")("doctor says which languages the fork server serves", async () => {
  const { languages } = await farioJson(["doctor"]);
  expect(
    languages
      .filter(({ forkServer }) => forkServer)
      .map(({ id }) => id)
      .sort(),
  ).toEqual(["c", "cpp", "python"]);
});
