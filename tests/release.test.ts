import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { check, generate, loadProblem, solve, validate } from "../src/index.js";
import { fario, farioJson } from "./support/cli.js";
import { contentsOf, fixture, folderWith, read } from "./support/files.js";
import { sandboxed } from "./support/needs.js";

// Everything under fixtures/release-1 but the module and the contestants was written by commit bc07693.
function released() {
  const cwd = folderWith();
  cpSync(fixture("release-1"), cwd, { recursive: true });
  return cwd;
}

test("its module works through the synchronous functions, and builds the very pack that it did", async () => {
  const cwd = released();
  const problem = await loadProblem(join(cwd, "double.ts"));
  const { recipe, seed } = JSON.parse(read(cwd, "packs/double/manifest.json")).tests[2];
  const input = generate(problem, { ...recipe, seed });
  expect([input, solve(problem, input).output]).toEqual([
    read(cwd, "packs/double/high.in"),
    read(cwd, "packs/double/high.ans"),
  ]);
  expect([validate(problem, input).subtasks, check(problem, input, "0").verdict]).toEqual([["full"], "WA"]);
  expect(await fario(["build", "double.ts", "--out", "again"], { cwd })).toMatchObject({
    exitCode: 0,
    stderr: "",
  });
  expect(contentsOf(join(cwd, "again"))).toEqual(contentsOf(join(cwd, "packs")));
});

sandboxed()(
  "its pack, results and journal open, and only the MLEs that counted garbage are run again",
  async () => {
    const cwd = released();
    // Compiler messages now name the contestant's file.
    const before = JSON.parse(read(cwd, "results/results.json").replaceAll("main.c:", "double.c:"));
    const shared = ["--pack", "packs", "--problem", "double.ts"];
    expect(await farioJson(["adopt", "results", ...shared], { cwd })).toMatchObject({
      exitCode: 0,
      adopted: [],
    });
    const after = await farioJson(
      ["contest", "contest", "--out", "results", ...shared, "--memory-limit", "10"],
      { cwd },
    );
    expect(after.runs).toEqual({ made: 3, reused: 9, repeatedAlone: 0 });
    const entryOf = ({ contestants }, name) => contestants.find((each) => each.name === name).problems.double;
    for (const name of ["ann", "bob", "cy"])
      expect(entryOf(after, name)).toMatchObject(entryOf(before, name));
    expect([entryOf(before, "dee").verdict, entryOf(after, "dee").verdict]).toEqual(["MLE", "AC"]);
  },
);

test("its corpus is replayed", async () => {
  const args = ["fuzz", "double.ts", "contest/bob/double.sh", "--corpus", "corpus", "--runs", "0"];
  expect((await farioJson(args, { cwd: released() })).failures).toMatchObject([
    { input: "11\n", expected: "22\n", verdict: "WA" },
  ]);
});

test.each(["mobile", "monkey", "river"])("its manifest for %s makes that very pack again", async (id) => {
  const cwd = folderWith({ "pack/manifest.json": read(fixture("release-1/manifests", `${id}.json`)) });
  const manifest = read(cwd, "pack/manifest.json");
  expect((await fario(["build", "--from", "pack/manifest.json"], { cwd })).exitCode).toBe(0);
  const files = contentsOf(join(cwd, "pack"));
  expect([files["manifest.json"], Object.keys(files).length]).toEqual([
    manifest,
    1 + 2 * JSON.parse(manifest).tests.length,
  ]);
});

// Everything under fixtures/release-2 but the modules and the contestants was written by commit 79dc749.
function secondRelease() {
  const cwd = folderWith();
  cpSync(fixture("release-2"), cwd, { recursive: true });
  return cwd;
}

sandboxed()("the second release's packs, results and journal open, and every run is reused", async () => {
  const cwd = secondRelease();
  const before = JSON.parse(read(cwd, "results/results.json"));
  const shared = ["--pack", "packs", "--problem", "double.ts", "--problem", "talk.ts"];
  expect(await farioJson(["adopt", "results", ...shared], { cwd })).toMatchObject({
    exitCode: 0,
    stderr: "",
  });
  const after = await farioJson(["contest", "contest", "--out", "results", ...shared], { cwd });
  expect([after.runs.made, after.runs.repeatedAlone, after.warnings]).toEqual([0, 0, []]);
  expect(after.contestants).toMatchObject(before.contestants);
});

test("the second release's strengthened pack is made again, and its corpus is replayed", async () => {
  const cwd = secondRelease();
  await fario(["build", "double.ts", "--from", "packs/double/manifest.json", "--out", "again"], { cwd });
  expect(contentsOf(join(cwd, "again/double"))).toEqual(contentsOf(join(cwd, "packs/double")));
  const args = ["fuzz", "double.ts", "contest/bob/double.sh", "--corpus", "corpus", "--runs", "0"];
  expect((await farioJson(args, { cwd })).failures).toMatchObject([
    { input: "4\n", expected: "8\n", verdict: "WA" },
  ]);
});

// Under fixtures/release-3, commit 3f97fb0 wrote the pack, the results, added-tests.json and the answer for River, from the other files.
function thirdRelease() {
  const cwd = folderWith();
  cpSync(fixture("release-3"), cwd, { recursive: true });
  return cwd;
}

sandboxed()("the third release's round, pack and results open, and every run is reused", async () => {
  const cwd = thirdRelease();
  const before = JSON.parse(read(cwd, "results/results.json"));
  const after = await farioJson("contest entries --round round.yaml --out results".split(" "), { cwd });
  expect(after).toMatchObject({
    exitCode: 0,
    runs: { made: 0 },
    changes: [],
    warnings: [],
    contestants: before.contestants,
    problems: before.problems,
  });
});

test("the third release's manifest makes the very pack that it did", async () => {
  const cwd = thirdRelease();
  await fario("build sum --from packs/sum/manifest.json --out again".split(" "), { cwd });
  expect(contentsOf(join(cwd, "again"))).toEqual(contentsOf(join(cwd, "packs")));
});

test("the third release's format and added tests give the tests that they did, with a warning of the seed", async () => {
  const cwd = thirdRelease();
  const { stderr } = await fario("build sum --out again --seed hunter2".split(" "), { cwd });
  expect(stderr).toMatch(/^warning: sum\/added-tests.json: reveals the secret seed[^\n]*\n$/);
  const [before, after] = ["packs", "again"].map((folder) => contentsOf(join(cwd, folder, "sum")));
  expect(after["full-catches-wrong.in"]).toBe(before["full-catches-wrong.in"]);
  // The format has so few inputs that a pack now has them all.
  const inputsOf = (files) => Object.keys(files).flatMap((name) => (name.endsWith(".in") ? files[name] : []));
  expect(inputsOf(after)).toEqual(expect.arrayContaining(inputsOf(before)));
  expect(contentsOf(join(cwd, "sum"))).toEqual(contentsOf(fixture("release-3/sum")));
});
