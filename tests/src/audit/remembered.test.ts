import { join } from "node:path";
import { expect } from "vitest";
import { fario, farioJson } from "../../support/cli.js";
import { folderWith, privateCache, write } from "../../support/files.js";
import { functionsWith } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";

sandboxed("g++")("audit and export reuse their runs, and say so", async () => {
  const inC = (factor) =>
    `#include <stdio.h>\nint main() { int x; scanf("%d", &x); printf("%d\\n", ${factor} * x); }`;
  const problem = functionsWith("", { "solutions/accepted.c": inC(2), "solutions/triple.c": inC(3) });
  const options = { env: { XDG_CACHE_HOME: privateCache() } };
  const made = async (...flags) =>
    (await farioJson(["audit", problem, ...flags], options)).solutions.map(({ runs }) => runs.made);
  expect([await made(), await made()]).toEqual([
    [2, 2],
    [0, 0],
  ]);
  write(problem, { "solutions/triple.c": inC(4) });
  expect([await made(), await made("--rejudge")]).toEqual([
    [0, 2],
    [2, 2],
  ]);
  expect((await fario(["audit", problem], options)).stdout).toMatch(
    /slowest accepted: .*\(accepted\.c, remembered\)/,
  );
  const { notes } = await farioJson(
    ["export", problem, "--format", "kattis", "--out", join(folderWith(), "out")],
    options,
  );
  expect(notes).toContainEqual(expect.stringContaining("2 example solutions are remembered"));
});
