import { describe, expect } from "vitest";
import { farioJson } from "../../support/cli.js";
import { fileWith } from "../../support/files.js";
import { sh } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";
import {
  CMS,
  fixturePackage,
  gradeSource,
  KATTIS,
  kattisTests,
  OLYMPIAD,
  POLYGON,
  packageWith,
  polygonXml,
  rightUpTo,
  scoreOrRefusal,
} from "../../support/packages.js";

const test = sandboxed("python3", "g++");

/** Each row is a package on which a solution that is right up to 9 gets `score`, and fario says `said` or nothing. */
function expectReadings(rows) {
  for (const { what, files, score, said, source = rightUpTo(9), name = "s.sh" } of rows)
    test(what, async () => {
      const result = await scoreOrRefusal(packageWith(files), source, name);
      expect(result).toEqual({ score, said: expect.stringMatching(said ?? /^$/) });
    });
}

describe("CMS", () => {
  const yaml = (more) => `${CMS["task.yaml"]}${more}\n`;
  const scoredBy = (parameters) => ({
    ...CMS,
    "task.yaml": yaml(`n_input: 4\nscore_type: GroupMin\nscore_type_parameters: ${parameters}`),
  });
  const taskMakers = { ...CMS, "task.yaml": undefined, "task.yaml.orig": CMS["task.yaml"] };
  const cases = (...lines) => ({
    ...taskMakers,
    "gen/cases.gen": [":GEN main gen/generatore.sh", ...lines].join("\n"),
  });
  expectReadings([
    {
      what: "a subtask may be a map",
      files: scoredBy("[{max_score: 40, testcases: 3}, {max_score: 60, testcases: 1}]"),
      score: 40,
    },
    {
      what: "a subtask may list its tests",
      files: scoredBy('[[40, ["003"]], [60, ["000", "001", "002"]]]'),
      score: 60,
    },
    {
      what: "a quoted number is a pattern",
      files: scoredBy('[[40, "003"], [60, "001"]]'),
      score: 60,
      said: /test 000 is in no subtask/,
    },
    {
      what: "counts and patterns do not mix",
      files: scoredBy('[[40, 3], [60, "003"]]'),
      score: "refused",
      said: /in the same way/,
    },
    {
      what: "score_type alone is ignored",
      files: { ...CMS, "task.yaml": yaml("score_type: Sum") },
      score: 30,
      said: /score_type is ignored/,
    },
    {
      what: "task-maker sums a lone subtask",
      files: { ...taskMakers, "gen/GEN": "#ST: 100\n5\n50\n" },
      score: 50,
    },
    {
      what: "a task.yaml that task-maker wrote gives way to its original",
      files: {
        ...taskMakers,
        "task.yaml": `# tm-allow-delete\n${scoredBy("[[80, 3], [20, 1]]")["task.yaml"]}`,
      },
      score: 30,
    },
    {
      what: "a broken directive is named",
      files: { ...CMS, "gen/GEN": "#ST: 30\n5\n#ST 70\n50\n" },
      score: 0,
      said: /GEN:3.*\n.*total 30/,
    },
    {
      what: "a comment is not taken for one",
      files: { ...CMS, "gen/GEN": "# ST N M\n# Copy of the sample\n#ST: 100\n5\n" },
      score: 100,
    },
    {
      what: "a checker under another name is named",
      files: { ...CMS, "check/judge.py": "" },
      score: 30,
      said: /judge\.py: it is not check\/checker/,
    },
    {
      what: "the first generator is the default, and a name loses its spaces",
      files: cases(":SUBTASK 30 large cases", "50", ":SUBTASK 70 rest", ":STDEP largecases", "5"),
      score: 0,
    },
    {
      what: "a generator finds constraints.yaml",
      files: {
        ...CMS,
        "gen/constraints.yaml": "most: 9\n",
        "gen/generatore.sh": sh("read key x < constraints.yaml; echo $x"),
      },
      score: 100,
    },
    {
      what: "the standard streams are also input.txt and output.txt",
      files: CMS,
      source: sh("read x < input.txt; echo $((2 * x)) > output.txt"),
      score: 100,
    },
    {
      what: "C++17 that is not C++20 compiles",
      files: CMS,
      name: "s.cpp",
      source:
        "#include <iostream>\nint main() { long concept; std::cin >> concept; std::cout << 2 * concept; }",
      score: 100,
    },
  ]);

  for (const [args, check] of [
    ["", '[ "$2" = 0 ] && [ "$(cat "$1")" -le 9 ]'],
    ["$ST_NAME $INPUT", '[ "$1" = small ] && [ "$(cat "$2")" -le 9 ]'],
  ])
    test(`a validator of cases.gen gets the arguments "${args}"`, async () => {
      const files = {
        ...cases(`:VAL most gen/most.sh ${args}`, ":SUBTASK 100 small", "5", "50"),
        "gen/most.sh": sh(check),
      };
      expect((await farioJson(["audit", packageWith(files)])).invalidInputs).toEqual([
        expect.stringContaining("001"),
      ]);
    });
});

describe("Kattis", () => {
  const LATER = fixturePackage("kattis-2025");
  const accepting = (lines = "") =>
    sh(`read y; read answer < "$2"; [ "$y" = "$answer" ] || exit 43\n${lines}\nexit 42`);
  const right = rightUpTo(99);
  expectReadings([
    {
      what: "an empty group is named",
      files: {
        ...LATER,
        "data/secret/large/test_group.yaml": "max_score: 60\nscore_aggregation: sum",
        "data/secret/huge/test_group.yaml": "max_score: 10",
      },
      score: 60,
      said: /huge: this group has no tests.*\n.*more than 90/,
    },
    {
      what: "a key of another version is named",
      files: { ...LATER, "data/secret/test_group.yaml": "grader_flags: min" },
      score: 65,
      said: /grader_flags is ignored/,
    },
    {
      what: "a misspelt folder is named",
      files: { ...LATER, "output_validatr/a.sh": "" },
      score: 65,
      said: /did you mean "output_validator"/,
    },
    {
      what: "a name that the format forbids is ignored",
      files: { ...LATER, ...kattisTests({ "secret/small/a (copy)": 60 }) },
      score: 65,
      said: /\(copy\)/,
    },
    {
      what: "a required sample need only be accepted",
      files: {
        ...LATER,
        "data/secret/small/test_group.yaml": "max_score: 30\nrequire_pass: sample",
        "output_validator/a.sh": accepting('[ "$y" = 2 ] && echo 0.5 > "$3/score_multiplier.txt"'),
        "output_validator/run": sh('exec sh "$(dirname "$0")/a.sh" "$@"'),
      },
      score: 65,
    },
    {
      what: "a constant is pasted as the number that it is",
      files: {
        ...LATER,
        "problem.yaml": `${LATER["problem.yaml"]}constants: {most: 1_000}`,
        "output_validator/run": accepting("[ {{most}} = 1000 ] || exit 43"),
      },
      score: 65,
    },
    {
      what: "special_compare is refused",
      files: { ...KATTIS, "domjudge-problem.ini": "special_compare = near" },
      score: "refused",
      said: /ini:1: .*special_compare/,
    },
    {
      what: "a validator that is not asked for is named",
      files: { ...KATTIS, "output_validators/a.sh": accepting() },
      source: right,
      score: 100,
      said: /validation: custom/,
    },
    {
      what: "a leftover file is no second validator, and flags may name their validator",
      files: {
        ...KATTIS,
        "problem.yaml": "validation: custom",
        "data/testdata.yaml": "output_validator_flags: {name: any, flags: lenient}",
        "output_validators/any.sh": sh('[ "$4" = lenient ] && exit 42; exit 43'),
        "output_validators/old.ctd.template": "text",
      },
      score: 100,
      said: /template: it is in no known language/,
    },
    {
      what: "a score outside its range is named",
      files: { ...OLYMPIAD, "data/secret/g1/testdata.yaml": "accept_score: 50\nrange: 0 30" },
      source: right,
      score: 100,
      said: /g1: a solution scores 50 here, which is outside the range/,
    },
    {
      what: "a misspelt grader flag is named",
      files: { ...OLYMPIAD, "data/sample/testdata.yaml": "grader_flags: first_eror\naccept_score: 0" },
      source: right,
      score: 100,
      said: /did you mean "first_error"/,
    },
    {
      what: "a crash does not set the time limit",
      files: { ...KATTIS, ".timelimit": undefined, "submissions/accepted/crash.sh": sh("exit 1") },
      source: right,
      score: 100,
      said: /derived without accepted\/crash\.sh, which gets RE/,
    },
  ]);

  test("an audit runs the package's invalid inputs and outputs", async () => {
    const folder = packageWith({
      ...LATER,
      "input_validators/most.sh": sh("read x; [ $x -le 99 ] && exit 42; exit 43"),
      "data/invalid_input/refused.in": "100\n",
      "data/invalid_input/taken.in": "99\n",
      ...kattisTests({ "invalid_output/refused": 1, "invalid_output/taken": 1 }),
      "data/invalid_output/refused.out": "3\n",
      "data/invalid_output/taken.out": "2\n",
    });
    expect((await farioJson(["audit", folder])).invalidInputs).toEqual([
      expect.stringContaining("invalid_input/taken.in"),
      expect.stringContaining("invalid_output/taken.out"),
    ]);
  });

  test("one test's points go through the package's own grader", async () => {
    const folder = packageWith({
      ...KATTIS,
      "problem.yaml": "type: scoring\nvalidation: custom score",
      "data/testdata.yaml": "range: 0 100\ngrader_flags: ignore_sample",
      "data/secret/testdata.yaml": "grading: custom",
      "graders/half.sh": sh("echo AC 50"),
      "output_validators/a.sh": accepting('echo 0.5 > "$3/score.txt"'),
    });
    expect((await gradeSource(folder, right, "s.sh", { tests: ["secret/a"] })).score).toBe(50);
  });
});

describe("Polygon", () => {
  const worth = (points) => `<test cmd="gen 5" points="${points}"/><test cmd="gen 50" points="${points}"/>`;
  const withXml = (parts, more) => ({ ...POLYGON, "problem.xml": polygonXml(parts), ...more });
  const pointsChecker = (before = "") => `import sys
${before}
same = open(sys.argv[2]).read().split() == open(sys.argv[3]).read().split()
print("points 10" if same else "points 2", file=sys.stderr)
sys.exit(7)`;
  const xml = String(POLYGON["problem.xml"]);
  const grader =
    '<resources><file path="files/main.py" for-types="python.*"><assets><asset name="solution"/></assets></file></resources>';
  expectReadings([
    {
      what: "points are read after other text",
      files: withXml(
        { tests: worth(10) },
        { "files/check.py": pointsChecker('print("3 read", file=sys.stderr)') },
      ),
      score: 60,
    },
    {
      what: "points may come from the checker alone",
      files: withXml({ tests: worth(0) }, { "files/check.py": pointsChecker() }),
      score: 60,
      said: /tests have no points/,
    },
    {
      what: "an interactor's points are kept",
      files: withXml(
        { tests: worth(10), assets: '<interactor><source path="files/talk.sh"/></interactor>' },
        { "files/talk.sh": sh('cat "$1"; read y; echo done > "$2"; echo points 4 >&2; exit 7') },
      ),
      score: 40,
    },
    {
      what: "a checker that asks for the group is told",
      files: {
        ...POLYGON,
        "files/check.py":
          'import sys\n# checker.group()\nsys.exit(sys.argv[4:] == ["--testset", "tests", "--group", "1"])',
      },
      score: 80,
    },
    {
      what: "a Python grader imports `solution`",
      files: {
        ...POLYGON,
        "problem.xml": xml.replace("<files>", `<files>${grader}`),
        "files/main.py": "import solution\nprint(solution.twice(int(input())))",
      },
      name: "s.py",
      source: "def twice(x): return 2 * x",
      score: 100,
    },
    {
      what: "an interactor without source is refused",
      files: withXml({ tests: worth(10), assets: '<interactor><binary path="talk.exe"/></interactor>' }),
      score: "refused",
      said: /no source for its interactor/,
    },
    {
      what: "a second testset is named",
      files: {
        ...POLYGON,
        "problem.xml": xml.replace(
          /<testset.*<\/testset>/s,
          (set) => set + set.replace('"tests"', '"pretests"'),
        ),
      },
      score: 50,
      said: /"pretests" is left out/,
    },
    {
      what: "an unknown points-policy is refused",
      files: { ...POLYGON, "problem.xml": xml.replace("complete-group", "whole") },
      score: "refused",
      said: /points-policy/,
    },
    {
      what: "the declared encoding keeps two names apart",
      files: {
        ...POLYGON,
        "problem.xml": Buffer.from(
          xml
            .replace("utf-8", "windows-1251")
            .replaceAll('"1" points', '"\xe0" points')
            .replaceAll('"3" points', '"\xe1" points'),
          "latin1",
        ),
      },
      score: 50,
    },
  ]);

  test("an input from elsewhere is worth what the jury's answer gets", async () => {
    const folder = packageWith(withXml({ tests: worth(10) }, { "files/check.py": pointsChecker() }));
    const check = async (output) =>
      (await farioJson(["check", folder, fileWith("in", "4\n"), fileWith("out", output)])).score;
    expect([await check("8\n"), await check("9\n")]).toEqual([100, 20]);
  });
});
