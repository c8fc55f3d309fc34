import { join } from "node:path";
import { execa } from "execa";
import { generate, loadProblem } from "../src/index.js";
import {
  benchSource,
  CLI,
  compile,
  compileIostreamMobile,
  fario,
  floorMs,
  medians,
  put,
  report,
  solutionSource,
  WORK,
} from "./workbench.js";

const moduleOfTinyTests = (count: number): string => `import { defineProblem } from "fario-kit";
export default defineProblem({
  parse: (reader) => reader.int("X", 1, 1_000_000_000),
  families: [{ name: "any", generate: (random) => random.int(1, 1_000_000_000) + "\\n" }],
  plan: Array.from({ length: ${count} }, (_, test) => ({ name: "t" + test, family: "any" })),
  solve: (x) => 2 * x + "\\n",
});`;
const DOUBLE = "#include <iostream>\nint main() { long long x; std::cin >> x; std::cout << 2 * x << '\\n'; }";

/** The arguments of `grade` for a module with a built pack. */
async function builtModule(count: number, program: string): Promise<string[]> {
  const module = put(`double${count}/problem.ts`, moduleOfTinyTests(count));
  const packs = join(WORK, "packs");
  await fario("build", module, "--out", packs);
  return [module, program, "--pack", packs, "--jobs", "1"];
}

async function tinyPack(count: number): Promise<string> {
  const mobile = await loadProblem("mobile");
  for (let seed = 0; seed < count; seed++)
    put(`tiny${count}/${seed}.in`, generate(mobile, { seed, parameters: { n: 5 } }));
  return join(WORK, `tiny${count}`);
}

export async function benchStartUp(): Promise<void> {
  const args = [CLI, "grade", "mobile", await compileIostreamMobile(), "--pack", await tinyPack(1)];
  const node = (given: string[]) => async () => (await execa(process.execPath, given)).durationMs;
  const [ours, bare] = await medians(31, node(args), node(["-e", "1"]));
  report("grade, one tiny test / node -e 1", ours / bare, {}, `${ours.toFixed(0)} ms, ${bare.toFixed(0)} ms`);
}

export async function benchEdit(): Promise<void> {
  const pack = await tinyPack(1);
  let edits = 0;
  const edited = (): string =>
    put("edited.cpp", `#include <bits/stdc++.h>\n${solutionSource("mobile")}// ${edits++}\n`);
  const grade = async (): Promise<number> => (await fario("grade", "mobile", edited(), "--pack", pack)).ms;
  // The header is precompiled on the third.
  for (let before = 0; before < 3; before++) await grade();
  const [ours, plain] = await medians(
    3,
    grade,
    async () => (await execa("g++", ["-O2", "-w", edited()], { cwd: WORK })).durationMs,
  );
  report(
    "edit and grade a bits/stdc++.h source / g++ -O2",
    ours / plain,
    { most: 0.7 },
    `${ours.toFixed(0)} ms, ${plain.toFixed(0)} ms`,
  );
}

export async function benchGrade(): Promise<void> {
  const program = await compile("double", DOUBLE);
  const thousand = await builtModule(1000, program);
  const tenfold = await builtModule(10_000, program);
  const grade = (args: string[], sandbox: string) => fario("grade", ...args, "--sandbox", sandbox);
  const [floor, open, boxed] = await medians(
    7,
    () => floorMs(1000, join(WORK, "packs", "double1000", "t0.in"), program),
    async () => (await grade(thousand, "none")).ms,
    async () => (await grade(thousand, "bubblewrap")).ms,
  );
  const loop = `the loop takes ${floor.toFixed(0)} ms`;
  report("grade, 1,000 tiny tests in the sandbox / bare C loop", boxed / floor, { most: 1.4 }, loop);
  report("the same with no sandbox", open / floor);
  const { ms, peakMiB } = await grade(tenfold, "bubblewrap");
  report("grade, 10,000 tests / 1,000 tests", ms / boxed, { most: 10 });
  report("toolkit's peak on 10,000 tests, MiB", peakMiB, { most: 200 });
}

export async function benchFuzz(): Promise<void> {
  const runs = 2000;
  const program = await compileIostreamMobile();
  const generator = await compile("tiny-mobile", benchSource("tiny-mobile.cpp"));
  const input = put("five-rods.in", (await execa(generator, ["1"])).stdout);
  const loop = 'for i in $(seq $2); do "$0" $i > in; "$1" < in > a; "$1" < in > b; diff a b || exit 1; done';
  const args = ["fuzz", "mobile", program, "--n", "5", "--runs", String(runs), "--seed", "1", "--jobs", "1"];
  const [floor, fuzz, bash] = await medians(
    3,
    async () => runs / (await floorMs(runs, input, program)),
    async () => runs / (await fario(...args, "--sandbox", "bubblewrap")).ms,
    async () =>
      200 / (await execa("bash", ["-c", loop, generator, program, "200"], { cwd: WORK })).durationMs,
  );
  const rate = (perMs: number): string => `${(perMs * 1000).toFixed(0)} runs a second`;
  report("fuzz, runs a second / bare C loop", fuzz / floor, { least: 0.5 }, rate(fuzz));
  report("bash loop with diff, runs a second / bare C loop", bash / floor, {}, rate(bash));
}
