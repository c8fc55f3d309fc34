import { rmSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect } from "vitest";
import { parse } from "yaml";
import { fario } from "../../support/cli.js";
import { exportAs } from "../../support/exports.js";
import { contentsOf, folderWith, read, write } from "../../support/files.js";
import { doubleWith, sh } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";

const test = sandboxed("g++", "python3");

/** Each gives half the marks for an output that is one too high. */
const CHECKERS = [
  [
    "testlib",
    "c.c",
    '#include <stdio.h>\n#include "lib/half.h"\nint main(int n, char **v) { long o = 0, a; fscanf(fopen(v[2], "r"), "%ld", &o); fscanf(fopen(v[3], "r"), "%ld", &a);\nif (o == a + 1) return fputs(HALF, stderr), 7; return o != a; }',
  ],
  [
    "kattis",
    "c.py",
    "import sys\no, a = sys.stdin.read().split(), int(open(sys.argv[2]).read())\nif o == [str(a + 1)]: print(50, file=open(sys.argv[3] + 'score.txt', 'w'), flush=True)\nsys.exit(42 if o in ([str(a)], [str(a + 1)]) else 43)",
  ],
  [
    "cms",
    "c.py",
    "import sys\no, a = open(sys.argv[3], errors='replace').read().strip(), int(open(sys.argv[2]).read())\nprint({str(a): 1, str(a + 1): 0.5}.get(o, 0))",
  ],
];

const ONE_TEST = 'plan: [{ name: "a", family: "gen", args: ["3"] }]';

for (const [protocol, name, source] of CHECKERS) {
  test(`a checker in ${name} is carried from ${protocol}'s protocol to Kattis's and CMS's`, async () => {
    const module = doubleWith(`${ONE_TEST}, check: program("${name}", { protocol: "${protocol}" })`, {
      [name]: source,
      "lib/half.h": '#define HALF "points 50"',
    });
    const cwd = folderWith({ in: "3\n", ans: "6\n", "feedback/.keep": "" });
    const [kattis, cms] = [await exportAs(module, "kattis"), await exportAs(module, "cms")];
    const folder = join(kattis.out, "output_validators/checker");
    if (name === "c.c") await execa("gcc", ["-o", "checker", `${folder}/checker.c`], { cwd });
    const [file, ...args] = name === "c.c" ? ["./checker"] : ["python3", `${folder}/main.py`];
    const results = [];
    for (const input of ["6", "7", "9"]) {
      write(cwd, { out: input });
      rmSync(join(cwd, "feedback/score.txt"), { force: true });
      const { exitCode } = await execa(file, [...args, "in", "ans", "feedback/", "marks=30"], {
        cwd,
        input,
        reject: false,
      });
      const { stdout } = await execa(join(cms.out, "check/checker"), ["in", "ans", "out"], { cwd });
      results.push([exitCode, Number(contentsOf(join(cwd, "feedback"))["score.txt"] ?? 0), Number(stdout)]);
    }
    expect(results).toEqual([
      [42, 30, 1],
      [42, 15, 0.5],
      [43, 0, 0],
    ]);
  });
}

test("groups, graders and files are carried to CMS, and what a judge cannot take is refused by name", async () => {
  const parts = `subtasks: [{ name: "s", marks: 40, scoring: "min" }, { name: "t", marks: 60, scoring: "min", includes: ["s"] }],
    plan: [{ name: "a", family: "gen", args: ["3"], subtask: "s" }, { name: "b", family: "gen", args: ["50"], subtask: "t" }],
    graders: { cpp: ["main.cpp", "f.h"] }, files: { output: "out.txt" }`;
  const module = doubleWith(parts, {
    "main.cpp": "int main() {}",
    "f.h": "",
    "solve.sh": sh("read x; echo $((2 * x)) > out.txt"),
  });
  const { out } = await exportAs(module, "cms");
  expect(parse(read(out, "task.yaml"))).toMatchObject({
    infile: "",
    outfile: "out.txt",
    score_type_parameters: [
      [40, "^(000)$"],
      [60, "^(000|001)$"],
    ],
  });
  expect([read(out, "sol/grader.cpp"), read(out, "sol/f.h")]).toEqual(["int main() {}", ""]);
  const refusalOf = async (refused) =>
    (await fario(["export", refused, "--format", "kattis", "--out", join(folderWith(), "k")])).stderr;
  expect(await refusalOf(module)).toContain("uses files");
  expect(await refusalOf(doubleWith('check: program("c.sh")', { "c.sh": sh("") }))).toContain(
    "c.sh is an executable, and only C, C++ and Python",
  );
});

test("the C++ headers take every 64-bit value", async () => {
  const module = doubleWith(
    `parse: (reader) => reader.bigint("X", -(2n ** 63n), 2n ** 63n - 1n), solve: (x) => String(x), check: (x, output) => output.bigint("X") === x || output.fail("no"),
     plan: ["-9223372036854775808", "9223372036854775807", "1000000000000000000"].map((x, i) => ({ name: "t" + i, family: "gen", args: [x] }))`,
    {
      "validator.cpp":
        '#include "fario_input.h"\n#include <climits>\nvoid validate(Input& in) { in.integer("X", LLONG_MIN, LLONG_MAX); in.endLine(); }',
      "checker.cpp":
        '#include "fario_checker.h"\ndouble check(Reader& in, Reader& out, Reader&) { if (out.integer("X") != in.integer("X")) out.fail("no"); return 100; }',
    },
  );
  expect(
    await fario(["export", module, "--format", "kattis", "--out", join(folderWith(), "k")]),
  ).toMatchObject({ exitCode: 0 });
});
