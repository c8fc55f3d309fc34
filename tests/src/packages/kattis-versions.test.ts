import { expect } from "vitest";
import { sandboxed } from "../../support/needs.js";
import { gradeWith, kattisTests, packageWith, rightUpTo } from "../../support/packages.js";

const test = sandboxed();

const gradeOn = (files) =>
  gradeWith(packageWith({ ".timelimit": "1", ...kattisTests({ "secret/1": 5 }), ...files }), rightUpTo(9));
const ignoredKeys = (stderr) =>
  [...stderr.matchAll(/yaml:\d+: (\S+) is ignored, as it belongs/g)].map(([, key]) => key);

test("a key of another version is passed over with a warning, whatever its value", async () => {
  const legacy = await gradeOn({
    "problem.yaml": "constants: 3\nlimits: { time_multipliers: 3, time_limit: [1] }\n",
    "data/secret/testdata.yaml": "max_score: [1]\nargs: [x]\n",
  });
  expect({ score: legacy.score, keys: ignoredKeys(legacy.stderr) }).toEqual({
    score: 100,
    keys: ["constants", "limits.time_multipliers", "limits.time_limit", "max_score", "args"],
  });
  const current = await gradeOn({
    "problem.yaml":
      "problem_format_version: 2025-09\nvalidation: custom interactive\nlimits: { time_multiplier: {} }\n",
    "data/secret/test_group.yaml": "on_reject: never\n",
  });
  expect({ score: current.score, keys: ignoredKeys(current.stderr) }).toEqual({
    score: 100,
    keys: ["validation", "limits.time_multiplier", "on_reject"],
  });
});

test("a missing problem.yaml is named, and so is a second time limit", async () => {
  const { stderr } = await gradeOn({ "domjudge-problem.ini": "timelimit = 3" });
  expect(stderr).toContain("problem.yaml: this file is missing");
  expect(stderr).toContain("ini:1: its time limit is ignored, as the package also states 1 s");
});
