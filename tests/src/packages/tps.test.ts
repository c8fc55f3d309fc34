import { expect } from "vitest";
import { fario, farioJson } from "../../support/cli.js";
import { fileWith } from "../../support/files.js";
import { sh } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";
import { fixturePackage, gradeSource, packageWith, rightUpTo, scoresOf } from "../../support/packages.js";

const test = sandboxed("python3");
const TPS = fixturePackage("tps");
const problemJson = (changes) => JSON.stringify({ ...JSON.parse(TPS["problem.json"]), ...changes });

test("tests are generated under the header, and solutions get what they declare", async () => {
  const result = await farioJson(["audit", packageWith(TPS)]);
  expect(result.tests).toEqual(["0-01", "edge-01", "1-01", "2-01"]);
  expect(scoresOf(result)).toEqual({ "right.py": 100, "small.py": 30 });
  expect(result.findings.filter(({ check }) => check !== "constant")).toEqual([]);
});

test("an audit finds a test that its subtask's validator refuses, and a verdict that is not met", async () => {
  const folder = packageWith({ ...TPS, "gen/data": String(TPS["gen/data"]).replace("gen 5\n", "gen 12\n") });
  const { invalidInputs, findings } = await farioJson(["audit", folder]);
  expect(invalidInputs).toEqual([expect.stringContaining("1-01")]);
  expect(JSON.stringify(findings)).toMatch(/small\.py should get only AC on subtask small/);
});

test("stored tests are used only while their mapping agrees with gen/data", async () => {
  const mapping =
    "samples 0-01\nsmall 0-01\nsmall edge-01\nsmall 1-01\nfull 0-01\nfull edge-01\nfull 1-01\nfull 2-01\n";
  const stored = { ...TPS, "tests/2-01.in": "secret\n8\n", "tests/2-01.out": "16\n" };
  const grade = (text) =>
    gradeSource(packageWith({ ...stored, "tests/mapping": text }), TPS["solution/small.py"], "s.py");
  expect(await grade(mapping)).toMatchObject({ score: 100, warnings: "" });
  expect(await grade("samples 0-01\n")).toMatchObject({
    score: 30,
    warnings: expect.stringContaining("made again"),
  });
});

test("a Communication problem is joined to its manager as its own script says", async () => {
  const manager = sh(
    'read secret; read x; exec 4>"$2" 3<"$1"; echo $x >&4; read y <&3; echo $((y == 2 * x))',
  );
  const folder = packageWith({
    ...TPS,
    "problem.json": problemJson({ type: "Communication", has_grader: false }),
    "grader/manager.sh": manager,
    "scripts/templates/run.judge.communication.sh": 'bash exec.sh "$i" < "$pipe_in" > "$pipe_out"\n',
  });
  expect((await gradeSource(folder, rightUpTo(9))).score).toBe(30);
});

sandboxed("python3")("`validate` runs a subtask's own validators", async () => {
  const folder = packageWith({
    ...TPS,
    "subtasks.json": String(TPS["subtasks.json"])
      .replace("most.sh {subtask}", "any.py")
      .replace('"score": 30', '"score": 30, "validators": ["most.sh"]'),
    "validator/any.py": "pass\n",
  });
  const input = fileWith("in", "secret\n50\n");
  const validate = async (subtask) =>
    (await fario(["validate", folder, input, "--subtask", subtask])).exitCode;
  expect([await validate("small"), await validate("full")]).toEqual([1, 0]);
});

test("TwoSteps is refused by name", async () => {
  const { stderr } = await fario([
    "audit",
    packageWith({ ...TPS, "problem.json": problemJson({ type: "TwoSteps" }) }),
  ]);
  expect(stderr).toContain('problem.json: fario cannot run a problem of the type "TwoSteps"');
});

/** A problem whose answer is its input. */
const copying = (files) =>
  packageWith({
    "problem.json": problemJson({ has_grader: false, has_checker: false }),
    "subtasks.json": '{"subtasks": {"all": {"index": 0, "score": 100}}}',
    "solutions.json": '{"copy.sh": {"verdict": "model_solution"}}',
    "solution/copy.sh": sh("cat"),
    ...files,
  });

test("generators are chosen, called and given their files as TPS does it", async () => {
  const folder = copying({
    "gen/data": String.raw`@subtask all
say \(\) a\ b "" # more
say.py
show manual/x.txt`,
    // Neither script has a #! line, and only bash has [[.
    "gen/say.sh": '[[ $# = 5 ]] && printf "%s|" "$@"',
    "gen/say.py": 'print(open("words.txt").read())',
    "gen/show.sh": 'echo "$1" $(cat "$1")',
    "gen/words.txt": "python",
    "gen/manual/x.txt": "inside",
  });
  const known = sh(`grep -xF -e '()|a b||#|more|' -e python -e 'manual/x.txt inside'`);
  expect(await gradeSource(folder, known)).toMatchObject({ score: 100, warnings: "" });
  const unclosed = await fario(["audit", copying({ "gen/data": "@subtask all\nsay it's\n" })]);
  expect(unclosed.stderr).toContain("gen/data:2: the quote ' is not closed");
});

test("a validator is the very file that is named, and a checker is the one that is built", async () => {
  const folder = copying({
    "problem.json": problemJson({ has_grader: false, has_checker: true }),
    "subtasks.json": JSON.stringify({
      global_validators: ["v.py 'a b' {subtask} # a comment", "v.py $((1 + 1))"],
      subtasks: { all: { index: 0, score: 100 } },
    }),
    "gen/data": "@subtask all\nmanual 1\n",
    "gen/manual/1": "1\n",
    "validator/v.py": 'import sys\nassert sys.argv[1:] == ["a b", "{subtask}"]',
    "validator/v.sh": "exit 1",
    "checker/checker.c": '#include <stdio.h>\nint main() { puts("0.5"); }',
    "checker/checker.py": "print(1)",
  });
  expect(await fario(["validate", folder, fileWith("in", "1\n")])).toMatchObject({
    exitCode: 0,
    stderr: expect.stringContaining("is a command for a shell, so it is left out"),
  });
  expect((await gradeSource(folder, sh("cat"))).score).toBe(50);
});

test("stored tests are made again when a command in gen/data has changed", async () => {
  const folder = copying({
    "gen/data": "@subtask all\nsay 2\n",
    "gen/say.sh": "echo $1",
    "tests/mapping": "all 0-01\n",
    "tests/gen_summary": "0-01\t  2\tsay 1\n",
    "tests/0-01.in": "1\n",
    "tests/0-01.out": "1\n",
  });
  expect(await gradeSource(folder, sh("echo 2"))).toMatchObject({
    score: 100,
    warnings: expect.stringContaining("gen_summary: it does not agree"),
  });
});
