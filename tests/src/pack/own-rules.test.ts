import { expect, test } from "vitest";
import { defineProblem, generateAsync } from "../../../src/index.js";
import { farioJson } from "../../support/cli.js";
import { fileWith, folderWith, read } from "../../support/files.js";

const ARRAY = "n: 1..3000\na[n]: 1..1e9";

async function build(format, keys, files = {}) {
  const cwd = folderWith({
    "p/input.format": format,
    "p/problem.ts": `import { defineProblem } from "fario-kit";
export default defineProblem({ format: "input.format", automatic: 20, solve: ({ n }) => \`\${n}\\n\`, ${keys} });`,
    ...files,
  });
  const { packs, stderr } = await farioJson(["build", "p", "--out", "packs"], { cwd });
  return { sizes: packs[0].tests.map((name) => Number(read(cwd, "packs/p", `${name}.ans`))), stderr };
}

test("a subtask's own rule gets an input in a shape that passes it", async () => {
  const problem = defineProblem({
    format: fileWith("input.format", 'q: 1..300\nrepeat q:\n  choose:\n    "set", x: 1..9\n    "ask"'),
    solve: ({ q }) => `${q}\n`,
    subtasks: [{ name: "still", marks: 100, accepts: ({ choice }) => !choice.includes("set") }],
  });
  expect(await generateAsync(problem, { subtask: "still" })).toBe(`300\n${"ask\n".repeat(300)}`);
});

test("large tests are drawn in the shapes that pass the setter's rule at a small size", async () => {
  const { sizes, stderr } = await build(
    ARRAY,
    "validate: ({ a }) => a.every((x, i) => i === 0 || x % a[0] === 0 || a[0] % x === 0)",
  );
  expect(sizes.filter((n) => n === 3000).length).toBeGreaterThanOrEqual(5);
  expect(stderr).not.toContain("warning");
});

test("where no shape passes, the samples are changed and grown", async () => {
  const rule = "validate: ({ a }) => a.every((x) => x % 1000 === 777)";
  const { sizes } = await build(ARRAY, rule, { "p/samples/1.in": "3\n777 1777 5777\n" });
  expect(sizes.length).toBeGreaterThan(10);
  expect(Math.max(...sizes)).toBeGreaterThan(2700);
});

test.each([
  [
    "n: 3..3000\npolygon(n, 0..100) convex",
    "",
    /n reaches only \d\d of 3000, as line 2 of the format allows no more: room for the corners/,
  ],
  [
    ARRAY,
    'validate: ({ n }) => n <= 40 || "too long"',
    /n reaches only \d\d of 3000, as larger inputs are refused: too long/,
  ],
  [
    `${ARRAY}\nrequire (a[i] * a[i-1]) % 9973 == a[i-2] % 9973 + 1 and a[i] < 5`,
    "",
    /n reaches only \d of 3000, as no larger input was found that meets line 3/,
  ],
])("build says which size %j falls short of, and why", async (format, keys, warning) => {
  expect((await build(format, keys)).stderr).toMatch(warning);
});
