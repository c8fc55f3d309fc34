import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect } from "vitest";
import { splitCommand } from "../../../src/packages/common/command.js";
import { sandboxed } from "../../support/needs.js";

const ORACLE = `import json, shlex, sys
def split(line):
    try: return shlex.split(line)
    except ValueError: return None
print(json.dumps([split(line) for line in json.load(sys.stdin)]))`;

function splitOrNull(line, splitter) {
  try {
    return splitCommand(line, splitter, (cause) => {
      throw new Error(cause);
    });
  } catch {
    return null;
  }
}

sandboxed("python3")("lines are split as Python's shlex splits them", () => {
  const unit = fc.constantFrom(..."ab  \t\\\\\"'#$\u00a0");
  const lines = fc.sample(fc.string({ unit, maxLength: 12 }), { seed: 1, numRuns: 3000 });
  const expected = JSON.parse(execFileSync("python3", ["-c", ORACLE], { input: JSON.stringify(lines) }));
  expect(lines.map((line) => splitOrNull(line, "shlex"))).toEqual(expected);
});

sandboxed()("a shell has comments, and escapes a dollar within quotes", () => {
  expect(splitOrNull(String.raw`a#b "\$\n" '' # c`, "shell")).toEqual(["a#b", "$\\n", ""]);
});
