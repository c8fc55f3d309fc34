// How many inputs `stress` tries with a fork server, against the least that starting the same two programs can cost.
import { execa } from "execa";
import { compile, fario, floorMs, medians, put, report } from "./workbench.js";

const FORMAT = "n: 1..11\na[n]: 1..1000000\n";
const INPUT = "6\n271828 182845 904523 536028 747135 266249\n";

const cppSum = (step: string): string => `#include <iostream>
int main() {
  long long n, sum = 0;
  std::cin >> n;
  for (long long x; n-- > 0 && std::cin >> x;) ${step};
  std::cout << sum << "\\n";
}`;
const CPP = { "a.cpp": cppSum("sum += x"), "b.cpp": cppSum("sum = x + sum") };
const PYTHON = {
  "a.py": "input()\nprint(sum(map(int, input().split())))\n",
  "b.py": "import sys\nprint(sum(map(int, sys.stdin.read().split()[1:])))\n",
};

interface Pair {
  language: string;
  sources: Record<string, string>;
  /** The same programs as the bare loop starts them. */
  commands: string[][];
  runs: number;
  least: number;
}

function stress(sources: Pair["sources"], runs: number, jobs: number) {
  const files = Object.entries({ ...sources, "numbers.format": FORMAT }).map(([name, text]) =>
    put(name, text),
  );
  return fario(
    "stress",
    ...files,
    "--runs",
    `${runs}`,
    "--jobs",
    `${jobs}`,
    "--seed",
    "1",
    "--sandbox",
    "bubblewrap",
  );
}

async function benchRates({ language, sources, commands, runs, least }: Pair): Promise<void> {
  const input = put("numbers.in", INPUT);
  const bareRuns = runs / 20;
  const bareRate = async (): Promise<number> => {
    let ms = 0;
    for (const command of commands) ms += await floorMs(bareRuns, input, ...command);
    return (1000 * bareRuns) / ms;
  };
  const rateWith = (jobs: number) => async () => (1000 * runs) / (await stress(sources, runs, jobs)).ms;
  // This compiles them.
  await stress(sources, 10, 1);
  const [bare, one, two] = await medians(3, bareRate, rateWith(1), rateWith(2));
  const rates = (...each: number[]): string => each.map((rate) => rate.toFixed(0)).join(", ");
  report(
    `stress, ${language}, one job: inputs a second / bare loop`,
    one / bare,
    { least },
    rates(one, bare),
  );
  report(`stress, ${language}: two jobs / one`, two / one, { least: 1.6 }, rates(two));
}

export async function benchForking(): Promise<void> {
  const built = await Promise.all(
    Object.entries(CPP).map(([name, source]) => compile(`${name}.out`, source)),
  );
  await benchRates({
    language: "C++",
    sources: CPP,
    commands: built.map((path) => [path]),
    runs: 20_000,
    least: 2,
  });

  // Not through a shim such as pyenv's, and with the flags that an ordinary run has.
  const { stdout: python } = await execa("python3", ["-c", "import sys; print(sys.executable)"]);
  const commands = Object.entries(PYTHON).map(([name, source]) => [python, "-s", "-B", put(name, source)]);
  await benchRates({ language: "Python", sources: PYTHON, commands, runs: 3000, least: 6 });

  const [few, many] = [(await stress(CPP, 20_000, 2)).peakMiB, (await stress(CPP, 200_000, 2)).peakMiB];
  const sizes = `${many.toFixed(0)} MiB, ${few.toFixed(0)} MiB`;
  report("stress, peak memory after 200,000 runs / after 20,000", many / few, { most: 1.05 }, sizes);
}
