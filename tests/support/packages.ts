import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { FarioError, grade, loadProblem } from "../../src/index.js";
import { farioJson } from "./cli.js";
import { contentsOf, fileWith, fixture, folderWith } from "./files.js";
import { sh } from "./modules.js";

// Every package here asks for twice a number.

/** Right up to `most`, and then prints 0. */
export const rightUpTo = (most) => sh(`read x; if [ $x -le ${most} ]; then echo $((2 * x)); else echo 0; fi`);

export function packageWith(files, links = {}) {
  const named = Object.entries(files).filter(([, content]) => content !== undefined);
  const folder = join(
    folderWith(Object.fromEntries(named.map(([name, content]) => [`double/${name}`, content]))),
    "double",
  );
  for (const [name, target] of Object.entries(links)) symlinkSync(target, join(folder, name));
  return folder;
}

/** The files of tests under data/, from their names and numbers. */
export const kattisTests = (numbers) =>
  Object.fromEntries(
    Object.entries(numbers).flatMap(([name, x]) => [
      [`data/${name}.in`, `${x}\n`],
      [`data/${name}.ans`, `${2 * x}\n`],
    ]),
  );

/** The files of a package in tests/fixtures/packages, for a test to change some of. */
export const fixturePackage = (name) => contentsOf(fixture("packages", name));

export const KATTIS = fixturePackage("kattis");
export const OLYMPIAD = fixturePackage("kattis-scoring");
export const OLYMPIAD_LINKS = { "data/secret/g2/a.in": "../g1/a.in", "data/secret/g2/a.ans": "../g1/a.ans" };
export const POLYGON = fixturePackage("polygon");
export const CMS = fixturePackage("cms");

export const polygonXml = ({
  tests,
  groups = "",
  assets = "",
  judging = "",
}) => `<?xml version="1.0" encoding="utf-8"?>
<problem short-name="double"><names><name language="english" value="Double &amp; more"/></names>
<judging ${judging}><testset name="tests"><time-limit>1000</time-limit><memory-limit>268435456</memory-limit>
<input-path-pattern>tests/%02d</input-path-pattern><answer-path-pattern>tests/%02d.a</answer-path-pattern>
<tests>${tests}</tests><groups>${groups}</groups></testset></judging>
<files><executables><executable><source path="files/gen.sh"/></executable></executables></files>
<assets><checker type="testlib"><source path="files/check.py" type="python.3"/></checker>${assets}
<solutions><solution tag="main"><source path="solutions/main.c" type="c.gcc"/></solution>
<solution tag="wrong-answer"><source path="solutions/small.sh"/></solution>
<solution tag="accepted"><source path="solutions/other.hs" type="haskell.ghc"/></solution></solutions></assets></problem>`;

export const gradeWith = (problem, source, name = "s.sh", more = []) =>
  farioJson(["grade", problem, fileWith(name, source), ...more]);

/** As `gradeWith`, but in this process, which spares a start of Node. The warnings come one to a line. */
export async function gradeSource(problem, source, name = "s.sh", options = {}) {
  const warnings = [];
  const warn = (message) => warnings.push(message);
  const result = await grade(await loadProblem(problem), fileWith(name, source), { ...options, warn });
  return { ...result, warnings: warnings.join("\n") };
}

/** The score, or "refused", with the warnings and the reason for a refusal. */
export async function scoreOrRefusal(problem, source, name = "s.sh") {
  const said = [];
  const warn = (message) => said.push(message);
  try {
    const { score } = await grade(await loadProblem(problem), fileWith(name, source), { warn });
    return { score, said: said.join("\n") };
  } catch (error) {
    if (!(error instanceof FarioError)) throw error;
    return { score: "refused", said: [...said, error.message].join("\n") };
  }
}

export const scoresOf = ({ solutions }) =>
  Object.fromEntries(
    solutions.map(({ name, score, asExpected }) => [name, asExpected ? score : `unexpected ${score}`]),
  );
