// `fuzz`, `stress` and `hack` take the same files and flags.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { fario, farioJson, until } from "../../support/cli.js";
import { folderWith, read, write } from "../../support/files.js";
import { sh } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";

const test = sandboxed();
const RIGHT = sh("read x; echo $x");

const echoFolder = (files = {}) =>
  folderWith({
    "p/input.format": "x: 1..20\n",
    "p/solutions/accepted.sh": RIGHT,
    "right.sh": RIGHT,
    "wrong.sh": sh("read x; echo $((x + (x > 3)))"),
    "gen.sh": sh("echo $(($1 % 20 + 1))"),
    ...files,
  });
const words = (command) => [...command.split(" "), "--seed", "1"];
const failingInput = (result, cwd) => result.failures?.[0].input ?? read(cwd, result.saved);

for (const command of ["fuzz", "stress", "hack"]) {
  for (const files of ["p wrong.sh", "wrong.sh right.sh p/input.format", "wrong.sh right.sh gen.sh"]) {
    test(`${command} ${files} shrinks the failure`, async () => {
      const cwd = echoFolder();
      expect(failingInput(await farioJson(words(`${command} ${files} --runs 100`), { cwd }), cwd)).toBe(
        "4\n",
      );
    });
  }
}

test("hack keeps its find in a corpus, and replays that first", async () => {
  const cwd = echoFolder();
  const hackFor = (program, runs) =>
    farioJson(words(`hack p ${program} --corpus kept --runs ${runs}`), { cwd });
  const { test: name } = await hackFor("wrong.sh", 100);
  expect(readdirSync(join(cwd, "kept"))).toEqual([`${name}.ans`, `${name}.in`]);
  expect(await hackFor("wrong.sh", 0)).toMatchObject({ exitCode: 1, test: name, runs: 0 });
  expect(await hackFor("right.sh", 0)).toMatchObject({ exitCode: 0, found: false });
  expect(await fario(words("fuzz p right.sh --corpus kept --time 0"), { cwd })).toMatchObject({
    exitCode: 0,
  });
});

test("hack finds a crash on an input that is too much for a loose brute force, and blames no output there", async () => {
  const cwd = echoFolder({
    "input.format": "x: 1..2\n",
    "slow.sh": sh("read x; while [ $x = 2 ]; do :; done; echo $x"),
    "crashes.sh": sh("read x; [ $x = 1 ] && echo $x"),
  });
  const hackOf = (program) =>
    farioJson(words(`hack ${program} slow.sh input.format --runs 4 --jobs 1`), { cwd });
  expect(await hackOf("crashes.sh")).toMatchObject({ verdict: "RE", unanswered: true });
  expect(await hackOf("right.sh")).toMatchObject({
    found: false,
    stderr: expect.stringContaining("too slow"),
  });
});

test("--watch follows a problem's solution too, and not the files that it saves there itself", async () => {
  const cwd = echoFolder();
  const running = fario(words("hack . ../wrong.sh --runs 20 --watch"), { cwd: join(cwd, "p"), all: true });
  let said = "";
  running.all.on("data", (piece) => {
    said += piece;
  });
  try {
    await until(() => said.includes("watching"));
    write(cwd, { "p/solutions/accepted.sh": read(cwd, "wrong.sh") });
    await until(() => said.includes("no hack found"));
  } finally {
    running.kill("SIGINT");
    await running;
  }
  expect(said.match(/^WA: /gm)).toHaveLength(1);
});

test("a flag for the other kind of files is refused", async () => {
  const cwd = echoFolder();
  const errorOf = async (command) => (await fario(words(command), { cwd })).stderr;
  expect(await errorOf("hack p wrong.sh --validator right.sh")).toContain(
    "--validator is only for loose files",
  );
  expect(await errorOf("fuzz wrong.sh right.sh gen.sh --subtask full")).toContain(
    "--subtask is only for a problem",
  );
});
