import { expect, test } from "vitest";
import { changesTo } from "../../../src/audit/mutants/changes.js";
import { audit, build, defineProblem } from "../../../src/index.js";
import { fario } from "../../support/cli.js";
import { folderWith } from "../../support/files.js";
import { sh } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";
import { packageWith } from "../../support/packages.js";

const changed = async (source, isPython) =>
  (await changesTo(source, isPython)).map(
    ({ from, to, text }) => source.slice(0, from) + text + source.slice(to),
  );

test("each kind of change is made to C++, and none to comments, strings or templates", async () => {
  const source =
    '// é a < b\nvector<int> v; int a[2000]; void f() { long long s = -1e18; for (i = 0; i < n; i++) s += min(p, q); puts("x < y"); }';
  const mutants = await changed(source, false);
  for (const [from, to] of [
    ["i < n", "i <= n"],
    ["i < n", "i < n - 1"],
    ["long long", "int"],
    ["2000", "1000"],
    ["-1e18", "-1000000000"],
    ["min", "max"],
    ["s += min(p, q);", ";"],
  ])
    expect(mutants).toContain(source.replace(from, to));
  expect(mutants.filter((each) => !/a < b\nvector<int> v.*puts\("x < y"\)/.test(each))).toEqual([]);
});

test("and to Python", async () => {
  const source = "for i in range(n):\n    if a[i] >= best and i:\n        best = max(best, i)\n";
  expect(await changed(source, true)).toEqual(
    expect.arrayContaining(
      [
        ["(n)", "(n - 1)"],
        [">=", ">"],
        ["and", "or"],
        ["max", "min"],
        ["best = max(best, i)", "pass"],
      ].map((pair) => source.replace(...pair)),
    ),
  );
});

const LONGEST_RISE = `#include <stdio.h>
int a[100];
int main(void) {
  int n, run = 1, best = 1;
  scanf("%d", &n);
  for (int i = 0; i < n; i++) scanf("%d", a + i);
  for (int i = 1; i < n; i++) {
    if (a[i - 1] < a[i]) run++;
    else run = 1;
    if (run > best) best = run;
  }
  printf("%d\\n", best);
}
`;

function longestRise(text) {
  const values = text.split("\n")[1].split(" ").map(Number);
  let run = 0;
  return `${Math.max(...values.map((value, at) => (run = value > values[at - 1] ? run + 1 : 1)))}\n`;
}

const listOf = (values) => `${values.length}\n${values.join(" ")}\n`;

sandboxed()("five random tests let real mutants pass, and none after --strengthen", async () => {
  const problem = defineProblem({
    id: "rise",
    families: [
      {
        name: "random",
        parameters: { n: { min: 1, max: 30 }, most: { min: 1, max: 1e6, default: 1e6 } },
        generate: (random, { n, most }) => listOf(Array.from({ length: n }, () => random.int(1, most))),
      },
    ],
    plan: [1, 2, 3, 4, 5].map((place) => ({
      name: `t${place}`,
      subtask: "full",
      family: "random",
      parameters: { n: 30 },
    })),
    solve: longestRise,
  });
  const { folder: pack } = await build(problem, folderWith());
  const options = {
    pack,
    solutions: folderWith({ "accepted.c": LONGEST_RISE }),
    mutate: true,
    maxConstant: 100,
  };
  const { mutants, findings } = await audit(problem, options);
  const equal = mutants.survivors.find(({ after }) => after.includes("a[i - 1] <= a[i]"));
  expect(equal).toMatchObject({
    status: "wrong",
    line: 8,
    verdict: "WA",
    input: expect.stringMatching(/^2\n(\d+) \1\n$/),
  });
  expect(mutants.survivors.find(({ after }) => after.includes("run >= best")).status).toBe("undecided");
  expect([findings.length, mutants.caught > 5]).toEqual([mutants.wrong, true]);
  const stronger = await audit(problem, { ...options, strengthen: true });
  expect([stronger.added.length > 0, stronger.mutants.wrong]).toEqual([true, 0]);
  const after = await audit(problem, options);
  expect([after.findings, after.mutants.undecided]).toEqual([[], mutants.undecided]);
});

sandboxed()("a package without a generator has its tests varied", async () => {
  const tests = [
    [5, 9, 2, 7, 8, 1, 3],
    [4, 1, 6, 8, 9, 2],
    [3, 3, 1, 4, 5, 9, 2, 6],
    [7, 1, 2, 3, 1],
  ].flatMap((values, place) => [
    [`data/secret/${place}.in`, listOf(values)],
    [`data/secret/${place}.ans`, longestRise(listOf(values))],
  ]);
  const path = packageWith({
    "problem.yaml": "name: Rise\n",
    "input_validators/v.sh": sh("read n; [ $n -ge 1 ] && exit 42"),
    "submissions/accepted/rise.c": LONGEST_RISE,
    ...Object.fromEntries(tests),
  });
  const { stdout, exitCode } = await fario(["audit", path, "--mutate", "--time-limit", "1"]);
  expect([exitCode, stdout]).toEqual([
    1,
    expect.stringMatching(
      /wrong: \S*rise.c:8\n {2}- if \(a\[i - 1\] < a.*\n {2}\+ if \(a\[i - 1\] <= a.*\nWA on:\n {2}2\n/,
    ),
  ]);
});
