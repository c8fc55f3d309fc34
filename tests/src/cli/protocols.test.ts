import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fario } from "../../support/cli.js";
import { folderWith, read } from "../../support/files.js";
import { ONE_ROD } from "../../support/programs.js";

const BEST = "3 a\n4 f\n2 a\n5\n";
const SECOND = "4 a\n3 f\n2 f\n6\n";
const files = (output, answer = BEST) =>
  folderWith({ in: "3\n2\n3\n4\n", out: output, ans: answer, "feedback/.keep": "" });
const checkAs = (protocol, paths, options) =>
  fario(["check", "river", "--protocol", protocol, ...paths], options);

test.each([
  [BEST, BEST, 0, "ok "],
  [SECOND, BEST, 7, "points 70 "],
  ["3 a\n4 f\n2 a\n6\n", BEST, 1, "wrong answer "],
  ["three", BEST, 2, "wrong output format "],
  [BEST, "junk", 3, "error: "],
])("testlib checker %#", async (output, answer, code, start) => {
  const { exitCode, stderr } = await checkAs("testlib", ["in", "out", "ans"], { cwd: files(output, answer) });
  expect([exitCode, stderr.slice(0, start.length)]).toEqual([code, start]);
});

test.each([
  [BEST, BEST, [], 42, "100\n"],
  [SECOND, BEST, ["marks=30"], 42, "21\n"],
  ["junk", BEST, [], 43, undefined],
  [BEST, "junk", [], 3, undefined],
])("Kattis checker %#", async (input, answer, flags, code, score) => {
  const cwd = files("", answer);
  const { exitCode } = await checkAs("kattis", ["in", "ans", "feedback/", ...flags], { cwd, input });
  const scoreFile = join(cwd, "feedback/score.txt");
  expect([exitCode, existsSync(scoreFile) ? read(scoreFile) : undefined]).toEqual([code, score]);
  expect(existsSync(join(cwd, "feedback/judgemessage.txt"))).toBe(code !== 3);
});

test.each([
  [BEST, "1\n"],
  [SECOND, "0.7\n"],
  ["\x1b[2J\n\n", "0\n"],
])("CMS checker %#", async (output, score) => {
  const { exitCode, stdout, stderr } = await checkAs("cms", ["in", "ans", "out"], { cwd: files(output) });
  expect([exitCode, stdout]).toEqual([0, score]);
  expect(stderr).toMatch(/^\P{Cc}+\n$/u);
});

test.each([
  ["testlib", ONE_ROD, [], 0],
  ["testlib", "1\r\n5 0 2 0\r\n", [], 3],
  ["kattis", ONE_ROD, ["N=200"], 42],
  ["kattis", "0\n", [], 43],
  ["kattis", "1".repeat(2 ** 21), [], 43],
])("%s validator %#", async (protocol, input, flags, code) => {
  expect((await fario(["validate", "mobile", "--protocol", protocol, ...flags], { input })).exitCode).toBe(
    code,
  );
});

test("testlib's report file and Polygon's flags", async () => {
  const cwd = files("<b>");
  await checkAs("testlib", ["in", "out", "ans", "plain.txt", "--testset", "tests", "--group", "1"], { cwd });
  const { exitCode } = await checkAs("testlib", ["in", "out", "ans", "report.xml", "-appes"], { cwd });
  expect([exitCode, read(cwd, "plain.txt")]).toEqual([2, expect.stringContaining('found "<b>"')]);
  expect(read(cwd, "report.xml")).toMatch(
    /<result outcome = "presentation-error">[^<]*&#60;b&#62;[^<]*<\/result>/,
  );
  const validate = (group) =>
    fario(
      [
        "validate",
        "river",
        "--protocol",
        "testlib",
        "--testset",
        "tests",
        "--group",
        group,
        "--testOverviewLogFileName",
        "log",
      ],
      { cwd, input: "1\n500\n" },
    );
  expect([(await validate("small")).exitCode, (await validate("other")).exitCode, read(cwd, "log")]).toEqual([
    3,
    0,
    '"N": min-value-hit\n',
  ]);
});

test("a message for CMS is plain ASCII", async () => {
  expect((await checkAs("cms", ["in", "ans", "out"], { cwd: files("5°") })).stderr).toMatch(
    /^[ -~]*"5\?"\n$/,
  );
});
