import { expect } from "vitest";
import { fario } from "../../support/cli.js";
import { sh } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";
import { gradeWith, kattisTests, packageWith, rightUpTo } from "../../support/packages.js";

const test = sandboxed();

/** The files that DOMjudge's export writes. The one test is 5. */
const exportWith = (ini, yaml, files = {}) =>
  packageWith({
    "domjudge-problem.ini": `timelimit='1.5'\n${ini}\ncolor='#ff0000'\n`,
    "problem.yaml": `# Problem exported by DOMjudge on 2026-01-01T00:00:00+00:00\nname: Double\n${yaml}\n`,
    ...kattisTests({ "secret/big one": 5 }),
    ...files,
  });
const verdictOf = async (problem, source) => (await gradeWith(problem, source)).verdict;

test("special_compare and special_run name the program that the export holds", async () => {
  const batch = exportWith("special_compare='near_cmp'", "validation: custom\nvalidator_flags: '11'", {
    "output_validators/near_cmp/build": sh("cp judge run"),
    "output_validators/near_cmp/judge": sh('read said; [ $said = "$4" ] && exit 42; exit 43'),
  });
  expect(await gradeWith(batch, sh("echo 11"))).toMatchObject({ score: 100, stderr: "" });
  const dialogue = exportWith("special_run='talk'", "validation: 'custom interactive'", {
    "output_validators/talk/judge.sh": sh("echo 4; read said; [ $said = 8 ] && exit 42; exit 43"),
  });
  expect(await verdictOf(dialogue, rightUpTo(4))).toBe("AC");
});

test("a program that stayed on the server is refused, unless it is the default", async () => {
  const { stderr } = await fario(["audit", exportWith("special_run='wrapper'", "")]);
  expect(stderr).toMatch(/ini:2: .*special_run, whose program is on the DOMjudge server/);
  const usual =
    "special_run=run\nspecial_compare=compare ; as usual\nspecial_compare_args='float_tolerance 0.1'";
  expect(await verdictOf(exportWith(usual, ""), sh("echo 10.01"))).toBe("AC");
});

test("a multi-pass problem keeps its passes, though the export leaves its type out", async () => {
  const problem = exportWith("special_compare='again'", "validation: custom", {
    "output_validators/again/run": sh(
      "read x < $1; read said; [ $said = $((2 * x)) ] || exit 43; [ $x -gt 30 ] || echo $said > $3/nextpass.in; exit 42",
    ),
  });
  expect(await gradeWith(problem, rightUpTo(20))).toMatchObject({
    tests: [{ verdict: "WA", message: "pass 4: wrong answer" }],
    stderr: expect.stringContaining("judged as multi-pass"),
  });
});
