// How well the built-in packs tell their example solutions apart.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { audit, build, generate, grade, loadProblem } from "../src/index.js";
import { dataPath, PACKAGE_ROOT } from "../src/system/paths.js";
import { fario, put, report, solutionSource, WORK } from "./workbench.js";

/** A mobile has one best move, so tests that show one fault cannot show the opposite one. */
const MOST_MEDIAN = { mobile: 60, monkey: 50 };

const solutionsOf = (id: string): string => dataPath("problems", id, "solutions");
const isAccepted = (name: string): boolean => /^accepted\./i.test(name);

function copySolutions(id: string, keep: (name: string) => boolean): string {
  const folder = join(WORK, `${id}-chosen`);
  for (const name of readdirSync(solutionsOf(id)).filter(keep))
    cpSync(join(solutionsOf(id), name), join(folder, name));
  return folder;
}

function reportFindings(label: string, findings: readonly { message: string }[]): void {
  report(
    `${label}: findings`,
    findings.length,
    { most: 0 },
    findings.map(({ message }) => message).join("; "),
  );
}

async function benchWrongSolutions(id: "mobile" | "monkey", seed?: string): Promise<void> {
  const problem = await loadProblem(id);
  const pack = seed && (await build(problem, join(WORK, `seed-${seed}`), { seed })).folder;
  const isWrong = (name: string): boolean =>
    !isAccepted(name) && !solutionSource(id, name).includes("expect: TLE");
  const { findings, solutions } = await audit(problem, { pack, solutions: copySolutions(id, isWrong) });
  const label = seed ? `${id}, seed ${seed}` : id;
  const scores = solutions.map(({ score }) => score ?? Number.NaN).sort((a, b) => a - b);
  const seldom = solutions.filter(({ caughtBy }) => caughtBy.length < 3);
  reportFindings(label, findings);
  report(`${label}: wrong solutions`, scores.length, { least: 27 });
  report(`${label}: their median score`, scores[scores.length >> 1], { most: MOST_MEDIAN[id] });
  const names = seldom.map(({ name }) => name).join(", ");
  report(`${label}: those that fewer than three tests catch`, seldom.length, { most: 0 }, names);
}

async function benchRiverSearches(): Promise<void> {
  const { findings, solutions } = await audit(await loadProblem("river"), {
    solutions: copySolutions("river", (name) => !isAccepted(name)),
  });
  const [sorted, climber, annealer] = ["sorted-upward", "hill-climber", "annealer"].map(
    (name) => solutions.find((each) => each.name === `${name}.cpp`)?.score ?? Number.NaN,
  );
  reportFindings("river", findings);
  report("river: the score of sorting, with no search", sorted, { most: Number(climber.toFixed(2)) });
  report("river: the hill climber's score", climber, { most: Math.min(85, Number(annealer.toFixed(2))) });
  report("river: the annealer's score", annealer, { most: 94.99 });
}

/** The manifest holds the hash of every input and answer. */
async function benchRiverRebuild(): Promise<void> {
  const { folder } = await build(await loadProblem("river"), join(WORK, "rebuilt"));
  const [rebuilt, shipped] = [folder, dataPath("packs", "river")].map((pack) =>
    readFileSync(join(pack, "manifest.json"), "utf8"),
  );
  report("river: the shipped pack differs from a rebuilt one", Number(rebuilt !== shipped), { most: 0 });
}

/** Problems whose tests come from a format alone. */
async function benchAutomaticPacks(): Promise<void> {
  await fario("new", join(WORK, "stretch"));
  const example = await loadProblem(dataPath("example-problem"));
  const problems = {
    "the example problem": example,
    "the example with subtasks": await loadProblem(dataPath("example-subtasks")),
    "a new problem": await loadProblem(join(WORK, "stretch")),
  };
  for (const [label, problem] of Object.entries(problems))
    reportFindings(label, (await audit(problem)).findings);
  for (const seed of [1, 2, 3]) put(`uniform/${seed}.in`, generate(example, { seed }));
  const wrong = dataPath("example-problem", "solutions", "small-infinity.cpp");
  const { score } = await grade(example, wrong, { pack: join(WORK, "uniform") });
  report("the example problem: its wrong solution on uniform tests", score ?? 0, { least: 100 });
}

export async function benchMarks(): Promise<void> {
  await benchWrongSolutions("mobile");
  await benchWrongSolutions("mobile", "one");
  await benchWrongSolutions("monkey");
  await benchRiverSearches();
  await benchRiverRebuild();
  await benchAutomaticPacks();
}

/** Python takes seconds on each full test, and the needles are alike. */
const PYTHON_TESTS = ["small-chain", "full-random", "full-chain-heaviest", "full-needle-1"];

/** Right solutions in Java and JavaScript, which keep little alive and make much garbage. */
async function benchGarbage(): Promise<void> {
  const folder = join(PACKAGE_ROOT, "tests", "fixtures", "garbage");
  const mobile = await loadProblem("mobile");
  const failed: string[] = [];
  for (const name of readdirSync(folder)) {
    const { verdict } = await grade(mobile, join(folder, name), { tests: ["full-random"] });
    if (verdict !== "AC") failed.push(`${name}: ${verdict}`);
  }
  report(
    "garbage-collected solutions that fail a full Mobile",
    failed.length,
    { most: 0 },
    failed.join(", "),
  );
}

export async function benchAccepted(): Promise<void> {
  await benchGarbage();
  for (const id of ["mobile", "monkey", "river"]) {
    for (const name of readdirSync(solutionsOf(id)).filter(isAccepted)) {
      const { score, tests } = await grade(await loadProblem(id), join(solutionsOf(id), name), {
        sandbox: "bubblewrap",
        tests: name.endsWith(".py") ? PYTHON_TESTS : undefined,
      });
      const failed = tests.filter(({ verdict }) => verdict !== "AC");
      report(`${id}'s ${name}: tests failed under the real limits`, failed.length, { most: 0 });
      report(`${id}'s ${name}: score`, score ?? 0, { least: id === "river" ? 95.01 : 99.999 });
    }
  }
}
