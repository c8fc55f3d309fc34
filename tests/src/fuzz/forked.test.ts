// A forked child, unlike an ordinary run, has a sibling: the server. These programs use that to behave otherwise there.
import { basename, join } from "node:path";
import { expect, vi } from "vitest";
import { stress as stressByApi } from "../../../src/index.js";
import { numericSeed } from "../../../src/problem/programs/generator.js";
import { LocalExecutor } from "../../../src/run/local/local-executor.js";
import { farioJson } from "../../support/cli.js";
import { folderWith } from "../../support/files.js";
import { sandboxed } from "../../support/needs.js";

const program = (body) => `#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
int main(int argc, char **argv) {
  int forked = kill(-1, 0) == 0, x = 0;
  if (scanf("%d", &x) != 1 && argc == 2) x = atoi(argv[1]) % 1000;
  ${body}
}`;
const ECHO = program('printf("%d\\n", x);');
/** The runs that are made both ways are few, and with these seeds none has such an input. */
const RARE = "x % 50 == 7";
/** The input of run 100, which no other run has. */
const ONCE = numericSeed("1/100") % 1000;

const stress = (files, ...flags) =>
  farioJson(["stress", "sol.c", "ref.c", "gen.c", "--seed", "1", "--runs", "150", "--jobs", "1", ...flags], {
    cwd: folderWith({ "sol.c": ECHO, "ref.c": `${ECHO}\n`, "gen.c": `${ECHO}\n\n`, ...files }),
  });

for (const [what, files] of Object.entries({
  "a wrong answer": { "sol.c": program(`printf("%d\\n", forked && ${RARE} ? -1 : x);`) },
  "a crash": { "sol.c": program(`printf("%d\\n", x); return forked && ${RARE};`) },
  "a generator's crash": { "gen.c": program(`printf("%d\\n", x); return forked && ${RARE};`) },
})) {
  sandboxed()(`${what} that only the fork server gives is a warning, and no failure`, async () => {
    expect(await stress(files)).toMatchObject({
      runs: 150,
      failures: [],
      stderr: expect.stringMatching(
        `${Object.keys(files)[0]} failed once in the fork server.* runs on the .*[05]7`,
      ),
    });
  });
}

// Both fail the forked run of one input, and one in five ordinary runs of it, by the ids that a sandbox gives in turn.
for (const [verdict, failing] of Object.entries({ WA: "x = -1", RE: "abort()" })) {
  sandboxed()(`a ${verdict} that comes by chance is found, though the run after it passes`, async () => {
    const source = program(
      `if (x == ${ONCE} && (forked || getpid() % 5 == 0)) ${failing}; printf("%d\\n", x);`,
    );
    expect((await stress({ "sol.c": source })).failures).toMatchObject([{ verdict, original: `${ONCE}\n` }]);
  });
}

sandboxed()("every program of a search is forked", async () => {
  const names = ["sol.c", "ref.c", "gen.c", "val.c", "check.c"];
  const cwd = folderWith(Object.fromEntries(names.map((name) => [name, `${program("")}// ${name}`])));
  const [sol, ref, gen, validator, checker] = names.map((name) => join(cwd, name));
  const run = vi.spyOn(LocalExecutor.prototype, "run");
  await stressByApi(sol, ref, gen, { validator, checker, runs: 30, sandbox: "bubblewrap" });
  const forked = run.mock.calls.map(([{ processes }]) => processes[0]).filter((process) => process.forked);
  expect(new Set(forked.map(({ program }) => basename(program.path)))).toEqual(new Set(names));
});

for (const [part, files, flags] of [
  ["the reference is wrong", { "ref.c": program(`printf("%d\\n", forked && ${RARE} ? -1 : x);`) }],
  ["the validator refuses", { "val.c": program(`return forked && ${RARE};`) }, ["--validator", "val.c"]],
  [
    "the checker rejects",
    { "check.c": program(`fscanf(fopen(argv[1], "r"), "%d", &x); return forked && ${RARE};`) },
    ["--checker", "check.c"],
  ],
]) {
  sandboxed()(`nothing is reported when ${part} only in the fork server`, async () => {
    const { runs, failures, stderr } = await stress(files, ...(flags ?? []));
    expect({ runs, failures }).toEqual({ runs: 150, failures: [] });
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
