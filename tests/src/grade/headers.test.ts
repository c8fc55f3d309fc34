import { expect } from "vitest";
import { farioJson } from "../../support/cli.js";
import { folderWith } from "../../support/files.js";
import { sandboxed } from "../../support/needs.js";

const test = sandboxed();
const TWICE = "static int twice(int x) { return 2 * x; }\n";
const using = (header) =>
  `#include <stdio.h>\n#include ${header}\nint main(void) { int x; scanf("%d", &x); printf("%d\\n", twice(x)); }\n`;

function gradeIn(files, ...flags) {
  const cwd = folderWith({ "tests/1.in": "4\n", "tests/1.ans": "8\n", ...files });
  return farioJson(["grade", "tests", "mine/sol.c", ...flags], { cwd });
}

for (const header of ['"lib/seg-tree"', "<lib/seg-tree>"]) {
  test(`${header} is found in a folder beside the source, with the headers that it needs`, async () => {
    const { verdict } = await gradeIn({
      "mine/sol.c": using(header),
      "mine/lib/seg-tree": '#include "lib/twice.h"\n',
      "mine/lib/twice.h": TWICE,
    });
    expect(verdict).toBe("AC");
  });
}

test("a header elsewhere needs --include, and the compile error says so", async () => {
  const files = { "mine/sol.c": using("<twice>"), "library/twice": `#pragma once\n${TWICE}` };
  expect(await gradeIn(files)).toMatchObject({ verdict: "CE", stderr: expect.stringContaining("--include") });
  expect(await gradeIn(files, "--include", "library")).toMatchObject({ verdict: "AC" });
  await expect(gradeIn(files, "--include", "libary")).rejects.toThrow("libary: there is no such folder");
});

test("an answer or a hidden file is no header, so a compile error cannot show it", async () => {
  for (const [name, content] of [
    ["answers/1", "31337\n"],
    [".private/key", "secret 31337;\n"],
  ]) {
    const { compileError } = await gradeIn({ "mine/sol.c": using(`"${name}"`), [`mine/${name}`]: content });
    expect(compileError).toContain("No such file");
    expect(compileError).not.toContain("31337");
  }
});
