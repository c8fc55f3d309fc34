import { cpSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { folderWith, ROOT, read, solutionPath, write } from "./support/files.js";
import { needing } from "./support/needs.js";

test("the role folders import one way, and nothing impure", () => {
  const allowed = {
    validators: [],
    reference: ["validators"],
    checkers: ["validators"],
    generators: ["reference", "validators"],
  };
  for (const [folder, others] of Object.entries(allowed)) {
    for (const name of readdirSync(join(ROOT, folder), { recursive: true }).filter((each) =>
      each.endsWith(".ts"),
    )) {
      const source = read(ROOT, folder, name);
      const targets = [...source.matchAll(/from "(\.[^"]*)"/g)].map(([, path]) =>
        join(folder, dirname(name), path),
      );
      const reached = targets.map((path) => path.split(sep)[0]).filter((each) => each !== folder);
      expect(
        reached.filter((each) => !others.includes(each)),
        name,
      ).toEqual([]);
      expect(source, name).not.toMatch(/from "node:|\b(console|process|Date|performance)\.\w|Math\.random/);
    }
  }
});

needing("g++")("what `npm pack` ships works outside the checkout, from `new` to `export`", async () => {
  const cwd = folderWith();
  const installed = join(cwd, "node_modules/fario-kit");
  // npm runs `prepare` whatever it is told, and a rebuild would pull dist from under the other tests.
  const staged = folderWith({
    "package.json": JSON.stringify({ ...JSON.parse(read(ROOT, "package.json")), scripts: {} }),
  });
  for (const part of ["dist", "data", "src"])
    cpSync(join(ROOT, part), join(staged, part), { recursive: true });
  const { stdout: tarball } = await execa("npm", ["pack", "--silent", "--offline"], { cwd: staged });
  mkdirSync(installed, { recursive: true });
  await execa("tar", ["-xzf", join(staged, tarball), "--strip-components=1", "-C", installed]);
  for (const name of Object.keys(JSON.parse(read(installed, "package.json")).dependencies)) {
    mkdirSync(dirname(join(cwd, "node_modules", name)), { recursive: true });
    symlinkSync(join(ROOT, "node_modules", name), join(cwd, "node_modules", name));
  }
  const run = async (...args) =>
    (await execa(process.execPath, [join(installed, "dist/fario.js"), ...args], { cwd })).stdout;

  expect(
    await run("grade", "monkey", solutionPath("monkey", "accepted.cpp"), "--time-limit", "60"),
  ).toContain("score: 100 / 100");
  const module = await run("new", "stretch");
  // The template's own pack is large, and `npm run bench -- marks` audits it.
  write(cwd, { "stretch/input.format": read(cwd, "stretch/input.format").replace("2e5", "200") });
  await run("build", module, "--out", "packs");
  expect(await run("grade", module, "stretch/solutions/accepted.cpp", "--pack", "packs")).toContain(
    "score: 100 / 100",
  );
  expect(await run("fuzz", module, "stretch/solutions/accepted.cpp", "--runs", "50")).toContain(
    "0 failures in 50 runs",
  );
  expect(await run("audit", module, "--pack", "packs")).toMatch(/caught: 1 of 1[\s\S]*strong$/);
  for (const format of ["kattis", "cms"])
    await run("export", module, "--format", format, "--out", `${format}/stretch`);
  const script = 'import * as kit from "fario-kit"; console.log(Object.keys(kit).join(" "));';
  expect((await execa(process.execPath, ["--input-type=module", "-e", script], { cwd })).stdout).toBe(
    "FarioError ImpossibleParameters audit build carmichaelNumbers check checkAsync collidingKeys collidingStrings contest " +
      "createRandom defineProblem fuzz generate generateAsync grade hack listEdges loadProblem mergeOrder printLines program " +
      "quicksortKiller randomBigInt randomDistinct randomGraph randomPartition randomPermutation randomPolygon randomPrime " +
      "randomSkewed randomString randomTree shortestPathKiller shuffleGraph solve solveAsync stress strongPseudoprimes " +
      "thueMorsePair tokens tolerance unbalancingOrder validate validateAsync",
  );
});
