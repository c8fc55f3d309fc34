import { readFileSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { pairFiles } from "../../../src/packages/archive/pairing.js";
import { fario, farioJson } from "../../support/cli.js";
import { fileWith, folderWith } from "../../support/files.js";
import { sh } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";
import { gradeWith, KATTIS, packageWith, rightUpTo } from "../../support/packages.js";

const TESTS = { "1.in": "1\n", "1.out": "2\n", "2.in": "50\r\n", "2.out": "100\r\n" };

test.each([
  ["N.in", "N.out"],
  ["N.in", "N.ans"],
  ["N.IN", "N.Out"],
  ["inputN.txt", "outputN.txt"],
  ["input/inputN.txt", "output/outputN.txt"],
  ["in/N.txt", "out/N.txt"],
  ["in/N", "out/N"],
  ["inputN.in", "outputN.out"],
  ["task.in.Na", "task.out.Na"],
  ["task.N-1.in", "task.N-1.sol"],
  ["I.N", "O.N"],
  ["task.iN", "task.oN"],
  ["N", "N.a"],
  ["testN/input.txt", "testN/output.txt"],
  ["TestN/TASK.INP", "TestN/task.out"],
  ["test/sample-N.in", "test/sample-N.out"],
  ["sol.N.in", "sol.N.out"],
  ["aN.in", "aN.ans"],
])("%s is paired with %s, in natural order", (input, answer) => {
  const named = (pattern, number) => pattern.replace(/(?<!I)N/, number);
  const files = [10, 2].flatMap((number) => [named(input, number), named(answer, number)]);
  const { pairs, unpaired } = pairFiles([...files, "sol.cpp", "README"]);
  expect(pairs.map((pair) => [pair.input, pair.answer])).toEqual([files.slice(2), files.slice(0, 2)]);
  expect(unpaired).toEqual([]);
});

test("tests of the same name in two folders stay apart, and what is left over is named", () => {
  const { pairs, unpaired } = pairFiles(["a/1.in", "a/1.out", "b/1.in", "b/1.out", "b/2.in", "3.out"]);
  expect(pairs.map(({ name }) => name)).toEqual(["a/1", "b/1"]);
  expect(unpaired).toEqual(["3.out", "b/2.in"]);
});

sandboxed()("a folder or a zip of tests is graded, and says what it assumed and left out", async () => {
  const files = { ...TESTS, "3.in": "3\n", "1.ans": "2\n", "2.res": "7\n", "init.yml": "" };
  const bytes = Object.entries(files).map(([name, text]) => [`tests/${name}`, Buffer.from(text)]);
  for (const problem of [folderWith(files), fileWith("double.zip", zipSync(Object.fromEntries(bytes)))]) {
    const { score, stderr } = await gradeWith(problem, rightUpTo(9));
    expect(score).toBe(50);
    expect(stderr).toMatch(/assumes a time limit of 2 s.*256 MiB/);
    expect(stderr).toMatch(/init\.yml: this is no package that fario knows/);
    expect(stderr).toMatch(/are left out: (tests\/)?3\.in/);
    expect(stderr).toMatch(/2\.res: it differs from (tests\/)?2\.out/);
  }
});

sandboxed()("--tolerance, --ignore-case and --checker change how outputs are compared", async () => {
  const folder = folderWith({ "1.in": "", "1.out": "Yes 0.5\n" });
  const scoreOf = async (output, ...flags) =>
    (await gradeWith(folder, sh(`echo ${output}`), "s.sh", flags)).score;
  expect(await scoreOf("YES 0.5")).toBe(0);
  expect(await scoreOf("YES 0.5", "--ignore-case")).toBe(100);
  expect(await scoreOf("Yes 0.501")).toBe(0);
  expect(await scoreOf("Yes 0.501", "--tolerance", "0.01")).toBe(100);
  expect(await scoreOf("fine", "--checker", fileWith("check.sh", sh('grep -q fine "$2"')))).toBe(100);
});

sandboxed("g++")("a folder of tests serves a contest and an export", async () => {
  const folder = packageWith(TESTS);
  const entries = folderWith({ "ann/double.sh": rightUpTo(99), "bob/double.sh": rightUpTo(9) });
  const out = folderWith({});
  const { contestants } = await farioJson([
    "contest",
    entries,
    "--problem",
    folder,
    "--out",
    join(out, "results"),
  ]);
  expect(contestants.map(({ total }) => total)).toEqual([100, 50]);

  const exported = join(out, "double");
  await farioJson(["export", folder, "--format", "kattis", "--time-limit", "3", "--out", exported]);
  expect(readFileSync(join(exported, ".timelimit"), "utf8")).toBe("3\n");
  expect((await gradeWith(exported, rightUpTo(9))).score).toBe(50);
});

test.each([
  [
    "a folder with no tests",
    () => [folderWith({ "notes.txt": "" })],
    /problem\.ts.*problem\.yaml.*1\.in with 1\.out/,
  ],
  ["a built pack", () => ["data/packs/river"], /give this folder to --pack/],
  ["--tolerance on a package", () => [packageWith(KATTIS), "--tolerance", "0.1"], /only for a plain folder/],
  ["--ignore-case on a built-in problem", () => ["mobile", "--ignore-case"], /only for a plain folder/],
])("%s is refused", async (_, given, message) => {
  const [problem, ...flags] = given();
  const { exitCode, stderr } = await fario(["grade", problem, fileWith("s.sh", rightUpTo(9)), ...flags]);
  expect([exitCode, stderr]).toEqual([2, expect.stringMatching(message)]);
});
