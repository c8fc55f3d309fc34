import { existsSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { furthest } from "../../../src/audit/package/furthest.js";
import { endingOf, inferValidLayout } from "../../../src/audit/package/layout.js";
import { learnFormat } from "../../../src/audit/package/learn-format.js";
import { trustValidators } from "../../../src/audit/package/trust.js";
import { audit, loadProblem } from "../../../src/index.js";
import { withTask } from "../../../src/packages/load.js";
import { DeclaredFormat } from "../../../src/problem/format/declared.js";
import { Data } from "../../../src/system/data.js";
import { readInput } from "../../../validators/format/read.js";
import { fario, farioJson } from "../../support/cli.js";
import { contentsOf, folderWith } from "../../support/files.js";
import { sh } from "../../support/modules.js";
import { packageWith } from "../../support/packages.js";

// The problem asks whether two numbers are equal, and no test of the package's has two that are.

const validator = (condition) => `#include <stdio.h>
#include <stdlib.h>
int main(int count, char **args) {
  long long a, b, most = count > 1 ? atoll(args[1]) : 1000;
  if (scanf("%lld %lld", &a, &b) != 2 || getchar() != '\\n' || getchar() != EOF) return 43;
  return ${condition} ? 42 : 43;
}
`;
const solution = (condition) => `#include <stdio.h>
int main(void) {
  int a, b;
  scanf("%d %d", &a, &b);
  if (${condition}) puts("YES");
  else puts("NO");
}
`;
const testsOf = (inputs) =>
  Object.fromEntries(
    Object.entries(inputs).flatMap(([name, input]) => [
      [`data/${name}.in`, `${input}\n`],
      [`data/${name}.ans`, "NO\n"],
    ]),
  );

const equalPackage = (files = {}) =>
  packageWith({
    "problem.yaml": "name: Equal\n",
    ...testsOf({ "sample/1": "30 51", "secret/1": "412 77", "secret/2": "95 630" }),
    "input_validators/bounds.c": validator("a >= 1 && b >= 1 && a <= most && b <= most"),
    "submissions/accepted/a.c": solution("a == b"),
    ...files,
  });

const newFolder = () => join(folderWith({}), "more");
const pairsIn = (out, names) => names.map((name) => contentsOf(out)[`${name}.in`].split(" ").map(Number));

test("a package gets valid tests with the answer that it lacks, the same for any number of jobs", async () => {
  const folder = equalPackage({
    "input_validators/not-one.c": validator("a != 1"),
    "submissions/accepted/b.c": solution("a == b + 100000"),
    "submissions/wrong_answer/no.sh": sh("echo NO"),
  });
  const before = contentsOf(folder);
  const [out, again] = [newFolder(), newFolder()];
  const { added, addedTests, stderr } = await farioJson([
    "audit",
    folder,
    "--strengthen",
    "--out",
    out,
    "--jobs",
    "2",
  ]);
  expect(added.length).toBeLessThanOrEqual(50);
  expect(readdirSync(out).sort()).toEqual(added.flatMap((name) => [`${name}.ans`, `${name}.in`]).sort());
  const pairs = pairsIn(out, added);
  expect(pairs.some(([a, b]) => a === b)).toBe(true);
  for (const [place, [a, b]] of pairs.entries()) {
    expect(a >= 2 && b >= 1 && Math.max(a, b) <= 1000).toBe(true);
    expect(contentsOf(out)[`${added[place]}.ans`]).toBe(a === b ? "YES\n" : "NO\n");
    expect(addedTests[place]).toEqual({
      name: added[place],
      reason: expect.stringContaining(a === b ? '"YES"' : '"NO"'),
      catches: a === b ? ["wrong_answer/no.sh"] : [],
      disputedBy: a === b ? ["accepted/b.c"] : [],
    });
  }
  expect(stderr).toContain("the accepted solution accepted/b.c fails YES");
  expect(contentsOf(folder)).toEqual(before);

  const { stdout } = await fario(["audit", folder, "--strengthen", "--out", again, "--jobs", "1"]);
  expect(stdout).toContain(`added ${added[0]}: ${addedTests[0].reason}`);
  expect(contentsOf(again)).toEqual(contentsOf(out));
});

test("each test says which groups it fits", async () => {
  const folder = equalPackage({
    ...Object.fromEntries(
      Object.keys(testsOf({ "secret/1": "", "secret/2": "" })).map((name) => [name, undefined]),
    ),
    ...testsOf({ "secret/small/1": "4 70", "secret/wide/1": "95 630" }),
    "data/secret/small/testdata.yaml": "input_validator_flags: '100'\n",
  });
  const out = newFolder();
  const { added, addedTests } = await audit(await loadProblem(folder), { strengthen: true, out });
  const counts = pairsIn(out, added).map((pair) => (Math.max(...pair) <= 100 ? 2 : 1));
  expect(new Set(counts)).toEqual(new Set([1, 2]));
  expect(addedTests.map(({ fits }) => fits.length)).toEqual(counts);
});

const BOUNDS = "input_validators/bounds.c";
const LAX = "input_validators/lax.sh";

test.each([
  ["has no input validator", { [BOUNDS]: undefined }],
  ["accepts an empty input", { [BOUNDS]: undefined, [LAX]: sh("exit 42") }],
  ["accepts random words", { [BOUNDS]: undefined, [LAX]: sh("read x && exit 42; exit 43") }],
  [
    "accepts a test with its last line cut off",
    {
      [BOUNDS]: undefined,
      [LAX]: sh('read x; case "$x" in [0-9]*) exit 42;; esac; exit 43'),
      ...testsOf({ "sample/1": "30\n51", "secret/1": "412\n77", "secret/2": "95\n630" }),
    },
  ],
  ["which cannot run here", { "input_validators/broken.c": "not C" }],
  ["refuse its own tests", { [LAX]: sh("exit 43") }],
])("it refuses with: %s", async (why, files) => {
  const out = newFolder();
  await expect(audit(await loadProblem(equalPackage(files)), { strengthen: true, out })).rejects.toThrow(why);
  expect(existsSync(out)).toBe(false);
});

test("a validator may accept a test without its last line, where lines go on until the end", async () => {
  const folder = equalPackage({
    [BOUNDS]: undefined,
    [LAX]: sh('read a b || exit 43; case "$a" in [0-9]*) exit 42;; esac; exit 43'),
    ...testsOf({
      "sample/1": "30 51\n8 9",
      "secret/1": "412 77\n3 1\n5 2",
      "secret/2": "95 630\n1 7\n6 4\n2 11",
    }),
  });
  await withTask(await loadProblem(folder), {}, async (task) => {
    const inputs = (await task.tests.read()).tests.map(({ input }) => input);
    expect((await trustValidators(task, inputs, endingOf(inputs))).gates).toHaveLength(1);
  });
});

test("--out must be a new folder outside a package", async () => {
  const folder = equalPackage();
  const used = folderWith({ "mine.in": "1\n" });
  symlinkSync(folder, join(used, "link"));
  const refusals = [
    [[folder, "--strengthen", "--out", join(folder, "data/secret/more")], "is inside the package"],
    [[folder, "--strengthen", "--out", join(used, "link/more")], "is inside the package"],
    [[folder, "--strengthen", "--out", used], "is not an empty folder"],
    [[folder, "--out", newFolder()], "--out is where --strengthen writes"],
    [[folder, "--strengthen", "--pack", used, "--out", newFolder()], "only one of them"],
    [["mobile", "--strengthen", "--out", newFolder()], "--out is for a package"],
  ];
  for (const [args, why] of refusals)
    expect(await fario(["audit", ...args])).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining(why),
    });
});

test("without --out, a package is still audited, with a word on how to get new tests", async () => {
  const { stderr, exitCode } = await fario(["audit", equalPackage(), "--strengthen"]);
  expect(stderr).toMatch(/^warning: .*give --out/);
  expect(exitCode).toBe(1);
});

test.each([
  [7n, 200000n],
  [0n, 2147483647n],
  [-40n, -3n],
  [-40n, 15n],
  [5n, 5n],
])("from %s, the bound %s is found", async (from, bound) => {
  expect(await furthest(async (value) => value <= bound, from)).toBe(bound);
});

test.each([
  [
    "n: 1..500\na[n]: -90..1e6\n",
    ["4\n10 200 3000 40000\n", "5\n70 80 900 1000 5000\n", "3\n33 44 55\n"],
    "n: 1..500\na[n]: -90..1000000\n",
  ],
  [
    "n: 1..50\nrepeat n:\n  m: 2..1000, r: 0..m-1\n",
    ["2\n700 31\n90 55\n", "3\n400 388\n61 17\n850 200\n"],
    "n: 1..50\nrepeat n:\n  a: 2..1000, b: 0..a-1\n",
  ],
  [
    'T: 1..20\nrepeat T:\n  n: 1..300\n  s: string(n, "a-z")\nrequire sum(n) <= 300\n',
    ["1\n4\nabca\n", "1\n6\ncabbac\n", "1\n3\nbbb\n"],
    'T: 1..20\nrepeat T:\n  n: 1..300\n  s: string(n, "a-z")\nrequire sum(n) <= 300\n',
  ],
])("the validator's format is learnt from weak tests: %j", async (text, inputs, learnt) => {
  const { format } = new DeclaredFormat(text, "the true format");
  const isValid = async (input) => !readInput(format, input.bytes()).fault;
  const layout = await inferValidLayout(inputs.map(Data.of), isValid);
  expect((await learnFormat(layout, isValid, () => {})).text).toBe(learnt);
});
