import { randomUUID } from "node:crypto";
import { execa } from "execa";
import { expect } from "vitest";
import { CLI } from "../../support/cli.js";
import { fileWith } from "../../support/files.js";
import { DOUBLING, doubleWith } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";
import { CMS, KATTIS, packageWith } from "../../support/packages.js";

const test = sandboxed("python3");

async function gradeOnTerminal(problem) {
  const { stdout } = await execa(
    "python3",
    [
      "-c",
      "import pty, sys; pty.spawn(sys.argv[1:])",
      process.execPath,
      CLI,
      "grade",
      problem,
      fileWith("s.sh", DOUBLING),
    ],
    { env: { TERM: "xterm", NO_COLOR: "" }, input: "" },
  );
  return stdout;
}

test("making tests shows a bar, for a package and for a module", async () => {
  for (const problem of [packageWith(CMS), doubleWith("")])
    expect(await gradeOnTerminal(problem)).toMatch(/making tests .* \d+\/\d+[\s\S]*100 \/ 100/);
});

test("deriving a time limit shows a bar, the first time", async () => {
  const folder = packageWith({
    ...KATTIS,
    ".timelimit": undefined,
    // One that the cache has not timed.
    "submissions/accepted/right.sh": `${DOUBLING}# ${randomUUID()}\n`,
  });
  expect(await gradeOnTerminal(folder)).toMatch(/deriving the time limit .* \d\/3/);
  expect(await gradeOnTerminal(folder)).not.toContain("deriving");
});
