import { expect } from "vitest";
import { parse } from "yaml";
import { fario } from "../../support/cli.js";
import { contentsOf, read } from "../../support/files.js";
import { exported, kindWith, totalsOnWorker } from "../../support/kinds.js";
import { sh } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";
import { gradeSource } from "../../support/packages.js";

const test = sandboxed();

const RIGHT = "return process == 0 ? x + 1 : 2 * x;";
const HALF = "return x + 1;";
const replying = (body) =>
  `#include <stdio.h>\n#include <stdlib.h>\n#include <time.h>\n#include <unistd.h>\nint reply(int process, int x) { ${body} }`;
const resultOf = async (problem, body) => (await gradeSource(problem, replying(body), "s.c")).tests[0];

for (const [what, body, verdict, score, message] of [
  ["is right", RIGHT, "AC", 100, "correct"],
  ["is half right", HALF, "AC", 50, "heard 8 and 9"],
  ["is wrong", "return 0;", "WA", 0, "heard 0 and 0"],
  [
    "crashes in its second process",
    `if (process) abort(); ${RIGHT}`,
    "RE",
    0,
    "process 1: killed by SIGABRT",
  ],
  ["leaves before it replies", "exit(0);", "WA", 0, "in the middle of the dialogue"],
  ["takes 60% of the limit in each process", `while (clock() < 300000); ${RIGHT}`, "TLE", 0, "together"],
  ["meets a fault of the manager's", "return -1;", "JE", null, "the manager manager.c failed"],
  [
    "leaves a file for its second process",
    'if (process) return access("/tmp/x", F_OK) ? 0 : 2 * x; fclose(fopen("/tmp/x", "w")); return x + 1;',
    "AC",
    50,
    "and 0",
  ],
  [
    "looks for the other's FIFO",
    `if (!process && !access("/fario/fifo-to-1", F_OK)) return 0; ${RIGHT}`,
    "AC",
    100,
    "correct",
  ],
]) {
  test(`a submission that ${what} is ${verdict}`, async () => {
    expect(await resultOf(kindWith("relay"), body)).toMatchObject({
      verdict,
      score,
      message: expect.stringContaining(message),
    });
  });
}

test("without stubs the processes use their standard streams, and with them only their languages are taken", async () => {
  const script = sh("read x; echo $(($1 == 0 ? x + 1 : 2 * x))");
  const alone = kindWith("relay", 'graders: undefined, solve: program("solve.sh")', { "solve.sh": script });
  expect((await gradeSource(alone, script)).score).toBe(100);
  expect((await gradeSource(kindWith("relay"), script)).verdict).toBe("CE");
});

test("a submission that never opens its FIFOs is wrong, and holds nothing up", async () => {
  const problem = kindWith(
    "relay",
    'graders: undefined, communicate: { manager: program("manager.c"), processes: 2, io: "fifos" }, solve: () => ""',
  );
  expect((await gradeSource(problem, sh("true"))).verdict).toBe("WA");
});

test("it is exported to CMS with its manager and stubs, and scores the same there", async () => {
  const task = await exported(kindWith("relay"), "cms");
  expect(parse(read(task, "task.yaml"))).toMatchObject({ num_processes: 2, user_io: "fifo_io" });
  expect(Object.keys(contentsOf(task))).toEqual(expect.arrayContaining(["check/manager", "sol/stub.c"]));
  expect([(await resultOf(task, RIGHT)).score, (await resultOf(task, HALF)).score]).toEqual([100, 50]);
  const { stderr } = await fario(["export", task, "--format", "kattis", "--out", `${task}-kattis`]);
  expect(stderr).toContain("it can be to cms");
});

sandboxed("redis-server")("a worker runs it, and its runs are stored", async () => {
  const entries = {
    "ann/relay.c": replying(RIGHT),
    "bob/relay.c": replying(HALF),
    "cy/relay.c": replying("abort();"),
  };
  expect(await totalsOnWorker(kindWith("relay"), entries)).toEqual({ totals: [100, 50, 0], madeAgain: 0 });
});

const rejectingManager = (io) =>
  kindWith(
    "relay",
    `graders: undefined, communicate: { manager: program("early.sh"), processes: 2, io: "${io}" }, solve: () => ""`,
    { "early.sh": sh('exec 3>"$2" 4<"$1"; echo 1 >&3; read reply <&4; echo 0.0; echo "bad reply" >&2') },
  );

for (const [what, io, source, verdict] of [
  ["waits for a FIFO that is never opened", "streams", "read x; echo 5", "WA"],
  ["waits to open its own FIFO", "fifos", 'exec <"$1" >"$2"; read x; echo 5', "WA"],
  ["goes on reading", "streams", "read x; echo 5; while :; do read x; done", "WA"],
  ["fails at the end of its input", "streams", "read x; echo 5; read x", "WA"],
  ["fails before it replies", "streams", "read x; exit 3", "RE"],
]) {
  test(`when the manager rejects early, a process that ${what} is ${verdict}`, async () => {
    const [result] = (await gradeSource(rejectingManager(io), sh(source))).tests;
    expect(result).toMatchObject({
      verdict,
      message: verdict === "WA" ? "bad reply" : "process 0: exit code 3",
    });
  });
}

test("an interactor that gives no points has rejected, whatever the program does next", async () => {
  const problem = kindWith(
    "relay",
    'graders: undefined, communicate: undefined, interact: program("none.sh"), solve: () => ""',
    { "none.sh": sh('echo "points 0 bad reply" >&2; exit 7') },
  );
  expect((await gradeSource(problem, sh("while :; do read x; done"))).verdict).toBe("WA");
});
