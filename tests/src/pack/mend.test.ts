import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { fario, farioJson } from "../../support/cli.js";
import { contentsOf, folderWith, read, write } from "../../support/files.js";
import { sh } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";
import { DOUBLE_IN_SUBTASKS } from "../../support/rounds.js";

const test = sandboxed();
const KEEP_EDITS = "build double --manifest packs/double/manifest.json --keep-edits".split(" ");
const GRADE = "grade double misses-one.sh --pack packs".split(" ");

async function builtPack() {
  const cwd = folderWith({
    "double/problem.ts": DOUBLE_IN_SUBTASKS,
    "misses-one.sh": sh("read x; echo $((x == 1 ? 0 : 2 * x))"),
  });
  await fario(["build", "double", "--out", "packs"], { cwd });
  return cwd;
}

test("the advice on a changed test mends the pack, and the test keeps its subtask and marks", async () => {
  const cwd = write(await builtPack(), { "packs/double/full-big.in": "1\r\n" });
  const advice = /fario (build .*)/.exec((await fario(GRADE, { cwd })).stderr)[1];
  expect((await fario(advice.split(" "), { cwd })).exitCode).toBe(0);
  expect([read(cwd, "packs/double/full-big.in"), read(cwd, "packs/double/full-big.ans")]).toEqual([
    "1\n",
    "2\n",
  ]);
  const { subtasks, stderr } = await farioJson(GRADE, { cwd });
  expect([subtasks.map(({ score }) => score), stderr]).toEqual([[30, 0], ""]);
  expect((await fario(["build", "double", "--out", "packs"], { cwd })).stderr).toContain(
    "will not be overwritten",
  );
  await fario(["build", "double", "--manifest", "packs/double/manifest.json", "--out", "copy"], { cwd });
  expect(contentsOf(join(cwd, "copy/double"))).toEqual(contentsOf(join(cwd, "packs/double")));
});

test("a mended test that leaves its subtask, or a wrong answer, is refused and nothing is written", async () => {
  const cwd = await builtPack();
  for (const [files, cause] of [
    [{ "packs/double/small-five.in": "500\n" }, /small-five\.in:1.*X/],
    [
      { "packs/double/small-five.in": "6\n", "packs/double/small-five.ans": "13\n" },
      /small-five\.ans: this answer is wrong/,
    ],
  ]) {
    const before = contentsOf(join(write(cwd, files), "packs"));
    expect((await fario(KEEP_EDITS, { cwd })).stderr).toMatch(cause);
    expect(contentsOf(join(cwd, "packs"))).toEqual(before);
  }
});

test("without a manifest, a test stays in the subtask that it is named after, or a warning names it", async () => {
  const cwd = await builtPack();
  rmSync(join(cwd, "packs/double/manifest.json"));
  expect(await farioJson(GRADE, { cwd })).toMatchObject({ score: 65, stderr: "" });
  write(cwd, { "packs/double/small-five.in": "500\n", "packs/double/small-five.ans": "1000\n" });
  expect((await fario(GRADE, { cwd })).stderr).toContain("small-five.in: does not fit the subtask small");
});
