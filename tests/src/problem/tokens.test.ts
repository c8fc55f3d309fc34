import { join } from "node:path";
import { expect, test } from "vitest";
import { check, defineProblem, tokens } from "../../../src/index.js";
import { farioJson } from "../../support/cli.js";
import { fileWith, folderWith, read, write } from "../../support/files.js";
import { exported } from "../../support/kinds.js";
import { sh } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";
import { gradeSource } from "../../support/packages.js";

const families = [{ name: "one", generate: () => "1\n" }];
const verdictOf = (comparison, output) =>
  check(defineProblem({ families, solve: () => "YES 2\n", check: comparison }), "1\n", output).verdict;

test("tokens ignores case only when it is told to", () => {
  expect(verdictOf(tokens({ ignoreCase: true }), "yEs\n2")).toBe("AC");
  expect(verdictOf(tokens({ ignoreCase: true }), "\ufeffyes 2")).toBe("AC");
  expect(verdictOf(tokens({ ignoreCase: true }), "yes 2.0")).toBe("WA");
  expect(verdictOf(tokens({ ignoreCase: true }), "yes 2 2")).toBe("WA");
  expect(verdictOf(tokens({ ignoreCase: false }), "yes 2")).toBe("WA");
  expect(verdictOf(tokens(), "YES  2")).toBe("AC");
});

test("tokens refuses a misspelt option, which would leave it strict", () => {
  for (const options of [{ ignorecase: true }, { ignoreCase: "yes" }, true])
    expect(() => tokens(options)).toThrow("tokens({ ignoreCase: true })");
});

test("relative scoring takes the place of tokens", () => {
  const relative = {
    name: "cost",
    prefer: "lower",
    measure: (_, output) => output.int("it"),
    score: () => 50,
  };
  const problem = defineProblem({
    families,
    solve: () => "1\n",
    check: tokens({ ignoreCase: true }),
    relative,
  });
  expect(check(problem, "1\n", "2\n")).toMatchObject({ verdict: "AC", value: 2 });
});

const moduleWith = (options, keys = "") => ({
  "problem.ts": `import { defineProblem, program, tokens } from "fario-kit";
export default defineProblem({
  id: "shout",
  families: [{ name: "one", generate: () => "1\\n" }],
  plan: [{ name: "one", family: "one" }],
  solve: () => "YES\\nNO\\n",
  check: tokens(${options}),
  ${keys}
});`,
});
const IGNORING = moduleWith("{ ignoreCase: true }");

sandboxed()("a contest notices that case has stopped mattering", async () => {
  const problem = folderWith(moduleWith(""));
  const entries = folderWith({ "quiet/shout.sh": sh("echo yes no") });
  const args = ["contest", entries, "--problem", problem, "--out", folderWith()];
  expect((await farioJson(args)).contestants[0].total).toBe(0);
  write(problem, IGNORING);
  expect((await farioJson(args)).contestants[0].total).toBe(100);
});

sandboxed()("the difference that is shown is not one of case", async () => {
  const report = join(folderWith(), "report.html");
  const solution = fileWith("s.sh", sh("echo yes; echo maybe"));
  const [graded] = (await farioJson(["grade", folderWith(IGNORING), solution, "--report", report])).tests;
  expect(graded.message).toBe('line 2: expected "NO", found "maybe"');
  expect(read(report)).toMatch(/<mark[^>]*>maybe</);
});

for (const format of ["kattis", "cms"])
  sandboxed("g++")(`an export to ${format} ignores case too`, async () => {
    const out = await exported(folderWith(IGNORING), format);
    expect((await gradeSource(out, sh("echo yes No"))).score).toBe(100);
    expect((await gradeSource(out, sh("echo yes yes"))).score).toBe(0);
  });

sandboxed("g++", "python3")("what an interactor leaves is compared in an export too", async () => {
  const problem = folderWith({
    ...moduleWith("{ ignoreCase: true }", 'interact: program("talk.py"), solve: program("solve.sh"),'),
    "talk.py": 'import sys\nprint(input(), file=open(sys.argv[2], "w"))',
    "solve.sh": sh("echo YES"),
  });
  const out = await exported(problem, "kattis-2025");
  expect((await gradeSource(out, sh("echo yes"))).score).toBe(100);
  expect((await gradeSource(out, sh("echo no"))).score).toBe(0);
});
