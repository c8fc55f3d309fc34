import { statSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { compile, fario, farioInto, medians, put, report, WORK } from "./workbench.js";

const VERTICES = 500_000;

const GENERATOR = `#include <cstdio>
#include <random>
int main() {
  std::mt19937 random(1);
  printf("%d\\n", ${VERTICES});
  for (int child = 2; child <= ${VERTICES}; child++) {
    int parent = 1 + random() % (child - 1);
    printf("%d %d %d\\n", parent, child, int(1 + random() % 1000000000));
  }
}`;
const READER = '#include <cstdio>\nint main() { for (int value; scanf("%d", &value) == 1;); }';

/** Makes and validates a weighted tree, and gives each command's time and memory. */
function weightedTree(vertices: number) {
  const format = put(`tree-${vertices}/input.format`, `n: 2..${vertices}\ntree(n), w: 1..1e9\n`);
  const input = join(WORK, `tree-${vertices}.in`);
  let mostTimesInput = 0;
  const timed = async (command: Promise<{ ms: number; peakMiB: number }>): Promise<number> => {
    const { ms, peakMiB } = await command;
    mostTimesInput = Math.max(mostTimesInput, (peakMiB * 2 ** 20) / statSync(input).size);
    return ms;
  };
  return {
    input,
    generate: () => timed(farioInto(input, "generate", format, "--seed", "1")),
    validate: () => timed(fario("validate", format, input)),
    memory: () => mostTimesInput,
  };
}

export async function benchFormats(): Promise<void> {
  const [generator, reader] = await Promise.all([
    compile("tree-generator", GENERATOR),
    compile("tree-reader", READER),
  ]);
  const [usual, tenfold] = [weightedTree(VERTICES), weightedTree(10 * VERTICES)];
  const redirected = async (command: string, file: string, program: string): Promise<number> =>
    (await execa("sh", ["-c", command, program, file])).durationMs;
  const [generating, printing, validating, scanning] = await medians(
    7,
    usual.generate,
    () => redirected('"$0" > "$1"', join(WORK, "plain.in"), generator),
    usual.validate,
    () => redirected('"$0" < "$1"', usual.input, reader),
  );
  report(
    "generate a tree of 500,000 / mt19937 and printf",
    generating / printing,
    { most: 6 },
    `C++ takes ${printing.toFixed(0)} ms`,
  );
  report(
    "validate it / a scanf loop",
    validating / scanning,
    { most: 4 },
    `C++ takes ${scanning.toFixed(0)} ms`,
  );
  const [generatingMore, validatingMore] = await medians(3, tenfold.generate, tenfold.validate);
  report("generate ten times the size / that", generatingMore / generating, { most: 12 });
  report("validate ten times the size / that", validatingMore / validating, { most: 12 });
  report("peak memory / the input, for 500,000", usual.memory(), { most: 10 });
  report("peak memory / the input, for ten times the size", tenfold.memory(), { most: 10 });
}
