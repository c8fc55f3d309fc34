import { randomUUID } from "node:crypto";
import { execa } from "execa";
import { expect } from "vitest";
import { CLI } from "../../support/cli.js";
import { fileWith, folderWith } from "../../support/files.js";
import { DOUBLING, doubleWith } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";
import { CMS, KATTIS, packageWith } from "../../support/packages.js";

const test = sandboxed("python3");

async function onTerminal(...args) {
  const { stdout } = await execa(
    "python3",
    ["-c", "import pty, sys; pty.spawn(sys.argv[1:])", process.execPath, CLI, ...args],
    { env: { TERM: "xterm", NO_COLOR: "" }, input: "" },
  );
  return stdout;
}

const gradeOnTerminal = (problem) => onTerminal("grade", problem, fileWith("s.sh", DOUBLING));

test("a warning takes the bar's place, and the cursor never goes back over it", async () => {
  const problem = fileWith(
    "p.ts",
    `import { defineProblem } from "fario-kit";
    export default defineProblem({
      families: [{ name: "plain", generate: () => "1" }, { name: "inexact", generate: (random) => String(random.int(1, 1e18)) }],
      plan: [{ name: "first", family: "plain" }, { name: "second", family: "inexact" }],
      solve: () => "0",
    });`,
  );
  const printed = await onTerminal("build", problem, "--out", folderWith(), "--jobs", "1");
  const [before, after] = printed.split("warning: ");
  expect(before).toContain(" 1/2");
  expect(before.endsWith("\r\x1b[K")).toBe(true);
  expect(after).toContain("use randomBigInt\r\n");
  expect(after).not.toContain("\x1b8");
});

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
