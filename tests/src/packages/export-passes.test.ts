import { expect } from "vitest";
import { fario, farioJson } from "../../support/cli.js";
import { DOUBLING, doubleWith } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";

/** Each gives half marks in the first pass to an output of 7, and only accepts in the second. */
const VALIDATORS = {
  "judge.py": `import os, sys
first = not os.path.exists(sys.argv[3] + "seen")
output = input()
if first:
    for name, text in [("seen", ""), ("nextpass.in", "1\\n"), ("score_multiplier.txt", "0.5" if output == "7" else "1")]:
        with open(sys.argv[3] + name, "w") as file: file.write(text)
sys.exit(42)
`,
  "judge.c": `#include <stdio.h>
#include <unistd.h>
static void put(const char* name, const char* text) { FILE* file = fopen(name, "w"); fputs(text, file); fclose(file); }
int main(int count, char** paths) {
  int output = 0;
  if (scanf("%d", &output) != 1 || chdir(paths[3]) != 0) return 43;
  if (access("seen", F_OK) != 0) put("seen", ""), put("nextpass.in", "1\\n"), put("score_multiplier.txt", output == 7 ? "0.5" : "1");
  return 42;
}`,
};

for (const [name, source] of Object.entries(VALIDATORS))
  sandboxed("python3", "g++")(`an exported ${name} keeps the score of an earlier pass`, async () => {
    const cwd = doubleWith(`passes: 2, check: program("${name}", { protocol: "kattis" })`, {
      [name]: source,
      "seven.sh": DOUBLING.replace("2 * x", "x == 3 ? 7 : 2 * x"),
    });
    await fario("export . --format kattis-2025 --out ../copy".split(" "), { cwd });
    for (const problem of [".", "../copy"])
      expect((await farioJson(["grade", problem, "seven.sh"], { cwd })).score).toBe(75);
  });
