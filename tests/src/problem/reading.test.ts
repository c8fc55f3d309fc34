import fc from "fast-check";
import { expect, test } from "vitest";
import { TextOutputReader } from "../../../checkers/output-reader.js";
import { audit, check, defineProblem, generate, tolerance, validate } from "../../../src/index.js";
import { Data } from "../../../src/system/data.js";
import { sameTokens } from "../../../src/system/same-tokens.js";
import { fario } from "../../support/cli.js";
import { fileWith, fixture, folderWith, read } from "../../support/files.js";
import { holds } from "../../support/inputs.js";
import { acceptInput, testsOf } from "../../support/tasks.js";

const problemWith = (parts) =>
  defineProblem({ families: [{ name: "any", generate: () => "1\n" }], solve: () => "1", ...parts });

test("inputs have big integers, reals, whole lines and an end", () => {
  const problem = problemWith({
    parse(reader) {
      const head = [reader.bigint("B", 0, 10n ** 18n), reader.real("R", -1, 1), reader.line("name")];
      const rows = [reader.line("row"), reader.line("row", /[# ]+/)];
      reader.endLine();
      while (!reader.atEnd()) rows.push(reader.int("X", 0, 9));
      return [...head, ...rows];
    },
  });
  const text = "999999999999999999 -0.25 two  words\n\n #  # \n1 2\n";
  expect(acceptInput(problem, `  ${text}\n`.replaceAll("\n", "\r\n"))).toEqual({
    text,
    value: [999999999999999999n, -0.25, "two  words", "", " #  # ", 1, 2],
  });
  expect(validate(problem, text).valid).toBe(true);
  const faultOf = (input) => validate(problem, input).faults.at(-1).message;
  expect([faultOf("1000000000000000001 0\n"), faultOf("1 1e-3\n"), faultOf("1 0 a\nb\n")]).toEqual([
    expect.stringContaining("B must be from 0 to 1000000000000000000"),
    expect.stringContaining("R must be a plain decimal"),
    "expected row, found the end of the file",
  ]);
});

test("outputs have the same, wherever their pieces are cut", () => {
  const text = "\ufeff 12345678901234567890 1e-3 rest of it \r\n  indented\n\nlast";
  holds(100, fc.integer({ min: 1, max: 9 }), (length) => {
    const reader = new TextOutputReader(text.match(new RegExp(`[^]{1,${length}}`, "g")));
    const values = [
      reader.bigint(""),
      reader.real(""),
      reader.line(""),
      reader.atEnd(),
      reader.line(""),
      reader.line(""),
      reader.word(""),
      reader.atEnd(),
    ];
    expect(values).toEqual([
      12345678901234567890n,
      0.001,
      "rest of it",
      false,
      "  indented",
      "",
      "last",
      true,
    ]);
    expect(() => reader.fail("here")).toThrow("line 4: here");
  });
});

test("the quick comparison agrees with comparing tokens, across pieces too", () => {
  const texts = fc.string({ unit: fc.constantFrom("a", "b", " ", "\n", "\r"), maxLength: 5 });
  const tokensOf = (text) => text.split(/\s+/).filter(Boolean).join(" ");
  holds(300, texts, texts, fc.constantFrom("", "x".repeat((256 << 10) - 2)), (a, b, start) => {
    expect(sameTokens(Data.of(start + a), Data.of(` ${start}${b}`))).toBe(
      tokensOf(start + a) === tokensOf(start + b),
    );
  });
});

test.each([
  ["5.0 1000.0009 yes", "AC"],
  ["+5e0 999.999 yes", "AC"],
  ["5.00001 1000 yes", "WA"],
  ["nan 1000 yes", "WA"],
  ["0x5 1000 yes", "WA"],
  ["5 1000 YES", "WA"],
  ["5 1000 yes 0", "WA"],
])("under a tolerance, %s is %s", (output, verdict) => {
  expect(
    check(problemWith({ check: tolerance(1e-6) }), "1\n", output, { answer: "5 1000 yes" }).verdict,
  ).toBe(verdict);
});

test("an audit does not call another spelling, or an error within the tolerance, damage", async () => {
  for (const answer of ["5", "5000000000"]) {
    const { checker } = await audit(problemWith({ check: tolerance(1e-6), solve: () => answer }));
    expect([checker.damagedOutputs > 4, checker.notRefused]).toEqual([true, []]);
  }
});

test("rounded answers and changed spacing get a warning, and their cures none", async () => {
  const built = async (name, ...change) => {
    const cwd = folderWith({
      [name]: change.length
        ? read(fixture("mishaps", name)).replace(...change)
        : read(fixture("mishaps", name)),
    });
    const { stderr, exitCode } = await fario(["build", name, "--out", "."], { cwd });
    return { stderr, exitCode, first: read(cwd, name.slice(0, -3), "full-any-1.in") };
  };
  expect(await built("product.ts")).toMatchObject({
    exitCode: 0,
    stderr: expect.stringMatching(/^warning: .*rounded.*2\^53.*bigint\n$/),
  });
  expect(await built("product.ts", /r\.int/g, "r.bigint")).toMatchObject({ exitCode: 0, stderr: "" });
  expect(await built("maze.ts")).toMatchObject({
    first: "5\n# #\n",
    stderr: expect.stringMatching(/^warning: .*spacing.*line\(\)\n$/),
  });
  expect(await built("maze.ts", /for \(.*\/\);/, 'r.line("row");')).toMatchObject({
    first: "5\n#   #\n",
    stderr: "",
  });
});

test("an unknown key gets a warning wherever it is", async () => {
  const module = fileWith(
    "a.ts",
    `import { defineProblem } from "fario-kit";
    export default defineProblem({ checker: 1, subtasks: [{ name: "a", marks: 100, scorng: "min" }],
      families: [{ name: "any", generate: () => "1" }], solve: () => "1" });`,
  );
  const { stderr, exitCode } = await fario(["generate", module]);
  expect([exitCode, stderr]).toEqual([
    0,
    expect.stringMatching(/unknown key "checker" in the definition.*\n.*unknown key "scorng" in subtask a/),
  ]);
});

const counting = {
  parse: (reader) => reader.int("N", 1, 100_000),
  families: [
    {
      name: "any",
      parameters: { n: { min: 1, max: 100_000, governs: "N" } },
      generate: (_, { n }) => `${n}\n`,
    },
  ],
};

test("the default plan spreads its sizes, and repeats no input", async () => {
  const sizes = (await testsOf(problemWith(counting))).map(({ input }) => Number(input));
  expect([sizes[0], sizes.at(-1), new Set(sizes).size]).toEqual([1, 100_000, sizes.length]);
  for (const digits of [1, 2, 3, 4, 5])
    expect(sizes.filter((size) => String(size).length === digits).length).toBeGreaterThan(2);
});

test("a subtask may have lower bounds, or a predicate", async () => {
  const subtasks = [
    { name: "even", marks: 30, accepts: (n) => n % 2 === 0 },
    { name: "large", marks: 70, min: { N: 1000 } },
  ];
  const problem = problemWith({ ...counting, subtasks });
  expect(["4\n", "1001\n", "1002\n", "3\n"].map((input) => validate(problem, input).subtasks)).toEqual([
    ["even"],
    ["large"],
    ["even", "large"],
    [],
  ]);
  expect(validate(problem, "3\n", { subtask: "large" }).faults[0].message).toContain(
    "at least 1000 in subtask large",
  );
  expect(() => generate(problem, { subtask: "even", parameters: { n: 3 } })).toThrow(
    "subtask even does not accept it",
  );
  const tests = await testsOf(problem);
  expect(tests.filter(({ subtask, input }) => (subtask === "even" ? input % 2 : input < 1000))).toEqual([]);
  expect(new Set(tests.map(({ subtask }) => subtask)).size).toBe(2);
});
