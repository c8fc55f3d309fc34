import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "vitest";
import { createRandom } from "../../../src/index.js";
import { fixture, read } from "../../support/files.js";
import { resultOf, withWaysToRun } from "../../support/forking.js";
import { sandboxed } from "../../support/needs.js";

const CPP = {
  kind: "cpp",
  source: read(fixture("forking", "tricks.cpp")),
  leaks: "global unread reopen rand heap file environment folder handler flags descriptors limit thread deep",
  harms: "exit crash abort memory flood orphan shell parent group",
  slow: "spin sleep",
  onOthers: "kill-all stop-all",
};
const PYTHON = {
  kind: "python",
  source: read(fixture("forking", "tricks.py")),
  leaks: "global module import unread seed unseeded hash file recursion atexit del unflushed thread close",
  harms: "exit throw memory orphan parent",
  slow: "spin",
  onOthers: "interrupt-all",
};

const inputOf = (trick) => `${trick} ${1 + (trick.length % 9)}\nleft unread\n`;
const argsOf = (trick) => ({ args: trick.length % 2 ? [] : [trick, "", "two words"] });

/** Each quick trick comes twice in a row, and again after others. */
function shuffled(quick, slow = "") {
  const tricks = quick.split(" ");
  const groups = [...tricks.map((trick) => [trick, trick]), ...`${quick} ${slow}`.trim().split(" ")];
  return createRandom("tricks").shuffle(groups).flat();
}

async function expectOrdinaryResults(tricks, runs, ordinary) {
  for (const trick of new Set(tricks)) {
    const expected = resultOf(await ordinary(inputOf(trick), argsOf(trick)));
    for (const run of runs.filter((_, place) => tricks[place] === trick))
      expect(resultOf(run), trick).toEqual(expected);
  }
}

async function inTurn(tricks, run) {
  const runs = [];
  for (const trick of tricks) runs.push(await run(inputOf(trick), argsOf(trick)));
  return runs;
}

for (const language of [CPP, PYTHON]) {
  const { kind, leaks, harms, slow, onOthers } = language;

  for (const sandbox of ["bubblewrap", "none"]) {
    sandboxed("g++", "python3")(
      `${kind}, sandbox ${sandbox}: a fork server's runs end as ordinary ones do`,
      () =>
        withWaysToRun({ ...language, sandbox }, async ({ ordinary, forked }) => {
          const tricks = shuffled(`${leaks} ${harms}`, sandbox === "none" ? "" : slow);
          const runs = await inTurn(tricks, forked);
          expect(tricks.filter((_, place) => !runs[place].forked)).toEqual([]);
          await expectOrdinaryResults(tricks, runs, ordinary);
        }),
    );
  }

  sandboxed("g++", "python3")(`${kind}: a batch gets ordinary results, whatever is done to the server`, () =>
    withWaysToRun(
      { ...language, limits: { timeSeconds: 5, memoryMiB: 64 } },
      async ({ ordinary, asInSearch }) => {
        await inTurn(["global", "global"], asInSearch);
        const tricks = shuffled(`${leaks} exit orphan ${onOthers}`);
        const runs = await Promise.all(tricks.map((trick) => asInSearch(inputOf(trick), argsOf(trick))));
        await expectOrdinaryResults(tricks, runs, ordinary);
        expect(runs.some((run) => run.forked)).toBe(true);
        expect(runs.filter((run) => run.forked && (run.failure || run.cpuMs > 0 || run.wallMs > 0))).toEqual(
          [],
        );
      },
    ),
  );
}

const cProgram = (body, head = "") => ({
  kind: "c",
  source: `#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n#include <unistd.h>\n${head}\nint main(void) { ${body} }`,
});

/** What a search gets from 12 runs, on the inputs 0 to 11. */
const searchRuns = (program) =>
  withWaysToRun(program, async ({ asInSearch }) => {
    const runs = [];
    for (let number = 0; number < 12; number++) runs.push(await asInSearch(`${number}\n`));
    return {
      outputs: runs.map(({ output }) => output.text()),
      wasForked: runs.some(({ forked }) => forked),
      runs,
    };
  });

const ECHO = 'int x; scanf("%d", &x); printf("%d", x);';
const ECHOED = Array.from({ length: 12 }, (_, number) => String(number));

sandboxed()(
  "a program that is linked statically, or runs code before the server could, is started afresh",
  async () => {
    const preinit =
      'int x; void get(void) { scanf("%d", &x); }\n__attribute__((section(".preinit_array"))) void (*early)(void) = get;';
    for (const program of [{ ...cProgram(ECHO), flags: ["-static"] }, cProgram('printf("%d", x);', preinit)])
      expect(await searchRuns(program)).toMatchObject({ outputs: ECHOED, wasForked: false });
  },
);

sandboxed()("a program with the sanitizers is forked, and they still stop it", async () => {
  const program = cProgram(`${ECHO} volatile char *a = malloc(11); a[x] = 1;`);
  const limits = { timeSeconds: 5, memoryMiB: 512 };
  const { wasForked, runs } = await searchRuns({ ...program, flags: ["-fsanitize=address"], limits });
  expect(wasForked).toBe(true);
  expect(runs.map(({ failure }) => failure)).toEqual([...Array(11).fill(undefined), "RE"]);
});

sandboxed()("a program that seeds itself from an address gets a new one in each run", async () => {
  const { outputs } = await searchRuns(cProgram('int x; printf("%p", (void *)&x);'));
  expect(new Set(outputs).size).toBe(12);
});

sandboxed("python3")("a program that is random is forked, and differs in each run", async () => {
  const limits = { timeSeconds: 5, memoryMiB: 64 };
  const { outputs, wasForked } = await searchRuns({
    kind: "python",
    source: "import random\nprint(random.random())",
    limits,
  });
  expect(new Set(outputs).size).toBe(12);
  expect(wasForked).toBe(true);
});

sandboxed()("memory that a fork is not charged for still counts against the limit", async () => {
  const filling = (kib) =>
    `size_t size = ${kib} << 10; volatile char *a = malloc(size); for (size_t i = 0; i < size; i += 4096) a[i] = 1;`;
  const program = cProgram(`int x; scanf("%d", &x); ${filling("(size_t)x")}`);
  await withWaysToRun(
    { ...program, limits: { timeSeconds: 5, memoryMiB: 16 } },
    async ({ ordinary, asInSearch }) => {
      const startKiB = (await ordinary("1")).memoryKiB;
      for (let run = 0; run < 6; run++) await asInSearch("1");
      expect(await asInSearch(String(16 * 1024 - startKiB + 300))).toMatchObject({ failure: "MLE" });
    },
  );
});

sandboxed()("a program that poses as a server is watched between runs too", async () => {
  const posing = `if (fork() == 0) {
      if (fork() == 0) { int id = getpid(); write(4, &id, sizeof id); }
      _exit(0);
    }
    wait(NULL);
    for (alarm(9);;) continue;`;
  const program = { ...cProgram(posing, "#include <sys/wait.h>"), flags: ["-static"] };
  await withWaysToRun(program, async ({ forked }) => {
    expect(await forked("")).toMatchObject({ forked: true });
    await sleep(1000);
    // Had it been left to spin, nothing would answer now.
    expect(await forked("")).toMatchObject({ forked: true });
  });
});

sandboxed()("a run that is slower than all before it has a real time", async () => {
  const counting = cProgram(
    'int x; scanf("%d", &x); while (x && clock() < CLOCKS_PER_SEC / 10) continue;',
    "#include <time.h>",
  );
  await withWaysToRun({ ...counting, limits: { timeSeconds: 5, memoryMiB: 64 } }, async ({ asInSearch }) => {
    for (let run = 0; run < 6; run++) await asInSearch("0");
    expect((await asInSearch("1")).cpuMs).toBeGreaterThanOrEqual(100);
  });
});

sandboxed()("the runs that wait behind a slow one are turned down", async () => {
  const spinning = cProgram("for (volatile int forever = 1; forever;) continue;");
  await withWaysToRun({ ...spinning, limits: { timeSeconds: 0.2, memoryMiB: 64 } }, async ({ forked }) => {
    const runs = await Promise.all(Array.from({ length: 10 }, () => forked("")));
    expect(runs.map(({ failure }) => failure)).toEqual(Array(10).fill("TLE"));
    expect(runs.filter(({ cpuMs }) => cpuMs > 0).length).toBeLessThanOrEqual(2);
  });
});
