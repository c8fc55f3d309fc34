import { join } from "node:path";
import { execa } from "execa";
import { dataPath, PACKAGE_ROOT } from "../src/system/paths.js";
import { CLI, report, WORK } from "./workbench.js";

const SECONDS = 40;

/** Each is right on random inputs, and has a weakness of its own. */
const VICTIMS = [
  "repeats/unordered-set.cpp",
  "repeats/reserved.cpp",
  "repeats/dict.py",
  "repeats/set.py",
  "points/Points.java",
  "words/overflow.c",
  "words/mersenne.c",
  "words/two-moduli.py",
  "primes/three-bases.py",
  "subset/pruned.c",
  "lock/solutions/one-input.c",
];

/** Wrong solutions of the built-in problems, whose mistakes show only on rare or large inputs. */
const BUILT_IN_VICTIMS = [
  "monkey/array-one-short.cpp",
  "monkey/strictly-shorter.cpp",
  "mobile/int-totals.cpp",
];

async function isBroken(problem: string, program: string): Promise<boolean> {
  const args = [CLI, "hack", problem, program, "--seed", "1", "--time", String(SECONDS)];
  return (await execa(process.execPath, args, { cwd: WORK, reject: false })).exitCode === 1;
}

export async function benchHack(): Promise<void> {
  const folder = join(PACKAGE_ROOT, "tests", "fixtures", "victims");
  const all = [
    ...VICTIMS.map((name) => ({
      name,
      problem: join(folder, name.split("/")[0]),
      program: join(folder, name),
    })),
    ...BUILT_IN_VICTIMS.map((name) => {
      const [problem, file] = name.split("/");
      return { name, problem, program: dataPath("problems", problem, "solutions", file) };
    }),
  ];
  const missed = [];
  for (const { name, problem, program } of all) if (!(await isBroken(problem, program))) missed.push(name);
  const detail = missed.length > 0 ? `missed: ${missed.join(", ")}` : "";
  report(
    `hack: victims broken in ${SECONDS} s each`,
    all.length - missed.length,
    { least: all.length },
    detail,
  );
}
