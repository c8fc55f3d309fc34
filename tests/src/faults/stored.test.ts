import {
  chmodSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { execa } from "execa";
import { expect } from "vitest";
import { CLI, fario, farioJson, until } from "../../support/cli.js";
import { storedRuns } from "../../support/contests.js";
import { contentsOf, fileWith, folderWith, privateCache, read, write } from "../../support/files.js";
import { DOUBLING, doubleWith, functionsWith, sh } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";

const test = sandboxed();

const DAMAGE = {
  "cut in half": (path) => truncateSync(path, statSync(path).size >> 1),
  "changed in the middle": (path) => {
    const bytes = readFileSync(path);
    writeFileSync(path, bytes.fill("1", bytes.length >> 2, (bytes.length >> 1) + 1));
  },
  "no longer executable": (path) => chmodSync(path, 0o644),
  lost: (path) => rmSync(path),
};

const KINDS = {
  "the toolkit's compiled code": /^made-code-/,
  "a note": /^made-note-/,
  "a program's remembered output": /^blob-/,
  "a build's note": /^build-\w+\/note$/,
  "a compiled program": /\/files\/main(\.cjs)?$/,
  "the supervisor": /\/files\/supervisor$/,
  "a runtime's library": /meter(\.node)?$/,
  "the copy of esbuild": /\/files\/esbuild$/,
};

// Kinds are damaged together only where the loss of one cannot hide another's. Every build is guarded by the same
// fingerprint, so those that are slow to make again get one damage.
const ROUNDS = [
  {
    kinds: ["the toolkit's compiled code", "a program's remembered output", "a compiled program"],
    damages: Object.keys(DAMAGE),
  },
  { kinds: ["a note"], damages: ["cut in half", "changed in the middle", "lost"] },
  { kinds: ["a build's note"], damages: ["changed in the middle"] },
  { kinds: ["the supervisor", "a runtime's library", "the copy of esbuild"], damages: ["cut in half"] },
];

test("a damaged cache entry of any kind is made again", async () => {
  const home = privateCache();
  const cache = join(home, "fario-kit");
  const problem = doubleWith('validate: program("valid.sh")', { "valid.sh": sh("true") });
  const entries = folderWith({
    "ann/double.c": '#include <stdio.h>\nint main() { int x; scanf("%d", &x); printf("%d\\n", 2 * x); }',
    "bob/double.ts": 'console.log(2 * Number(require("fs").readFileSync(0, "utf8")));',
    "cy/double.sh": sh("echo 6"),
  });
  const totals = async () => {
    const args = ["contest", entries, "--problem", problem, "--out", folderWith()];
    const { contestants, sandbox } = await farioJson(args, { env: { XDG_CACHE_HOME: home } });
    return [sandbox, ...contestants.map(({ total }) => total)];
  };
  const right = ["bubblewrap", 100, 100, 50];
  expect(await totals()).toEqual(right);
  for (const { kinds, damages } of ROUNDS) {
    for (const how of damages) {
      for (const kind of kinds) {
        const names = readdirSync(cache, { recursive: true }).filter((name) => KINDS[kind].test(name));
        expect(names.length, kind).toBeGreaterThan(0);
        for (const name of names) DAMAGE[how](join(cache, name));
      }
      expect(await totals(), `${kinds}: ${how}`).toEqual(right);
    }
  }
});

test("a damaged journal costs only the runs that it lost", async () => {
  const out = folderWith();
  const journal = join(out, "runs/journal.jsonl");
  const args = [
    "contest",
    folderWith({ "ann/double.sh": DOUBLING }),
    "--problem",
    doubleWith(),
    "--out",
    out,
  ];
  const madeAfter = async (change) => {
    writeFileSync(journal, change(read(journal)));
    const { runs, contestants } = await farioJson(args);
    expect(contestants[0].total).toBe(100);
    return runs.made;
  };
  await fario(args);
  expect(await madeAfter((text) => text.replace('"output":"6', '"output":"7'))).toBe(1);
  expect(await madeAfter((text) => text.replace('{"format', "\0\0\0"))).toBe(0);
  expect(await madeAfter((text) => text.slice(0, 20))).toBe(2);
  expect(await madeAfter(() => "")).toBe(2);
});

test("a run on a test that was replaced meanwhile is not stored", async () => {
  const problem = doubleWith(`limits: { timeSeconds: 3, memoryMiB: 64 },
    families: [{ name: "any", generate: (random) => \`\${random.int(100, 999)}\\n\${"x".repeat(1_200_000)}\\n\` }],
    plan: [1, 2, 3, 4].map((test) => ({ name: \`t\${test}\`, family: "any" })),
    solve: (text) => text.slice(0, 4)`);
  const cwd = folderWith({ "entries/ann/double.sh": sh("read x; sleep 0.7; echo $x") });
  for (const seed of ["packs", "other"])
    await fario(["build", problem, "--out", seed, "--seed", seed], { cwd });
  const swap = () => {
    for (const [from, to] of [
      ["packs", "spare"],
      ["other", "packs"],
      ["spare", "other"],
    ])
      renameSync(join(cwd, from), join(cwd, to));
  };
  const args = [
    "contest",
    "entries",
    "--problem",
    problem,
    "--pack",
    "packs",
    "--out",
    "results",
    "--jobs",
    "1",
  ];
  const running = fario(args, { cwd });
  await until(() => storedRuns(join(cwd, "results")) > 0);
  swap();
  expect(await running).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining("changed while it was in use"),
  });
  swap();
  expect((await farioJson(args, { cwd })).contestants[0].total).toBe(100);
});

const MENDED_SOLVERS = {
  "a function that the module imports": [
    'solve: (x) => String(require("./factor.ts").factor * x)',
    "factor.ts",
    (factor) => `export const factor = ${factor};`,
  ],
  "a file that a function reads": [
    'solve: (x) => String(require("fs").readFileSync(__dirname + "/factor", "utf8") * x)',
    "factor",
    String,
  ],
  "a program": ['solve: program("solve.sh")', "solve.sh", (factor) => sh(`read x; echo $((${factor} * x))`)],
};
const OUT_OF_DATE = /out of date.*fario build .* --refresh/;
const GRADE = ["grade", "double", "entries/ann/double.sh"];

/** A folder with a module, and a pack that was built while its solver tripled. */
async function builtWithWrongSolver([parts, file, textFor]) {
  const problem = functionsWith(parts, { [file]: textFor(3), "statement.md": "Double it." });
  const cwd = write(dirname(problem), { "entries/ann/double.sh": DOUBLING });
  await fario(["build", "double", "--out", "packs", "--seed", "secret"], { cwd });
  return {
    cwd,
    run: (args) => farioJson([...args, "--pack", "packs"], { cwd }),
    setSolver: (factor, more = "") => write(problem, { [file]: textFor(factor) + more }),
  };
}

for (const [what, solver] of Object.entries(MENDED_SOLVERS)) {
  test(`after ${what} changes, grade says how to refresh the pack`, async () => {
    const { cwd, run, setSolver } = await builtWithWrongSolver(solver);
    const inputs = Object.entries(contentsOf(join(cwd, "packs"))).filter(([name]) => name.endsWith(".in"));
    setSolver(3, "\n");
    expect(await run(GRADE)).toMatchObject({ score: 0, stderr: "" });

    setSolver(2);
    const { stderr } = await run(GRADE);
    expect(stderr).toMatch(OUT_OF_DATE);
    await execa("sh", ["-c", stderr.split("with: ")[1].replace("fario", `node ${CLI}`)], { cwd });
    expect(await run(GRADE)).toMatchObject({ score: 100, stderr: "" });
    expect(contentsOf(join(cwd, "packs"))).toMatchObject(Object.fromEntries(inputs));
  });
}

test("every other command that reads a pack says so too", async () => {
  const { run, setSolver } = await builtWithWrongSolver(MENDED_SOLVERS["a program"]);
  setSolver(2);
  const contest = await run(["contest", "entries", "--problem", "double", "--out", "results"]);
  expect(contest.warnings[0]).toMatch(OUT_OF_DATE);
  const audit = await run(["audit", "double"]);
  expect(audit.findings[0].message).toMatch(OUT_OF_DATE);
  const exported = await run(["export", "double", "--format", "kattis", "--out", "exported"]);
  expect(exported.stderr).toMatch(OUT_OF_DATE);
  const adopted = await run(["adopt", "results", "--problem", "double"]);
  expect(adopted.stderr).toMatch(OUT_OF_DATE);
});

test("a pack stays fresh when the solver prints another right answer", async () => {
  const evenNumber = 'check(_, output) { if (output.int("a") % 2) output.fail("odd"); }';
  const pack = folderWith();
  await fario(["build", functionsWith(evenNumber), "--out", pack]);
  const other = functionsWith(`${evenNumber}, solve: () => "0\\n"`);
  expect(await farioJson(["grade", other, fileWith("s.sh", DOUBLING), "--pack", pack])).toMatchObject({
    score: 100,
    stderr: "",
  });
});

test("two commands that strengthen one pack both keep their tests", async () => {
  const problem =
    functionsWith(`families: [{ name: "any", parameters: { n: { min: 1, max: 9 } }, generate: (_, { n }) => \`\${n}\\n\` }],
    plan: [{ name: "one", family: "any", parameters: { n: 1 } }]`);
  const pack = folderWith();
  await fario(["build", problem, "--out", pack]);
  const strengthen = (missed) => {
    const wrong = sh(`read x; [ $x = 1 ] && sleep 1; echo $((x == ${missed} ? 0 : 2 * x))`);
    return farioJson([
      "audit",
      problem,
      "--pack",
      pack,
      "--strengthen",
      "--solutions",
      folderWith({ [`not-${missed}.sh`]: wrong }),
    ]);
  };
  const audits = await Promise.all([strengthen(4), strengthen(5)]);
  const { tests } = JSON.parse(read(pack, "double/manifest.json"));
  expect(tests.map(({ name }) => name).sort()).toEqual(["full-catches-not-4", "full-catches-not-5", "one"]);
  expect(audits.map(({ stderr }) => stderr).join()).toContain("waiting for another command");
  expect(readdirSync(pack)).toEqual(["double"]);
});

test("two contests on one results folder take turns, and a killed one leaves no lock", async () => {
  const entries = folderWith({ "ann/double.sh": sh("sleep 1; read x; echo $((2 * x))") });
  const out = folderWith();
  const args = ["contest", entries, "--problem", functionsWith(), "--out", out, "--jobs", "1"];
  const killed = fario(args);
  await until(() => storedRuns(out) > 0);
  killed.kill("SIGKILL");
  await killed;
  const both = await Promise.all([farioJson(args), farioJson(args)]);
  expect(both.map(({ runs }) => runs.made).sort()).toEqual([0, 1]);
  expect(readdirSync(join(out, "runs"))).toEqual(["journal.jsonl"]);
});
