import { join } from "node:path";
import { expect } from "vitest";
import { fario, farioJson } from "../../support/cli.js";
import { sandboxed } from "../../support/needs.js";
import { fixturePackage, gradeWith, packageWith, rightUpTo, scoresOf } from "../../support/packages.js";

const test = sandboxed("g++");
const COLLECTION = fixturePackage("library-checker");
const problemWith = (changes) => join(packageWith({ ...COLLECTION, ...changes }), "sample/double");

test("its tests match hash.json, with a limit past 2^53, though an old params.h is there", async () => {
  const result = await farioJson(["audit", problemWith({ "sample/double/params.h": "#define X_MAX 5LL\n" })]);
  expect(result.tests).toEqual(["example_00", "large_00", "large_01"]);
  expect(scoresOf(result)).toEqual({ "correct.cpp": 100, "narrow.cpp": 0 });
  expect(result).toMatchObject({ findings: [], stderr: "" });
});

test("tests that differ from hash.json get a warning", async () => {
  const { stderr } = await gradeWith(problemWith({ "sample/double/gen/example_00.in": "2\n" }), rightUpTo(9));
  expect(stderr).toContain(
    "hash.json: the tests differ from the official ones in 2 files, such as example_00.in",
  );
});

test("broken TOML and a missing common folder are named", async () => {
  const broken = await fario([
    "audit",
    problemWith({ "sample/double/info.toml": "title = 'a'\ntimelimit =\n" }),
  ]);
  expect(broken.stderr).toContain("info.toml:2: ");
  expect((await fario(["audit", problemWith({ "common/testlib.h": undefined })])).stderr).toContain(
    "common/testlib.h",
  );
});
