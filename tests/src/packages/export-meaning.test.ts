import { readFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { expect } from "vitest";
import { fario } from "../../support/cli.js";
import { exportAs } from "../../support/exports.js";
import { contentsOf, fileWith } from "../../support/files.js";
import { sandboxed } from "../../support/needs.js";
import {
  CMS,
  gradeSource,
  KATTIS,
  POLYGON,
  packageWith,
  polygonXml,
  rightUpTo,
} from "../../support/packages.js";

const test = sandboxed("python3", "g++");

const CHECKERS = {
  "check.c": `#include <stdio.h>
int number(char* path) { int x = -1; fscanf(fopen(path, "r"), "%d", &x); return x; }
int main(int argc, char** argv) {
  if (number(argv[2]) == number(argv[3])) return 0;
  fputs("3 numbers were read\\npoints 50\\n", stderr);
  return 7;
}`,
  "check.py": `import sys
if open(sys.argv[2]).read().split() != open(sys.argv[3]).read().split():
    print("3 numbers were read\\npoints 50", file=sys.stderr)
    sys.exit(7)`,
};

const moduleWith = (checker) =>
  packageWith({
    [checker]: CHECKERS[checker],
    "most.py": "import sys\nsys.exit(int(input()) > int(sys.argv[1]))",
    "problem.ts": `import { defineProblem, program } from "fario-kit";
export default defineProblem({
  subtasks: [
    { name: "small", marks: 40, scoring: "min", validatorArgs: ["9"] },
    { name: "full", marks: 60, scoring: "min", validatorArgs: ["99"] },
  ],
  validate: program("most.py"),
  check: program("${checker}"),
  families: [{ name: "low", generate: () => "5\\n" }, { name: "high", generate: () => "50\\n" }],
  plan: [{ name: "low", family: "low", subtask: "small" }, { name: "high", family: "high", subtask: "full" }],
  solve: (text) => 2 * Number(text) + "\\n",
});`,
  });

for (const checker of Object.keys(CHECKERS))
  test(`an export with ${checker} can be converted again, with its part marks and its validator`, async () => {
    const first = await exportAs(moduleWith(checker), "kattis");
    const second = await exportAs(first.out, "kattis-2025");
    expect(second.notes).not.toContain("validator");
    expect((await gradeSource(second.out, rightUpTo(9))).score).toBe(70);
    const validate = async (x) => (await fario(["validate", second.out, fileWith("in", `${x}\n`)])).exitCode;
    expect([await validate(98), await validate(100)]).toEqual([0, 1]);
    expect((await gradeSource((await exportAs(second.out, "cms")).out, rightUpTo(9))).score).toBe(70);
  });

test("a pass-fail export says whose validator arguments it lost", async () => {
  const { out, notes } = await exportAs(moduleWith("check.py"), "domjudge");
  expect(notes).toMatch(/validator: .*in: small$/m);
  expect(readFileSync(join(out, "data/secret/testdata.yaml"), "utf8")).toContain("99");
});

test("a Polygon interactor is exported with the checker that reads what it leaves", async () => {
  const folder = packageWith({
    ...POLYGON,
    "problem.xml": polygonXml({
      tests: '<test cmd="gen 5" points="50"/><test cmd="gen 50" points="50"/>',
      assets: '<interactor><source path="files/talk.py" type="python.3"/></interactor>',
    }),
    "files/talk.py":
      'import sys\nprint(open(sys.argv[1]).read(), end="", flush=True)\nprint(input(), file=open(sys.argv[2], "w"))',
  });
  const { out } = await exportAs(folder, "kattis");
  for (const problem of [folder, out]) expect((await gradeSource(problem, rightUpTo(9))).score).toBe(50);
});

test("marks in thirds have six decimals, and total 100", async () => {
  const thirds = packageWith({ ...CMS, "gen/GEN": "#ST: 1\n1\n2\n#ST: 1\n3\n4\n#ST: 1\n5\n6\n" });
  const files = Object.entries(contentsOf((await exportAs(thirds, "kattis")).out));
  const marks = files.flatMap(([, content]) => /^accept_score: (.*)/m.exec(String(content))?.[1] ?? []);
  expect(marks.sort()).toEqual(["33.333333", "33.333333", "33.333334"]);
});

test("a zip has an entry for the folder of a solution of several files", async () => {
  const folder = packageWith({
    ...KATTIS,
    "submissions/accepted/several/main.c":
      '#include "twice.h"\nint main() { int x; scanf("%d", &x); printf("%d", TWICE(x)); }',
    "submissions/accepted/several/twice.h": "#include <stdio.h>\n#define TWICE(x) (2 * (x))\n",
  });
  const { out } = await exportAs(folder, "domjudge", { name: "double.zip" });
  expect(Object.keys(unzipSync(readFileSync(out)))).toContain("submissions/accepted/several/");
});
