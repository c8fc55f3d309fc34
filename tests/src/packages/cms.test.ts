import { expect } from "vitest";
import { fario, farioJson } from "../../support/cli.js";
import { DOUBLING, sh } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";
import { CMS, gradeSource, packageWith, rightUpTo, scoresOf } from "../../support/packages.js";

const test = sandboxed();
const scoreOf = async (files, source, name) =>
  (await gradeSource(packageWith({ ...CMS, ...files }), source, name)).score;

test("gen/GEN makes the tests and the subtasks, and comments declare results", async () => {
  const result = await farioJson([
    "audit",
    packageWith({ ...CMS, "gen/valida.sh": sh('[ "$2" != 2 ] || [ "$(cat "$1")" -le 5 ]') }),
  ]);
  expect(scoresOf(result)).toEqual({ "soluzione.sh": 100, "small.sh": 30 });
  expect(result.invalidInputs).toEqual([expect.stringContaining("test 002")]);
});

test("lines matter to the comparison, and spaces within them do not", async () => {
  const outputs = ["echo '  '$((2 * x)); echo", "echo; echo $((2 * x))"];
  expect(await Promise.all(outputs.map((line) => scoreOf({}, sh(`read x; ${line}`))))).toEqual([100, 0]);
});

test("files are the default, EVAL is defined, and a grader is built in", async () => {
  const files = {
    "task.yaml": "nome_breve: double\ntimeout: 1\nmemlimit: 64\n",
    "sol/soluzione.sh": undefined,
    "sol/soluzione.c": '#include "d.h"\nint twice(int x) { return 2 * x; }',
    "sol/d.h": "int twice(int);",
    "sol/grader.c":
      '#include <stdio.h>\n#include "d.h"\nint main() {\n#if defined EVAL && !defined ONLINE_JUDGE\nfreopen("input.txt", "r", stdin); freopen("output.txt", "w", stdout);\n#endif\nint x; scanf("%d", &x); printf("%d", twice(x)); }',
  };
  expect(await scoreOf(files, "int twice(int x) { return x < 9 ? 2 * x : 0; }", "s.c")).toBe(30);
  expect((await gradeSource(packageWith({ ...CMS, ...files }), "print(2)", "s.py")).verdict).toBe("CE");
});

test("task-maker's task.yaml.orig uses the standard streams, and cor/correttore gives part marks", async () => {
  const folder = packageWith({
    ...CMS,
    "task.yaml": undefined,
    "task.yaml.orig": "name: double\ntime_limit: 1\n",
    "cor/correttore.sh": sh('cmp -s "$2" "$3" && echo 1.0 || echo 0.5; echo translate:partial >&2'),
  });
  expect((await gradeSource(folder, rightUpTo(9))).score).toBe(65);
});

test("each way to state the scoring", async () => {
  const halving = { "check/checker.sh": sh('if cmp -s "$2" "$3"; then echo 1; else echo 0.5; fi') };
  const overriding = (type, parameters) => ({
    ...halving,
    "task.yaml": `${CMS["task.yaml"]}n_input: 4\nscore_type: ${type}\nscore_type_parameters: ${parameters}\n`,
  });
  const cases = [
    [{ "gen/GEN": "1\n2\n6\n50\n" }, 50],
    [{ "gen/GEN": "#ST: 10\n#STNAME: a\n6\n#ST: 20\n1\n#ST: 70\n#STDEP: a\n2\n" }, 20],
    [
      {
        "gen/cases.gen":
          ": GEN default gen/generatore.sh\n: SUBTASK 40 a\n1\n: RUN default 2\n: SUBTASK 60\n50\n",
      },
      40,
    ],
    [
      {
        "gen/GEN": undefined,
        "input/input0.txt": "1\n",
        "output/output0.txt": "2\n",
        "input/input1.txt": "9\n",
        "output/output1.txt": "18\n",
      },
      50,
    ],
    [halving, 50],
    [overriding("GroupMin", "[[20, 2], [80, 2]]"), 60],
    [overriding("GroupMul", "[[20, '00[01]'], [80, '00[23]']]"), 40],
    [overriding("Sum", "25"), 75],
  ];
  for (const [files, score] of cases)
    expect([files, await scoreOf(files, rightUpTo(5))]).toEqual([files, score]);
});

for (const [files, links, message] of [
  [
    { "task.yaml": "name: x\noutput_only_testcases: 0, 1\n" },
    {},
    "a program for some tests and outputs for others",
  ],
  [{ "check/controller.cpp": "" }, {}, "task-maker's controller"],
  [
    {
      "task.yaml": `${CMS["task.yaml"]}n_input: 4\nscore_type: GroupThreshold\nscore_type_parameters: [[100, 4, 1]]`,
    },
    {},
    '"GroupThreshold"',
  ],
  [{ "gen/GEN": "#ST: many\n1\n" }, {}, "GEN:1: a subtask's marks must be a number"],
  [{ "gen/GEN": "#COPY: ../outside\n" }, {}, "leads out of the package"],
  [
    { "gen/generatore.sh": undefined, "gen/generatore.c": '#include "../../outside"\n' },
    {},
    "outside the package",
  ],
  [
    { "gen/generatore.sh": undefined, "gen/generatore.py": "import graph\n" },
    { "gen/graph.py": "../../graph.py" },
    "graph.py: this link leads out",
  ],
  [
    { "gen/generatore.sh": sh("echo broken >&2; exit 3") },
    {},
    "the generator gen/generatore.sh failed: exit code 3: broken",
  ],
]) {
  test(`refused: ${message}`, async () => {
    const { exitCode, stderr } = await fario([
      "audit",
      packageWith({ ...CMS, "../outside": DOUBLING, ...files }, links),
    ]);
    expect([exitCode, stderr]).toEqual([2, expect.stringContaining(message)]);
  });
}
