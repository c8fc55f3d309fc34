// What a search does when inputs are refused, the jury fails, or the time runs out.
import { expect } from "vitest";
import { fario, farioJson } from "../../support/cli.js";
import { folderWith, read } from "../../support/files.js";
import { sh } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";

const test = sandboxed();
const words = (command) => [...command.split(" "), "--seed", "1"];
const COUNT = sh("read n; echo $n");

const listProblem = (keys) =>
  folderWith({
    "p/input.format": "n: 1..200\na[n]: 1..1000\n",
    "p/problem.ts": `import { defineProblem } from "fario-kit";
      export default defineProblem({ format: "input.format", solve: ({ n }) => String(n), ${keys} });`,
    "count.sh": COUNT,
  });

test("sizes that `validate` refuses are passed over, with a warning", async () => {
  const cwd = listProblem('validate: ({ n }) => n <= 20 || "too long"');
  expect(await farioJson(words("fuzz p count.sh --runs 64"), { cwd })).toMatchObject({
    exitCode: 0,
    runs: 64,
    stderr: expect.stringMatching(/\d+ inputs? could not be used, beside 64 that could.*too long/),
  });
});

test("a generator's invalid inputs are passed over, but it is an error to have no others", async () => {
  const cwd = folderWith({
    "count.sh": COUNT,
    "gen.sh": sh("echo $(($1 % 10))"),
    "odd.sh": sh("read n; [ $((n % 2)) = 1 ]"),
    "none.sh": sh("exit 1"),
  });
  const stressWith = (validator) =>
    fario(words(`stress count.sh count.sh gen.sh --runs 10 --validator ${validator}`), { cwd });
  expect(await stressWith("odd.sh")).toMatchObject({
    exitCode: 0,
    stderr: expect.stringMatching(/warning: .*the generator made an invalid input/),
  });
  expect(await stressWith("none.sh")).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(/error: .*the generator made an invalid input/),
  });
});

test("an input that the jury's solution fails is shrunk, shown and saved", async () => {
  const cwd = listProblem(
    'solve: ({ a }) => { if (a.some((x) => x > 5)) throw new Error("large"); return String(a.length) }',
  );
  expect(await fario(words("fuzz p count.sh --runs 50"), { cwd })).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(
      /the solver failed: large.*\nthe input, shrunk:\n {2}1\n {2}6\n.*in jury-failure.in/s,
    ),
  });
  expect(read(cwd, "jury-failure.in")).toBe("1\n6\n");
});

test("a search does not wait for a run past its time, and is then inconclusive", async () => {
  const cwd = folderWith({ "input.format": "n: 1..9\n", "waits.sh": sh("sleep 1000") });
  expect(
    await farioJson(words("stress waits.sh input.format --time 0.3 --time-limit 1000"), { cwd }),
  ).toMatchObject({
    exitCode: 2,
    inconclusive: true,
    whyInconclusive: "the time ran out after 0 runs",
  });
});

test("a program that fails by chance is marked, however far its input was shrunk", async () => {
  const cwd = folderWith({
    "input.format": "n: 1..3\n",
    "count.sh": COUNT,
    // It is wrong on one run in 64, so its two reruns both fail only once in 4,096 times.
    "chance.c": `#include <stdio.h>
      int main(void) { int n; scanf("%d", &n); printf("%d\\n", n + (fgetc(fopen("/dev/urandom", "r")) < 4)); }`,
  });
  const { failures } = await farioJson(words("stress chance.c count.sh input.format --runs 5000"), { cwd });
  expect(failures).toMatchObject([{ verdict: "WA", flaky: true }]);
});

test("a failure that is in hand is still reported when the jury fails on a later input", async () => {
  const cwd = folderWith({
    "gen.sh": sh("echo $1"),
    "wrong.sh": sh("read n; echo $((n + (n == 1)))"),
    "jury.sh": sh("read n; [ $n -lt 3 ] && echo $n"),
  });
  expect(
    await farioJson(words("fuzz wrong.sh jury.sh gen.sh --args {size} --runs 9 --max-failures 9"), { cwd }),
  ).toMatchObject({
    exitCode: 1,
    failures: [{ input: "1\n" }],
    stderr: expect.stringContaining("the input is in jury-failure.in"),
  });
});
