import { readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { generate, loadProblem } from "../src/index.js";
import { dataPath } from "../src/system/paths.js";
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

async function tinyPack(count: number): Promise<string> {
  const mobile = await loadProblem("mobile");
  for (let seed = 0; seed < count; seed++)
    put(`tiny${count}/${seed}.in`, generate(mobile, { seed, parameters: { n: 5 } }));
  return join(WORK, `tiny${count}`);
}

export async function benchStartUp(): Promise<void> {
  const timed = (args: string[]) => async () => (await execa(process.execPath, args)).durationMs;
  const grade = [CLI, "grade", "mobile", await compileIostreamMobile(), "--pack", await tinyPack(1)];
  const [help, one, node] = await medians(21, timed([CLI, "--help"]), timed(grade), timed(["-e", "1"]));
  const beside = (ms: number): string => `${ms.toFixed(0)} ms, ${node.toFixed(0)} ms`;
  report("fario --help / node -e 1", help / node, { most: 2.5 }, beside(help));
  report("grade, one tiny test / node -e 1", one / node, { most: 2.5 }, beside(one));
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
  const program = await compileIostreamMobile();
  const [pack, tenfold] = [await tinyPack(1000), await tinyPack(10_000)];
  const grade = (folder: string, sandbox: string) =>
    fario("grade", "mobile", program, "--pack", folder, "--jobs", "1", "--sandbox", sandbox);
  const [floor, open, boxed] = await medians(
    5,
    () => floorMs(1000, join(pack, "0.in"), program),
    async () => (await grade(pack, "none")).ms,
    async () => (await grade(pack, "bubblewrap")).ms,
  );
  report(
    "grade, 1,000 tiny tests / bare C loop",
    open / floor,
    { most: 1.2 },
    `the loop takes ${floor.toFixed(0)} ms`,
  );
  report("the same in the sandbox", boxed / floor, { most: 1.2 });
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

export async function benchStress(): Promise<void> {
  const [runs, loops] = [1000, 50];
  const program = await compile("brute", readFileSync(dataPath("stress", "brute.cpp"), "utf8"));
  const generator = dataPath("stress", "gen.py");
  // Not through a shim such as pyenv's, which would slow the loop further.
  const { stdout: python } = await execa("python3", ["-c", "import sys; print(sys.executable)"]);
  const loop =
    'for i in $(seq $3); do "$0" "$1" $i > in; "$2" < in > a; "$2" < in > b; diff a b || exit 1; done';
  const [ours, bash] = await medians(
    3,
    async () =>
      runs / (await fario("stress", program, program, generator, "--runs", String(runs), "--jobs", "2")).ms,
    async () =>
      loops /
      (await execa("bash", ["-c", loop, python, generator, program, String(loops)], { cwd: WORK }))
        .durationMs,
  );
  report(
    "stress, Python generator: runs a second / bash loop",
    ours / bash,
    { least: 3 },
    `${(ours * 1000).toFixed(0)}, ${(bash * 1000).toFixed(0)}`,
  );
}
