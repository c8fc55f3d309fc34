import { readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { unzipSync } from "fflate";
import { expect } from "vitest";
import { parse } from "yaml";
import { fario } from "../../support/cli.js";
import { contentsOf, folderWith, read, solutionPath } from "../../support/files.js";
import { river } from "../../support/inputs.js";
import { needing } from "../../support/needs.js";
import { fewRiverTests } from "../../support/river.js";
import { testsOf } from "../../support/tasks.js";

const test = needing("g++");

test("a Kattis package has the tests, the marks and a checker that builds alone; its zip is the same", async () => {
  const cwd = folderWith();
  const solutions = folderWith(
    Object.fromEntries(
      ["accepted.cpp", "no-total.cpp"].map((name) => [name, read(solutionPath("river", name))]),
    ),
  );
  const pack = await fewRiverTests();
  // The examples are filed by their results, which a slow machine must not change.
  const flags = ["--format", "kattis", "--pack", pack, "--solutions", solutions, "--time-limit", "60"];
  const exportTo = (out) => fario(["export", "river", ...flags, "--out", out], { cwd });
  const { stderr } = await exportTo("river");
  expect(stderr).toMatch(/address space[\s\S]*frozen/);
  const files = contentsOf(join(cwd, "river"));
  expect(parse(files["problem.yaml"])).toMatchObject({
    type: "scoring",
    validation: "custom score",
    source: "FARIO 2005",
  });
  expect(parse(files["data/secret/1-small/testdata.yaml"])).toMatchObject({
    output_validator_flags: "marks=30",
    input_validator_flags: "A=100",
  });
  expect(parse(files["data/secret/2-full/testdata.yaml"]).range).toBe("0 70");
  expect(Object.keys(files).filter((name) => name.endsWith(".in"))).toHaveLength(4);
  expect(files["problem_statement/problem.en.tex"]).toMatch(
    /\\problemname\{River\}[\s\S]*100\\%[\s\S]*FARIO 2005/,
  );
  expect(Object.keys(files)).toEqual(
    expect.arrayContaining(["submissions/accepted/accepted.cpp", "submissions/wrong_answer/no-total.cpp"]),
  );
  await execa(
    "g++",
    ["-fsyntax-only", "river/output_validators/checker/checker.cpp", "river/input_validators/validator.cpp"],
    { cwd },
  );

  await exportTo("river.zip");
  const entries = Object.entries(unzipSync(readFileSync(join(cwd, "river.zip"))));
  const zipped = entries.filter(([name]) => !name.endsWith("/"));
  expect(Object.fromEntries(zipped.map(([name, bytes]) => [name, Buffer.from(bytes).toString()]))).toEqual(
    files,
  );
  expect((await fario(["export", "river", "--format", "cms", "--out", "river"], { cwd })).stderr).toContain(
    "will not be overwritten",
  );
});

test("a CMS task has our weights, a PDF and a static checker", async () => {
  const cwd = join(folderWith(), "river");
  const solutions = folderWith({ "no-total.cpp": read(solutionPath("river", "no-total.cpp")) });
  await fario(["export", "river", "--format", "cms", "--solutions", solutions, "--out", cwd]);
  const tests = await testsOf(river);
  expect(parse(read(cwd, "task.yaml"))).toMatchObject({
    n_input: tests.length,
    infile: "",
    score_type_parameters: tests.map(({ weight }) => [expect.closeTo(weight, 9), 1]),
  });
  expect(read(cwd, "statement/statement.pdf")).toMatch(/^%PDF.*\/Count 1\b/s);
  expect((await execa("readelf", ["-l", "check/checker"], { cwd })).stdout).not.toContain("INTERP");
  const { stdout } = await execa(
    "./check/checker",
    ["input/input30.txt", "output/output30.txt", "output/output30.txt"],
    { cwd },
  );
  expect(Number(stdout)).toBe(1);
});
