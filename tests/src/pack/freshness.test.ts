import { describe, expect } from "vitest";
import { fario, farioJson } from "../../support/cli.js";
import { contentsOf, folderWith, privateCache, read, write } from "../../support/files.js";
import { DOUBLING, sh } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";

const test = sandboxed();

const BUILD = "build p --out packs --seed hunter2".split(" ");
const GRADE = "grade p p/solutions/accepted.sh --pack packs".split(" ");

const moduleWith = (keys = "") => `import { defineProblem, program } from "fario-kit";
export default defineProblem({
  validate: program("validator.sh"),
  families: [{ name: "gen", generate: program("gen.sh") }],
  plan: [{ name: "drawn", family: "gen", args: ["7"] }, { name: "written", file: "written.in" }],
  samples: ["1\\n"],
  solve: program("solutions/accepted.sh"),
  ${keys}
});`;

const PROGRAMS = {
  "p/problem.ts": moduleWith(),
  "p/gen.sh": sh('echo "$1"'),
  "p/validator.sh": sh("read x; [ $x -le 9 ]"),
  "p/written.in": "4\r\n",
  "p/solutions/accepted.sh": DOUBLING,
};

const FORMAT_FOLDER = {
  "p/input.format": "x: 1..4\n",
  "p/statement.md": "Print twice the number.\n",
  "p/samples/1.in": "1\n",
  "p/solutions/accepted.sh": DOUBLING,
  "entries/ann/p.sh": DOUBLING,
};

async function built(files) {
  const cwd = folderWith(files);
  expect(await fario(BUILD, { cwd })).toMatchObject({ exitCode: 0, stderr: "" });
  return cwd;
}

describe("a pack is out of date after a change to", () => {
  const added = { formatVersion: 1, tests: [{ name: "found", catches: "wrong.sh", file: "found.in" }] };
  const changes = [
    [
      "the validator",
      { "p/validator.sh": sh("read x; [ $x -le 5 ]"), "p/gen.sh": sh("echo 5") },
      /1 test is no longer valid.*drawn/,
    ],
    ["a generator", { "p/gen.sh": sh("echo 8") }, /makes another input for drawn/],
    ["a written test", { "p/written.in": "5\n" }, /changed the test written;/],
    [
      "the plan",
      { "p/problem.ts": moduleWith('plan: [{ name: "drawn", family: "gen", args: ["8"] }]') },
      /tests drawn, written;/,
    ],
    [
      "the added tests",
      { "p/added-tests.json": JSON.stringify(added), "p/found.in": "9\n" },
      /the test found;/,
    ],
  ];
  for (const [what, change, reason] of changes)
    test(what, async () => {
      const cwd = write(await built(PROGRAMS), change);
      const { stderr } = await fario(GRADE, { cwd });
      expect(stderr).toMatch(reason);
      expect(stderr).toContain("fario build p/problem.ts --out packs --seed <that seed>");
      await fario(BUILD, { cwd });
      expect((await fario(GRADE, { cwd })).stderr).toBe("");
    });

  test("a format's bound, in either direction", async () => {
    const cwd = await built(FORMAT_FOLDER);
    write(cwd, { "p/input.format": "x: 1..400\n" });
    expect((await fario(GRADE, { cwd })).stderr).toMatch(/now makes another input for/);
    write(cwd, { "p/input.format": "x: 1..2\n" });
    const { warnings } = await farioJson(
      "contest entries --problem p --pack packs --out results".split(" "),
      { cwd },
    );
    expect(warnings).toEqual([expect.stringMatching(/2 tests are no longer valid.*x must be from 1 to 2/)]);
    expect(JSON.stringify(contentsOf(`${cwd}/results`))).not.toContain("hunter2");
  });
});

test("a checker that is added after the build is tried on the pack's answers", async () => {
  const cwd = write(await built(FORMAT_FOLDER), { "p/checker.sh": sh('read y <"$2"; [ $y -le 6 ]') });
  expect((await fario(GRADE, { cwd })).stderr).toMatch(/may be out of date.*checker/);
});

test("a pack that has invalid tests is not exported", async () => {
  const cwd = write(await built(FORMAT_FOLDER), { "p/input.format": "x: 1..2\n" });
  expect(await fario("export p --pack packs --format kattis --out k".split(" "), { cwd })).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(/error: .*x must be from 1 to 2/),
  });
});

test("a void test need not be valid", async () => {
  const cwd = write(await built(PROGRAMS), {
    "p/validator.sh": sh("read x; [ $x -le 5 ]"),
    "entries/ann/p.sh": DOUBLING,
    "round.yaml": "pack: packs\nproblems:\n  - { problem: ./p, void: [drawn] }\n",
  });
  const { warnings } = await farioJson("contest entries --round round.yaml --out results".split(" "), {
    cwd,
  });
  expect(warnings).toEqual([]);
});

test("a corrected sample is handed out and printed at once, and --refresh takes it into the pack", async () => {
  const cwd = write(await built(FORMAT_FOLDER), { "p/samples/1.in": "3\n" });
  const { stderr } = await fario("handout p --pack packs --out handout".split(" "), { cwd });
  expect(stderr).toMatch(/changed the test sample; refresh it with/);
  expect(contentsOf(`${cwd}/handout/p/samples`)).toEqual({ "sample.in": "3\n", "sample.ans": "6\n" });
  await fario("statement p --pack packs --out p.html".split(" "), { cwd });
  expect(read(cwd, "p.html")).toMatch(/<pre>\s*3<.*<pre>\s*6</s);
  await fario("build p --manifest packs/p/manifest.json --refresh".split(" "), { cwd });
  expect(read(cwd, "packs/p/sample.ans")).toBe("6\n");
  expect((await fario(GRADE, { cwd })).stderr).toBe("");
});

test("no test is made again while the problem is unchanged, and only once where the cache is empty", async () => {
  const logging = '() => (appendFileSync("made.log", "+"), "7\\n")';
  const keys = `families: [{ name: "gen", generate: ${logging} }], plan: [{ name: "drawn", family: "gen" }]`;
  const cwd = await built({
    ...PROGRAMS,
    "p/problem.ts": `import { appendFileSync } from "node:fs";\n${moduleWith(keys)}`,
  });
  const callsOfGrading = async (env) => {
    write(cwd, { "made.log": "" });
    expect((await fario(GRADE, { cwd, env })).stderr).toBe("");
    return read(cwd, "made.log").length;
  };
  expect(await callsOfGrading()).toBe(0);
  const elsewhere = { XDG_CACHE_HOME: privateCache() };
  expect(await callsOfGrading(elsewhere)).toBeGreaterThan(0);
  expect(await callsOfGrading(elsewhere)).toBe(0);
});
