import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { fario, farioJson, until } from "../../support/cli.js";
import { fixture, folderWith, read, solutionPath, write } from "../../support/files.js";
import { sandboxed } from "../../support/needs.js";

const victim = (...parts) => fixture("victims", ...parts);

function hack(problem, program, flags = [], cwd = folderWith()) {
  const time = flags.includes("--time") ? [] : ["--time", "60"];
  return farioJson(["hack", problem, program, "--seed", "1", ...time, ...flags], { cwd });
}

for (const [problem, program, verdict, about, ...tools] of [
  ["repeats", "unordered-set.cpp", "TLE", "colliding keys for libstdc++"],
  ["repeats", "reserved.cpp", "TLE", "colliding keys for libstdc++"],
  ["repeats", "dict.py", "TLE", "colliding keys for python-dict", "python3"],
  ["repeats", "set.py", "TLE", "colliding keys for python-set", "python3"],
  ["points", "Points.java", "TLE", "pairs with one hash", "javac"],
  ["words", "overflow.c", "WA", "Thue–Morse"],
  ["words", "mersenne.c", "WA", "911382323/2305843009213693951"],
  ["words", "two-moduli.py", "WA", "131/1000000007 and 137/998244353", "python3"],
  ["primes", "three-bases.py", "WA", "pseudoprimes", "python3"],
]) {
  sandboxed("g++", ...tools)(`${program} is broken by ${about}`, async () => {
    expect(await hack(victim(problem), victim(problem, program))).toMatchObject({
      found: true,
      verdict,
      about: expect.stringContaining(about),
      exitCode: 1,
    });
  });
}

sandboxed("g++")("a hack is saved with its recipe, is valid, and fails again under grade", async () => {
  const [cwd, problem, program] = [
    folderWith({ "hack.in": "mine\n" }),
    victim("subset"),
    victim("subset/pruned.c"),
  ];
  const { saved, recipe, recipeSeed, slowestSeconds } = await hack(
    problem,
    program,
    ["--time-limit", "0.3"],
    cwd,
  );
  expect([saved, read(cwd, "hack.in")]).toEqual(["hack-2.in", "mine\n"]);
  expect(slowestSeconds).toBeGreaterThanOrEqual(0.3);
  expect(JSON.parse(read(cwd, "hack-2.recipe.json"))).toEqual(
    expect.objectContaining({ problem: "subset", ...(recipe && { recipe, seed: recipeSeed }) }),
  );
  const pack = folderWith({ "hack.in": read(cwd, saved) });
  expect((await farioJson(["grade", problem, program, "--pack", pack, "--time-limit", "0.3"])).verdict).toBe(
    "TLE",
  );
});

sandboxed("g++")(
  "against a right program it reports the slowest input, and the command that makes it again",
  async () => {
    const cwd = folderWith();
    const result = await hack(
      victim("components"),
      victim("components/solutions/accepted.cpp"),
      ["--time", "4"],
      cwd,
    );
    expect(result).toMatchObject({ found: false, verdict: "AC", saved: "hack-slowest.in", exitCode: 0 });
    expect(result.slowestSeconds).toBeLessThan(1);
    const { family, subtask, args, parameters = {} } = result.recipe;
    const given = Object.entries(parameters).flatMap(([name, value]) => ["--param", `${name}=${value}`]);
    const flags = [
      "--family",
      family,
      "--subtask",
      subtask,
      "--seed",
      result.recipeSeed,
      "--args",
      args.join(" "),
      ...given,
    ];
    expect((await farioJson(["generate", victim("components"), ...flags])).input).toBe(
      read(cwd, result.saved),
    );
  },
);

sandboxed("g++")("an input that the problem's own solution fails is no hack", async () => {
  const problem = folderWith({
    "input.format": "n: 1..2e5\na[n]: 1..1e9\n",
    "solutions/accepted.cpp": read(victim("repeats/unordered-set.cpp")),
  });
  const { found, stderr } = await hack(problem, victim("repeats/unordered-set.cpp"), ["--time", "5"]);
  expect(found).toBe(false);
  expect(stderr).toContain("the problem's own solution fails them");
});

sandboxed("g++")(
  "a package is hacked through a format that its tests suggest, and within their bounds",
  async () => {
    const values = (count, most) =>
      `${count}\n${Array.from({ length: count }, (_, place) => most - 7 * place * (place % 2)).join(" ")}\n`;
    const tests = { small: values(5, 90), other: values(8, 300), large: values(150_000, 9e8) };
    const problem = folderWith({
      "problem.yaml": "name: Repeats\n",
      ".timelimit": "1\n",
      "submissions/accepted/sort.cpp": read(victim("repeats/solutions/accepted.cpp")),
      "input_validators/count.c":
        '#include <stdio.h>\nint main(void) { int n; return scanf("%d", &n) == 1 && n >= 1 ? 42 : 43; }',
      ...Object.fromEntries(
        Object.entries(tests).flatMap(([name, input]) => [
          [`data/secret/${name}.in`, input],
          [`data/secret/${name}.ans`, `${new Set(input.trim().split("\n")[1].split(" ")).size}\n`],
        ]),
      ),
    });
    const cwd = folderWith();
    const { verdict, saved, inferredFormat } = await hack(
      problem,
      victim("repeats/unordered-set.cpp"),
      [],
      cwd,
    );
    const [count, ...keys] = read(cwd, saved).trim().split(/\s+/).map(Number);
    expect([verdict, count]).toEqual(["TLE", 150_000]);
    expect(keys.every((key) => key >= 1 && key <= 9e8)).toBe(true);
    expect(inferredFormat).toContain("a[n]:");
  },
);

sandboxed("g++")("a problem with only families is hacked through those", async () => {
  const { verdict, recipe } = await hack("monkey", solutionPath("monkey", "array-one-short.cpp"));
  expect([verdict === "AC", recipe.family]).toEqual([false, expect.any(String)]);
});

sandboxed("g++")("Ctrl-C keeps the slowest input so far", async () => {
  const cwd = folderWith();
  const args = ["hack", victim("components"), victim("components/solutions/accepted.cpp")];
  const running = fario([...args, "--time", "100"], { cwd });
  let printed = "";
  running.stderr.on("data", (piece) => (printed += piece));
  await until(() => printed.includes("seconds of hacking"));
  running.kill("SIGINT");
  expect((await running).stderr).toContain("saved: hack-slowest.in");
  expect(existsSync(join(cwd, "hack-slowest.in"))).toBe(true);
});

sandboxed("g++")("strengthening hacks a slow solution that survives the pack", async () => {
  const cwd = folderWith();
  cpSync(victim("repeats/solutions"), join(cwd, "p/solutions"), { recursive: true });
  write(cwd, {
    "p/input.format": "n: 1..1e5\na[n]: 1..1e9\n",
    "p/solutions/table.cpp": `// expect: TLE\n${read(victim("repeats/unordered-set.cpp"))}`,
    "mine/1.in": "2\n5 5\n",
  });
  const { added, solutions } = await farioJson(["audit", "p", "--pack", "mine", "--strengthen"], { cwd });
  expect(added).toEqual(["full-catches-table"]);
  expect(solutions.map(({ verdict }) => verdict)).toEqual(["AC", "TLE"]);
  expect(JSON.parse(read(cwd, "p/added-tests.json")).tests[0].recipe.args).toContain("a=keys:libstdc++");
});

sandboxed("gcc")("counts lead to one input in 390,625, which later builds keep as a file", async () => {
  const cwd = folderWith({ "mine/1.in": "0 0 0 0 0 0 0 0\n" });
  cpSync(victim("lock"), join(cwd, "p"), { recursive: true });
  const { added } = await farioJson(["audit", "p", "--pack", "mine", "--strengthen"], { cwd });
  expect(added).toEqual(["full-catches-one-input"]);
  const [{ file, recipe }] = JSON.parse(read(cwd, "p/added-tests.json")).tests;
  expect([read(cwd, "p", file), recipe]).toEqual(["3 1 2 0 4 2 1 3\n", undefined]);
  await fario(["build", "p", "--out", "packs", "--seed", "another"], { cwd });
  expect(read(cwd, "packs/p/full-catches-one-input.in")).toBe("3 1 2 0 4 2 1 3\n");
});
