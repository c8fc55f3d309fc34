import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { parse } from "yaml";
import { loadProblem, validateAsync } from "../../../src/index.js";
import { exportAs } from "../../support/exports.js";
import { contentsOf, fixture, read } from "../../support/files.js";
import { sh } from "../../support/modules.js";
import { sandboxed } from "../../support/needs.js";
import { KATTIS, packageWith } from "../../support/packages.js";

const test = sandboxed("python3", "g++");

async function exported(problem, format) {
  const { out, notes } = await exportAs(problem, format);
  return { out, notes: notes.split("\n").filter((note) => note.includes("validator")) };
}

/** Which of these inputs a package's validators take. */
async function validOf(folder, inputs, subtask) {
  const problem = await loadProblem(folder);
  const valid = [];
  for (const input of inputs)
    if ((await validateAsync(problem, `${input}\n`, { subtask })).valid) valid.push(input);
  return valid;
}

const formatModule = (keys, files = {}) =>
  packageWith({
    "input.format": "n: 1..99\n",
    "problem.ts": `import { defineProblem, program } from "fario-kit";
export default defineProblem({ format: "input.format", scoring: "min", solve: ({ n }) => 2 * n + "\\n", ${keys} });`,
    ...files,
  });

for (const format of ["kattis", "kattis-2025"])
  test(`in ${format}, a format and a program are each given their subtask's own rules`, async () => {
    const problem = formatModule(
      `validate: program("but.sh"),
      subtasks: [
        { name: "small", marks: 40, max: { n: 9 }, validatorArgs: ["not this", "4"] },
        { name: "full", marks: 60, validatorArgs: ["not this", "50"] },
      ]`,
      { "but.sh": sh('read n; [ "$n" != "$2" ]') },
    );
    const { out, notes } = await exported(problem, format);
    expect(notes).toEqual([]);
    expect(await validOf(out, [4, 5, 10], "1-small")).toEqual([5]);
    expect(await validOf(out, [4, 50, 100], "2-full")).toEqual([4]);
  });

test("rules that are functions are named, and stop nothing", async () => {
  const problem = formatModule(`validate: ({ n }) => n !== 7,
    subtasks: [{ name: "evens", marks: 40, accepts: ({ n }) => n % 2 === 0 }, { name: "full", marks: 60 }]`);
  expect((await exported(problem, "kattis")).notes).toEqual([
    expect.stringContaining("the further rules of `validate`"),
    expect.stringContaining("`accepts` of subtask evens"),
  ]);
});

test("a Kattis package keeps all its validators, each with its own arguments", async () => {
  const problem = packageWith({
    ...KATTIS,
    "input_validators/most.py": "import sys\nsys.exit(42 + (int(input()) > int(sys.argv[1])))",
    "input_validators/but.py": "import sys\nsys.exit(42 + (input() == sys.argv[1]))",
    "input_validators/shape.ctd": "INT(1, 1000) NEWLINE EOF\n",
    "data/testdata.yaml": "input_validator_flags: { most: '900', but: '777' }\n",
  });
  const { out, notes } = await exported(problem, "kattis-2025");
  expect(notes).toEqual([]);
  expect(readdirSync(join(out, "input_validators"))).toEqual(["but.py", "most.py", "shape.ctd"]);
  expect(parse(read(out, "data/secret/test_group.yaml")).input_validator_args).toMatchObject({
    "but.py": ["777"],
    "most.py": ["900"],
  });
  const legacy = await exported(out, "kattis");
  expect(await validOf(legacy.out, [777, 900, 901])).toEqual([900]);
});

test("a validator that only one subtask has is run only there", async () => {
  const TPS = contentsOf(fixture("packages/tps"));
  const problem = packageWith({
    ...TPS,
    "subtasks.json": String(TPS["subtasks.json"])
      .replace("most.sh {subtask}", "any.py")
      .replace('"score": 30', '"score": 30, "validators": ["most.sh"]'),
    "validator/any.py": "pass\n",
  });
  const { out, notes } = await exported(problem, "kattis");
  expect(notes).toEqual([]);
  expect(await validOf(out, ["secret\n50"], "1-small")).toEqual([]);
  expect(await validOf(out, ["secret\n50"], "2-full")).toEqual(["secret\n50"]);
  const cms = await exported(problem, "cms");
  expect(readdirSync(join(cms.out, "gen"))).toEqual(["any", "most", "validator_args.yaml"]);
});
