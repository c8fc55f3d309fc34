// What BAPCtools asks of a package, beyond the format.
import { lstatSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect } from "vitest";
import { folderWith, read } from "../../support/files.js";
import { exported, kindWith } from "../../support/kinds.js";
import { doubleWith, sh } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";
import { gradeSource, rightUpTo } from "../../support/packages.js";

const test = sandboxed("python3", "g++");

test("a repeated test is a link, and still earns its own share", async () => {
  const plan = ["3", "3", "3", "50"].map((x, place) => ({ name: `t${place}`, family: "gen", args: [x] }));
  const out = await exported(doubleWith(`plan: ${JSON.stringify(plan)},`), "kattis-2025");
  expect(lstatSync(join(out, "data/secret/1-full/002-t1.in")).isSymbolicLink()).toBe(true);
  expect((await gradeSource(out, rightUpTo(9))).score).toBe(75);
});

/** It accepts whatever is said, unless it has an answer that differs. */
const INTERACTOR = `import sys
print(open(sys.argv[1]).read(), end="", flush=True)
said = input()
print(said, file=open(sys.argv[2], "w"))
sys.exit(int(open(sys.argv[3]).read().strip() not in ("", said)))`;

test("an interactor keeps its answers though the .ans files are empty, and outlasts the submission", async () => {
  const problem = doubleWith('interact: program("talk.py"),', { "talk.py": INTERACTOR });
  const out = await exported(problem, "kattis-2025");
  const stem = join(out, "data/secret/1-full/001-a");
  expect(read(`${stem}.ans`)).toBe("");
  for (const each of [problem, out, await exported(out, "kattis")])
    expect((await gradeSource(each, rightUpTo(9))).score).toBe(50);

  // Only an interactor that is still reading lets so much be written.
  const submission = sh("echo 6; head -c 1000000 /dev/zero; echo $? >&2");
  const args = [`${stem}.in`, `${stem}.ans`, folderWith(), "await_exit"];
  const script = 'sh -c "$0" | "$@"';
  const { exitCode, stderr } = await execa(
    "sh",
    ["-c", script, submission, join(out, "output_validator/run"), ...args],
    {
      reject: false,
    },
  );
  expect({ exitCode, stderr }).toEqual({ exitCode: 42, stderr: "0" });
});

test("a multi-pass problem has an answer validator", async () => {
  const out = await exported(kindWith("cipher"), "kattis-2025");
  await execa("g++", ["answer_validators/exported_answers.cpp", "-o", "answers"], { cwd: out });
  const exitCodeOn = async (input) => (await execa("./answers", { cwd: out, input, reject: false })).exitCode;
  const answer = read(out, "data/secret/1-full/001-seven.ans");
  expect(await exitCodeOn(answer)).toBe(42);
  expect(await exitCodeOn(`${answer}\n`)).toBe(43);
});

sandboxed("pypy3")("a program behind the adapter may leave a file open, in PyPy too", async () => {
  const interactor = `import sys
print(open(sys.argv[1]).read(), end="", flush=True)
open(sys.argv[2], "w").write("again " + input() + chr(10))`;
  const problem = kindWith(
    "cipher",
    'check: undefined, interact: program("open.py"), solve: program("echo.sh"),',
    {
      "open.py": interactor,
      "echo.sh": sh("head -n 1"),
    },
  );
  const [out, feedback] = [await exported(problem, "kattis-2025"), folderWith()];
  const stem = join(out, "data/secret/1-full/001-seven");
  const args = [join(out, "output_validator/main.py"), `${stem}.in`, `${stem}.ans`, feedback];
  await execa("pypy3", args, { input: "8\n", reject: false });
  expect(read(feedback, "nextpass.in")).toBe("again 8\n");
});
