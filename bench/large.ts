import { linkSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import type { Manifest } from "../src/pack/manifest.js";
import { compile, fario, medians, put, report, WORK } from "./workbench.js";

/** Lines of 12 bytes, for 12 MiB in all. */
const GENERATOR = `#include <cstdio>
#include <cstdlib>
int main(int, char** argv) {
  unsigned long long state = atoll(argv[1]);
  for (int line = 0; line < 1 << 20; line++) {
    state = state * 6364136223846793005ULL + 1442695040888963407ULL;
    printf("%d %d\\n", int(10000 + (state >> 20) % 30000), int(10000 + (state >> 40) % 30000));
  }
}`;
const SUMS =
  '#include <cstdio>\nint main() { for (int a, b; scanf("%d %d", &a, &b) == 2;) printf("%d\\n", a + b); }';
const MODULE = `import { defineProblem, program } from "fario-kit";
export default defineProblem({
  limits: { timeSeconds: 10, memoryMiB: 256 },
  families: [{ name: "gen", generate: program("gen.cpp") }],
  plan: Array.from({ length: 20 }, (_, test) => ({ name: "t" + test, family: "gen" })),
  solve: program("sums.cpp"),
});`;

/** Each test ten times over, as links, so that the pack takes no more disk. */
function tenfold(pack: string): string {
  const manifest: Manifest = JSON.parse(readFileSync(join(pack, "manifest.json"), "utf8"));
  const copies = manifest.tests.flatMap((test) =>
    Array.from({ length: 10 }, (_, copy) => ({ test, name: `${test.name}-${copy}` })),
  );
  const tests = copies.map(({ test, name }) => ({ ...test, name, weight: 100 / copies.length }));
  const folder = join(put("tenfold/manifest.json", JSON.stringify({ ...manifest, tests })), "..");
  for (const { test, name } of copies)
    for (const end of [".in", ".ans"]) linkSync(join(pack, test.name + end), join(folder, name + end));
  return folder;
}

export async function benchLarge(): Promise<void> {
  put("sums/gen.cpp", GENERATOR);
  put("sums/sums.cpp", SUMS);
  const [module, program, pack] = [
    put("sums/problem.ts", MODULE),
    await compile("sums-program", SUMS),
    join(WORK, "packs", "sums"),
  ];
  const built = await fario("build", module, "--out", join(WORK, "packs"));
  const grade = (folder: string) =>
    fario("grade", module, program, "--pack", folder, "--jobs", "1", "--sandbox", "bubblewrap");
  const loop = `for test in "$1"/*.in; do "$0" < "$test" | cmp - "\${test%.in}.ans" || exit 1; done`;
  let peakMiB = 0;
  const [shell, ours] = await medians(
    3,
    async () => (await execa("bash", ["-c", loop, program, pack])).durationMs,
    async () => {
      const graded = await grade(pack);
      peakMiB = Math.max(peakMiB, graded.peakMiB);
      return graded.ms;
    },
  );
  report(
    "grade, 20 tests of 12 MiB / a shell loop with cmp",
    ours / shell,
    { most: 1.3 },
    `the loop takes ${shell.toFixed(0)} ms`,
  );
  report("toolkit's peak on them, MiB", peakMiB, { most: 200 });
  report("toolkit's peak while building them, MiB", built.peakMiB, { most: 200 });
  report("toolkit's peak on ten times the tests, MiB", (await grade(tenfold(pack))).peakMiB, { most: 200 });
}
