import { renameSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { firstDifference } from "../../../src/grade/difference.js";
import { Data } from "../../../src/system/data.js";
import { fario, until } from "../../support/cli.js";
import { folderWith, write } from "../../support/files.js";
import { DOUBLING, doubleWith, sh } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";

const differenceOf = (expected, actual, epsilon) =>
  firstDifference(Data.of(expected), Data.of(actual), { tolerance: epsilon });

test("a difference is found past spacing and tolerance, at an early end, and deep in a long token", () => {
  expect(differenceOf("1 2\n", "1\r\n2.001", 0.01)).toBeUndefined();
  expect(differenceOf("1\n2 3 4\n5\n", "1 2")).toMatchObject({
    expected: { line: 2, above: ["1"], before: "2 ", token: "3", after: " 4", below: ["5"] },
    actual: { line: 1, before: "1 2", token: "" },
  });
  expect(differenceOf(`${"a".repeat(999)}b`, `${"a".repeat(999)}c`).actual.token).toBe("c");
});

sandboxed()(
  "--test shows the input or its path, the difference and stderr, and no hint to do so again",
  async () => {
    const cwd = doubleWith("", {
      "pack/small.in": "4\n",
      "pack/large.in": `4\n${"5\n".repeat(2000)}`,
      "s.sh": sh("echo 9; echo why >&2"),
    });
    const shown = async (name) =>
      (await fario(["grade", ".", "s.sh", "--pack", "pack", "--test", name], { cwd })).stdout;
    const small = await shown("small");
    expect(small).toContain(
      "input:\n  4\nexpected:\n  1 | 8\n    | ^\nactual:\n  1 | 9\n    | ^\nstderr:\n  why\n",
    );
    expect(small).not.toContain("rerun");
    expect(await shown("large")).toContain("input, the start of 4002 bytes in pack/large.in:");
  },
);

sandboxed("python3")("compilers and runtimes name the user's file", async () => {
  const cwd = doubleWith("", {
    "my try.c": "int main() { return x; }",
    "slip.py": "def f(:",
    "raises.py": "1 / 0",
  });
  const shown = async (name) => (await fario(["grade", ".", name, "--test", "a"], { cwd })).stdout;
  const outputs = await Promise.all(["my try.c", "slip.py", "raises.py"].map(shown));
  expect(outputs).toEqual(
    ["my try.c:1:", '"slip.py", line 1', '"raises.py", line 1'].map((each) => expect.stringContaining(each)),
  );
  expect(outputs.join()).not.toMatch(/main\.(c|py)/);
});

sandboxed()("--watch grades each save, the last failure first", async () => {
  const cwd = doubleWith("", { "s.sh": sh("echo 6") });
  const watcher = fario(["grade", ".", "s.sh", "--watch"], { cwd });
  onTestFinished(() => watcher.kill());
  let printed = "";
  watcher.stdout.on("data", (piece) => {
    printed += piece;
  });
  await until(() => printed.includes("score: 50"));
  write(cwd, { "saved.sh": DOUBLING });
  renameSync(join(cwd, "saved.sh"), join(cwd, "s.sh"));
  await until(() => printed.includes("score: 100"));
  expect(printed).toMatch(/failed last time:\nb +AC.*\n\nthen all:\na +AC/);
});

sandboxed()(
  "--watch grades again when a test comes or goes, and not when its own report is written",
  async () => {
    const cwd = folderWith({
      "t/1.in": "2\n",
      "t/1.ans": "4\n",
      "t/square.sh": sh("read x; echo $((x * x))"),
    });
    const watcher = fario(["grade", "t", "t/square.sh", "--watch", "--junit", "t/junit.xml"], { cwd });
    onTestFinished(() => watcher.kill());
    let printed = "";
    watcher.stdout.on("data", (piece) => {
      printed += piece;
    });
    const scores = () => [...printed.matchAll(/^score: (\d+)/gm)].map(([, score]) => Number(score));
    await until(() => scores().length === 1);
    renameSync(folderWith({ "2.in": "3\n", "2.ans": "6\n" }), join(cwd, "t/more"));
    await until(() => scores().length === 2);
    renameSync(join(cwd, "t/more"), join(cwd, "gone"));
    await until(() => scores().length >= 3);
    expect(scores()).toEqual([100, 50, 100]);
  },
);
