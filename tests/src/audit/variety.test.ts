import { join } from "node:path";
import { expect, test } from "vitest";
import { varietyLine } from "../../../src/cli/output/variety-line.js";
import { audit, defineProblem } from "../../../src/index.js";
import { fario } from "../../support/cli.js";
import { folderWith, read } from "../../support/files.js";
import { river } from "../../support/inputs.js";

const range = (from, count) => Array.from({ length: count }, (_, place) => from + place);
const filesOf = (numbers, prefix = "") =>
  Object.fromEntries(numbers.map((x) => [`${prefix}${x}.in`, `${x}\n`]));

const problemWith = (isYes, more = {}) =>
  defineProblem({
    families: [{ name: "one", generate: () => "1\n" }],
    parse: (reader) => reader.int("X", 1, 1000),
    solve: (x) => (isYes(x) ? "YES\n" : "NO\n"),
    ...more,
  });

async function messagesOf(problem, files) {
  const { findings } = await audit(problem, { pack: folderWith(files) });
  return findings.filter(({ check }) => check === "variety").map(({ message }) => message);
}

test.each(["sum", "min", "pass-fail"])("a one-sided pack is a finding under %s scoring", async (scoring) => {
  const problem = problemWith((x) => x === 7, { scoring });
  expect(await messagesOf(problem, filesOf(range(1, 10)))).toEqual([
    'overall: the answer is "NO" in 9 of 10 scoring tests',
  ]);
});

test("four fifths, four tests, samples and answers that are not fixed are no finding", async () => {
  const problem = problemWith((x) => x === 1);
  expect(await messagesOf(problem, filesOf(range(1, 5)))).toEqual([]);
  expect(await messagesOf(problem, filesOf(range(2, 4)))).toEqual([]);
  expect(await messagesOf(problem, { ...filesOf(range(1, 5)), ...filesOf(range(6, 5), "sample-") })).toEqual(
    [],
  );
  expect(await messagesOf({ ...problem, solve: (x) => `${x}\n` }, filesOf(range(1, 10)))).toEqual([]);
});

test("a subtask with marks is named, unless the whole pack leans the same way", async () => {
  const withSmall = (marks, isYes) =>
    problemWith(isYes, {
      subtasks: [
        { name: "small", marks, max: { X: 100 } },
        { name: "full", marks: 100 - marks },
      ],
    });
  const files = filesOf([...range(1, 5), ...range(101, 30)]);
  const isLargeAndOdd = (x) => x > 100 && x % 2 === 1;
  expect(await messagesOf(withSmall(40, isLargeAndOdd), files)).toEqual([
    'small: the answer is "NO" in 5 of 5 scoring tests',
  ]);
  expect(await messagesOf(withSmall(0, isLargeAndOdd), files)).toEqual([]);
  expect(
    await messagesOf(
      withSmall(40, (x) => x > 100),
      files,
    ),
  ).toEqual([
    'overall: the answer is "YES" in 30 of 35 scoring tests',
    'small: the answer is "NO" in 5 of 5 scoring tests',
  ]);
});

test("the classes are listed, and the finding can be waived", async () => {
  const result = await audit(
    problemWith((x) => x === 7),
    { pack: folderWith(filesOf(range(1, 10))), waive: ["variety"] },
  );
  expect(result).toMatchObject({
    variety: [
      { answer: "NO", fixed: true, tests: 9, share: 0.9 },
      { answer: "YES", fixed: true, tests: 1, share: 0.1 },
    ],
    waived: [{ check: "variety" }],
  });
});

test("it is left out where scores are relative", async () => {
  const pack = folderWith({ "a.in": river.samples[0] });
  const solutions = folderWith({ "silent.sh": "#!/bin/sh\n" });
  expect(await audit(river, { pack, solutions })).toMatchObject({
    variety: [],
    leftOut: [{ check: "variety", reason: expect.stringContaining("best one known") }],
  });
});

test("the terminal and the report show the classes", async () => {
  const cwd = folderWith({
    "p/problem.ts": `import { defineProblem } from "fario-kit";
export default defineProblem({ format: "input.format", solve: ({ x }) => (x > 1 ? "NO" : "YES") });`,
    "p/input.format": "x: 1..9\n",
    ...filesOf(range(1, 4), "mine/"),
  });
  const { stdout } = await fario(["audit", "p", "--pack", "mine", "--report", "audit.html"], { cwd });
  expect(stdout).toContain('answers: "NO" 75%, "YES" 25%\n');
  expect(read(join(cwd, "audit.html"))).toMatch(/NO.{0,40}3 tests/);
});

test("the line keeps an answer as text, and does not round a rare one away", () => {
  const classOf = (answer, share, fixed = true) => ({ answer, share, fixed });
  expect(varietyLine([classOf("\x1b[2J", 0.998), classOf("\x07 with values", 0.002, false)])).toBe(
    'answers: "\\x1b[2J" >99%, \\x07 with values <1%',
  );
  expect(varietyLine(range(1, 10).map((x) => classOf(`${x}`, 0.1)))).toMatch(/"6" 10%, others 40%$/);
});
