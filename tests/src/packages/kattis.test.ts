import { join } from "node:path";
import { zipSync } from "fflate";
import { expect } from "vitest";
import { audit, checkAsync, FarioError, loadProblem } from "../../../src/index.js";
import { fario, farioJson } from "../../support/cli.js";
import { contentsOf, fileWith, folderWith } from "../../support/files.js";
import { DOUBLING, sh } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";
import {
  gradeSource,
  KATTIS,
  kattisTests,
  OLYMPIAD,
  OLYMPIAD_LINKS,
  packageWith,
  rightUpTo,
  scoresOf,
} from "../../support/packages.js";

const test = sandboxed("python3");
const NEW = "problem_format_version: 2025-09\nlimits: { time_limit: 1 }\n";
const spinning = (seconds) =>
  `#include <stdio.h>\n#include <time.h>\nint main() { while (clock() < ${seconds} * CLOCKS_PER_SEC); int x; scanf("%d", &x); printf("%d", 2 * x); }`;

test("an olympiad package is audited as it is: groups, links, flags and folders", async () => {
  const folder = packageWith({ ...OLYMPIAD, "submissions/accepted/x.hs": "main = 1" }, OLYMPIAD_LINKS);
  const before = contentsOf(folder);
  const result = await farioJson(["audit", folder, "--max-constant", "30"]);
  expect(scoresOf(result)).toEqual({
    "accepted/right.sh": 100,
    "partially_accepted/small.sh": 30,
    "wrong_answer/never.sh": 0,
  });
  expect(result).toMatchObject({
    exitCode: 0,
    tests: ["sample/1", "secret/g1/a", "secret/g2/b", "secret/g2/c"],
    leftOutSolutions: [{ name: "accepted/x.hs" }],
    leftOut: [{ check: "bounds" }],
  });
  expect(contentsOf(folder)).toEqual(before);
  // The linked test counts in the second group too.
  expect((await gradeSource(folder, sh("read x; [ $x = 5 ] || echo $((2 * x))"))).score).toBe(0);
  const validity = async (...more) =>
    (await fario(["validate", folder, ...more], { input: "50\n" })).exitCode;
  expect([await validity(), await validity("--subtask", "g1")]).toEqual([0, 1]);
  expect((await fario(["solve", folder], { input: "21\n" })).stdout).toBe("42\n");
});

test("a test that its group's validator refuses is a finding", async () => {
  const { findings } = await farioJson([
    "audit",
    packageWith({ ...OLYMPIAD, ...kattisTests({ "secret/g1/z": 10 }) }),
  ]);
  expect(findings).toContainEqual({ check: "inputs", message: expect.stringMatching(/g1\/z[\s\S]*over 9/) });
});

test("a zip is the same package, with or without a folder around it", async () => {
  for (const prefix of ["", "double/"]) {
    const zip = fileWith(
      "double.zip",
      zipSync(
        Object.fromEntries(
          Object.entries(OLYMPIAD).map(([name, text]) => [prefix + name, Buffer.from(text)]),
        ),
      ),
    );
    expect(await gradeSource(zip, rightUpTo(9))).toMatchObject({ problem: "double", score: 30 });
  }
});

for (const [flags, answer, outputs] of [
  ["", "Yes 1.0\n", { "yES\n\n1.0": "AC", "yes 1": "WA", "\ufeffYes 1.0": "WA", "Yes 1.0 0": "WA" }],
  ["case_sensitive", "Yes\n", { yes: "WA", " Yes": "AC" }],
  ["space_change_sensitive", "a b\n", { "A b\n": "AC", "a  b\n": "WA", "a b": "WA" }],
  ["float_absolute_tolerance 1e-2", "100 x\n", { "1.00005e2 X": "AC", "100.5 x": "WA", "nan x": "WA" }],
  ["float_relative_tolerance 0.01", "100 0\n", { "100.5 0.0": "AC", "100 0.001": "WA" }],
  ["float_tolerance 0.01", "100 0\n", { "100.5 .001": "AC", "102 0": "WA" }],
]) {
  test(`the default validator with "${flags}"`, async () => {
    const problem = await loadProblem(
      packageWith({ ...KATTIS, "data/testdata.yaml": `output_validator_flags: ${flags}\n` }),
    );
    for (const [output, verdict] of Object.entries(outputs))
      expect([output, (await checkAsync(problem, "1\n", output, { answer })).verdict]).toEqual([
        output,
        verdict,
      ]);
  });
}

test("a validator's scores go through the package's own grader", async () => {
  const folder = packageWith({
    ...KATTIS,
    "problem.yaml": "type: scoring\nvalidation: custom score\nvalidator_flags: 3\n",
    "data/testdata.yaml": "on_reject: continue\ngrader_flags: ignore_sample\nrange: 0 200\n",
    "data/secret/testdata.yaml": "grading: custom\ngrader_flags: 10\n",
    "output_validators/v/run": sh(
      'read o; [ "$o" = "$(cat "$2")" ] || exit 43; echo $(($(cat "$1") / $4)) > "$3/score.txt"; exit 42',
    ),
    "graders/g.py":
      "import sys\nprint('AC', int(sys.argv[1]) * sum(float(line.split()[1]) for line in sys.stdin))",
  });
  // 10 × (5 ÷ 3 + 50 ÷ 3), of 200.
  expect([
    (await gradeSource(folder, DOUBLING)).score,
    (await gradeSource(folder, rightUpTo(9))).score,
  ]).toEqual([85, 5]);
});

test("a sum that breaks at a failure counts only the tests before it, and a rejection scores nothing", async () => {
  const scored = (flags) =>
    packageWith({
      ...kattisTests({ "secret/a": 1, "secret/b": 50, "secret/c": 2, "secret/d": 3 }),
      ".timelimit": "1",
      "problem.yaml": "type: scoring\n",
      "data/secret/testdata.yaml": flags,
    });
  const scores = [];
  for (const flags of [
    "grader_flags: always_accept",
    "grader_flags: always_accept\non_reject: continue",
    "on_reject: continue",
  ])
    scores.push((await gradeSource(scored(flags), rightUpTo(9))).score);
  expect(scores).toEqual([25, 75, 0]);
});

test("2025-09: aggregation, require_pass, constants and submissions.yaml", async () => {
  const folder = packageWith({
    "problem.yaml": `${NEW}type: [scoring]\nconstants: { N: 2 }\n`,
    "data/secret/g1/test_group.yaml": "max_score: 20\n",
    "data/secret/g2/test_group.yaml": "max_score: 50\nscore_aggregation: sum\n",
    "data/secret/g3/test_group.yaml": "max_score: 30\nrequire_pass: secret/g1\n",
    ...kattisTests({ "secret/g1/a": 50, "secret/g2/a": 5, "secret/g2/deep/b": 60, "secret/g3/a": 6 }),
    "submissions/accepted/right.sh": sh("read x; echo $(({{N}} * x))"),
    "submissions/accepted/two/main.py": "import twice\nprint(twice.of(int(input())))",
    "submissions/accepted/two/twice.py": "def of(x): return 2 * x",
    "submissions/mixed/small.sh": rightUpTo(9),
    "submissions/mixed/liar.sh": rightUpTo(55),
    "submissions/submissions.yaml":
      "mixed/*:\n  secret/{ g }{2}:\n    required: [WA]\nmixed/{small,liar}.sh:\n  score: [20, 30]\n",
  });
  expect(scoresOf(await farioJson(["audit", folder]))).toEqual({
    "accepted/right.sh": 100,
    "accepted/two": 100,
    "mixed/small.sh": 25,
    "mixed/liar.sh": "unexpected 75",
  });
});

test("2025-09: a multiplier scales a test, and one of 0 still accepts it", async () => {
  const folder = packageWith({
    "problem.yaml": `${NEW}type: scoring\n`,
    "data/secret/g1/test_group.yaml": "max_score: 60\nscore_aggregation: sum\noutput_validator_args: [0.5]\n",
    "data/secret/g1/b.yaml": "output_validator_args: [0]\n",
    "data/secret/g2/test_group.yaml":
      "max_score: 40\nscore_aggregation: min\noutput_validator_args: [0.25]\n",
    ...kattisTests({ "secret/g1/a": 1, "secret/g1/b": 2, "secret/g2/a": 3 }),
    "output_validator/run": sh('echo "$4" > "$3/score_multiplier.txt"; exit 42'),
  });
  const { score, tests } = await gradeSource(folder, DOUBLING);
  expect([score, tests.map(({ verdict }) => verdict)]).toEqual([25, ["AC", "AC", "AC"]]);
});

test("a rejected test may have a score of its own", async () => {
  const folder = packageWith({
    ...kattisTests({ "secret/a": 1, "secret/b": 50 }),
    "domjudge-problem.ini": "name='Double'\ntimelimit='3'\n",
    "problem.yaml": "type: scoring\n",
    "data/testdata.yaml":
      "grader_flags: always_accept\non_reject: continue\naccept_score: 5\nreject_score: 2",
  });
  expect(await gradeSource(folder, rightUpTo(9))).toMatchObject({ score: 70, limits: { timeSeconds: 3 } });
});

test("a comment declares a result in place of its folder", async () => {
  const folder = packageWith({
    ...KATTIS,
    "submissions/accepted/either.sh": `${rightUpTo(9)}# @EXPECTED_RESULTS@: WRONG-ANSWER, TIMELIMIT\n`,
    "submissions/run_time_error/liar.sh": rightUpTo(9),
  });
  expect(scoresOf(await farioJson(["audit", folder]))).toEqual({
    "accepted/right.sh": 100,
    "accepted/either.sh": 0,
    "run_time_error/liar.sh": "unexpected 0",
  });
});

test("2025-09: the time limit follows its own keys, and a submission may opt out or name its start", async () => {
  const folder = packageWith({
    "problem.yaml":
      "problem_format_version: 2025-09\nlimits:\n  time_multipliers: { ac_to_time_limit: 6 }\n  time_resolution: 0.5\n",
    ...kattisTests({ "secret/a": 1 }),
    "submissions/accepted/slow.c": spinning(0.2),
    "submissions/accepted/slower.c": spinning(0.6),
    "submissions/accepted/two/main.py": "print(0)",
    "submissions/accepted/two/start.py": "print(2 * int(input()))",
    "submissions/submissions.yaml":
      "accepted/slower.c:\n  use_for_time_limit: false\naccepted/two:\n  entrypoint: start.py\n  use_for_time_limit: false\n",
  });
  const result = await farioJson(["audit", folder]);
  expect([result.timing.limitSeconds, Object.values(scoresOf(result))]).toEqual([1.5, [100, 100, 100]]);
});

test("included code is built with a submission, and starts it", async () => {
  const folder = packageWith({
    ...KATTIS,
    "include/c/main.c":
      '#include <stdio.h>\nint twice(int);\nint main() { int x; scanf("%d", &x); printf("%d", twice(x)); }',
  });
  expect((await gradeSource(folder, "int twice(int x) { return 2 * x; }", "s.c")).score).toBe(100);
});

test("a missing time limit is derived, and a thin margin is told", async () => {
  const folder = packageWith({
    ...kattisTests({ "secret/a": 1 }),
    "problem.yaml": "limits:\n  time_multiplier: 3\n",
    "submissions/accepted/slow.c": spinning(0.4),
    "submissions/time_limit_exceeded/slower.c": spinning(2.7),
  });
  const { timing, stderr } = await farioJson(["audit", folder]);
  expect(timing).toMatchObject({
    limitSeconds: 2,
    slowestAccepted: expect.closeTo(0.4, 1),
    fastestTooSlow: expect.toSatisfy((seconds) => seconds > 2 && seconds < 2.8),
    suggestedSeconds: expect.closeTo(1, 0),
  });
  expect(stderr).toMatch(/thin margin: time_limit_exceeded\/slower.c/);
  expect((await gradeSource(folder, DOUBLING)).limits.timeSeconds).toBe(2);
});

test("a contest takes a package", async () => {
  const dir = folderWith({ "ann/double.sh": DOUBLING, "bob/double.sh": rightUpTo(9) });
  const { contestants } = await farioJson([
    "contest",
    dir,
    "--out",
    folderWith(),
    "--problem",
    packageWith(OLYMPIAD),
  ]);
  expect(contestants.map(({ total }) => total)).toEqual([100, 30]);
});

for (const [files, links, message] of [
  [
    { "problem.yaml": `${NEW}type: multi-pass` },
    {},
    "it asks for an output validator, and the package has none",
  ],
  [{ "problem.yaml": `${NEW}type: [submit-answer, interactive]` }, {}, "output-only"],
  [{ "problem.yaml": "type: scoring\ngrading: { objective: min }" }, {}, "lowest score"],
  [{ "problem.yaml": "problem_format_version: 2031-01" }, {}, 'version "2031-01"'],
  [
    { "problem.yaml": "name: x\nlimits:\n  memory: lots\n" },
    {},
    "problem.yaml:3: limits.memory: expected a number",
  ],
  [{ "problem.yaml": "name: [x\nlimits: 1\n" }, {}, "problem.yaml:2: not YAML"],
  [{ "problem.yaml": "validator_flags: float_tolerence 1" }, {}, '"float_tolerence"'],
  [{ "problem.yaml": "validation: custom" }, {}, "the package has none"],
  [{ "problem.yaml": NEW, "data/secret/a.yaml": "args: [x]" }, {}, "arguments"],
  [
    { "problem.yaml": NEW, "data/secret/test_group.yaml": "static_validation_score: 5" },
    {},
    "static validator",
  ],
  [{ "data/secret/b.ans": undefined }, {}, "b.ans: this file is missing"],
  [
    { "data/secret/b.ans": undefined },
    { "data/secret/b.ans": "../../../outside" },
    "b.ans: this link leads out of the package",
  ],
  [{}, { "data/secret/loop": "." }, "nested more than"],
  [{}, { "submissions/accepted/out.sh": "../../.." }, "leads out of the package"],
]) {
  test(`refused: ${message}`, async () => {
    const folder = packageWith({ ...KATTIS, "../outside": "100\n", ...files }, links);
    const auditing = loadProblem(folder).then((problem) => audit(problem));
    await expect(auditing).rejects.toThrow(FarioError);
    await expect(auditing).rejects.toThrow(message);
  });
}

test("a package's programs cannot read its answers, and nothing is written into it", async () => {
  const folder = packageWith(KATTIS);
  expect((await gradeSource(folder, sh(`cat ${folder}/data/sample/1.ans`))).tests[0].verdict).toBe("RE");
  expect((await fario(["export", folder, "--format", "cms", "--out", join(folder, "new")])).stderr).toContain(
    "never writes into",
  );
  expect((await fario(["grade", join(folder, ".."), fileWith("s.sh", DOUBLING)])).stderr).toContain(
    "name one of: double",
  );
});

for (const [what, source] of [
  [
    "is of an older standard",
    "#include <cstdio>\nvoid judge() throw(int) {}\nint main() { judge(); return 42; }",
  ],
  ["lacks a header", "int main() { char text[2]; memset(text, 0, 2); return 42 + text[0]; }"],
  [
    "takes POSIX's names",
    "#include <csignal>\n#include <cstring>\nint link[2], index;\nint main() { return 42 + link[index]; }",
  ],
]) {
  sandboxed("g++")(`a package's C++ that ${what} still builds, and a contestant's does not`, async () => {
    const folder = packageWith({
      ...KATTIS,
      "problem.yaml": "validation: custom\n",
      "output_validators/any.cpp": source,
    });
    expect((await gradeSource(folder, rightUpTo(0))).score).toBe(100);
    expect((await farioJson(["grade", folder, fileWith("old.cpp", source)])).verdict).toBe("CE");
  });
}
