import { cpSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { audit, build, defineProblem, grade } from "../../../src/index.js";
import { farioJson } from "../../support/cli.js";
import { printing } from "../../support/contests.js";
import { contentsOf, folderWith, read, solutionPath } from "../../support/files.js";
import { mobile, monkey, river } from "../../support/inputs.js";
import { needing } from "../../support/needs.js";
import { ONE_ROD } from "../../support/programs.js";
import { testsOf } from "../../support/tasks.js";

const withCompiler = needing("g++");

function copiesOf(problem, keep) {
  const folder = folderWith();
  for (const name of readdirSync(solutionPath(problem.id, "")).filter(keep)) {
    cpSync(solutionPath(problem.id, name), join(folder, name));
  }
  return folder;
}

const isSlow = (problem, name) => read(solutionPath(problem.id, name)).includes("expect: TLE");

// What all the wrong solutions score is measured by `npm run bench -- marks`.
withCompiler(
  "Monkey's pack has no weakness, and a solution that only one test catches is named",
  async () => {
    const solutions = copiesOf(monkey, (name) => name === "two-nests.cpp");
    const source = read(solutionPath("monkey", "accepted.cpp"));
    const wrongAtLeastSide = source.replace(/(scanf\(.*&n\).*\n)/, '$1  if (s == 2) return puts("1") < 0;\n');
    writeFileSync(join(solutions, "least-side.cpp"), wrongAtLeastSide.replace("expect: AC", "expect: WA"));
    expect(await audit(monkey, { solutions })).toMatchObject({
      findings: [],
      caughtOnce: ["least-side.cpp"],
      solutions: [
        { caughtBy: ["small-two-near-nests"], asExpected: true },
        { caughtBy: { length: 3 }, asExpected: true },
      ],
    });
  },
);

withCompiler("Mobile's pack has no weakness", async () => {
  const solutions = copiesOf(mobile, (name) => name === "never-moves.cpp");
  expect(await audit(mobile, { solutions })).toMatchObject({
    findings: [],
    caughtOnce: [],
    solutions: [{ verdict: "WA" }],
  });
});

describe.each([mobile, monkey])("$id", (problem) => {
  withCompiler("an honest slow solution gets every small test, and not a large one", async () => {
    const [name] = readdirSync(solutionPath(problem.id, "")).filter((each) => isSlow(problem, each));
    const small = problem.plan.filter(({ subtask }) => subtask === "small").map((each) => each.name);
    const { tests } = await grade(problem, solutionPath(problem.id, name), {
      tests: [...small, problem === mobile ? "full-chain" : "full-reach-l14"],
      timeLimitSeconds: 1,
    });
    expect(tests.map(({ verdict }) => verdict)).toEqual([...small.map(() => "AC"), "TLE"]);
  });
});

withCompiler("River's pack has no weakness, is proved, and gives valid outputs part marks", async () => {
  const solutions = copiesOf(river, (name) => ["no-total.cpp", "one-side.cpp"].includes(name));
  expect(await audit(river, { solutions })).toMatchObject({
    findings: [],
    solutions: [
      { name: "no-total.cpp", verdict: "WA", score: 0 },
      { name: "one-side.cpp", verdict: "AC", score: expect.toSatisfy((score) => score >= 10 && score <= 25) },
    ],
  });
  expect((await testsOf(river)).filter(({ best, bound }) => best !== bound).length).toBeLessThanOrEqual(1);
});

test("--strengthen --below goes on until each is under the score, with tests that catch both", async () => {
  const wrongOver = (most) => `#!/bin/sh\nread x; [ $x -le ${most} ] && echo $((2 * x)) || echo 0\n`;
  const problem = defineProblem({
    families: [{ name: "any", generate: (random) => `${random.int(1, 100)}\n` }],
    solve: (text) => String(2 * Number(text)),
  });
  const pack = folderWith({ "a.in": "1\n", "b.in": "2\n", "c.in": "3\n" });
  const solutions = folderWith({ "over-50.sh": wrongOver(50), "over-80.sh": wrongOver(80) });
  expect((await audit(problem, { pack, solutions, below: 45 })).findings.map(({ check }) => check)).toContain(
    "survivors",
  );
  const result = await audit(problem, { pack, solutions, below: 45, strengthen: true });
  expect(result.solutions.map(({ score, caughtBy }) => [score, caughtBy.length])).toEqual([
    [expect.closeTo(300 / 7), 4],
    [expect.closeTo(300 / 7), 4],
  ]);
  expect((await audit(problem, { pack, solutions, below: 40 })).findings).toContainEqual({
    check: "below",
    message: expect.stringContaining("not under 40"),
  });
});

test("each weakness of a pack is found", async () => {
  const pack = folderWith({ "a.in": ONE_ROD, "b.in": ONE_ROD, "c.in": "1\n1000 0 1 0\n" });
  const solutions = folderWith({
    "survivor.sh": "#!/bin/sh\nread n; read a x b y; echo $((a - b))\n",
    "mislabelled.sh": printing("3", "# expect: RE"),
  });
  const result = await farioJson(["audit", "mobile", "--pack", pack, "--solutions", solutions]);
  expect(result).toMatchObject({
    exitCode: 1,
    untouchedBounds: { overall: ["N max", "R max"], small: ["N max", "R max"] },
    duplicates: [["a", "b"]],
    constantOutput: { output: "3\n", score: expect.closeTo(66.67, 1) },
    solutions: [
      { name: "mislabelled.sh", caughtBy: ["c"], asExpected: false },
      { name: "survivor.sh", caughtBy: [] },
    ],
  });
  expect([...new Set(result.findings.map(({ check }) => check))]).toEqual([
    "bounds",
    "duplicates",
    "constant",
    "survivors",
    "expectations",
  ]);
});

test("a missing compiler leaves out an accepted solution, but is JE for a wrong one", async () => {
  const auditWith = (name) =>
    farioJson(["audit", "mobile", "--solutions", folderWith({ [name]: "begin end." })], {
      env: { PATH: folderWith() },
    });
  expect(await auditWith("accepted.pas")).toMatchObject({
    exitCode: 0,
    stderr: expect.stringContaining("left out"),
  });
  expect(await auditWith("wrong.pas")).toMatchObject({ exitCode: 2, solutions: [{ verdict: "JE" }] });
});

test("a checker that accepts damaged output is found", async () => {
  const lax = { ...mobile, check: (_, output) => void output.word("anything") };
  const { checker } = await audit(lax, { pack: folderWith({ "a.in": ONE_ROD }) });
  expect(checker.notRefused).toContainEqual({ test: "a", damage: "last number off by one", verdict: "AC" });
});

withCompiler("--strengthen catches the survivors, reproducibly, and keeps the split", async () => {
  const solutions = copiesOf(mobile, (name) => ["not-same-parent.cpp", "one-rod.cpp"].includes(name));
  const plan = ["small", "full"].map((subtask) => ({ name: subtask, family: "random", subtask }));
  const packs = [];
  for (const jobs of ["1", "2"]) {
    const { folder: pack } = await build({ ...mobile, plan }, folderWith());
    const result = await farioJson([
      "audit",
      "mobile",
      "--pack",
      pack,
      "--solutions",
      solutions,
      "--strengthen",
      "--jobs",
      jobs,
    ]);
    expect([result.added.length, result.solutions.map(({ asExpected }) => asExpected)]).toEqual([
      2,
      [true, true],
    ]);
    packs.push(pack);
  }
  expect(contentsOf(packs[1])).toEqual(contentsOf(packs[0]));
  const tests = await testsOf(mobile, { pack: packs[0] });
  expect(tests.map(({ weight }) => weight)).toEqual([0, 10, 70, 10, 10]);
});
