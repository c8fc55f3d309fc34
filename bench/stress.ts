import { readFileSync } from "node:fs";
import { execa } from "execa";
import { dataPath } from "../src/system/paths.js";
import { CLI, compile, fario, medians, put, report, WORK } from "./workbench.js";

const RUNS = 1000;
const BASH_LOOPS = 50;
const GENERATOR = dataPath("stress", "gen.py");

const compileExample = (name: string): Promise<string> =>
  compile(name, readFileSync(dataPath("stress", `${name}.cpp`), "utf8"));

async function benchRate(brute: string, format: string): Promise<void> {
  // Not through a shim such as pyenv's, which would slow the loop further.
  const { stdout: python } = await execa("python3", ["-c", "import sys; print(sys.executable)"]);
  const loop =
    'for i in $(seq $3); do "$0" "$1" $i > in; "$2" < in > a; "$2" < in > b; diff a b || exit 1; done';
  const rateWith = (source: string) => async () =>
    (1000 * RUNS) / (await fario("stress", brute, brute, source, "--runs", String(RUNS), "--jobs", "2")).ms;
  const [byPython, byFormat, byBash] = await medians(3, rateWith(GENERATOR), rateWith(format), async () => {
    const looped = await execa("bash", ["-c", loop, python, GENERATOR, brute, String(BASH_LOOPS)], {
      cwd: WORK,
    });
    return (1000 * BASH_LOOPS) / looped.durationMs;
  });
  const rates = (...each: number[]): string => each.map((rate) => rate.toFixed(0)).join(", ");
  report(
    "stress, Python generator: runs a second / bash loop",
    byPython / byBash,
    { least: 3 },
    rates(byPython, byBash),
  );
  report(
    "stress, a format: runs a second / Python generator",
    byFormat / byPython,
    { least: 1 },
    rates(byFormat),
  );
}

/** The sources are given, and their builds are in the cache, as they are when the user has changed neither. */
async function benchFailure(): Promise<void> {
  const sources = ["sol.cpp", "brute.cpp"].map((name) => dataPath("stress", name));
  let seed = 0;
  const toFailure = (source: string) => async () => {
    const command = [CLI, "stress", ...sources, source, "--seed", String(seed++)];
    const { exitCode, durationMs, stderr } = await execa(process.execPath, command, {
      cwd: WORK,
      reject: false,
    });
    if (exitCode !== 1) throw new Error(`stress found no failure: ${stderr}`);
    return durationMs;
  };
  const withFormat = toFailure(dataPath("stress", "input.format"));
  await withFormat();
  const [node, byFormat, byPython] = await medians(
    15,
    async () => (await execa(process.execPath, ["-e", "1"])).durationMs,
    withFormat,
    toFailure(GENERATOR),
  );
  report(
    "stress, to a shrunk failure with a format / node -e 1",
    byFormat / node,
    { most: 10 },
    `${byFormat.toFixed(0)} ms`,
  );
  report(
    "stress, the same with a Python generator / node -e 1",
    byPython / node,
    {},
    `${byPython.toFixed(0)} ms`,
  );
}

export async function benchStress(): Promise<void> {
  // The same inputs as the generator makes.
  await benchRate(await compileExample("brute"), put("like-generator.format", "n: 20..40\na[n]: 1..1000\n"));
  await benchFailure();
}
