import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { fario, farioJson } from "../../support/cli.js";
import { contentsOf, folderWith, read, write } from "../../support/files.js";
import { sh } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";

const test = sandboxed();

/** Doubles a number up to `most`. Its one planned test is 2, and `wrong.sh` fails from 500 up. */
const moduleUpTo = (most, subtasks = "undefined") => `import { defineProblem } from "fario-kit";
export default defineProblem({
  parse: (reader) => reader.int("X", 1, ${most}),
  subtasks: ${subtasks},
  families: [
    { name: "any", generate: (random) => random.int(1, ${most}) + "\\n" },
    { name: "two", generate: () => "2\\n" },
  ],
  plan: [{ name: "two", family: "two" }],
  solve: (x) => 2 * x + "\\n",
});`;

const BUILD = "build p --out packs --seed hunter2".split(" ");
const STRENGTHEN = "audit p --pack packs --strengthen".split(" ");
const ADDED = "packs/p/full-catches-wrong.in";

const problemFolder = (files) =>
  folderWith({
    "p/problem.ts": moduleUpTo(1000),
    "p/solutions/wrong.sh": sh("read x; echo $((x < 500 ? 2 * x : 0))"),
    ...files,
  });

async function strengthened(build = BUILD) {
  const cwd = problemFolder();
  await fario(build, { cwd });
  expect((await farioJson(STRENGTHEN, { cwd })).added).toEqual(["full-catches-wrong"]);
  return cwd;
}

test("what is saved beside the problem is the same whatever the pack's seed", async () => {
  const [secret, open] = await Promise.all([strengthened(), strengthened(BUILD.slice(0, -2))]);
  expect(contentsOf(join(secret, "p"))).toEqual(contentsOf(join(open, "p")));
});

test("an added test outlasts a change of generator, moves to a subtask that it fits, and goes once it is invalid", async () => {
  const cwd = await strengthened();
  const input = read(cwd, ADDED);
  const subtasks = '[{ name: "full", marks: 50, max: { X: 9 } }, { name: "rest", marks: 50 }]';
  write(cwd, { "p/problem.ts": moduleUpTo(999_999, subtasks) });
  expect((await fario(BUILD, { cwd })).stderr).toBe("");
  expect(read(cwd, ADDED)).toBe(input);
  expect(JSON.parse(read(cwd, "packs/p/manifest.json")).tests[1].subtask).toBe("rest");

  write(cwd, { "p/problem.ts": moduleUpTo(100) });
  expect(await farioJson(BUILD, { cwd })).toMatchObject({
    packs: [{ tests: ["two"] }],
    stderr: expect.stringContaining("full-catches-wrong is left out, as it is no longer valid"),
  });
});

async function listedBySeed(seed) {
  const tests = [
    { name: "full-catches-wrong", subtask: "full", catches: "wrong.sh", recipe: { family: "any" }, seed },
  ];
  const cwd = problemFolder({ "p/added-tests.json": JSON.stringify({ formatVersion: 1, tests }) });
  return { cwd, built: await fario(BUILD, { cwd }) };
}

test("a list that reveals a seed opens with a warning, until --strengthen rewrites it", async () => {
  const { cwd, built } = await listedBySeed("hunter2/wrong.sh/3");
  expect(built).toMatchObject({ exitCode: 0, stderr: expect.stringContaining("reveals the secret seed") });
  expect(built.stderr).not.toContain("hunter2");
  const input = read(cwd, ADDED);
  cpSync(join(cwd, "packs"), join(cwd, "earlier"), { recursive: true });
  await fario(STRENGTHEN, { cwd });
  expect(read(cwd, "p/added-tests.json")).not.toContain("hunter2");
  expect(await fario(BUILD.with(3, "earlier"), { cwd })).toMatchObject({ exitCode: 0, stderr: "" });
  expect(read(cwd, "earlier/p/full-catches-wrong.in")).toBe(input);
});

test("a test that is listed by its seed is saved from the old pack when its generator changes", async () => {
  const { cwd, built } = await listedBySeed("2005/wrong.sh/3");
  expect(built.stderr).toBe("");
  const input = read(cwd, ADDED);
  write(cwd, { "p/problem.ts": moduleUpTo(999_999) });
  expect((await fario(BUILD, { cwd })).stderr).toContain("now has files in place of seeds");
  expect(read(cwd, ADDED)).toBe(input);
});

test("a test whose recipe no longer works is left out, and its seed is not printed", async () => {
  const { cwd } = await listedBySeed("/hunter2/wrong.sh/3");
  write(cwd, { "p/problem.ts": moduleUpTo(1000).replace("random.int(1, 1000)", "0") });
  const { exitCode, stderr } = await fario(BUILD.with(3, "elsewhere"), { cwd });
  expect(exitCode).toBe(0);
  expect(stderr).toMatch(/reveals the secret seed.*full-catches-wrong is left out/s);
  expect(stderr).not.toContain("hunter2");
});

test("replacing a secret pack with that of the default seed gets a warning", async () => {
  const cwd = problemFolder();
  await fario(BUILD, { cwd });
  expect((await fario(BUILD.slice(0, -2), { cwd })).stderr).toContain("whose tests anyone can make");
});
