// Each job once, on a tiny problem, so that the quick tests notice when a layer is broken outright.
import { beforeAll, expect, test } from "vitest";
import { fario, farioJson } from "./support/cli.js";
import { folderWith, read } from "./support/files.js";
import { DOUBLING, sh } from "./support/modules.js";

const SMALL_ONLY = sh("read x; echo $((x < 10 ? 2 * x : 0))");

const cwd = folderWith({
  "double/problem.ts": `import { defineProblem } from "fario-kit";
    export default defineProblem({
      parse: (reader) => reader.int("X", 1, 100),
      families: [{ name: "any", generate: (random) => random.int(10, 100) + "\\n" }],
      samples: ["7\\n"],
      plan: [{ name: "a", family: "any" }, { name: "b", family: "any" }],
      solve: (x) => 2 * x + "\\n",
    });`,
  "double/statement.md": "Print **twice** the number.\n",
  "double/solutions/accepted.sh": DOUBLING,
  "double/solutions/wrong.sh": SMALL_ONLY,
  "input.format": "x: 1..100\n",
  "round.yaml": "pack: packs\nproblems:\n  - { problem: ./double }\n",
  "entries/ann/double.sh": DOUBLING,
  "entries/bob/double.sh": SMALL_ONLY,
});
const RIGHT = "double/solutions/accepted.sh";
const WRONG = "double/solutions/wrong.sh";
const run = (command) => farioJson(command.split(" "), { cwd });

beforeAll(async () => {
  const { exitCode, stderr } = await fario(["build", "./double", "--out", "packs"], { cwd });
  expect(exitCode, stderr).toBe(0);
});

test("grade scores a program on a built-in problem", async () => {
  const result = await run(`grade river ${RIGHT} --test sample`);
  expect(result).toMatchObject({ verdict: "WA", exitCode: 1 });
});

test("audit tells the right solution from the wrong one", async () => {
  const { solutions } = await run("audit ./double --pack packs");
  expect(solutions).toMatchObject([
    { name: "accepted.sh", score: 100 },
    { name: "wrong.sh", score: 0, caughtBy: ["a", "b"] },
  ]);
});

test.each([`fuzz ./double ${WRONG}`, `stress ${WRONG} ${RIGHT} input.format`])(
  "%s finds a wrong answer",
  async (command) => {
    const { failures, exitCode } = await run(`${command} --seed 1 --runs 20 --max-failures 1`);
    expect(exitCode).toBe(1);
    expect(failures[0].verdict).toBe("WA");
  },
);

test("hack finds a wrong answer", async () => {
  const result = await run(`hack ./double ${WRONG} --seed 1 --time 200`);
  expect(result).toMatchObject({ found: true, verdict: "WA", exitCode: 1 });
});

test("a round's contest ranks its entries, and writes a report", async () => {
  const { contestants } = await run("contest entries --round round.yaml --out results");
  expect(contestants).toMatchObject([
    { name: "ann", total: 100 },
    { name: "bob", total: 0 },
  ]);
  expect(read(cwd, "results/report.html")).toContain("bob");
});

test("statement prints a page", async () => {
  await fario(["statement", "./double", "--out", "double.html"], { cwd });
  expect(read(cwd, "double.html")).toContain("<strong>twice</strong>");
});
