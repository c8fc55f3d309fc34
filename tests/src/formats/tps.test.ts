import { join } from "node:path";
import { expect } from "vitest";
import { fario, farioJson } from "../../support/cli.js";
import { fileWith, folderWith } from "../../support/files.js";
import { sh } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";
import { fixturePackage, gradeWith, packageWith, rightUpTo, scoresOf } from "../../support/packages.js";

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
    gradeWith(packageWith({ ...stored, "tests/mapping": text }), TPS["solution/small.py"], "s.py");
  expect(await grade(mapping)).toMatchObject({ score: 100, stderr: "" });
  expect(await grade("samples 0-01\n")).toMatchObject({
    score: 30,
    stderr: expect.stringContaining("made again"),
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
  expect((await gradeWith(folder, rightUpTo(9))).score).toBe(30);
});

sandboxed("python3", "g++")(
  "`validate` runs a subtask's own validators, and an export names those that it leaves out",
  async () => {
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
    const { notes } = await farioJson([
      "export",
      folder,
      "--format",
      "cms",
      "--out",
      join(folderWith({}), "double"),
    ]);
    expect(notes).toContain("validator: only one is exported, so these are left out: validator/most.sh");
  },
);

test("TwoSteps is refused by name", async () => {
  const { stderr } = await fario([
    "audit",
    packageWith({ ...TPS, "problem.json": problemJson({ type: "TwoSteps" }) }),
  ]);
  expect(stderr).toContain('problem.json: fario cannot run a problem of the type "TwoSteps"');
});
