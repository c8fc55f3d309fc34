import { appendFileSync, cpSync, existsSync, readdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { build } from "../../../src/index.js";
import { fario, until } from "../../support/cli.js";
import { contentsOf, folderWith, ROOT, read, write } from "../../support/files.js";
import { mobile, monkey, river } from "../../support/inputs.js";
import { ONE_ROD } from "../../support/programs.js";
import { fewRiverTests } from "../../support/river.js";
import { testsOf } from "../../support/tasks.js";

const SHIPPED = join(ROOT, "data/packs");
const few = { ...mobile, plan: mobile.plan.slice(0, 3) };

function copyOfShipped(id) {
  const folder = join(folderWith(), id);
  cpSync(join(SHIPPED, id), folder, { recursive: true });
  return folder;
}

test.each(["mobile", "monkey"])("the default pack of %s is rebuilt byte for byte", async (id) => {
  const out = folderWith();
  expect((await fario(["build", id, "--out", out])).exitCode).toBe(0);
  expect(contentsOf(join(out, id))).toEqual(contentsOf(join(SHIPPED, id)));
});

// River's pack takes a minute to make, so `npm run bench -- marks` rebuilds all of it.
test("River's default pack follows the plan, and a few of its tests are rebuilt byte for byte", async () => {
  const { "manifest.json": manifest, ...shipped } = contentsOf(join(SHIPPED, "river"));
  const [, ...tests] = JSON.parse(manifest).tests;
  expect(tests.map(({ name, recipe }) => ({ name, ...recipe }))).toEqual(river.plan);
  const { "manifest.json": _, ...rebuilt } = contentsOf(await fewRiverTests());
  expect(shipped).toMatchObject(rebuilt);
});

test.each([mobile, monkey, river])("$id: samples weigh 0, small 30 and the rest 70", async (problem) => {
  const tests = await testsOf(problem);
  const marks = (name) =>
    tests.filter(({ subtask }) => subtask === name).reduce((sum, { weight }) => sum + weight, 0);
  expect(["sample", "small", "full"].map(marks)).toEqual([0, expect.closeTo(30, 9), expect.closeTo(70, 9)]);
});

test("adding a test changes no other", async () => {
  const inputsOf = async (plan) => (await testsOf({ ...mobile, plan })).map(({ input }) => input);
  const more = await inputsOf([{ name: "new", family: "chain" }, ...few.plan]);
  expect(more.toSpliced(1, 1)).toEqual(await inputsOf(few.plan));
});

const editManifest = (from, to) => (folder) =>
  write(folder, { "manifest.json": read(folder, "manifest.json").replace(from, to) });

test.each([
  [
    "an edited input",
    (folder) => write(folder, { "sample.in": "1\n1\n" }),
    /sample\.in: the pack has changed/,
  ],
  [
    "an edited answer",
    (folder) => appendFileSync(join(folder, "sample.ans"), "1"),
    /sample\.ans: the pack has changed/,
  ],
  ["a missing file", (folder) => rmSync(join(folder, "sample.ans")), /this file is missing/],
  ["an extra test", (folder) => write(folder, { "mine.in": "1\n1\n" }), /mine\.in.*not in the manifest/],
  ["an edited weight", editManifest('"weight": 2,', '"weight": 4,'), /weighs 4, not 2/],
  ["an edited best", editManifest('"best": 5,', '"best": 6,'), /best or the bound of sample/],
  ["a name that leaves the folder", editManifest('"name": "sample"', '"name": "../x"'), /tests\.0\.name/],
  ["a later format", editManifest('"formatVersion": 1', '"formatVersion": 2'), /needs a newer fario-kit/],
  ["broken JSON", editManifest('"seed"', "seed"), /manifest\.json:4: not JSON/],
])("%s is noticed", async (_, change, message) => {
  const pack = copyOfShipped("river");
  change(pack);
  await expect(testsOf(river, { pack })).rejects.toThrow(message);
});

test("a pack whose line ends were converted is read as built, with a warning", async () => {
  const pack = write(copyOfShipped("river"), { "sample.in": "3\r\n2\r\n3\r\n4\r\n" });
  const warnings = [];
  const tests = await testsOf(river, { pack, warn: (message) => warnings.push(message) });
  expect([tests[0].input, warnings.length]).toEqual(["3\n2\n3\n4\n", 1]);
});

test("a build replaces an earlier build and keeps notes, but never a user's tests", async () => {
  const out = folderWith();
  await build(few, out);
  write(out, { "mobile/notes.txt": "mine" });
  await build(few, out, { seed: 7 });
  expect([read(out, "mobile/notes.txt"), JSON.parse(read(out, "mobile/manifest.json")).seed]).toEqual([
    "mine",
    "7",
  ]);
  write(out, { "mobile/sample.in": ONE_ROD });
  await expect(build(few, out)).rejects.toThrow("will not be overwritten");
  await expect(build(few, folderWith({ "mobile/1.in": ONE_ROD }))).rejects.toThrow(
    "not a pack that fario built",
  );
  expect(read(out, "mobile/sample.in")).toBe(ONE_ROD);
});

test("a build that is killed leaves the old pack whole", async () => {
  const pack = copyOfShipped("river");
  const args = ["build", "river", "--out", join(pack, ".."), "--seed", "other", "--effort", "200"];
  const running = fario(args);
  await until(() => readdirSync(join(pack, "..")).length > 1);
  running.kill("SIGKILL");
  expect((await running).signal).toBe("SIGKILL");
  expect(contentsOf(pack)).toEqual(contentsOf(join(SHIPPED, "river")));
});

test("Ctrl-C ends a build quietly, and leaves nothing", async () => {
  const out = folderWith();
  const running = fario(["build", "river", "--out", out, "--effort", "200"]);
  await until(() => readdirSync(out).length > 0);
  running.kill("SIGINT");
  expect(await running).toMatchObject({ exitCode: 130, stderr: "" });
  expect(readdirSync(out)).toEqual([]);
});

test("a build that is killed between its two renames is undone", async () => {
  const pack = copyOfShipped("monkey");
  renameSync(pack, join(pack, "../.monkey.fario-previous"));
  expect(await testsOf(monkey, { pack: join(pack, "..") })).toHaveLength(1 + monkey.plan.length);
  expect(existsSync(pack)).toBe(true);
});

test("a plain folder: answers are computed, inputs cleaned, and nothing is written", async () => {
  const files = {
    "10.in": "1\r\n9 0\t1 0",
    "2.IN": ONE_ROD,
    "2.out": "3\r\n",
    "sample1.in": ONE_ROD,
    "._2.in": "x",
  };
  const pack = folderWith(files);
  const tests = await testsOf(mobile, { pack });
  expect(tests.map(({ name, input, answer, weight }) => [name, input, answer, weight])).toEqual([
    ["2", ONE_ROD, "3\n", 50],
    ["10", "1\n9 0 1 0\n", "8\n", 50],
    ["sample1", ONE_ROD, "3\n", 0],
  ]);
  expect(readdirSync(pack)).toHaveLength(5);
});

test("a plain folder: a wrong answer is refused, and a weak River answer is outdone", async () => {
  const wrong = folderWith({ "1.in": ONE_ROD, "1.ans": "4\n" });
  await expect(testsOf(mobile, { pack: wrong })).rejects.toThrow(
    "1.ans: this answer is wrong: line 1: expected 3",
  );
  const weak = folderWith({ "1.in": "3\n2\n3\n4\n", "1.ans": "2 f\n3 f\n4 a\n8\n" });
  expect((await testsOf(river, { pack: weak }))[0].best).toBe(5);
});
