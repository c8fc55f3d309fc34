import { join } from "node:path";
import { expect, test } from "vitest";
import { build, defineProblem, ImpossibleParameters } from "../../../src/index.js";
import { fario, farioJson, until } from "../../support/cli.js";
import { contentsOf, folderWith, read, write } from "../../support/files.js";
import { sandboxed } from "../../support/needs.js";

const moduleOf = (keys) =>
  `import { defineProblem } from "fario-kit";\nexport default defineProblem({ ${keys} });`;

async function buildWith(generate) {
  const warnings = [];
  const problem = defineProblem({
    parse: (reader) => [reader.int("N", 1, 1000), reader.int("K", 1, 50), reader.int("X", 1, 1e9)],
    families: [
      { name: "any", parameters: { n: { min: 1, max: 1000 }, k: { min: 1, max: 50, default: 1 } }, generate },
    ],
    solve: () => "0",
  });
  const { folder } = await build(problem, folderWith(), { warn: (warning) => warnings.push(warning) });
  const inputs = Object.entries(contentsOf(folder)).filter(([name]) => name.endsWith(".in"));
  return { warnings, pairs: inputs.map(([, text]) => text.split(" ").slice(0, 2).join(" ")) };
}

test("without a plan every parameter is varied, and meets the full size at both its ends", async () => {
  const { pairs } = await buildWith((random, { n, k }) => `${n} ${k} ${random.int(1, 1e9)}\n`);
  expect(pairs).toEqual(expect.arrayContaining(["1000 1", "1000 50"]));
  expect(new Set(pairs.map((pair) => pair.split(" ")[1])).size).toBeGreaterThanOrEqual(4);
});

test("a family that works only with its defaults still gets its tests", async () => {
  const refusing = await buildWith((random, { n, k }) => {
    if (k > 1) throw new ImpossibleParameters("k is too large");
    return `${n} ${k} ${random.int(1, 1e9)}\n`;
  });
  expect(refusing).toMatchObject({ warnings: [], pairs: { length: 32 } });
  const faulty = await buildWith((random, { n, k }) => `${n} ${2 * k} ${random.int(1, 1e9)}\n`);
  expect(faulty.warnings).toEqual([
    expect.stringMatching(/K must be from 1 to 50.*defaults are used in its place/),
  ]);
});

test("a range that a number cannot hold is warned of", async () => {
  const cwd = folderWith({
    "p.ts": moduleOf(
      'families: [{ name: "any", generate: (random) => String(random.int(1, 1e18)) }], solve: () => "0"',
    ),
  });
  expect((await fario(["generate", "p.ts"], { cwd })).stderr).toMatch(
    /exact only up to 2\^53.*use randomBigInt/,
  );
});

sandboxed()(
  "a test that strengthening adds is kept beside the module, and every later build has it",
  async () => {
    const withSolver = (solve) =>
      moduleOf(`parse: (reader) => reader.int("N", 1, 9),
      families: [{ name: "any", parameters: { n: { min: 1, max: 9 } }, generate: (_, { n }) => String(n) }],
      plan: [1, 9].map((n) => ({ name: "n" + n, family: "any", parameters: { n } })),
      solve: ${solve}`);
    const cwd = folderWith({
      "p/problem.ts": withSolver("String"),
      "p/solutions/wrong.c":
        '#include <stdio.h>\nint main(void) { int n; scanf("%d", &n); printf("%d\\n", n == 3 ? 0 : n); }',
    });
    await fario(["build", "p", "--out", "packs"], { cwd });
    const { added } = await farioJson(["audit", "p", "--pack", "packs", "--strengthen"], { cwd });
    expect(JSON.parse(read(cwd, "p/added-tests.json")).tests).toMatchObject([
      { name: added[0], catches: "wrong.c" },
    ]);
    write(cwd, { "p/problem.ts": withSolver("(n) => String(2 * n)") });
    for (const out of ["packs", "fresh"]) {
      expect((await fario(["build", "p", "--out", out, "--seed", "other"], { cwd })).exitCode).toBe(0);
      expect(read(join(cwd, out, "p"), `${added[0]}.ans`)).toBe("6\n");
    }
  },
);

test("an automatic test that the solution fails is shrunk, shown and saved", async () => {
  const cwd = folderWith({
    "p/input.format": 'q: 3..50\nrepeat q:\n  choose:\n    "push", x: 1..9\n    "pop"\n',
    "p/problem.ts": moduleOf(`format: "input.format",
      solve: ({ choice }) => { if (choice[0] === "pop") throw new Error("the stack is empty"); return "0"; }`),
  });
  expect(await fario(["build", "p", "--out", "packs"], { cwd })).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(/the stack is empty.*\n {2}3\n {2}pop\n.*the input is in jury-failure.in/s),
  });
  expect(read(cwd, "jury-failure.in")).toMatch(/^3\npop\n/);
});

sandboxed()("Ctrl-C keeps the tests that strengthening has found", async () => {
  const cwd = folderWith({
    "p/problem.ts": moduleOf(`parse: (reader) => reader.int("N", 1, 9),
      families: [{ name: "any", parameters: { n: { min: 1, max: 9 } }, generate: (_, { n }) => String(n) }], solve: String`),
    "p/solutions/a-wrong.sh": "#!/bin/sh\ntr 3 0\n",
    "p/solutions/b-uncaught.c": "#include <stdio.h>\nint main(void) { putchar(getchar()); }",
    "mine/1.in": "1\n",
  });
  const running = fario(["audit", "p", "--pack", "mine", "--strengthen"], { cwd });
  let said = "";
  running.stderr.on("data", (piece) => {
    said += piece;
  });
  await until(() => said.includes("hacking"));
  running.kill("SIGINT");
  expect((await running).stderr).toContain("these tests were added: full-catches-a-wrong");
  expect(read(cwd, "mine/full-catches-a-wrong.in")).toBe("3\n");
});
