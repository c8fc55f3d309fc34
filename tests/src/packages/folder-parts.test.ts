import { describe, expect } from "vitest";
import { fario, farioJson } from "../../support/cli.js";
import { folderWith, read } from "../../support/files.js";
import { sh } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";

const test = sandboxed("python3");

const moduleWith = (keys = "") => `import { defineProblem, program, tokens } from "fario-kit";
export default defineProblem({ format: "input.format", solve: program("solutions/accepted.sh"), ${keys} });`;

/** Any two positive numbers that add up to n, which is not 4. */
const splitFolder = (files = {}) =>
  folderWith({
    "p/input.format": "n: 2..5\n",
    "p/solutions/accepted.sh": sh("read n; echo 1 $((n - 1))"),
    "p/checker.sh": sh('read n <"$1"; read a b <"$2"; [ $a -gt 0 ] && [ $b -gt 0 ] && [ $((a + b)) = $n ]'),
    "p/validator.sh": sh("read n; [ $n != 4 ]"),
    "p/samples/1.in": "5\n",
    "p/problem.ts": moduleWith(),
    "five.in": "5\n",
    "four.in": "4\n",
    "other.out": "2 3\n",
    ...files,
  });

const checkOther = (cwd, problem = "p") => fario(["check", problem, "five.in", "other.out"], { cwd });

describe("a module in a format's folder", () => {
  test("keeps the folder's checker, validator and samples", async () => {
    const cwd = splitFolder();
    expect(await checkOther(cwd)).toMatchObject({ exitCode: 0, stderr: "" });
    expect((await fario(["validate", "p", "four.in"], { cwd })).exitCode).toBe(1);
    await fario(["build", "p", "--out", "packs"], { cwd });
    expect(read(cwd, "packs/p/sample.in")).toBe("5\n");
  });

  test("keeps the folder's interactor", async () => {
    const cwd = folderWith({
      "p/input.format": "n: 2..3\n",
      "p/interactor.sh": sh('read n <"$1"; echo "number $n"; read twice; [ $twice = $((2 * n)) ]'),
      "p/solutions/accepted.sh": sh("read word n; echo $((2 * n))"),
      "p/problem.ts": moduleWith(),
    });
    expect((await farioJson(["grade", "p", "p/solutions/accepted.sh"], { cwd })).score).toBe(100);
    expect((await farioJson(["solve", "p"], { cwd, input: "2\n" })).output).toBe("");
  });

  test("uses its own parts first, and names a sample that it leaves out", async () => {
    const own = 'check: (_, output) => output.fail("its own"), samples: ["2\\n"]';
    const { stderr } = await checkOther(splitFolder({ "p/problem.ts": moduleWith(own) }));
    expect(stderr).toContain("its own");
    expect(stderr).toContain("p/samples/1.in is not used");
  });

  test("compares tokens if it says so, whatever checker lies beside it", async () => {
    const cwd = splitFolder({ "p/problem.ts": moduleWith("check: tokens()") });
    expect((await checkOther(cwd)).exitCode).toBe(1);
  });

  test("leaves alone the validator that is there for exports", async () => {
    const cwd = splitFolder({ "p/validator.cpp": '#include "fario_input.h"\nvoid validate(Input&) {}\n' });
    expect(await fario(["validate", "p", "five.in"], { cwd })).toMatchObject({ exitCode: 0, stderr: "" });
  });
});

describe("a part that is not used is named", () => {
  test("where it may speak Kattis's protocol", async () => {
    const cwd = splitFolder({ "p/checker.sh": sh("read a b && exit 42; exit 43") });
    expect((await checkOther(cwd)).stderr).toContain("p/checker.sh is not used");
  });

  test("where the module has no format", async () => {
    const families = 'format: undefined, families: [{ name: "five", generate: () => "5\\n" }]';
    const { stderr } = await checkOther(splitFolder({ "p/problem.ts": moduleWith(families) }));
    expect(stderr).toMatch(/checker.sh is not used.*\n.*validator.sh is not used.*\n.*1.in is not used/);
  });

  test("where the format file is given in place of the module", async () => {
    expect((await checkOther(splitFolder(), "p/input.format")).stderr).toContain("p/problem.ts is not used");
  });
});

test("a sample has the setter's answer if that is right, and is made again from the manifest", async () => {
  const cwd = splitFolder({
    "p/samples/1.ans": "3 2\r\n",
    "p/samples/2.in": "3\n",
    "p/samples/2.out": "3 3\n",
  });
  const { stderr } = await fario(["build", "p", "--out", "packs"], { cwd });
  expect(stderr).toContain("p/samples/2.out: is not right beside the solution's answer");
  await fario(["build", "p", "--from", "packs/p/manifest.json", "--out", "again"], { cwd });
  expect(read(cwd, "again/p/sample-1.ans")).toBe("3 2\n");
  expect(read(cwd, "again/p/sample-2.ans")).toBe("1 2\n");
});
