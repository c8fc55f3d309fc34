import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { exportAs } from "../../support/exports.js";
import { folderWith } from "../../support/files.js";
import { sandboxed } from "../../support/needs.js";

const MODULE = `import { defineProblem } from "fario-kit";
export default defineProblem({
  parse(reader) {
    const count = reader.int("N", 2, 100);
    reader.endLine();
    const values = Array.from({ length: count }, () => reader.int("A", 1, 9));
    reader.endLine();
    return values;
  },
  families: [{ name: "any", generate: () => "5\\n4 5 6 7 8\\n" }],
  plan: [{ name: "one", family: "any" }],
  solve: () => "2 3",
  check(values, output) {
    const [first, second] = [output.int("a place", 1, values.length), output.int("another")];
    if (first === second) output.fail("they are the same");
    if (second < 1 || second > values.length) output.fail("there is no such place");
  },
});`;

function exportWith({
  mostCount = 100,
  leastValue = 1,
  isFirstWrong = "first < 1 || first > n",
  areSame = "first == second",
}) {
  const cwd = folderWith({
    "p/problem.ts": MODULE,
    "p/validator.cpp": `#include "fario_input.h"
      void validate(Input& input) {
        int count = input.integer("N", 2, ${mostCount});
        input.endLine();
        while (count--) input.integer("A", ${leastValue}, 9);
        input.endLine();
      }`,
    "p/checker.cpp": `#include "fario_checker.h"
      double check(Reader& input, Reader& output, Reader&) {
        long long n = input.integer("N"), first = output.integer("a place"), second = output.integer("another");
        if (${isFirstWrong} || ${areSame} || second < 1 || second > n) output.fail("wrong");
        return 100;
      }`,
    "p/solutions/same.c": '#include <stdio.h>\nint main(void) { puts("2 2"); }',
  });
  return exportAs(join(cwd, "p"), "kattis");
}

sandboxed("g++")("faithful twins are exported", async () => {
  expect(readdirSync((await exportWith({})).out)).toEqual(
    expect.arrayContaining(["input_validators", "output_validators"]),
  );
});

for (const [drift, message] of [
  [
    { mostCount: 101 },
    "validator.cpp disagrees with the parser on the input of one with N just past its greatest",
  ],
  [{ leastValue: 2 }, "which is valid (line 2: A must be from 2 to 9, found 1)"],
  [{ isFirstWrong: "first < 1" }, "gives 100 on the answer of one with a place set to 6"],
  [{ areSame: "false" }, "gives 100 on the output of same.c on one"],
]) {
  sandboxed("g++")(`a twin with ${JSON.stringify(drift)} stops the export`, async () => {
    await expect(exportWith(drift)).rejects.toThrow(message);
  });
}
