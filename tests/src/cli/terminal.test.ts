import { execa } from "execa";
import widthOf from "string-width";
import { expect } from "vitest";
import { foldedCommand } from "../../../src/cli/terminal/fit.js";
import { folderWith, solutionPath } from "../../support/files.js";
import { sh } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";
import { linesOnTerminal } from "../../support/terminal.js";

const test = sandboxed("g++", "python3");

const expectToFit = (lines, columns, rows) => {
  expect(lines.filter((line) => widthOf(line) > columns)).toEqual([]);
  expect(lines.length).toBeLessThanOrEqual(rows);
};

/** Each of its tests is a subtask. The inputs and outputs are long, and of wide letters. */
const manySubtasks = (files) =>
  folderWith({
    "problem.ts": `import { defineProblem } from "fario-kit";
      const numbers = Array.from({ length: 90 }, (_, place) => place);
      export default defineProblem({
        id: "echo",
        subtasks: numbers.map((n) => ({ name: "group" + n, marks: n === 0 ? 11 : 1 })),
        families: numbers.map((n) => ({ name: "f" + n, generate: () => n + "\\n" + ("漢 ".repeat(90) + "x\\n").repeat(40) })),
        plan: numbers.map((n) => ({ name: "test" + n, family: "f" + n, subtask: "group" + n })),
        solve: (text) => text,
      });`,
    ...files,
  });

test("grade's summary of Monkey fits the screen, and has all that matters", async () => {
  const lines = await linesOnTerminal(["grade", "monkey", solutionPath("monkey", "no-blocking.cpp")]);
  expectToFit(lines, 80, 22);
  expect(lines.join("\n")).toMatch(
    /^small +\S+ \/ 30 +[.W]+\nfull .*slowest: .*WA on sample.*input +3\n +6\n.*expected +line 1: 2\nactual +line 1: 1\n.*rerun: .*--test.*sample\nscore: /ms,
  );
});

test("it fits with many subtasks, wide letters and a narrow window, and --verbose gives the rows", async () => {
  const cwd = manySubtasks({ "wrong.sh": sh("read n; echo $n; if [ $n = 77 ]; then tr x y; else cat; fi") });
  const command = ["grade", "problem.ts", "wrong.sh"];
  const lines = await linesOnTerminal(command, { cwd, columns: 50, rows: 60 });
  expectToFit(lines, 50, 30);
  expect(lines.join("\n")).toMatch(
    /group77 +0 \/ 1 +W\n.*more subtasks, of which 0 lose.*actual .*漢 y\n +\^/s,
  );
  const rows = await linesOnTerminal([...command, "--verbose"], { cwd });
  expect(rows.filter((line) => /^test\d+ +(AC|WA)/.test(line))).toHaveLength(90);
});

test("a long compile error is cut to the screen", async () => {
  const cwd = folderWith({ "broken.c": `int main() {\n${"nonsense here;\n".repeat(40)}}` });
  const lines = await linesOnTerminal(["grade", "river", "broken.c"], { cwd });
  expectToFit(lines, 80, 22);
  expect(lines.join("\n")).toMatch(/broken\.c:2.*error.*\(CE\)/s);
});

test("audit's matrix fits the window, and still shows a failure on one test of many", async () => {
  const cwd = manySubtasks({
    "solutions/accepted.sh": sh("cat"),
    "solutions/wrong.sh": sh("read n; echo $n; [ $n = 77 ] || cat"),
  });
  const lines = await linesOnTerminal(["audit", "problem.ts"], { cwd, columns: 60 });
  expectToFit(lines, 60, Number.POSITIVE_INFINITY);
  expect(lines.join("\n")).toMatch(/^wrong\.sh +99 +1 +\.+W\.+$/m);
});

test("a folded command gives a shell the same words", async () => {
  const words = ["printf", "%s\\n", `/a long/path's ${"x".repeat(70)}`, "y".repeat(90), "--test", "漢字"];
  const lines = foldedCommand("command", words, 30);
  expectToFit(lines, 30, 20);
  expect((await execa("sh", ["-c", lines.join("\n")])).stdout.split("\n")).toEqual(words.slice(2));
});
