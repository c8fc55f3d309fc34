import { expect, test } from "vitest";
import { audit, defineProblem } from "../../../src/index.js";
import { toExpectation } from "../../../src/packages/common/rules.js";
import { farioJson } from "../../support/cli.js";
import { contentsOf, folderWith, read } from "../../support/files.js";

const SUBTASKS = [
  { name: "small", marks: 40, max: { X: 100 } },
  { name: "full", marks: 60 },
];

const echo = (parts = {}) =>
  defineProblem({
    parse: (reader) => reader.int("X", 1, 1000),
    scoring: "min",
    subtasks: SUBTASKS,
    families: [
      {
        name: "any",
        parameters: { n: { min: 1, max: 1000, governs: "X" } },
        generate: (_, { n }) => `${n}\n`,
      },
    ],
    solve: (x) => `${x}\n`,
    ...parts,
  });

/** It is wrong where the shell's arithmetic `condition` holds. */
const wrongIf = (condition, ...declared) =>
  `#!/bin/sh\n${declared.map((line) => `# expect${line}\n`).join("")}read x; echo $((x + (${condition})))\n`;

async function strengthened(solutions, parts = {}, options = {}) {
  const pack = folderWith({ "small-a.in": "2\n", "full-b.in": "998\n" });
  const result = await audit(echo(parts), {
    pack,
    solutions: folderWith(solutions),
    strengthen: true,
    ...options,
  });
  return { ...result, pack, scores: result.solutions.map(({ score }) => score) };
}

test.each([[" small: WA"], [": WA, score 0"], [" small: WA, score 0"]])(
  "a solution that is under 100 loses the subtask that `expect%s` asks for",
  async (declared) => {
    expect(await strengthened({ "w.sh": wrongIf("x % 2 || x > 900", declared) })).toMatchObject({
      added: ["small-catches-w"],
      solutions: [{ score: 0, asExpected: true }],
    });
  },
);

test.each([
  [[": WA, score 0 to 40"], "full", 40],
  [[": WA, score 60"], "small", 60],
  [[" small: AC", " full: WA"], "full", 40],
  [[" full: AC", ": WA, score 0 to 60"], "small", 60],
])("%j takes only %s, though tiny inputs fail", async (declared, subtask, score) => {
  expect(await strengthened({ "w.sh": wrongIf("x % 2", ...declared) })).toMatchObject({
    added: [`${subtask}-catches-w`],
    solutions: [{ score, asExpected: true }],
  });
});

test("a solution that is too slow meets the subtask's largest input", async () => {
  const spins = "#!/bin/sh\n# expect small: TLE\nread x; while [ $x -ge 100 ]; do :; done; echo $x\n";
  const { pack, solutions } = await strengthened({ "spins.sh": spins }, {}, { timeLimitSeconds: 0.3 });
  expect([read(pack, "small-catches-spins.in"), solutions[0].asExpected]).toEqual(["100\n", true]);
});

test("--below does not take a declared win, unless the solution declares no loss", async () => {
  const scoresWith = async (...declared) =>
    (await strengthened({ "w.sh": wrongIf("x % 2", ...declared) }, {}, { below: 10 })).scores;
  expect(await scoresWith(" small: AC", " full: WA")).toEqual([40]);
  expect(await scoresWith(" small: AC")).toEqual([0]);
});

test("a test for one solution leaves another the subtask that it declares it wins", async () => {
  const solutions = {
    "keeps.sh": wrongIf("x > 900 || x % 4 != 2", " small: AC", " full: WA"),
    "loses.sh": wrongIf("x > 2", " small: WA"),
  };
  expect((await strengthened(solutions)).scores).toEqual([40, 0]);
});

test("summed marks are thinned to a declared score, but not towards a 0 that they cannot reach", async () => {
  const thinned = (declared) => strengthened({ "w.sh": wrongIf("x % 2", declared) }, { scoring: "sum" });
  const { scores, added, duplicates } = await thinned(": WA, score 0 to 55");
  expect([scores, added.length, duplicates]).toEqual([[55], 3, []]);
  expect((await thinned(": WA, score 0")).added).toHaveLength(1);
});

test("a subtask that the generators cannot reach stays a finding, and is no error", async () => {
  const families = [{ name: "large", generate: (random) => `${random.int(101, 1000)}\n` }];
  expect(await strengthened({ "w.sh": wrongIf("x != 2", " small: WA") }, { families })).toMatchObject({
    added: [],
    solutions: [{ asExpected: false }],
  });
});

test("a format is searched at a subtask's own full size, with the same result for any number of jobs", async () => {
  const packs = [];
  for (const jobs of ["1", "2"]) {
    const cwd = folderWith({
      "p/input.format": "n: 1..1000\na[n]: 1..9\n",
      "p/problem.ts": `import { defineProblem } from "fario-kit";
export default defineProblem({
  format: "input.format",
  scoring: "min",
  subtasks: [{ name: "small", marks: 40, max: { n: 300 } }, { name: "full", marks: 60 }],
  solve: ({ n }) => String(n),
});`,
      "p/solutions/w.sh": wrongIf("x >= 300", " small: WA"),
      "mine/small-a.in": "1\n1\n",
      "mine/full-b.in": `301\n${"1 ".repeat(300)}1\n`,
    });
    const result = await farioJson(["audit", "p", "--pack", "mine", "--strengthen", "--jobs", jobs], { cwd });
    expect(result).toMatchObject({ added: ["small-catches-w"], solutions: [{ score: 0 }] });
    expect(read(cwd, "mine/small-catches-w.in")).toMatch(/^300\n/);
    packs.push(contentsOf(`${cwd}/mine`));
  }
  expect(packs[1]).toEqual(packs[0]);
});

test("what a package declares of one subtask is known without its own tests", () => {
  const scope = (subtask) => ({ name: subtask, subtask, tests: [] });
  const { subtasks } = toExpectation("partial", [
    { scope: scope("a"), permitted: ["AC"], score: [20, 20] },
    { scope: scope("b"), permitted: ["AC", "TLE"], required: ["TLE"] },
    { scope: scope("c"), score: [0, 0] },
    { scope: scope("d"), losesMarks: true },
    { scope: { name: "some tests", tests: [] }, required: ["WA"] },
  ]);
  expect(subtasks).toMatchObject([
    { subtask: "a", verdicts: ["AC"], minScore: 20, maxScore: 20 },
    { subtask: "b", verdicts: ["TLE"] },
    { subtask: "c", maxScore: 0 },
    { subtask: "d", verdicts: [] },
  ]);
});
